#lang scheme/base
;;; Contracts that are checked in full as soon as they meet a value.
(require caper/plt/arguments scheme/private/contract/core
         (for-syntax scheme/base scheme/struct-info scheme/private/names))
(provide any/c none/c make-none/c not/c =/c </c >/c <=/c >=/c between/c real-in integer-in natural-number/c
         string-len/c false/c printable/c one-of/c symbols vectorof vector/c box/c syntax/c struct/c
         flat-rec-contract flat-murec-contract)

(define any/c (make-flat 'any/c (lambda (value) #t)))

(define (make-none/c name)
  (make-flat name (lambda (value) #f)))

(define none/c (make-none/c 'none/c))
(define false/c (make-flat 'false/c not))
(define natural-number/c (make-flat 'natural-number/c exact-nonnegative-integer?))

;;; Numbers and other atoms

(define (=/c number)
  (%check '=/c number? "a number" number)
  (make-flat (list '=/c number) (lambda (value) (and (number? value) (= value number)))))

(define (comparison who compare bound)
  (%check who real? "a real number" bound)
  (make-flat (list who bound) (lambda (value) (and (real? value) (compare value bound)))))

(define (</c bound) (comparison '</c < bound))
(define (>/c bound) (comparison '>/c > bound))
(define (<=/c bound) (comparison '<=/c <= bound))
(define (>=/c bound) (comparison '>=/c >= bound))

(define (interval who kind? noun low high)
  (%check who kind? noun low)
  (%check who kind? noun high)
  (make-flat (list who low high) (lambda (value) (and (kind? value) (<= low value high)))))

(define (between/c low high) (interval 'between/c real? "a real number" low high))
(define (real-in low high) (interval 'real-in real? "a real number" low high))
(define (integer-in low high) (interval 'integer-in exact-integer? "an exact integer" low high))

(define (string-len/c limit)
  (%check 'string-len/c real? "a real number" limit)
  (make-flat (list 'string-len/c limit) (lambda (value) (and (string? value) (< (string-length value) limit)))))

(define (choice who kind? noun choices)
  (for-each (lambda (each) (%check who kind? noun each)) choices)
  (make-flat (cons who (map (lambda (each) (if (or (symbol? each) (null? each)) (list 'quote each) each)) choices))
             (lambda (value) (and (memv value choices) #t))))

(define (one-of/c . choices)
  (choice 'one-of/c %atom? "a character, symbol, boolean, null, keyword, number or void" choices))

(define (symbols first . others)
  (choice 'symbols symbol? "a symbol" (cons first others)))

(define (printable? value)
  (let ([seen (make-hasheq)])
    (let walk ([value value])
      (define (parts-printable? parts)
        (or (hash-ref seen value #f)
            (begin (hash-set! seen value #t) (andmap walk parts))))
      (cond [(pair? value) (parts-printable? (list (car value) (cdr value)))]
            [(vector? value) (parts-printable? (vector->list value))]
            [(box? value) (parts-printable? (list (unbox value)))]
            [(hash? value) (parts-printable? (hash-map value cons))]
            [(prefab-struct-key value) (parts-printable? (vector->list (struct->vector value)))]
            [else (or (string? value) (bytes? value) (regexp? value) (byte-regexp? value)
                      (and (%atom? value) (not (void? value))))]))))

(define printable/c (make-flat 'printable/c printable?))

;;; Contracts made from flat contracts

;; `make-test` gets the test of each part.
(define (flat-compound who parts make-test)
  (let ([contracts (map (lambda (part) (coerce-flat who part)) parts)])
    (make-flat (apply build-compound-type-name who contracts) (apply make-test (map contract-test contracts)))))

(define (not/c contract)
  (flat-compound 'not/c (list contract) (lambda (test) (lambda (value) (not (test value))))))

(define (vectorof element)
  (flat-compound 'vectorof (list element)
                 (lambda (test) (lambda (value) (and (vector? value) (andmap test (vector->list value)))))))

(define (vector/c . elements)
  (flat-compound 'vector/c elements
                 (lambda tests
                   (lambda (value)
                     (and (vector? value)
                          (= (vector-length value) (length tests))
                          (andmap (lambda (test element) (test element)) tests (vector->list value)))))))

(define (box/c content)
  (flat-compound 'box/c (list content) (lambda (test) (lambda (value) (and (box? value) (test (unbox value)))))))

(define (syntax/c content)
  (flat-compound 'syntax/c (list content)
                 (lambda (test) (lambda (value) (and (syntax? value) (test (syntax-e value)))))))

(define (struct-contract name instance? accessors fields)
  (let ([contracts (map (lambda (field) (coerce-flat 'struct/c field)) fields)])
    (make-flat (apply build-compound-type-name 'struct/c name contracts)
               (lambda (value)
                 (and (instance? value)
                      (andmap (lambda (contract get) ((contract-test contract) (get value))) contracts accessors))))))

(define-syntax (struct/c form)
  (syntax-case form ()
    [(_ name field ...)
     (let* ([parts (extract-struct-info (struct-info-of #'name form))]
            [predicate (list-ref parts 2)]
            [accessors (reverse (list-ref parts 3))])
       (unless (and predicate (andmap values accessors))
         (raise-syntax-error #f "the predicate or some field of this structure type is not known" form #'name))
       (unless (= (length accessors) (length (syntax->list #'(field ...))))
         (raise-syntax-error #f (format "expected ~a contracts, one for each field" (length accessors)) form))
       #`(struct-contract 'name #,predicate (list #,@accessors) (list field ...)))]))

(define (alternatives who contracts)
  (let ([tests (map (lambda (contract) (contract-test (coerce-flat who contract))) contracts)])
    (lambda (value) (ormap (lambda (test) (test value)) tests))))

(define-syntax (flat-murec-contract form)
  (syntax-case form ()
    [(_ ([name alternative ...] ...) body0 body ...)
     (let ([names (syntax->list #'(name ...))])
       (check-identifiers form names)
       (with-syntax ([(test ...) (map fresh-id names)])
         #'(letrec ([name (make-flat 'name (lambda (value) (test value)))] ...
                    [test (alternatives 'name (list alternative ...))] ...)
             body0 body ...)))]))

(define-syntax-rule (flat-rec-contract name alternative ...)
  (flat-murec-contract ([name alternative ...]) name))
