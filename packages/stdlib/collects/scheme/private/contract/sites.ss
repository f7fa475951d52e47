#lang scheme/base
;;; Where a form stands, for the reports of the contract that it attaches.
(require scheme/private/names
         (for-template scheme/base scheme/private/contract/blame))
(provide module-of site-of)

;; A module is known by the name of its file.
(define (module-of . forms)
  (string->symbol (or (ormap source-file-name forms) "top-level")))

(define (site-of form name provider client)
  #`(make-site #,name '#,(module-of form) #,(syntax-line form) #,(syntax-column form) #,provider #,client))
