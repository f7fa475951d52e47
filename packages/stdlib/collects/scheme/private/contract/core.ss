#lang scheme/base
;;; What a contract is: a name, a projection that enforces it, and a test of what can be checked at once.
;;;
;;; A projection takes the party that supplies the value, the party that uses it, the site of the contract and the name
;;; of the whole contract. It gives a procedure from a value to the value that the user gets.
(require caper/plt/arguments scheme/private/contract/blame)
(provide flat-contract? flat-contract flat-named-contract flat-contract-predicate flat-contract/predicate?
         make-proj-contract coerce-contract build-compound-type-name contract-first-order-passes?
         (rename-out [stands-for-contract? contract?] [flat-combinator? flat?])
         make-flat make-higher-order contract-name contract-projection contract-test coerce-flat coerce-all
         apply-contract)

(define-struct contract (name projection test)
  #:property prop:custom-write
  (lambda (contract port write?) (fprintf port "#<contract: ~s>" (contract-name contract))))

;; A flat contract can be called as its predicate.
(define-struct (flat-combinator contract) ()
  #:property prop:procedure
  (lambda (contract value) ((contract-test contract) value)))

(define (make-flat name test)
  (make-flat-combinator
   name
   (lambda (positive negative site whole)
     (lambda (value)
       (if (test value) value (raise-expected (format "~s" name) value site positive whole))))
   test))

;; `wrapper` is a projection that sees only values that have passed `test`. `noun` says what those are.
(define (make-higher-order name noun test wrapper)
  (make-contract
   name
   (lambda (positive negative site whole)
     (let ([wrap (wrapper positive negative site whole)])
       (lambda (value)
         (if (test value) (wrap value) (raise-expected (or noun (format "~s" name)) value site positive whole)))))
   test))

(define (predicate? value)
  (and (procedure? value) (procedure-arity-includes? value 1)))

(define (make-proj-contract name projection test)
  (%check-arity 'make-proj-contract 4 projection)
  (when test (%check-arity 'make-proj-contract 1 test))
  (make-contract name projection (or test (lambda (value) #t))))

;; A predicate stands for a flat contract, and so does a literal, which accepts itself.
(define (as-contract value)
  (cond [(contract? value) value]
        [(predicate? value) (make-flat (or (object-name value) '???) value)]
        [(or (symbol? value) (keyword? value) (null? value))
         (make-flat (list 'quote value) (lambda (other) (eq? other value)))]
        [(or (boolean? value) (char? value) (string? value) (bytes? value))
         (make-flat value (lambda (other) (equal? other value)))]
        [(number? value) (make-flat value (lambda (other) (and (number? other) (= other value))))]
        [else #f]))

(define (stands-for-contract? value)
  (and (as-contract value) #t))

(define (flat-contract/predicate? value)
  (stands-for-contract? value))

(define (flat-contract? value)
  (flat-combinator? (as-contract value)))

(define (coerce-contract who value)
  (or (as-contract value) (%wrong-type who "a contract or a procedure of one argument" value)))

(define (coerce-all who values)
  (map (lambda (value) (coerce-contract who value)) values))

(define (coerce-flat who value)
  (let ([contract (as-contract value)])
    (if (flat-combinator? contract) contract (%wrong-type who "a flat contract or a procedure of one argument" value))))

(define (flat-contract predicate)
  (coerce-flat 'flat-contract predicate))

(define (flat-named-contract name predicate)
  (make-flat name (contract-test (coerce-flat 'flat-named-contract predicate))))

(define (flat-contract-predicate contract)
  (contract-test (coerce-flat 'flat-contract-predicate contract)))

(define (contract-first-order-passes? contract value)
  (and ((contract-test (coerce-contract 'contract-first-order-passes? contract)) value) #t))

(define (build-compound-type-name . parts)
  (map (lambda (part) (if (contract? part) (contract-name part) part)) parts))

(define (apply-contract contract value positive negative site)
  (((contract-projection contract) positive negative site (contract-name contract)) value))
