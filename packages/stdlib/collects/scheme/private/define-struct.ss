#lang scheme/private/kernel
;; `define-struct`, and the forms that use what it binds the name of a type to.

(require (only-in caper/primitives %wrong-type)
         "../stxparam.ss"
         (for-syntax scheme/private/kernel caper/internal/identifiers
                     "struct-info.ss" "struct-definitions.ss" "provide-transformers.ss"))

(provide define-struct define-struct/derived struct-field-index struct-copy struct-out define-struct-info)

(define-syntax-parameter struct-field-index
  (lambda (form) (raise-syntax-error #f "belongs only in an option of `define-struct`" form)))

(define-for-syntax ((field-indexer names) form)
  (syntax-case form ()
    [(_ name)
     (memq (syntax-e #'name) names)
     (datum->syntax #'here (- (length names) (length (memq (syntax-e #'name) names))))]
    [_ (raise-syntax-error #f "expected the name of a field" form)]))

(define-for-syntax (mentions-macro? form)
  (syntax-case form ()
    [(first . rest) (or (mentions-macro? #'first) (mentions-macro? #'rest))]
    [_ (and (identifier? form) (syntax-local-value form (lambda () #f)) #t)]))

;; Making the transformer takes a compilation, which an expression without macros can do without.
(define-for-syntax (with-indices names expression)
  (if (mentions-macro? expression)
      #`(syntax-parameterize ([struct-field-index (field-indexer '#,names)]) #,expression)
      expression))

(define-syntax (define-struct form)
  (syntax-case form ()
    [(_ . parts) (struct-definitions form #'parts with-indices)]))

(define-syntax (define-struct/derived form)
  (syntax-case form ()
    [(_ whole . parts) (struct-definitions #'whole #'parts with-indices)]))

;; Describes a type of immutable fields whose descriptor and procedures are defined already.
(define-syntax (define-struct-info form)
  (syntax-case form ()
    [(_ name parent (field ...))
     (let* ([fields (syntax->list #'(field ...))]
            [inherited (if (syntax-e #'parent) (struct-info-layout (struct-info-of #'parent form)) '(0))])
       #`(define-syntax name
           #,(info-expression #'name (if (syntax-e #'parent) #'parent #t)
                              (map (lambda (field) (join-names #'name #'name "-" field)) fields)
                              (map (lambda (field) #f) fields)
                              (and inherited (cons (+ (car inherited) (length fields)) #f)))))]))

(define-syntax (struct-copy form)
  (syntax-case form ()
    [(_ type original [field value] ...)
     (andmap identifier? (syntax->list #'(field ...)))
     (let* ([parts (extract-struct-info (struct-info-of #'type form))]
            [accessors (reverse (list-ref parts 3))]
            [fields (syntax->list #'(field ...))]
            [news (generate-temporaries fields)]
            [accessor-of (lambda (field)
                           (let ([wanted (join-names #'type #'type "-" field)])
                             (or (findf (lambda (each) (free-identifier=? each wanted)) accessors)
                                 (findf (lambda (each) (eq? (syntax-e each) (syntax-e wanted))) accessors)
                                 (raise-syntax-error #f "the type has no such field" form field))))])
       (unless (andmap identifier? (list* (cadr parts) (caddr parts) accessors))
         (raise-syntax-error #f "not enough is known of this type to copy an instance" form #'type))
       (check-distinct form fields "this field is given twice")
       (let ([changes (map cons (map accessor-of fields) news)])
         (with-syntax ([(new ...) news]
                       [noun (string-append "a structure of type " (symbol->string (syntax-e #'type)))])
           #`(let ([instance original])
               (unless (#,(caddr parts) instance) (%wrong-type 'struct-copy noun instance))
               (let ([new value] ...)
                 (#,(cadr parts) #,@(map (lambda (get) (cond [(assq get changes) => cdr] [else #`(#,get instance)]))
                                         accessors)))))))]))

(define-syntax struct-out
  (make-provide-transformer
   (lambda (form modes)
     (syntax-case form ()
       [(_ name)
        (let* ([parts (extract-struct-info (struct-info-of #'name form))]
               [parent (list-ref parts 5)]
               [inherited (if (identifier? parent)
                              (length (list-ref (extract-struct-info (struct-info-of parent form)) 3))
                              0)]
               [own (lambda (names) (list-tail (reverse names) inherited))])
          (map (lambda (each) (make-export each (syntax-e each) 0 #f each))
               (filter values (append (list #'name (car parts) (cadr parts) (caddr parts))
                                      (own (list-ref parts 3))
                                      (own (list-ref parts 4))))))]))))
