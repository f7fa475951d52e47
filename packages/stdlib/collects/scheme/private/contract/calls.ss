#lang scheme/base
;;; What all function contracts share: the calls that one allows, and the checking of arguments and results.
(require (only-in caper/primitives %name-procedure!)
         scheme/private/contract/blame scheme/private/contract/core)
(provide (struct-out shape) shape-positions shape-arity takes-count? fits? shaped-contract
         call-with shaped-procedure named-after check-arguments check-result-count results-checker returning)

;; The calls that a contract allows. Both lists of keywords are sorted, and `keywords` includes the required ones.
(define-struct shape (required optional rest? required-keywords keywords))

(define (shape-positions shape)
  (+ (shape-required shape) (shape-optional shape)))

(define (shape-arity shape)
  (if (shape-rest? shape)
      (list (make-arity-at-least (shape-required shape)))
      (build-list (+ (shape-optional shape) 1) (lambda (extra) (+ (shape-required shape) extra)))))

(define (takes-count? shape count)
  (and (>= count (shape-required shape)) (or (shape-rest? shape) (<= count (shape-positions shape)))))

(define (subset? some all)
  (andmap (lambda (each) (memq each all)) some))

(define (fits? shape value)
  (and (procedure? value)
       (let-values ([(required allowed) (procedure-keywords value)]
                    [(arity) (let ([arity (procedure-arity value)]) (if (list? arity) arity (list arity)))])
         (define (takes? count)
           (ormap (lambda (each) (if (number? each) (= each count) (>= count (arity-at-least-value each)))) arity))
         (define last-count
           (if (shape-rest? shape)
               (ormap (lambda (each) (and (arity-at-least? each) (arity-at-least-value each))) arity)
               (shape-positions shape)))
         (and last-count
              (let loop ([count (shape-required shape)])
                (or (> count last-count) (and (takes? count) (loop (+ count 1)))))
              (subset? required (shape-required-keywords shape))
              (or (not allowed) (subset? (shape-keywords shape) allowed))
              #t))))

(define (describe-arguments shape)
  (let ([required (shape-required shape)])
    (string-append
     (cond [(shape-rest? shape) (format "~a or more arguments" required)]
           [(> (shape-optional shape) 0) (format "~a to ~a arguments" required (shape-positions shape))]
           [else (format "~a argument~a" required (if (= required 1) "" "s"))])
     (if (null? (shape-keywords shape)) "" (format " and the keywords ~a" (shape-keywords shape))))))

(define (shaped-contract name shape wrapper)
  (make-higher-order name (string-append "a procedure that accepts " (describe-arguments shape))
                     (lambda (value) (fits? shape value))
                     wrapper))

;;; Calls in general, as lists of keywords, their values and the other arguments

(define (call-with procedure keywords keyword-values arguments)
  (if (null? keywords)
      (apply procedure arguments)
      (keyword-apply procedure keywords keyword-values arguments)))

;; The wrapper takes just the calls that the shape allows, and has the name of the procedure that it wraps.
(define (shaped-procedure shape original handle)
  (named-after
   original
   (if (null? (shape-keywords shape))
       (procedure-reduce-arity (lambda arguments (handle '() '() arguments)) (shape-arity shape))
       (procedure-reduce-keyword-arity
        (make-keyword-procedure
         (lambda (keywords keyword-values . arguments) (handle keywords keyword-values arguments)))
        (shape-arity shape) (shape-required-keywords shape) (shape-keywords shape)))))

(define (named-after original wrapper)
  (let ([name (object-name original)])
    (when (symbol? name) (%name-procedure! wrapper name))
    wrapper))

(define (check-arguments checks check-rest arguments)
  (cond [(and (pair? checks) (pair? arguments))
         (let ([first ((car checks) (car arguments))])
           (cons first (check-arguments (cdr checks) check-rest (cdr arguments))))]
        [check-rest (check-rest arguments)]
        [else '()]))

(define (check-result-count expected results positive site whole)
  (unless (= (length results) expected)
    (raise-contract-error results site positive whole "expected ~a value~a, but ~a came back"
                          expected (if (= expected 1) "" "s") (length results))))

;; The consumer of a call's results, or #f for `any`, which keeps the call in tail position.
(define (results-checker ranges positive negative site whole)
  (and ranges
       (let ([checks (map (lambda (range) ((contract-projection range) positive negative site whole)) ranges)])
         (define (check-all . results)
           (check-result-count (length checks) results positive site whole)
           (apply values (check-arguments checks #f results)))
         (if (= (length checks) 1)
             (let ([check (car checks)])
               (case-lambda [(result) (check result)]
                            [results (apply check-all results)]))
             check-all))))

(define-syntax-rule (returning check-results call)
  (if check-results (call-with-values (lambda () call) check-results) call))
