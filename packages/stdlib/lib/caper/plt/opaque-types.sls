#!r6rs
;;; Structure types for the values that PLT's libraries hand out, at less cost to the compiler than `define-struct`.
(library (caper plt opaque-types)
  (export %define-opaque-type)
  (import (caper core) (caper primitives))

  ;; (%define-opaque-type name constructor predicate (field accessor) ...) has accessors that check nothing.
  (define-syntax %define-opaque-type
    (lambda (form)
      (syntax-case form ()
        ((_ name constructor predicate (field accessor) ...)
         (with-syntax ((count (length #'(field ...)))
                       ((index ...) (let count ((fields #'(field ...)) (index 0))
                                      (if (null? fields) '() (cons index (count (cdr fields) (+ index 1)))))))
           #'(begin
               (define type (%simple-struct-type 'name #f count (%initial-inspector) '() (%record-constructor count)))
               (define (constructor field ...) (%record type field ...))
               (define (predicate value) (%record? value type))
               (define (accessor record) (%record-ref record index))
               ...)))))))
