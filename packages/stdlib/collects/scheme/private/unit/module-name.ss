#lang scheme/base
;;; Names the one export of a module in `scheme/unit` or `scheme/signature` after the module.
(provide module-export-name)

;; With the ending "-unit" and the mark "@", the module shop-unit exports shop@.
(define (module-export-name body ending mark)
  (let* ([name (symbol->string (syntax-property body 'enclosing-module-name))]
         [cut (- (string-length name) (string-length ending))]
         [stem (if (and (> cut 0) (string=? (substring name cut) ending)) (substring name 0 cut) name)])
    (datum->syntax body (string->symbol (string-append stem mark)) body)))
