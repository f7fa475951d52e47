#!r6rs
;;; Writes the definitions that a record type stands for. The macros of each dialect parse their own syntax and call
;;; these procedures, while a program is expanded.
;;;
;;; Where the layout is known, each definition is a small lambda with a literal index, which the optimiser inlines:
;;;
;;;   (define (point-x record)
;;;     (if (%record? record type) (%record-ref record 0) (%wrong-record-type 'point-x type record)))
(library (caper internal record-definitions)
  (export make-field field-name field-accessor field-mutator
          level-protocol protocol-arity extend-levels levels-size levels->syntax syntax->levels
          hidden-name type-expression field-specs predicate-definition field-definitions dynamic-field-definitions
          constructor-expression)
  (import (caper core)
          (caper primitives)
          (only (caper internal identifiers) join-names)
          (only (caper internal lists) map)
          (only (caper internal record-procedures) %record-accessor %record-mutator))

  ;; Three identifiers. A field that has no accessor or no mutator has #f there.
  (define (make-field name accessor mutator) (vector name accessor mutator))
  (define (field-name field) (vector-ref field 0))
  (define (field-accessor field) (vector-ref field 1))
  (define (field-mutator field) (vector-ref field 2))

  ;;; A type's levels say how its constructor works, from the type itself up to its first ancestor. A level has a
  ;;; number of fields, the variable that holds its protocol, and that protocol's arity. Only the last level may have
  ;;; #f for a protocol: it stands for all the ancestors that have default constructors.

  (define (make-level size protocol arity) (vector size protocol arity))
  (define (level-size level) (vector-ref level 0))
  (define (level-protocol level) (vector-ref level 1))
  (define (level-arity level) (vector-ref level 2))

  ;; How many arguments the constructor takes, if the protocol does nothing but return it, and otherwise #f.
  (define (protocol-arity expression)
    (syntax-case expression (lambda)
      ((lambda (new) (lambda (parameter ...) . body)) (length #'(parameter ...)))
      (_ #f)))

  (define (levels-size levels)
    (if (null? levels) 0 (+ (level-size (car levels)) (levels-size (cdr levels)))))

  (define (extend-levels levels size protocol arity)
    (if protocol
        (cons (make-level size protocol arity) levels)
        (list (make-level (+ (levels-size levels) size) #f #f))))

  (define (levels->syntax levels)
    (map (lambda (level) #`(#,(level-size level) #,(level-protocol level) #,(level-arity level))) levels))

  (define (syntax->levels form)
    (syntax-case form ()
      (() '())
      (((size protocol arity) . rest)
       (cons (make-level (syntax->datum #'size) (and (identifier? #'protocol) #'protocol) (syntax->datum #'arity))
             (syntax->levels #'rest)))
      (#f #f)))

  ;;; Definitions

  ;; The user cannot refer to it, but can recognise it in the JavaScript.
  (define (hidden-name name suffix) (join-names #'here name suffix))

  (define (type-expression name parent sealed? opaque? fields size)
    (with-syntax (((field ...) (map field-name fields))
                  ((mutable? ...) (map (lambda (field) (and (field-mutator field) #t)) fields)))
      #`(%make-record-type '#,name #,parent #,sealed? #,opaque? '#(field ...) '#(mutable? ...)
                           (%record-constructor #,size))))

  ;; The fields as make-record-type-descriptor takes them.
  (define (field-specs fields)
    (with-syntax (((spec ...) (map (lambda (field)
                                     #`(#,(if (field-mutator field) #'mutable #'immutable) #,(field-name field)))
                                   fields)))
      #''#(spec ...)))

  (define (predicate-definition predicate type)
    #`(define (#,predicate value) (%record? value #,type)))

  (define (each-field-definition fields first-index accessor-definition mutator-definition)
    (let next ((fields fields) (index first-index))
      (if (null? fields)
          '()
          (let ((accessor (field-accessor (car fields)))
                (mutator (field-mutator (car fields))))
            (append (if accessor (list (accessor-definition accessor index)) '())
                    (if mutator (list (mutator-definition mutator index)) '())
                    (next (cdr fields) (+ index 1)))))))

  (define (field-definitions fields type offset)
    (each-field-definition
     fields offset
     (lambda (accessor index)
       #`(define (#,accessor record)
           (if (%record? record #,type)
               (%record-ref record #,index)
               (%wrong-record-type '#,accessor #,type record))))
     (lambda (mutator index)
       #`(define (#,mutator record value)
           (if (%record? record #,type)
               (%record-set! record #,index value)
               (%wrong-record-type '#,mutator #,type record))))))

  (define (dynamic-field-definitions fields type)
    (each-field-definition
     fields 0
     (lambda (accessor index) #`(define #,accessor (%record-accessor '#,accessor #,type #,index)))
     (lambda (mutator index) #`(define #,mutator (%record-mutator '#,mutator #,type #,index)))))

  (define (fresh-variables count)
    (generate-temporaries (let fill ((count count)) (if (= count 0) '() (cons #'field (fill (- count 1)))))))

  ;; The protocols composed as the report describes, but with no lists of fields: the innermost lambda sees them all.
  (define (constructor-expression type levels)
    (let constructor ((levels levels) (later-fields '()))
      (let* ((protocol (level-protocol (car levels)))
             (own-fields (fresh-variables (level-size (car levels))))
             (fields (append own-fields later-fields))
             (ancestors (cdr levels))
             (maker
              (cond ((null? ancestors)
                     #`(lambda #,own-fields (%record #,type #,@fields)))
                    ((level-arity (car ancestors))
                     (let ((arguments (fresh-variables (level-arity (car ancestors)))))
                       #`(lambda #,arguments (lambda #,own-fields (#,(constructor ancestors fields) #,@arguments)))))
                    ((level-protocol (car ancestors))
                     #`(lambda parent-arguments
                         (lambda #,own-fields (apply #,(constructor ancestors fields) parent-arguments))))
                    (else
                     (let ((inherited (fresh-variables (level-size (car ancestors)))))
                       #`(lambda #,inherited (lambda #,own-fields (%record #,type #,@inherited #,@fields))))))))
        (cond ((level-arity (car levels))
               ;; Calling such a protocol has no effect, so it can wait. The constructor is then a known procedure.
               => (lambda (arity)
                    (let ((arguments (fresh-variables arity)))
                      #`(lambda #,arguments ((#,protocol #,maker) #,@arguments)))))
              (protocol #`(#,protocol #,maker))
              (else maker))))))
