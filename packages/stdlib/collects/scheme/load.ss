#lang scheme/base
;; A language whose forms are evaluated one by one, in a namespace of their own that starts with `scheme`.

(require (only-in "private/evaluation.ss" %eval-interaction)
         (only-in "private/module-paths.ss" %folder-of)
         (for-syntax scheme/base))

(provide (rename-out [load-forms #%module-begin]) #%top-interaction)

(define (run-forms source forms)
  (parameterize ([current-namespace (make-base-empty-namespace)]
                 [current-load-relative-directory (and source (%folder-of (path->complete-path source)))])
    (namespace-require 'scheme)
    (for-each %eval-interaction forms)))

(define-syntax (load-forms whole)
  (syntax-case whole ()
    [(_ form ...)
     (with-syntax ([source (and (syntax-source whole) (format "~a" (syntax-source whole)))])
       #'(#%plain-module-begin (run-forms 'source '(form ...))))]))
