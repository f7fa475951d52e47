#!r6rs
;;; The checks that PLT's libraries and collections make of their arguments. A failure is an exn:fail:contract, in the
;;; words that the primitives use.
(library (caper plt arguments)
  (export %check %check-optional %check-procedure %check-arity %check-index %check-natural %check-list %check-list-of
          %checking %wrong-type %unsupported %index? %natural? %byte? %atom? %define-optional)
  (import (caper core) (caper primitives) (caper internal arguments))

  ;; A value with no parts, which `eqv?` compares by content.
  (define (%atom? value)
    (or (boolean? value) (number? value) (char? value) (symbol? value) (keyword? value) (null? value) (void? value)))

  ;; Unlike an index, it may be a bignum.
  (define-syntax %check-natural
    (syntax-rules ()
      ((_ who value) (%check who %natural? "an exact integer that is not negative" value))))

  ;; As %check, but #f passes too.
  (define-syntax %check-optional
    (syntax-rules ()
      ((_ who valid? noun value) (when value (%check who valid? (string-append noun " or #f") value)))))

  ;; Finding an arity reads the text of the procedure, so this is for places that are not hot.
  (define (%check-arity who count value)
    (unless (and (procedure? value) (bitwise-bit-set? (%arity-mask value) count))
      (%wrong-type who
                   (string-append "a procedure of " (number->string count) (if (= count 1) " argument" " arguments"))
                   value)))

  ;; `noun` describes the whole list.
  (define (%check-list-of who valid? noun items)
    (%check who list? noun items)
    (do ((rest items (cdr rest))) ((null? rest))
      (unless (valid? (car rest)) (%wrong-type who noun items))))

  ;; The guard of a parameter that takes only the values that satisfy `valid?`.
  (define-syntax %checking
    (syntax-rules ()
      ((_ who valid? noun) (lambda (value) (%check who valid? noun value) value)))))
