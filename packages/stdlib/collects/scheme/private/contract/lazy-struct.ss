#lang scheme/base
;;; `define-contract-struct`: structures whose contracts are checked only when a field is first read.
(require caper/plt/arguments scheme/private/contract/core
         (for-syntax scheme/base scheme/private/names))
(provide define-contract-struct)

;; The first field of an instance under a contract holds one of these until it is read. `compute` gives every field.
(define-struct pending (compute))

;; `ref` and `put!` take an instance and an index.
(define-struct lazy-type (size construct instance? ref put!))

(define (field-ref type instance index)
  (let ([first ((lazy-type-ref type) instance 0)])
    (when (pending? first)
      (for ([value (in-list ((pending-compute first)))] [position (in-naturals)])
        ((lazy-type-put! type) instance position value)))
    ((lazy-type-ref type) instance index)))

(define (make-type name size)
  (let-values ([(descriptor construct instance? ref put!) (make-struct-type name #f size 0)])
    (values descriptor (make-lazy-type size construct instance? ref put!))))

(define (checked-field-ref type who noun instance index)
  (%check who (lazy-type-instance? type) noun instance)
  (field-ref type instance index))

;; `check-fields` takes a procedure that applies a contract to a value, and then the fields. It gives them as a list.
(define (lazy-contract type name check-fields)
  (make-higher-order
   name #f (lazy-type-instance? type)
   (lambda (positive negative site whole)
     (define (check contract value)
       (((contract-projection (coerce-contract (car name) contract)) positive negative site whole) value))
     (lambda (instance)
       (define (compute)
         (apply check-fields check (build-list (lazy-type-size type) (lambda (index) (field-ref type instance index)))))
       (apply (lazy-type-construct type)
              (build-list (lazy-type-size type) (lambda (index) (and (= index 0) (make-pending compute)))))))))

(define (independent-contract type who fields)
  (let ([contracts (coerce-all who fields)])
    (lazy-contract type (apply build-compound-type-name who contracts)
                   (lambda (check . values) (map check contracts values)))))

(define-for-syntax ((dependent-transformer type fields) form)
  (define specs (cdr (or (syntax->list form) (raise-syntax-error #f "expected a contract for each field" form))))
  (define checked (map (lambda (field) (cons field (car (generate-temporaries (list field))))) fields))
  (define (contract-of spec field)
    (define (dependency id)
      (unless (and (identifier? id) (memq (syntax-e id) (cdr (memq field (reverse fields)))))
        (raise-syntax-error #f "expected the name of an earlier field" form id))
      #`[#,id #,(cdr (assq (syntax-e id) checked))])
    (syntax-case spec ()
      [(name contract) (eq? (syntax-e #'name) field) #'contract]
      [(name (earlier ...) contract)
       (eq? (syntax-e #'name) field)
       #`(let #,(map dependency (syntax->list #'(earlier ...))) contract)]
      [_ (raise-syntax-error #f (format "expected [~a contract] or [~a (field ...) contract]" field field) form spec)]))
  (unless (= (length specs) (length fields))
    (raise-syntax-error #f (format "expected a contract for each of the fields ~a" fields) form))
  (with-syntax ([(value ...) (map cdr checked)]
                [(contract ...) (map contract-of specs fields)])
    #`(lazy-contract #,type '#,form
                     (lambda (check value ...)
                       (let* ([value (check contract value)] ...)
                         (list value ...))))))

(define-syntax (define-contract-struct form)
  (syntax-case form ()
    [(_ name (field ...))
     (let ([fields (syntax->list #'(field ...))])
       (check-identifiers form (cons #'name fields))
       (check-distinct form fields "this field is named twice")
       (with-syntax ([(accessor ...) (map (lambda (field) (join-names #'name #'name "-" field)) fields)]
                     [(index ...) (build-list (length fields) values)]
                     [size (length fields)]
                     [noun (format "an instance of ~a" (syntax-e #'name))]
                     [descriptor (join-names #'name "struct:" #'name)]
                     [construct (join-names #'name "make-" #'name)]
                     [instance? (join-names #'name #'name "?")]
                     [name/c (join-names #'name #'name "/c")]
                     [name/dc (join-names #'name #'name "/dc")])
         #'(begin
             (define-values (descriptor type) (make-type 'name size))
             (define construct (lazy-type-construct type))
             (define instance? (lazy-type-instance? type))
             (define (accessor instance) (checked-field-ref type 'accessor noun instance index)) ...
             (define (name/c field ...) (independent-contract type 'name/c (list field ...)))
             (define-syntax name/dc (dependent-transformer (quote-syntax type) '(field ...)))
             (define-syntax name
               (list (quote-syntax descriptor) (quote-syntax construct) (quote-syntax instance?)
                     (reverse (list (quote-syntax accessor) ...))
                     (map not '(field ...))
                     #t)))))]))
