#lang scheme/base
;;; `->d` at run time: its contracts are made afresh for each call.
(require scheme/private/contract/blame scheme/private/contract/calls scheme/private/contract/core)
(provide dependent-contract)

(define-struct unsupplied-argument ())
(define unsupplied (make-unsupplied-argument))

;; What the contract's variables stand for: each position, then each keyword, then the rest.
(define (argument-values shape keywords keyword-values arguments)
  (let loop ([count (shape-positions shape)] [arguments arguments])
    (cond [(= count 0)
           (let ([given (map cons keywords keyword-values)])
             (append (map (lambda (keyword) (cond [(assq keyword given) => cdr] [else unsupplied]))
                          (shape-keywords shape))
                     (if (shape-rest? shape) (list arguments) '())))]
          [(null? arguments) (cons unsupplied (loop (- count 1) '()))]
          [else (cons (car arguments) (loop (- count 1) (cdr arguments)))])))

;; `instantiate` takes the values of the variables, and gives five things:
;; - a thunk for the contract of each position; the same for each keyword; one for the rest, or #f;
;; - the precondition as a thunk;
;; - #f for `any`, or else a thunk to call before the procedure. It gives a procedure from the results to their
;;   contracts and the postcondition as a thunk.
(define (dependent-contract name shape result-count instantiate)
  (shaped-contract
   name shape
   (lambda (positive negative site whole)
     (define ((check-with supplier user) contract value)
       (((contract-projection (coerce-contract '->d contract)) supplier user site whole) value))
     (define ((for-argument make-contract) value)
       ((check-with negative positive) (make-contract) value))
     (define ((dependent-results-checker range) . results)
       (check-result-count result-count results positive site whole)
       (let*-values ([(contracts postcondition) (apply range results)]
                     [(checked) (map (check-with positive negative) contracts results)])
         (unless (postcondition) (raise-contract-error results site positive whole "#:post-cond violation"))
         (apply values checked)))
     (lambda (procedure)
       (shaped-procedure
        shape procedure
        (lambda (keywords keyword-values arguments)
          (let*-values ([(positional keyed rest precondition prepare-range)
                         (apply instantiate (argument-values shape keywords keyword-values arguments))]
                        [(arguments)
                         (check-arguments (map for-argument positional) (and rest (for-argument rest)) arguments)]
                        [(keyed) (map cons (shape-keywords shape) keyed)]
                        [(keyword-values)
                         (map (lambda (keyword value) ((for-argument (cdr (assq keyword keyed))) value))
                              keywords keyword-values)])
            (unless (precondition) (raise-contract-error arguments site negative whole "#:pre-cond violation"))
            (let ([check-results (and prepare-range (dependent-results-checker (prepare-range)))])
              (returning check-results (call-with procedure keywords keyword-values arguments))))))))))
