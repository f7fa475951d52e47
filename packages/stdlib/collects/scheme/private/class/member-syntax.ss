#lang scheme/base
;;; What the names of methods, fields and initialization variables expand to, inside a class and outside.
(require scheme/private/names scheme/private/static-info
         (for-template scheme/base scheme/private/class/access scheme/private/class/slots))
(provide member-name-transformer member-name-variable external-name named-arguments method-call
         make-frame frame-object frame-turn member-transformers)

;;; External names

;; `holder` is the variable that has the external name at run time.
(define-struct member-name (holder))

(define (member-name-variable id)
  (let ([info (static-info id member-name?)])
    (and info (member-name-holder info))))

(define (with-member-name variable procedure)
  (if variable (with-static-info (make-member-name variable) procedure) (make-set!-transformer procedure)))

(define (member-name-transformer variable)
  (with-member-name variable (misplaced-keyword "as the name of a member")))

(define (external-name form id)
  (unless (identifier? id) (raise-syntax-error #f "expected the name of a member" form id))
  (or (member-name-variable id) #`'#,id))

(define (named-arguments form clauses)
  (define (pair clause)
    (syntax-case clause ()
      [(name value) #`(cons #,(external-name form #'name) value)]
      [_ (raise-syntax-error #f "expected [name value]" form clause)]))
  #`(list #,@(map pair (syntax->list clauses))))

;; `arguments` may end in a dot and a list.
(define (method-call form method object arguments)
  (syntax-case arguments ()
    [(argument ...) (quasisyntax/loc form (#,method #,object argument ...))]
    [(argument ... . more) (quasisyntax/loc form (apply #,method #,object argument ... more))]))

;;; Inside a class

;; The method or initializer that is being expanded, in the class numbered `class`. Only an initializer has a `turn`,
;; and `variables` for its initialization arguments.
(define-struct frame (class object turn variables))

;; A description is (name outer-name kind part ...), where `outer-name` is the variable of the member name that the
;; member shadows, or #f. `current-frames` gives the frames, the innermost first. `(super m ...)` and `(inner d m ...)`
;; reach the transformer of `m` as calls that have a marker for their first argument.
(define (member-transformers class current-frames super-marker inner-marker descriptions)
  (define (frame-at form)
    (or (findf (lambda (frame) (eqv? (frame-class frame) class)) (current-frames))
        (raise-syntax-error #f "cannot be used outside its class" form)))
  (define (object-at form)
    (frame-object (frame-at form)))

  (define (init-variable name index)
    (let ([frame (frame-at name)])
      (unless (frame-turn frame)
        (raise-syntax-error #f "an initialization variable cannot be used in a method; make it an init-field" name))
      (list-ref (frame-variables frame) index)))

  (define (call-inner form slot default arguments)
    #`(let ([method (member-ref #,(object-at form) #,slot)])
        (if method #,(method-call form #'method (object-at form) arguments) #,default)))

  (define (marks? form marker)
    (and (identifier? form) (free-identifier=? form marker)))

  ;; `call` expands a plain call. The others are #f, or the variable for the superclass's method and the inner slot.
  (define ((method call super inner) form)
    (syntax-case form (set!)
      [(set! name _) (raise-syntax-error #f "cannot assign a method" form #'name)]
      [(_ (marker . _) . arguments)
       (and super (marks? #'marker super-marker))
       (method-call form super (object-at form) #'arguments)]
      [(_ (marker _ default) . arguments)
       (and inner (marks? #'marker inner-marker))
       (call-inner form inner #'default #'arguments)]
      [(_ . arguments) (call form #'arguments)]
      [_ (raise-syntax-error #f "a method can only be called; to pass it around, wrap it in a lambda" form)]))

  (define (optional id)
    (and (syntax-e id) id))

  (define (transformer name kind parts)
    (case kind
      [(field)
       (variable-like (lambda (id) #`(checked-field-ref #,(object-at id) #,(car parts) '#,name))
                      (lambda (id value) #`(slot-set! #,(object-at id) #,(car parts) #,value)))]
      [(init)
       (variable-like (lambda (id) #`(initialized #,(init-variable id (syntax-e (car parts))) '#,name))
                      (lambda (id value) #`(set! #,(init-variable id (syntax-e (car parts))) #,value)))]
      [(direct)
       (method (lambda (form arguments) (method-call form (car parts) (object-at form) arguments)) #f #f)]
      [(virtual)
       (method (lambda (form arguments)
                 (method-call form #`(slot-ref #,(object-at form) #,(car parts)) (object-at form) arguments))
               (optional (cadr parts))
               (optional (caddr parts)))]
      [(inner)
       (method (lambda (form arguments)
                 (syntax-case arguments (lambda)
                   [((lambda () default) . more) (call-inner form (car parts) #'default #'more)]
                   [_ (raise-syntax-error #f "expected (lambda () default) before the arguments" form)]))
               #f #f)]))

  (apply values
         (map (lambda (description)
                (syntax-case description ()
                  [(name outer kind . parts)
                   (with-member-name (optional #'outer)
                                     (transformer #'name (syntax-e #'kind) (syntax->list #'parts)))]))
              (syntax->list descriptions))))
