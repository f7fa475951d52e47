#lang scheme/base
;;; Classes whose objects `serialize` accepts.
(require scheme/private/failures scheme/private/serialization
         scheme/private/class/access scheme/private/class/compose scheme/private/class/instances
         scheme/private/class/reflection scheme/private/class/slots scheme/private/class/types)
(provide externalizable<%> serializable-composer)

(define externalizable<%> (create-interface 'externalizable<%> '() '(externalize internalize)))

(define serializable-slot (fresh-slot))

(define (check-ancestors class)
  (let ([parent (class-parent class)])
    (unless (or (eq? parent object%) (type-member (class-type parent) serializable-slot))
      (unless (controlled? parent)
        (raise-object-error 'class* "the superclass ~s is neither serializable nor transparent" parent))
      (check-ancestors parent))))

(define (fill! object fields)
  (for ([value (in-list fields)] [index (in-naturals)])
    (slot-set! object (field-slot index) value))
  object)

;; `id` is as `make-serialize-info` takes it: a name, alone or paired with its module.
(define (deserializer id make make-shell)
  (%make-deserializer (and (pair? id) (bytes? (cdr id)) (cdr id))
                      (cond [(pair? id) (car id)] [(identifier? id) (syntax-e id)] [else id])
                      make make-shell))

(define (automatic-deserializer id class)
  (define (blank)
    (allocate-object (class-type class)))
  (deserializer
   id
   (lambda fields
     (unless (= (length fields) (class-size class))
       (raise-object-error 'deserialize "~s has ~a fields, not ~a" class (class-size class) (length fields)))
     (fill! (blank) fields))
   (lambda ()
     (let ([object (blank)])
       (values object (lambda (complete) (fill! object (field-values complete 0 (class-size class)))))))))

(define (external-deserializer id class)
  (deserializer
   id
   (lambda (contents)
     (let ([object (make-object class)])
       ((find-method 'deserialize object 'internalize) object contents)
       object))
   (lambda () (raise-object-error 'deserialize "an instance of ~s cannot be part of a cycle" class))))

;; Like `compose-class`, but the second result is what `deserialize-id` must name.
(define ((serializable-composer deserialize-id) name parent interfaces inspector properties . others)
  (define external?
    (or (implementation? parent externalizable<%>)
        (ormap (lambda (interface) (interface-extension? interface externalizable<%>)) interfaces)))
  ;; An instance of a subclass is stored as one of this class.
  (define (contents object)
    (if external?
        (vector ((type-member (class-type class) (method-slot 'externalize)) (unwrap object)))
        (list->vector (field-values (unwrap object) 0 (class-size class)))))
  (define class
    (apply compose-class name parent interfaces inspector
           (cons (cons prop:serializable (make-serialize-info contents deserialize-id (not external?) #f))
                 properties)
           others))
  (unless external? (check-ancestors class))
  (set-type-member! (class-type class) serializable-slot #t)
  (values class ((if external? external-deserializer automatic-deserializer) deserialize-id class)))
