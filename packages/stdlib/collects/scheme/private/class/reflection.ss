#lang scheme/base
;;; What a program can find out about objects, classes and interfaces.
(require caper/plt/arguments scheme/private/class/member-names scheme/private/class/slots scheme/private/class/types)
(provide method-in-interface? interface->method-names object-method-arity-includes? field-names
         object->vector object-info class-info controlled? class-size field-values)

(define (visible names)
  (filter (lambda (name) (not (hidden-name? name))) names))

(define (method-in-interface? name interface)
  (%check 'method-in-interface? symbol? "a symbol" name)
  (%check 'method-in-interface? interface? "an interface" interface)
  (and (memq name (interface-method-names interface)) #t))

(define (interface->method-names interface)
  (%check 'interface->method-names interface? "an interface" interface)
  (visible (interface-method-names interface)))

(define (object-method-arity-includes? object name count)
  (%check 'object-method-arity-includes? object? "an object" object)
  (%check 'object-method-arity-includes? symbol? "a symbol" name)
  (%check-natural 'object-method-arity-includes? count)
  (let ([method (member-ref (unwrap object) (method-slot name))])
    (and method (procedure-arity-includes? method (+ count 1)))))

(define (field-names object)
  (%check 'field-names object? "an object" object)
  (visible (map car (class-fields (class-of object)))))

;;; What the current inspector may see

;; As in Racket, `object%` is transparent to `equal?` and the printer, but not to these procedures.
(define (controlled? class)
  (and (class-parent class) (object-type-controlled? (class-type class))))

(define (nearest-controlled class)
  (and class (if (controlled? class) class (nearest-controlled (class-parent class)))))

(define (class-size class)
  (if class (object-type-size (class-type class)) 0))

(define (field-values object start end)
  (for/list ([index (in-range start end)])
    (slot-ref object (field-slot index))))

(define (object-info object)
  (%check 'object-info object? "an object" object)
  (let ([class (nearest-controlled (class-of object))])
    (values class (not (eq? class (class-of object))))))

(define (object->vector object [opaque '...])
  (%check 'object->vector object? "an object" object)
  (let loop ([class (class-of object)] [parts '()] [hidden? #f])
    (cond [(not class) (apply vector (object-type-name (class-name (class-of object))) parts)]
          [(controlled? class)
           (loop (class-parent class)
                 (append (field-values (unwrap object) (class-size (class-parent class)) (class-size class)) parts)
                 #f)]
          [else (loop (class-parent class) (if hidden? parts (cons opaque parts)) #t)])))

(define (class-info class)
  (%check 'class-info class? "a class" class)
  (unless (controlled? class)
    (raise-mismatch-error 'class-info "the current inspector does not control the class: " class))
  (let* ([parent (class-parent class)]
         [count (- (class-size class) (class-size parent))]
         [ancestor (nearest-controlled parent)])
    (define (slot-at object index)
      (check-instance 'class-info object class)
      (unless (and (exact-nonnegative-integer? index) (< index count))
        (%wrong-type 'class-info (format "a field index below ~a" count) index))
      (field-slot (+ (class-size parent) index)))
    (values (class-name class)
            count
            (map car (class-fields class))
            (lambda (object index) (slot-ref (unwrap object) (slot-at object index)))
            (lambda (object index value) (slot-set! (unwrap object) (slot-at object index) value))
            ancestor
            (not (eq? ancestor parent)))))
