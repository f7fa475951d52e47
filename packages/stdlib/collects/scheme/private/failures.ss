#lang scheme/base
;;; The errors that classes, traits and units raise while a program runs.
(provide (struct-out exn:fail:object) raise-object-error raise-linking-error raise-unset)

(define-struct (exn:fail:object exn:fail) () #:transparent)

(define (raise-formatted make-exn who template arguments)
  (raise (make-exn (format "~a: ~a" who (apply format template arguments)) (current-continuation-marks))))

(define (raise-object-error who template . arguments)
  (raise-formatted make-exn:fail:object who template arguments))

;; For traits or units that do not fit together.
(define (raise-linking-error who template . arguments)
  (raise-formatted make-exn:fail:contract who template arguments))

(define (raise-unset name)
  (raise-formatted (lambda (message marks) (make-exn:fail:contract:variable message marks name))
                   name "undefined; cannot use before initialization" '()))
