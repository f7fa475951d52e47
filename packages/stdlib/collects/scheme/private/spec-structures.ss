#lang scheme/private/kernel
;; The structures of require and provide transformers, which are defined before `define-struct` can be.

(require (only-in caper/plt/arguments %check %check-list-of %check-procedure)
         (only-in caper/plt/structs
                  make-struct-type make-struct-field-accessor struct->vector %define-struct-property)
         (for-syntax scheme/private/kernel))

(provide define-spec-structure define-transformer-kind spec-fields phase? anything?)

(define (phase? value) (or (not value) (exact-integer? value)))
(define (anything? value) #t)

(define-syntax (define-spec-structure form)
  (syntax-case form ()
    [(_ name type make is? [accessor valid? noun] ...)
     (with-syntax ([(index ...) (build-list (length (syntax->list #'(accessor ...))) values)])
       #'(begin
           (define-values (type make is? ref set)
             (make-struct-type 'name #f (length '(index ...)) 0 #f '() #f #f '(index ...)
                               (lambda (accessor ... who)
                                 (%check 'make valid? noun accessor) ...
                                 (values accessor ...))))
           (define accessor (make-struct-field-accessor ref index)) ...))]))

;; The fields of each structure in a list, as the vectors that the expander takes.
(define (spec-fields who is? noun structures)
  (%check-list-of who is? noun structures)
  (map (lambda (each) (list->vector (cdr (vector->list (struct->vector each))))) structures))

;; `procedure-of` gives the procedure that a transformer stands for.
(define-syntax-rule (define-transformer-kind name property is? make procedure-of)
  (begin
    (%define-struct-property property is? property-ref #f)
    (define-values (type new holder? ref set)
      (make-struct-type 'name #f 1 0 #f (list (cons property (lambda (holder) (ref holder 0))))))
    (define (make procedure)
      (%check-procedure 'make procedure)
      (new procedure))
    (define (procedure-of transformer) ((property-ref transformer) transformer))))
