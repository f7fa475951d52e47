#lang scheme/base
;;; The function contracts whose parts are known before the call: `->`, `->*`, `case->` and `unconstrained-domain->`.
(require scheme/private/contract/calls scheme/private/contract/core)
(provide arrow-contract case-contract range-contract)

;;; -> and ->*

;; `keyed` has a contract for each keyword of the shape. `ranges` is #f for `any`.
(define-struct arrow (shape positional keyed rest ranges))

(define (arrow-name who arrow)
  (define shape (arrow-shape arrow))
  (define (domain required?)
    (append (for/list ([contract (in-list (arrow-positional arrow))]
                       [index (in-naturals)]
                       #:when (eq? required? (< index (shape-required shape))))
              (contract-name contract))
            (apply append
                   (for/list ([keyword (in-list (shape-keywords shape))]
                              [contract (in-list (arrow-keyed arrow))]
                              #:when (eq? required? (and (memq keyword (shape-required-keywords shape)) #t)))
                     (list keyword (contract-name contract))))))
  (let ([ranges (arrow-ranges arrow)])
    `(,who ,@(if (eq? who '->*) (list (domain #t) (domain #f)) (domain #t))
           ,@(if (arrow-rest arrow) (list '#:rest (contract-name (arrow-rest arrow))) '())
           ,(cond [(not ranges) 'any]
                  [(= (length ranges) 1) (contract-name (car ranges))]
                  [else (apply build-compound-type-name 'values ranges)]))))

(define (parse-arrow who shape positional keyed rest ranges)
  (make-arrow shape (coerce-all who positional) (coerce-all who keyed)
              (and (shape-rest? shape) (coerce-contract who rest))
              (and ranges (coerce-all who ranges))))

;; Gives a procedure that makes a checked call.
(define (arrow-caller arrow positive negative site whole)
  (define (for-argument contract)
    ((contract-projection contract) negative positive site whole))
  (let ([checks (map for-argument (arrow-positional arrow))]
        [keyed (map cons (shape-keywords (arrow-shape arrow)) (map for-argument (arrow-keyed arrow)))]
        [check-rest (and (arrow-rest arrow) (for-argument (arrow-rest arrow)))]
        [check-results (results-checker (arrow-ranges arrow) positive negative site whole)])
    (lambda (procedure keywords keyword-values arguments)
      (let ([arguments (check-arguments checks check-rest arguments)]
            [keyword-values (map (lambda (keyword value) ((cdr (assq keyword keyed)) value)) keywords keyword-values)])
        (returning check-results (call-with procedure keywords keyword-values arguments))))))

(define (general-wrapper arrow positive negative site whole)
  (let ([call (arrow-caller arrow positive negative site whole)])
    (lambda (procedure)
      (shaped-procedure (arrow-shape arrow) procedure
                        (lambda (keywords keyword-values arguments)
                          (call procedure keywords keyword-values arguments))))))

;; A few required arguments are the usual case, and need no lists.
(define (fixed-wrapper arrow positive negative site whole)
  (define check-results (results-checker (arrow-ranges arrow) positive negative site whole))
  (define-syntax-rule (wrapper [check argument] ...)
    (lambda (procedure)
      (define (procedure-under-contract argument ...)
        (let* ([argument (check argument)] ...)
          (returning check-results (procedure argument ...))))
      (named-after procedure procedure-under-contract)))
  (apply (case-lambda [() (wrapper)]
                      [(first) (wrapper [first a])]
                      [(first second) (wrapper [first a] [second b])]
                      [(first second third) (wrapper [first a] [second b] [third c])]
                      [checks (general-wrapper arrow positive negative site whole)])
         (map (lambda (contract) ((contract-projection contract) negative positive site whole))
              (arrow-positional arrow))))

(define (arrow-contract who shape positional keyed rest ranges)
  (let ([arrow (parse-arrow who shape positional keyed rest ranges)]
        [fixed? (and (= (shape-optional shape) 0) (not (shape-rest? shape)) (null? keyed))])
    (shaped-contract (arrow-name who arrow) shape
                     (lambda (positive negative site whole)
                       ((if fixed? fixed-wrapper general-wrapper) arrow positive negative site whole)))))

;;; case-> and unconstrained-domain->

;; Each clause is a list of the arguments of `arrow-contract` after the first.
(define (case-contract clauses)
  (let* ([arrows (map (lambda (clause) (apply parse-arrow 'case-> clause)) clauses)]
         [shapes (map arrow-shape arrows)])
    (make-higher-order
     (cons 'case-> (map (lambda (arrow) (arrow-name '-> arrow)) arrows)) #f
     (lambda (value) (and (procedure? value) (andmap (lambda (shape) (fits? shape value)) shapes)))
     (lambda (positive negative site whole)
       (let ([calls (map (lambda (arrow) (arrow-caller arrow positive negative site whole)) arrows)])
         (lambda (procedure)
           (define (dispatch . arguments)
             (let loop ([shapes shapes] [calls calls])
               (if (takes-count? (car shapes) (length arguments))
                   ((car calls) procedure '() '() arguments)
                   (loop (cdr shapes) (cdr calls)))))
           (named-after procedure (procedure-reduce-arity dispatch (apply append (map shape-arity shapes))))))))))

(define (range-contract results)
  (let ([ranges (coerce-all 'unconstrained-domain-> results)])
    (make-higher-order
     (apply build-compound-type-name 'unconstrained-domain-> ranges) "a procedure" procedure?
     (lambda (positive negative site whole)
       (let ([check-results (results-checker ranges positive negative site whole)])
         (lambda (procedure)
           (define (checked keywords keyword-values . arguments)
             (returning check-results (call-with procedure keywords keyword-values arguments)))
           (let-values ([(required allowed) (procedure-keywords procedure)])
             (named-after procedure
                          (procedure-reduce-keyword-arity (make-keyword-procedure checked)
                                                          (procedure-arity procedure) required allowed)))))))))
