#lang scheme/private/kernel
;; What the name of a structure type is bound to at compile time.

(require (only-in caper/plt/arguments %check-procedure %wrong-type)
         (only-in caper/plt/structs make-struct-type prop:procedure))

(provide struct-info? checked-struct-info? make-struct-info extract-struct-info struct:struct-info
         make-checked-struct-info struct-info-layout struct-info-of)

;; As in Racket, the name that `define-struct` binds also stands for the constructor.
(define (transform-use info form)
  (let ([constructor (and (checked-struct-info? info) (cadr (extract-struct-info info)))])
    (unless constructor (raise-syntax-error #f "the name of a structure type cannot be used as an expression" form))
    (syntax-case form ()
      [(_ . arguments) (datum->syntax form (cons constructor #'arguments) form)]
      [_ constructor])))

(define-values (struct:struct-info new-struct-info info-structure? info-ref info-set!)
  (make-struct-type 'struct-info #f 1 0 #f (list (cons prop:procedure transform-use)) #f #f '(0)))

(define-values (struct:checked make-checked-struct-info checked-struct-info? checked-ref checked-set!)
  (make-struct-type 'checked-struct-info struct:struct-info 1 0))

(define (make-struct-info thunk)
  (%check-procedure 'make-struct-info thunk)
  (new-struct-info thunk))

;; #f if the type's place in an instance is not known. Otherwise a pair: how many fields it has with those of its
;; ancestors, and whether its constructor does nothing but store an argument in each.
(define (struct-info-layout info)
  (and (checked-struct-info? info) (checked-ref info 0)))

(define (optional-name? value) (or (not value) (identifier? value)))

(define (info-list? value)
  (and (list? value)
       (= (length value) 6)
       (apply (lambda (type constructor predicate accessors mutators parent)
                (and (andmap optional-name? (list type constructor predicate))
                     (list? accessors) (andmap optional-name? accessors)
                     (list? mutators) (andmap optional-name? mutators)
                     (or (eq? parent #t) (optional-name? parent))))
              value)))

(define (struct-info? value) (or (info-structure? value) (info-list? value)))

(define (extract-struct-info info)
  (let ([parts (if (info-structure? info) ((info-ref info 0)) info)])
    (if (info-list? parts) parts (%wrong-type 'extract-struct-info "a description of a structure type" parts))))

(define (struct-info-of name form)
  (let ([info (and (identifier? name) (syntax-local-value name (lambda () #f)))])
    (if (struct-info? info) info (raise-syntax-error #f "expected the name of a structure type" form name))))
