#lang scheme/base
;;; The forms that make units, each with its twin that names the unit, and those that invoke them.
(require scheme/private/unit/keywords scheme/private/unit/linker
         (for-syntax scheme/base scheme/private/body-scan scheme/private/names scheme/private/unit/compound
                     scheme/private/unit/single scheme/private/unit/specs))
(provide unit define-unit unit-from-context define-unit-from-context define-unit-binding
         unit/new-import-export define-unit/new-import-export
         compound-unit define-compound-unit compound-unit/infer define-compound-unit/infer
         invoke-unit invoke-unit/infer define-values/invoke-unit define-values/invoke-unit/infer)

(define-for-syntax (anonymous expand)
  (expression-macro
   (lambda (form)
     (syntax-case form ()
       [(_ . parts) (let-values ([(expression imports exports) (expand form #'parts)]) expression)]))))

(define-for-syntax ((naming expand) form)
  (define (static ports)
    (map (lambda (port) (list (car port) (signature-id (cdr port)))) ports))
  (syntax-case form ()
    [(_ name . parts)
     (identifier? #'name)
     (let-values ([(expression imports exports) (expand form #'parts)])
       (with-syntax ([variable (fresh-id #'name)])
         #`(begin (define-syntax name
                    (unit-transformer (quote-syntax variable)
                                      (quote-syntax #,(static imports)) (quote-syntax #,(static exports))))
                  (define variable #,expression))))]))

(define-syntax unit (anonymous expand-unit))
(define-syntax define-unit (naming expand-unit))
(define-syntax unit-from-context (anonymous expand-unit-from-context))
(define-syntax define-unit-from-context (naming expand-unit-from-context))
(define-syntax define-unit-binding (naming expand-unit-binding))
(define-syntax unit/new-import-export (anonymous expand-new-import-export))
(define-syntax define-unit/new-import-export (naming expand-new-import-export))
(define-syntax compound-unit (anonymous expand-compound))
(define-syntax define-compound-unit (naming expand-compound))
(define-syntax compound-unit/infer (anonymous expand-inferred-compound))
(define-syntax define-compound-unit/infer (naming expand-inferred-compound))

;;; Invoking

(define-for-syntax (invocation form who unit imports exports)
  (quasisyntax/loc form
    (invoke '#,who #,unit #,(ports-expression (map spec-port imports)) (list #,@(map context-table imports))
            #,(ports-expression (map spec-port exports)))))

(define-for-syntax (invoking form unit imports)
  #`(let-values ([(tables run) #,(invocation form 'invoke-unit unit imports '())]) (run)))

(define-for-syntax (invoking-definitions form unit imports exports)
  (let ([elements (apply append (map spec-elements exports))])
    (define (syntax-element? element)
      (eq? (element-kind element) 'syntax))
    (check-distinct form (map element-name elements) "this name is defined twice")
    (with-syntax ([(table ...) (generate-temporaries exports)])
      (with-syntax ([((hidden value) ...)
                     (for/list ([spec (in-list exports)]
                                [table (in-list (syntax->list #'(table ...)))]
                                #:when #t
                                [hidden (in-list (signature-variables (spec-signature spec)))]
                                [index (in-naturals)])
                       #`[#,hidden (cell-ref (vector-ref #,table #,index) '#,hidden)])])
        #`(begin
            (define-values (hidden ...)
              (let-values ([(tables run) #,(invocation form 'define-values/invoke-unit unit imports exports)])
                (run)
                (apply (lambda (table ...) (values value ...)) tables)))
            #,@(apply append (map spec-definitions exports))
            #,(element-aliases (filter syntax-element? elements))
            #,@(for/list ([element (in-list elements)] #:when (not (syntax-element? element)))
                 #`(define #,(element-name element) #,(element-hidden element))))))))

(define-syntax invoke-unit
  (expression-macro
   (lambda (form)
     (syntax-case form (import)
       [(_ unit) (invoking form #'unit '())]
       [(_ unit (import in ...)) (invoking form #'unit (parse-specs form #'(in ...) #t))]))))

(define-syntax (define-values/invoke-unit form)
  (syntax-case form (import export)
    [(_ unit (import in ...) (export out ...))
     (invoking-definitions form #'unit (parse-specs form #'(in ...) #t) (parse-specs form #'(out ...) #t))]))

;; The names that the signatures stand for are those in scope at the unit's name.
(define-for-syntax (inferred-specs form unit select)
  (for/list ([port (in-list (select (lookup-unit form unit)))])
    (let ([signature (lookup-signature form (cdr port))])
      (make-spec (car port) signature
                 (for/list ([element (in-list (signature-elements signature))])
                   (make-element (element-kind element) (join-names unit (element-name element))
                                 (element-hidden element)))))))

(define-syntax invoke-unit/infer
  (expression-macro
   (lambda (form)
     (syntax-case form ()
       [(_ unit) (invoking form #'unit (inferred-specs form #'unit unit-info-imports))]))))

(define-syntax (define-values/invoke-unit/infer form)
  (syntax-case form ()
    [(_ unit)
     (invoking-definitions form #'unit
                           (inferred-specs form #'unit unit-info-imports)
                           (inferred-specs form #'unit unit-info-exports))]))
