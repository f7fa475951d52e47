#lang scheme/base
;;; Reaches methods and fields at run time, where the fast paths of `send` and `get-field` do not.
(require caper/plt/arguments scheme/private/class/slots scheme/private/class/types scheme/private/failures)
(provide find-method initialized checked-field-ref named-field-ref has-field? field-accessor
         field-mutator generic? make-generic generic-method)

(define (find-method who object name)
  (unless (object? object) (raise-object-error who "the target of ~a is not an object: ~e" name object))
  (or (member-ref object (method-slot name))
      (raise-object-error who "no such method: ~a, in ~s" name (class-of object))))

;;; Fields

(define-syntax-rule (initialized expression name)
  (let ([value expression])
    (if (eq? value (unset-value)) (raise-unset name) value)))

(define-syntax-rule (checked-field-ref object slot name)
  (initialized (slot-ref object slot) name))

(define (slot-of who object name)
  (%check who object? "an object" object)
  (or (member-ref object (field-name-slot name))
      (raise-object-error who "no such field: ~a, in ~s" name (class-of object))))

(define (guarded wrapping name select value)
  (let ([guard (assq name (wrapping-guards wrapping))])
    (if guard ((select guard) value) value)))

(define (named-field-ref who object name)
  (let ([wrapping (wrapping-of object)])
    (if wrapping
        (guarded wrapping name cadr (named-field-ref who (wrapping-original wrapping) name))
        (checked-field-ref object (slot-of who object name) name))))

(define (named-field-set! who object name value)
  (let ([wrapping (wrapping-of object)])
    (if wrapping
        (named-field-set! who (wrapping-original wrapping) name (guarded wrapping name cddr value))
        (slot-set! object (slot-of who object name) value))))

(define (has-field? object name)
  (%check 'field-bound? object? "an object" object)
  (and (assq name (class-fields (class-of object))) #t))

(define (instance-checker who class name)
  (%check who class? "a class" class)
  (unless (assq name (class-fields class)) (raise-object-error who "no such field: ~a, in ~s" name class))
  (lambda (object)
    (check-instance who object class)
    object))

(define (field-accessor class name)
  (let ([check (instance-checker 'class-field-accessor class name)])
    (lambda (object) (named-field-ref 'class-field-accessor (check object) name))))

(define (field-mutator class name)
  (let ([check (instance-checker 'class-field-mutator class name)])
    (lambda (object value) (named-field-set! 'class-field-mutator (check object) name value))))

;;; Generics

(define-struct method-reference (type slot) #:property prop:custom-write
  (lambda (generic port write?) (display "#<generic>" port)))

(define (generic? value)
  (method-reference? value))

(define (make-generic type name)
  (check-class-or-interface 'make-generic type)
  (%check 'make-generic symbol? "a symbol" name)
  (unless (memq name (interface-method-names (if (class? type) (class-interface type) type)))
    (raise-object-error 'make-generic "no such method: ~a, in ~s" name type))
  (make-method-reference type (method-slot name)))

(define (generic-method object generic)
  (%check 'send-generic object? "an object" object)
  (%check 'send-generic generic? "a generic" generic)
  (unless (is-a? object (method-reference-type generic))
    (raise-object-error 'send-generic "~s is not an instance of ~s" object (method-reference-type generic)))
  (member-ref object (method-reference-slot generic)))
