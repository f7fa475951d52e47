#lang scheme/base
;;; The forms that define signatures, and extend their syntax.
(require scheme/private/unit/keywords scheme/private/unit/linker
         (for-syntax scheme/base scheme/private/names scheme/private/unit/specs))
(provide define-signature define-signature-form struct provide-signature-elements)

(define-for-syntax (expand-signature form name parent clauses)
  (define variables '())
  (define elements '())
  (define definitions '())

  (define (add! kind ids)
    (check-identifiers form ids)
    (when (eq? kind 'variable) (set! variables (append variables ids)))
    (set! elements (append elements (map (lambda (id) (make-element kind id id)) ids))))

  ;; The aliases let this signature's own definitions use the names that it takes in.
  (define (include! spec)
    (for ([hidden (in-list (signature-variables (spec-signature spec)))] [kept? (in-list (spec-variables spec))])
      (when kept? (set! variables (append variables (list hidden)))))
    (set! elements (append elements (spec-elements spec)))
    (set! definitions (append definitions (spec-definitions spec) (list (element-aliases (spec-elements spec))))))

  (define (define! kind ids clause)
    (add! kind (syntax->list ids))
    (set! definitions (append definitions (list clause))))

  (define (read-clause! clause)
    (syntax-case clause (define-values define-syntaxes open)
      [id (identifier? #'id) (add! 'variable (list #'id))]
      [(define-values (id ...) value) (define! 'value #'(id ...) clause)]
      [(define-syntaxes (id ...) value) (define! 'syntax #'(id ...) clause)]
      [(open part) (include! (parse-spec form #'part #t))]
      [(head . _)
       (signature-form-procedure #'head)
       (let* ([introduce (make-syntax-introducer)]
              [results ((signature-form-procedure #'head) (introduce clause))])
         (unless (and (list? results) (andmap syntax? results))
           (raise-syntax-error #f "a signature form must give a list of syntax objects" form clause))
         (for-each read-clause! (map introduce results)))]
      [_ (raise-syntax-error #f "expected a name, define-values, define-syntaxes, open or a signature form"
                             form clause)]))

  (check-identifiers form (if parent (list name parent) (list name)))
  (let* ([inherited (and parent (parse-spec form parent #f))]
         [keys (cons (fresh-id name) (if inherited (signature-keys (spec-signature inherited)) '()))])
    (when inherited (include! inherited))
    (for-each read-clause! (syntax->list clauses))
    (check-distinct form (map element-name elements) "the signature has this name twice")
    #`(begin
        (define #,(car keys) (make-signature-key '#,name #,(and inherited (cadr keys))))
        (define-syntax #,name
          (signature-transformer
           (quote-syntax
            (#,parent #,keys #,variables
             #,(map (lambda (each) (list (element-kind each) (syntax-e (element-name each)) (element-hidden each)))
                    elements)
             #,definitions)))))))

(define-syntax (define-signature form)
  (syntax-case form (extends)
    [(_ name extends parent (clause ...)) (expand-signature form #'name #'parent #'(clause ...))]
    [(_ name (clause ...)) (expand-signature form #'name #f #'(clause ...))]))

(define-syntax define-signature-form
  (syntax-rules ()
    [(_ (name form) body0 body ...) (define-signature-form name (lambda (form) body0 body ...))]
    [(_ name transformer) (define-syntax name (signature-form-transformer transformer))]))

(define-signature-form (struct form)
  (syntax-case form ()
    [(_ name (field ...) option ...)
     (let ([options (map syntax-e (syntax->list #'(option ...)))])
       (define (field-name field)
         (syntax-case field ()
           [(id #:mutable) #'id]
           [_ field]))
       (define (quoted ids)
         (map (lambda (id) (and id #`(quote-syntax #,id))) ids))
       (for ([option (in-list (syntax->list #'(option ...)))])
         (unless (memq (syntax-e option) '(#:mutable #:omit-constructor #:omit-define-syntaxes #:omit-define-values))
           (raise-syntax-error #f "unknown option" form option)))
       (check-identifiers form (cons #'name (map field-name (syntax->list #'(field ...)))))
       (let* ([fields (syntax->list #'(field ...))]
              [heads (list (join-names #'name "struct:" #'name)
                           (and (not (memq '#:omit-constructor options)) (join-names #'name "make-" #'name))
                           (join-names #'name #'name "?"))]
              [accessors (map (lambda (field) (join-names #'name #'name "-" (field-name field))) fields)]
              [mutators (for/list ([field (in-list fields)])
                          (and (or (memq '#:mutable options) (not (identifier? field)))
                               (join-names #'name "set-" #'name "-" (field-name field) "!")))])
         (append (if (memq '#:omit-define-values options) '() (filter values (append heads accessors mutators)))
                 (if (memq '#:omit-define-syntaxes options)
                     '()
                     (list #`(define-syntaxes (name)
                               (list #,@(quoted heads) (list #,@(quoted (reverse accessors)))
                                     (list #,@(quoted (reverse mutators))) #t)))))))]))

(define-syntax (provide-signature-elements form)
  (syntax-case form ()
    [(_ part ...)
     #`(provide #,@(for*/list ([part (in-list (syntax->list #'(part ...)))]
                               [element (in-list (spec-elements (parse-spec form part #t)))])
                     (element-name element)))]))
