#lang scheme/base
;;; Makes a class from its superclass and what a `class` form declares.
(require scheme/private/class/slots scheme/private/class/types scheme/private/failures)
(provide compose-class make-mixin role-of)

;; What a declaration asks of the superclass's method, and what it leaves to subclasses.
(define roles
  '((public new overridable) (pubment new augmentable) (public-final new final)
    (override overridable overridable) (overment overridable augmentable) (override-final overridable final)
    (augment augmentable augmentable) (augride augmentable overridable) (augment-final augmentable final)))

;; A list of those two, or #f if the declaration defines no method.
(define (role-of kind)
  (cond [(assq kind roles) => cdr] [else #f]))

(define (names-of kind? declarations)
  (for/list ([declaration (in-list declarations)] #:when (kind? (car declaration)))
    (cdr declaration)))

(define ((kind-in . kinds) kind)
  (memq kind kinds))

(define (check-unique fail noun names)
  (let ([seen (make-hasheq)])
    (for ([name (in-list names)])
      (when (hash-ref seen name #f) (fail "the ~a ~a is declared twice" noun name))
      (hash-set! seen name #t))))

;; Gives the entries of the new class, and the slot for each method that it defines.
(define (place-methods fail inherited declarations)
  (for/fold ([entries inherited] [slots '()])
            ([declaration (in-list (reverse declarations))] #:when (role-of (car declaration)))
    (let* ([kind (car declaration)]
           [name (cdr declaration)]
           [needs (car (role-of kind))]
           [leaves (cadr (role-of kind))]
           [old (hash-ref inherited name #f)])
      (cond [(eq? needs 'new) (when old (fail "the superclass already has the method ~a" name))]
            [(not old) (fail "the superclass has no method ~a for ~a" name kind)]
            [(not (eq? (method-entry-mode old) needs))
             (fail "cannot ~a the method ~a, which the superclass leaves ~a" kind name (method-entry-mode old))])
      (let ([slot (if old (method-entry-slot old) (method-slot name))]
            [augmentable? (eq? leaves 'augmentable)])
        (values (hash-set entries name (make-method-entry leaves (if augmentable? (fresh-slot) slot)
                                                          (or augmentable? (and old (method-entry-inner? old)))))
                (cons slot slots))))))

(define (check-uses fail parent methods declarations)
  (for ([declaration (in-list declarations)])
    (let* ([kind (car declaration)]
           [name (cdr declaration)]
           [old (hash-ref (class-methods parent) name #f)]
           [entry (hash-ref methods name #f)])
      (case kind
        [(inherit inherit/super rename-super inherit/inner)
         (unless old (fail "the superclass has no method ~a for ~a" name kind))])
      (case kind
        [(inherit/super rename-super)
         (when (and (method-entry-inner? old) (not (eq? (method-entry-mode old) 'overridable)))
           (fail "the method ~a is augmented, not overridden, so ~a cannot reach it" name kind))]
        [(inherit/inner rename-inner)
         (unless (and entry (method-entry-inner? entry)) (fail "there is no augmentable method ~a for ~a" name kind))]
        [(inherit-field) (unless (assq name (class-fields parent)) (fail "the superclass has no field ~a" name))]
        [(field) (when (assq name (class-fields parent)) (fail "the superclass already has the field ~a" name))]))))

(define (check-interfaces fail parent interfaces methods)
  (for ([interface (in-list interfaces)])
    (unless (interface? interface) (fail "not an interface: ~s" interface))
    (unless (subclass? parent (interface-base interface))
      (fail "~s demands the superclass ~s" interface (interface-base interface)))
    (for ([name (in-list (interface-method-names interface))])
      (unless (hash-ref methods name #f) (fail "the method ~a of ~s is missing" name interface)))))

;; A declaration pairs a kind, such as `override` or `inherit-field`, with an external name. That of a private field
;; is a number. `build` gets a procedure that tells it where things are, and gives two values: the methods in the order
;; of their declarations, and the initializer.
(define (compose-class name parent interfaces inspector properties layout declarations rest build)
  (define (fail template . arguments)
    (raise-object-error 'class* "~a~a" (apply format template arguments)
                        (if name (format ", in the class ~a" name) "")))
  (unless (class? parent) (fail "the superclass is not a class: ~s" parent))
  (unless (or (not inspector) (inspector? inspector)) (fail "not an inspector or #f: ~s" inspector))
  (let*-values ([(method-names) (names-of role-of declarations)]
                [(field-names) (names-of (kind-in 'field 'private-field) declarations)]
                [(init-names) (names-of (kind-in 'init) declarations)]
                [(methods slots) (place-methods fail (class-methods parent) declarations)])
    (check-unique fail "method" method-names)
    (check-unique fail "field" field-names)
    (check-unique fail "initialization argument" init-names)
    (check-uses fail parent methods declarations)
    (check-interfaces fail parent interfaces methods)
    (let* ([type (make-object-type (object-type-name name)
                                   (class-type parent) (length field-names) properties inspector layout)]
           [own-fields (for/list ([field (in-list field-names)]
                                  [index (in-naturals (object-type-size (class-type parent)))])
                         (cons field (field-slot index)))]
           [fields (append (filter (lambda (field) (symbol? (car field))) own-fields) (class-fields parent))]
           [interface (extend-interfaces 'class* name (cons (class-interface parent) interfaces) method-names)]
           [class (make-class name parent type interface methods fields init-names rest #f)])
      ;; The methods of a trait also ask about those that have been excluded from it, which may be nowhere.
      (define (locate what name)
        (case what
          [(method) (method-slot name)]
          [(field) (cond [(or (assv name own-fields) (assq name fields)) => cdr] [else (fresh-slot)])]
          [(super) (let ([entry (hash-ref (class-methods parent) name #f)])
                     (and entry (type-member (class-type parent) (method-entry-slot entry))))]
          [(inner) (let ([entry (hash-ref methods name #f)])
                     (if (and entry (eq? (method-entry-mode entry) 'augmentable))
                         (method-entry-slot entry)
                         (fresh-slot)))]))
      (for ([field (in-list own-fields)])
        (set-type-member! type (cdr field) (unset-value))
        (when (symbol? (car field)) (set-type-member! type (field-name-slot (car field)) (cdr field))))
      (let-values ([(procedures initializer) (build locate)])
        (for-each (lambda (slot procedure) (set-type-member! type slot procedure)) slots procedures)
        (set-class-initializer! class initializer))
      (install-class! class))))

;; `used` are the methods that the mixin takes from its superclass. `extend` gets the superclass and the interfaces.
(define (make-mixin from to used extend)
  (for ([interface (in-list (append from to))])
    (unless (interface? interface) (raise-object-error 'mixin "not an interface: ~s" interface)))
  (for ([name (in-list used)])
    (unless (ormap (lambda (interface) (memq name (interface-method-names interface))) from)
      (raise-object-error 'mixin "the method ~a is used, but is in none of the interfaces of the superclass" name)))
  (let ([mixin (lambda (parent)
                 (unless (class? parent) (raise-object-error 'mixin "not a class: ~s" parent))
                 (for ([interface (in-list from)])
                   (unless (implementation? parent interface)
                     (raise-object-error 'mixin "~s does not implement ~s" parent interface)))
                 (extend parent to))])
    mixin))
