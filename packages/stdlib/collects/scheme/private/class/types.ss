#lang scheme/base
;;; Classes, interfaces and objects as values, and how they are related.
(require caper/plt/arguments scheme/private/class/slots scheme/private/failures)
(provide (struct-out class) (struct-out interface) (struct-out method-entry) (struct-out wrapping)
         object% install-class! class-of wrapping-of unwrap method-slot field-name-slot wrapping-slot
         object? object=? is-a? subclass? implementation? interface-extension? class->interface object-interface
         create-interface extend-interfaces check-class-or-interface check-instance object-type-name)

(define ((named-writer kind name-of) value port write?)
  (if (name-of value) (fprintf port "#<~a:~a>" kind (name-of value)) (fprintf port "#<~a>" kind)))

;; `ancestors` are all the interfaces that it extends. `base` is the class that implementations must derive from.
(define-struct interface (name ancestors method-names [base #:mutable])
  #:property prop:custom-write (named-writer 'interface (lambda (value) (interface-name value))))

;; What a subclass may do with a method: `mode` is overridable, augmentable or final, and `slot` is where the override
;; or the augmentation goes. `inner?` says that some ancestor has made the method augmentable.
(define-struct method-entry (mode slot inner?))

;; `methods` maps a name to its entry. `fields` pairs each public name with its slot, its own first. `rest` is #f,
;; or `list` or `none` for the two forms of `init-rest`.
(define-struct class (name parent type interface methods fields init-names rest [initializer #:mutable])
  #:property prop:custom-write (named-writer 'class (lambda (value) (class-name value))))

;; An object under a contract stands in for `original`. `guards` has (name on-read . on-write) for some of the fields.
(define-struct wrapping (original guards))

(define (method-slot name) (member-slot "method" name))
(define (field-name-slot name) (member-slot "field" name))
(define (class-slot) (member-slot "object" 'class))
(define (wrapping-slot) (member-slot "object" 'wrapping))

(define (class-of value) (named-member-ref value "object class"))
(define (wrapping-of value) (named-member-ref value "object wrapping"))

(define (unwrap object)
  (let ([wrapping (wrapping-of object)])
    (if wrapping (unwrap (wrapping-original wrapping)) object)))

(define (object-type-name class-name)
  (if class-name (string->symbol (format "object:~a" class-name)) 'object))

(define (install-class! class)
  (set-type-member! (class-type class) (class-slot) class)
  (set-interface-base! (class-interface class) class)
  class)

(define object%
  (install-class! (make-class 'object% #f (make-object-type 'object #f 0 '() #f (make-layout))
                              (make-interface 'object% '() '() #f) (make-immutable-hasheq '()) '() '() #f #f)))

(define (object? value)
  (and (class-of value) #t))

(define (object=? a b)
  (%check 'object=? object? "an object" a)
  (%check 'object=? object? "an object" b)
  (eq? (unwrap a) (unwrap b)))

(define (class->interface class)
  (%check 'class->interface class? "a class" class)
  (class-interface class))

(define (object-interface object)
  (%check 'object-interface object? "an object" object)
  (class-interface (class-of object)))

(define (interface-extension? value interface)
  (%check 'interface-extension? interface? "an interface" interface)
  (and (interface? value) (or (eq? value interface) (memq interface (interface-ancestors value))) #t))

(define (implementation? value interface)
  (%check 'implementation? interface? "an interface" interface)
  (and (class? value) (interface-extension? (class-interface value) interface)))

(define (subclass? value class)
  (%check 'subclass? class? "a class" class)
  (and (class? value)
       (let climb ([level value])
         (and level (or (eq? level class) (climb (class-parent level)))))))

(define (check-class-or-interface who type)
  (unless (or (class? type) (interface? type)) (%wrong-type who "a class or an interface" type)))

(define (is-a? value type)
  (check-class-or-interface 'is-a? type)
  ((if (class? type) subclass? implementation?) (class-of value) type))

(define (check-instance who value class)
  (unless (is-a? value class) (%wrong-type who (format "an instance of ~s" class) value)))

;; Without repetitions, in the order of first appearance.
(define (union lists)
  (let ([seen (make-hasheq)])
    (filter (lambda (item) (and (not (hash-ref seen item #f)) (begin (hash-set! seen item #t) #t)))
            (apply append lists))))

(define (extend-interfaces who name parents method-names)
  (define (more-specific base found)
    (cond [(subclass? found base) found]
          [(subclass? base found) base]
          [else (raise-object-error who "the interfaces demand the unrelated superclasses ~s and ~s" found base)]))
  (make-interface name
                  (union (cons parents (map interface-ancestors parents)))
                  (union (append (map interface-method-names parents) (list method-names)))
                  (foldl more-specific object% (map interface-base parents))))

(define (create-interface name parents method-names)
  (for ([parent (in-list parents)])
    (unless (interface? parent) (raise-object-error 'interface "the superinterface is not an interface: ~s" parent))
    (for ([method (in-list method-names)] #:when (memq method (interface-method-names parent)))
      (raise-object-error 'interface "the method ~a is already in ~s" method parent)))
  (extend-interfaces 'interface name parents method-names))
