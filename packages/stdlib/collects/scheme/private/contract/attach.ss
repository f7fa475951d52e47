#lang scheme/base
;;; The forms that put a contract on one value: `contract` and `define/contract`.
(require scheme/private/contract/blame scheme/private/contract/core
         (for-syntax scheme/base scheme/private/contract/sites scheme/private/names))
(provide contract define/contract)

(define-syntax (contract form)
  (define (attach site)
    (syntax-case form ()
      [(_ agreement value positive negative . _)
       #`(let* ([terms (coerce-contract 'contract agreement)] [guarded value] [provider positive] [client negative])
           (apply-contract terms guarded provider client #,site))]))
  (syntax-case form ()
    [(_ agreement value positive negative) (attach (site-of form #f #'provider #'client))]
    [(_ agreement value positive negative source) (attach #'(syntax->site source provider client))]))

(define-syntax (define/contract form)
  (define (build name agreement definition)
    (with-syntax ([provider #`'(definition #,name)]
                  [client #`'#,(module-of form name)])
      #`(define #,name
          (apply-contract (coerce-contract 'define/contract #,agreement) (let () #,definition #,name)
                          provider client #,(site-of name #`'#,name #'provider #'client)))))
  (syntax-case form ()
    [(_ name agreement value) (identifier? #'name) (build #'name #'agreement #'(define name value))]
    [(_ (head . formals) agreement body0 body ...)
     (let ([name (defined-name #'head)])
       (check-identifiers form (list name))
       (build name #'agreement #'(define (head . formals) body0 body ...)))]))
