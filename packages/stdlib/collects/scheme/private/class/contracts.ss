#lang scheme/base
;;; Contracts on objects, classes and mixins.
(require caper/plt/arguments
         scheme/private/class/access scheme/private/class/inside scheme/private/class/keywords
         scheme/private/class/slots scheme/private/class/types
         scheme/private/contract/arrow scheme/private/contract/compound scheme/private/contract/core
         scheme/private/contract/flat
         (for-syntax scheme/base scheme/private/class/member-syntax))
(provide object-contract mixin-contract make-mixin-contract is-a?/c implementation?/c subclass?/c)

(define (type-contract who type test)
  (make-flat (list who (or (if (class? type) (class-name type) (interface-name type)) 'unknown))
             (lambda (value) (test value type))))

(define (is-a?/c type)
  (check-class-or-interface 'is-a?/c type)
  (type-contract 'is-a?/c type is-a?))

(define (implementation?/c interface)
  (%check 'implementation?/c interface? "an interface" interface)
  (type-contract 'implementation?/c interface implementation?))

(define (subclass?/c class)
  (%check 'subclass?/c class? "a class" class)
  (type-contract 'subclass?/c class subclass?))

(define (make-mixin-contract . types)
  (let ([domain (apply and/c class?
                       (for/list ([type (in-list types)])
                         (check-class-or-interface 'make-mixin-contract type)
                         (if (class? type) (subclass?/c type) (implementation?/c type))))])
    (->d ([parent domain]) () [result (subclass?/c parent)])))

(define mixin-contract (make-mixin-contract))

;; Methods always run on the original, so that the calls which an object makes to itself are not checked.
(define (forwarding method original)
  (make-keyword-procedure
   (lambda (keywords keyword-values wrapper . arguments)
     (keyword-apply method keywords keyword-values original arguments))
   (lambda (wrapper . arguments) (apply method original arguments))))

;; Both lists pair names with what checks them.
(define (wrap-object original method-checks guards)
  (let ([class (class-of original)]
        [wrapper (blank-object-like original)])
    (slot-set! wrapper (wrapping-slot) (make-wrapping original guards))
    (for ([name (in-list (interface-method-names (class-interface class)))])
      (let ([method (member-ref original (method-slot name))]
            [check (assq name method-checks)])
        (slot-set! wrapper (method-slot name) (forwarding (if check ((cdr check) method) method) original))))
    ;; This sends `get-field` down its slow path, which applies the guards.
    (for ([field (in-list (class-fields class))])
      (slot-set! wrapper (field-name-slot (car field)) #f))
    wrapper))

;; `methods` and `fields` pair names with contracts.
(define (make-object-contract name methods fields)
  (make-higher-order
   name #f
   (lambda (value)
     (and (object? value)
          (andmap (lambda (method)
                    (contract-first-order-passes? (cdr method) (member-ref (unwrap value) (method-slot (car method)))))
                  methods)
          (andmap (lambda (field) (has-field? value (car field))) fields)))
   (lambda (positive negative site whole)
     (define (project member supplier user)
       ((contract-projection (coerce-contract 'object-contract (cdr member))) supplier user site whole))
     (let ([checks (map (lambda (method) (cons (car method) (project method positive negative))) methods)]
           [guards (map (lambda (field)
                          (list* (car field) (project field positive negative) (project field negative positive)))
                        fields)])
       (lambda (object) (wrap-object object checks guards))))))

(define-syntax (object-contract form)
  ;; The contract on the method's procedure, which takes the object first.
  (define (with-object contract)
    (syntax-case contract (-> ->* ->d case->)
      [(-> . parts) (syntax/loc contract (-> any/c . parts))]
      [(->* (domain ...) . parts) (syntax/loc contract (->* (any/c domain ...) . parts))]
      [(->d (domain ...) . parts)
       #`(dependent-arrow #,contract (with-frame (#f object #f)) ([object any/c] domain ...) . parts)]
      [(case-> clause ...) #`(case-> #,@(map with-object (syntax->list #'(clause ...))))]
      [_ (raise-syntax-error #f "expected a contract that is written with ->, ->*, ->d or case->" form contract)]))
  (syntax-case form ()
    [(_ member ...)
     (let loop ([members (reverse (syntax->list #'(member ...)))] [methods '()] [fields '()])
       (define (entry name contract)
         #`(cons #,(external-name form name) #,contract))
       (if (null? members)
           #`(make-object-contract '#,form (list #,@methods) (list #,@fields))
           (syntax-case (car members) (field)
             [(field name contract) (loop (cdr members) methods (cons (entry #'name #'contract) fields))]
             [(name contract) (loop (cdr members) (cons (entry #'name (with-object #'contract)) methods) fields)]
             [_ (raise-syntax-error #f "expected [method contract] or (field name contract)" form (car members))])))]))
