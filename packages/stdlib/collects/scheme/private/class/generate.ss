#lang scheme/base
;;; Turns the parsed body of a class or a trait into the declarations and the builder that `compose-class` takes.
;;;
;;; Each member's name becomes a macro.
(require scheme/private/class/member-syntax scheme/private/class/methods scheme/private/class/parse scheme/private/names
         (for-template scheme/base scheme/private/class/inside scheme/private/class/instances
                       scheme/private/class/slots))
(provide class-declarations class-builder trait-builder)

(define classes-so-far 0)

(define (next-class-number!)
  (set! classes-so-far (+ classes-so-far 1))
  classes-so-far)

(define (parts-of body . kinds)
  (filter (lambda (part) (memq (part-kind part) kinds)) (body-parts body)))

(define (position item items)
  (- (length items) (length (memq item items))))

(define (name-of form body part)
  (if (part-external part) (external-name form (part-external part)) (position part (body-parts body))))

(define (class-declarations form body)
  #`(list #,@(for*/list ([part (in-list (body-parts body))]
                         [kind (in-list (case (part-kind part)
                                          [(init-field) '(init field)]
                                          [(private init-rest) '()]
                                          [else (list (part-kind part))]))])
               #`(cons '#,kind #,(name-of form body part)))))

;; `finish` gets the class's number, the variables that hold the public methods, and a procedure from the name of a
;; field to the variable that holds its slot. It gives the builder's result.
(define (builder form body finish)
  (define class (next-class-number!))
  (define variables (parts-of body 'init 'init-rest))
  (define methods
    (map (lambda (part) (cons part (fresh-id (part-internal part)))) (apply parts-of body 'private method-kinds)))
  (define locations '())
  (define (locate! what part)
    (let ([variable (car (generate-temporaries (list (part-internal part))))])
      (set! locations (cons (list part variable #`(locate '#,what #,(name-of form body part))) locations))
      variable))
  (define (description part)
    (define (when-kind kinds what)
      (and (memq (part-kind part) kinds) (locate! what part)))
    (case (part-kind part)
      [(field init-field inherit-field private-field) (list 'field (locate! 'field part))]
      [(init init-rest) (list 'init (position part variables))]
      [(private) (list 'direct (cdr (assq part methods)))]
      [(rename-super) (list 'direct (locate! 'super part))]
      [(rename-inner) (list 'inner (locate! 'inner part))]
      [else (list 'virtual
                  (locate! 'method part)
                  (when-kind '(override overment override-final inherit/super) 'super)
                  (when-kind '(pubment overment augment inherit/inner) 'inner))]))
  (define (slot-of name)
    (cadr (findf (lambda (location) (bound-identifier=? name (part-internal (car location)))) locations)))
  (let ([members (for/list ([part (in-list (body-parts body))])
                   (list* (part-internal part) (member-name-variable (part-internal part)) (description part)))])
    (with-syntax ([((_ macro-names macro) ...) (body-macros body)]
                  [(method ...) (map cdr methods)]
                  [(procedure ...)
                   (map (lambda (entry) (method-procedure form class (part-value (car entry)))) methods)])
      #`(lambda (locate)
          (let #,(map cdr (reverse locations))
            (let-members #,class #,members ([macro-names macro] ...) ([method procedure] ...)
              #,(finish class
                        (for/list ([entry (in-list methods)] #:when (part-external (car entry))) (cdr entry))
                        slot-of)))))))

(define (initializer body class slot-of)
  (define arguments (parts-of body 'init 'init-field))
  (define variables (map (lambda (part) (cons part (fresh-id (part-internal part)))) (parts-of body 'init 'init-rest)))
  ;; A procedure takes the name of the member that it initializes.
  (define (store name value)
    (with-syntax ([named (fresh-id name)])
      #`(let ([named #,value]) (slot-set! object #,(slot-of name) named))))
  (define (argument part)
    (if (part-value part)
        #`(let ([given (init-argument turn #,(position part arguments))])
            (if (eq? given absent) #,(part-value part) given))
        #`(required-init-argument turn #,(position part arguments))))
  (define (expand-step step)
    (if (part? step)
        (case (part-kind step)
          [(init) #`(set! #,(cdr (assq step variables)) #,(argument step))]
          [(init-rest) #`(set! #,(cdr (assq step variables)) (rest-arguments turn))]
          [(init-field) (store (part-internal step) (argument step))]
          [(field) (store (part-internal step) (part-value step))])
        (syntax-case step (define-values)
          [(define-values (name ...) value)
           (with-syntax ([(named ...) (map fresh-id (syntax->list #'(name ...)))]
                         [(slot ...) (map slot-of (syntax->list #'(name ...)))])
             #'(let-values ([(named ...) value]) (slot-set! object slot named) ... (void)))]
          [_ #`(#%expression #,step)])))
  #`(lambda (object turn)
      (let #,(map (lambda (variable) #`[#,(cdr variable) (unset-value)]) variables)
        (with-frame (#,class object turn #,@(map cdr variables))
          #,@(map expand-step (body-steps body))
          (void)))))

(define (class-builder form body)
  (builder form body
           (lambda (class methods slot-of) #`(values (list #,@methods) #,(initializer body class slot-of)))))

;; Its second result is a list with a procedure for each field, which initializes that field of an object.
(define (trait-builder form body)
  (builder form body
           (lambda (class methods slot-of)
             #`(values (list #,@methods)
                       (list #,@(for/list ([part (in-list (parts-of body 'field))])
                                  #`(lambda (object)
                                      (with-frame (#,class object #f)
                                        (slot-set! object #,(slot-of (part-internal part)) #,(part-value part))))))))))
