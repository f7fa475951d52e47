#lang scheme/private/kernel
;; Procedures that take keywords. One holds a procedure of the sorted keywords, their values, and the other arguments.

(require (only-in caper/internal/sorting list-sort)
         (only-in caper/plt/arguments %check %check-optional %check-procedure %wrong-type)
         (only-in caper/primitives %keyword-procedure %procedure-keywords assertion-violation))

(provide keyword-apply make-keyword-procedure procedure-keywords procedure-reduce-keyword-arity
         %make-keyword-procedure %keyword-target %keyword-value %missing-keyword %absent)

;; Stands for an optional argument that was left out.
(define %absent (string->uninterned-symbol "absent"))

;; `accepted` is #f if any keyword is. This is a macro, so that the optimiser sees a definition with no effect.
(define-syntax %make-keyword-procedure
  (syntax-rules ()
    [(_ name plain required accepted procedure)
     (%keyword-procedure plain (vector required accepted procedure name) name)]))

(define (%missing-keyword name keyword)
  (assertion-violation (or name 'apply) "a required keyword argument is missing" keyword))

(define (%keyword-value keyword keywords arguments otherwise)
  (cond [(null? keywords) otherwise]
        [(eq? (car keywords) keyword) (car arguments)]
        [else (%keyword-value keyword (cdr keywords) (cdr arguments) otherwise)]))

(define (description-of who procedure)
  (%check-procedure who procedure)
  (%procedure-keywords procedure))

;; What to call with `keywords`, their values and the other arguments, once it is known that `procedure` takes them.
(define (%keyword-target procedure keywords)
  (let* ([description (or (description-of 'apply procedure)
                          (cond [(eq? procedure apply) (vector '() #f apply-with-keywords 'apply)]
                                [(eq? procedure keyword-apply) (vector '() #f apply-with-both 'keyword-apply)]
                                [else '#(() () #f #f)]))]
         [accepted (vector-ref description 1)]
         [name (vector-ref description 3)])
    (for-each (lambda (keyword) (unless (memq keyword keywords) (%missing-keyword name keyword)))
              (vector-ref description 0))
    (when accepted
      (for-each (lambda (keyword)
                  (unless (memq keyword accepted)
                    (assertion-violation (or name 'apply) "the procedure does not take this keyword" keyword)))
                keywords))
    (vector-ref description 2)))

;; `apply` is the same procedure in every dialect, so it is here that it learns to pass keywords on.
(define (apply-with-keywords keywords arguments procedure first . rest)
  (apply keyword-apply procedure keywords arguments first rest))

;; `keyword-apply` with keywords written in the call, besides those in its lists.
(define (apply-with-both written written-arguments procedure keywords arguments first . rest)
  (check-keyword-lists keywords arguments)
  (let ([entries (list-sort (lambda (a b) (keyword<? (car a) (car b)))
                            (map cons (append written keywords) (append written-arguments arguments)))])
    (apply keyword-apply procedure (map car entries) (map cdr entries) first rest)))

(define (sorted-keywords? keywords)
  (or (null? keywords)
      (and (pair? keywords)
           (keyword? (car keywords))
           (sorted-keywords? (cdr keywords))
           (or (null? (cdr keywords)) (keyword<? (car keywords) (cadr keywords))))))

(define (check-keyword-lists keywords arguments)
  (%check 'keyword-apply sorted-keywords? "a sorted list of keywords" keywords)
  (unless (and (list? arguments) (= (length arguments) (length keywords)))
    (%wrong-type 'keyword-apply "a list with a value for each keyword" arguments)))

(define (keyword-apply procedure keywords arguments first . rest)
  (check-keyword-lists keywords arguments)
  (let ([others (apply list* first rest)])
    (if (null? keywords)
        (apply procedure others)
        (apply (%keyword-target procedure keywords) keywords arguments others))))

(define make-keyword-procedure
  (case-lambda
    [(procedure) (make-keyword-procedure procedure (lambda arguments (apply procedure '() '() arguments)))]
    [(procedure plain)
     (%check-procedure 'make-keyword-procedure procedure)
     (%check-procedure 'make-keyword-procedure plain)
     (%make-keyword-procedure #f plain '() #f procedure)]))

(define (procedure-keywords procedure)
  (let ([description (description-of 'procedure-keywords procedure)])
    (if description (values (vector-ref description 0) (vector-ref description 1)) (values '() '()))))

(define (procedure-reduce-keyword-arity procedure arity required accepted)
  (define who 'procedure-reduce-keyword-arity)
  (define (subset? part whole) (or (not whole) (and part (andmap (lambda (each) (memq each whole)) part))))
  (%check who sorted-keywords? "a sorted list of keywords" required)
  (%check-optional who sorted-keywords? "a sorted list of keywords" accepted)
  (let-values ([(needs takes) (procedure-keywords procedure)])
    (unless (and (subset? needs required) (subset? required accepted) (subset? accepted takes))
      (assertion-violation who "the procedure cannot be called with such keywords" required accepted)))
  (let* ([name (object-name procedure)]
         [reduced (lambda (target) (procedure-reduce-arity target arity))]
         [plain (if (null? required) procedure (lambda arguments (%missing-keyword name (car required))))])
    (%make-keyword-procedure name (reduced plain) required accepted
                             (lambda (keywords arguments . others)
                               (apply (reduced (lambda others (keyword-apply procedure keywords arguments others)))
                                      others)))))
