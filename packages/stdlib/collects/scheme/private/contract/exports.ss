#lang scheme/base
;;; `provide/contract`: contracts between a module and each module that uses it.
(require scheme/private/contract/arrow scheme/private/contract/core
         (for-syntax scheme/base scheme/struct-info scheme/private/contract/sites scheme/private/names
                     scheme/private/static-info))
(provide provide/contract)

;; Each module that uses the export gets a wrapper of its own, which blames it. `wrappers` pairs the two.
(define-struct guarded-export (contract value provider site-for [wrappers #:mutable]))

(define (wrap-for export client)
  (apply-contract (guarded-export-contract export) (guarded-export-value export) (guarded-export-provider export)
                  client ((guarded-export-site-for export) client)))

;; What can be checked at once is checked even if nobody uses the export.
(define (guard-export agreement value provider site-for)
  (let ([export (make-guarded-export (coerce-contract 'provide/contract agreement) value provider site-for '())])
    (wrap-for export 'any-client)
    export))

(define (export-for export client)
  (cond [(assq client (guarded-export-wrappers export)) => cdr]
        [else (let ([wrapper (wrap-for export client)])
                (set-guarded-export-wrappers! export (cons (cons client wrapper) (guarded-export-wrappers export)))
                wrapper)]))

(define-for-syntax (export-transformer export)
  (make-set!-transformer
   (variable-like (lambda (name) #`(export-for #,export '#,(module-of name)))
                  "cannot assign a variable that has a contract")))

(define-syntax (provide/contract form)
  (define provider #`'#,(module-of form))

  ;; Gives the keyword that stands for the export, and its declarations. The contract is evaluated at the end of the
  ;; module, so it may use what is defined later.
  (define (guard internal external agreement place)
    (with-syntax ([export (fresh-id external)]
                  [keyword (fresh-id external)])
      (syntax-local-lift-module-end-declaration
       #`(define export
           (guard-export #,agreement #,internal #,provider
                         (lambda (client) #,(site-of place #`'#,external provider #'client)))))
      (cons #'keyword
            #`(begin (define-syntax keyword (export-transformer (quote-syntax export)))
                     (provide (rename-out [keyword #,external]))))))

  (define (struct-parts name)
    (extract-struct-info (struct-info-of name form)))

  (define (guard-struct clause name parent fields agreements)
    (define-values (descriptor constructor predicate accessors mutators supertype) (apply values (struct-parts name)))
    (define inherited (if parent (length (list-ref (struct-parts parent) 3)) 0))
    (define contracts (generate-temporaries fields))
    (define (quoted ids)
      #`(list #,@(map (lambda (id) (and id #`(quote-syntax #,id))) ids)))
    ;; For each field from the last, a pair as `guard` gives it. The parent's procedures are not exported again.
    (define (guard-fields procedures spell make-contract)
      (for/list ([procedure (in-list procedures)]
                 [field (in-list (reverse fields))]
                 [contract (in-list (reverse contracts))]
                 [index (in-range (- (length fields) 1) -1 -1)])
        (if (and procedure (>= index inherited))
            (guard procedure (spell field) (make-contract contract) field)
            (cons procedure #'(begin)))))
    (check-identifiers form fields)
    (unless (and descriptor constructor predicate (andmap values accessors))
      (raise-syntax-error #f "not every part of this structure type is known" form name))
    (when (and (identifier? supertype) (not parent))
      (raise-syntax-error #f "this structure type has a parent, so write (name parent)" form name))
    (unless (= (length fields) (length accessors))
      (raise-syntax-error #f (format "expected ~a fields, with those of any parent" (length accessors)) form clause))
    (for ([field (in-list (list-tail fields inherited))] [accessor (in-list (list-tail (reverse accessors) inherited))])
      (unless (regexp-match? (format "-~a$" (regexp-quote (symbol->string (spelling field))))
                             (symbol->string (spelling accessor)))
        (raise-syntax-error #f (format "expected the field that ~a reads" (spelling accessor)) form field)))
    (for-each (lambda (contract agreement) (syntax-local-lift-module-end-declaration #`(define #,contract #,agreement)))
              contracts agreements)
    (let ([maker (guard constructor (join-names name "make-" name) #`(-> #,@contracts #,predicate) name)]
          [getters (guard-fields accessors
                                 (lambda (field) (join-names name name "-" field))
                                 (lambda (contract) #`(-> #,predicate #,contract)))]
          [setters (guard-fields mutators
                                 (lambda (field) (join-names name "set-" name "-" field "!"))
                                 (lambda (contract) #`(-> #,predicate #,contract void?)))]
          [info (fresh-id name)])
      #`(begin
          #,@(map cdr (cons maker (append getters setters)))
          (define-syntax #,info
            (append #,(quoted (list descriptor (car maker) predicate))
                    (list #,(quoted (map car getters)) #,(quoted (map car setters))
                          #,(if (identifier? supertype) #`(quote-syntax #,supertype) supertype))))
          (provide (rename-out [#,info #,name]
                               [#,descriptor #,(join-names name "struct:" name)]
                               [#,predicate #,(join-names name name "?")])))))

  (define (declarations clause)
    (syntax-case clause ()
      [(head internal external agreement)
       (and (eq? (spelling #'head) 'rename) (identifier? #'internal) (identifier? #'external))
       (cdr (guard #'internal #'external #'agreement #'external))]
      [(head type ([field agreement] ...))
       (eq? (spelling #'head) 'struct)
       (let-values ([(name parent) (syntax-case #'type ()
                                     [(name parent) (values #'name #'parent)]
                                     [_ (values #'type #f)])])
         (guard-struct clause name parent (syntax->list #'(field ...)) (syntax->list #'(agreement ...))))]
      [(name agreement) (identifier? #'name) (cdr (guard #'name #'name #'agreement #'name))]
      [_ (raise-syntax-error
          #f "expected [name contract], [rename name new-name contract] or [struct name ([field contract] ...)]"
          form clause)]))

  (syntax-case form ()
    [(_ clause ...)
     (case (syntax-local-context)
       [(module) #`(begin #,@(map declarations (syntax->list #'(clause ...))))]
       [(module-begin) #`(begin #,form)]
       [else (raise-syntax-error #f "allowed only at the top level of a module" form)])]))
