#lang scheme/base
;;; The forms that make objects and use them.
(require scheme/private/class/access scheme/private/class/instances scheme/private/class/slots
         (for-syntax scheme/base scheme/private/class/member-syntax scheme/private/names))
(provide new instantiate send send/apply send* with-method get-field field-bound?
         class-field-accessor class-field-mutator generic send-generic)

(define-syntax (new form)
  (syntax-case form ()
    [(_ class named ...)
     (quasisyntax/loc form (instantiate-class 'new class '() #,(named-arguments form #'(named ...))))]))

(define-syntax (instantiate form)
  (syntax-case form ()
    [(_ class (positional ...) named ...)
     (quasisyntax/loc form
       (instantiate-class 'instantiate class (list positional ...) #,(named-arguments form #'(named ...))))]))

;; It is spelt as `member-slot` spells it. Only an immutable string becomes a literal of JavaScript.
(define-for-syntax (literal-slot kind name)
  (string->immutable-string (format "~a ~a" kind (syntax-e name))))

;; In both lookups `object` is a variable. That of a field gives its slot, or #f.
(define-for-syntax (field-lookup form object name)
  (let ([external (external-name form name)])
    (if (identifier? external)
        #`(member-ref #,object (member-slot "field" #,external))
        #`(named-member-ref #,object #,(literal-slot "field" name)))))

(define-for-syntax (method-lookup form who object name)
  (let* ([external (external-name form name)]
         [search (quasisyntax/loc form (find-method '#,who #,object #,external))])
    (if (identifier? external) search #`(named-method-or #,object #,(literal-slot "method" name) #,search))))

(define-for-syntax (send-to form object name arguments)
  (method-call form (method-lookup form 'send object name) object arguments))

(define-syntax (send form)
  (syntax-case form ()
    [(_ target name . arguments) #`(let ([object target]) #,(send-to form #'object #'name #'arguments))]))

(define-syntax (send/apply form)
  (syntax-case form ()
    [(_ target name argument ... more)
     #`(let ([object target])
         (apply #,(method-lookup form 'send/apply #'object #'name) object argument ... more))]))

(define-syntax (send* form)
  (syntax-case form ()
    [(_ target message ...)
     #`(let ([object target])
         (void)
         #,@(map (lambda (message)
                   (syntax-case message ()
                     [(name . arguments) (send-to form #'object #'name #'arguments)]
                     [_ (raise-syntax-error #f "expected (method argument ...)" form message)]))
                 (syntax->list #'(message ...))))]))

(define-for-syntax ((bound-method method object) form)
  (syntax-case form ()
    [(_ . arguments) (method-call form method object #'arguments)]
    [_ (raise-syntax-error #f "a method can only be called" form)]))

(define-syntax (with-method form)
  (syntax-case form ()
    [(_ ([id (target name)] ...) body0 body ...)
     (let ([objects (generate-temporaries #'(id ...))])
       (check-identifiers form (syntax->list #'(id ...)))
       (with-syntax ([(object ...) objects]
                     [(method ...) (generate-temporaries #'(id ...))]
                     [(lookup ...) (map (lambda (object name) (method-lookup form 'with-method object name))
                                        objects (syntax->list #'(name ...)))])
         #'(let* ([object target] ... [method lookup] ...)
             (let-syntax ([id (bound-method (quote-syntax method) (quote-syntax object))] ...)
               (let () body0 body ...)))))]))

(define-syntax (get-field form)
  (syntax-case form ()
    [(_ name target)
     #`(let* ([object target] [slot #,(field-lookup form #'object #'name)])
         (if slot
             (checked-field-ref object slot 'name)
             #,(quasisyntax/loc form (named-field-ref 'get-field object #,(external-name form #'name)))))]))

(define-syntax (field-bound? form)
  (syntax-case form ()
    [(_ name target) #`(has-field? target #,(external-name form #'name))]))

(define-for-syntax ((with-member procedure) form)
  (syntax-case form ()
    [(_ type name) (quasisyntax/loc form (#,procedure type #,(external-name form #'name)))]))

(define-syntax class-field-accessor (with-member #'field-accessor))
(define-syntax class-field-mutator (with-member #'field-mutator))
(define-syntax generic (with-member #'make-generic))

(define-syntax (send-generic form)
  (syntax-case form ()
    [(_ target generic . arguments)
     #`(let ([object target]) #,(method-call form #'(generic-method object generic) #'object #'arguments))]))
