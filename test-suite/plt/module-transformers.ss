#lang scheme/base
;; Require and provide transformers, and what they can learn of the module around them.

(require testing
         (only-in scheme/local local)
         (for-syntax scheme/base scheme/require-transform scheme/provide-transform scheme/struct-info))

(define-syntax-rule (while-expanding expression)
  (let-syntax ([value (lambda (form) (quasisyntax (quote (unsyntax expression))))]) (value)))

(check (while-expanding
        (let-values ([(imports sources) (expand-import #'(for-syntax (prefix-in my- scheme/local)))])
          (list (map import? imports) (map import-source? sources)
                (for/list ([field (list import-local-id import-src-sym import-src-mod-path import-mode import-req-mode
                                        import-orig-mode import-orig-stx)])
                  (field (car imports)))
                (import-source-mod-path-stx (car sources)) (import-source-mode (car sources)))))
       '((#t) (#t) (my-local local scheme/local 1 1 0 scheme/local) scheme/local 1))
(check (while-expanding (syntax-local-module-exports 'scheme/local)) '((0 local)))
(check (while-expanding (map struct-type? (list struct:import struct:import-source struct:export))) '(#t #t #t))
(check (while-expanding (with-handlers ([exn:fail:contract? (lambda (e) 'refused)]) (make-import-source 'path 0)))
       'refused)

(begin-for-syntax
  ;; A structure that serves as both kinds of transformer, and describes a structure type as well.
  (define-struct alias (from to) #:super struct:struct-info
    #:property prop:require-transformer
    (lambda (self)
      (lambda (form)
        (let ([name ((syntax-local-require-certifier) (datum->syntax form (alias-to self)))])
          (values (list (make-import name (alias-from self) 'scheme/list 0 0 0 form))
                  (list (struct-copy import-source (make-import-source #'scheme/list 1) [mode 0]))))))
    #:property prop:provide-transformer
    (lambda (self)
      (lambda (form modes)
        (let* ([required (cdar (syntax-local-module-required-identifiers 'scheme/local 0))]
               [exports (expand-export ((syntax-local-provide-certifier) (car required)) modes)])
          (unless (and (andmap export? exports) (equal? (map export-out-sym exports) '(local)))
            (raise-syntax-error #f "the wrong exports" form))
          (list (struct-copy export (car exports) [out-sym (alias-to self)])))))))

(define-syntax head-alias (make-alias (lambda () (list #f #f #f '() '() #t)) 'first 'head))
(require (head-alias))
(provide (head-alias) (all-from-out testing))

(check (head '(1 2)) 1)
(check (while-expanding
        (let ([value (syntax-local-value #'head-alias)])
          (quasiquote ((unquote (struct-info? value))
                       (unquote-splicing (map (lambda (is?) (is? value))
                                              (list require-transformer? provide-transformer? identifier?)))))))
       '(#t #t #t #f))
(check (letrec-syntax ([spliced (lambda (form) (quasisyntax (list (unsyntax-splicing (list 1 2)))))]) (spliced)) '(1 2))

(finish)
