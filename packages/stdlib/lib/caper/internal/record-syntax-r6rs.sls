#!r6rs
;;; Parses and checks the define-record-type of R6RS.
(library (caper internal record-syntax-r6rs)
  (export parent-operands r6rs-record-definitions)
  (import (caper core)
          (caper primitives)
          (caper internal identifiers)
          (only (caper internal lists) map)
          (caper internal record-definitions)
          (caper internal record-names)
          (caper internal record-procedures))

  ;; Checks each clause, and gives an association list from its keyword to its operands.
  (define (parse-clauses form clauses)
    (define (boolean-syntax? flag) (boolean? (syntax->datum flag)))
    (define (parse clause)
      (syntax-case clause (fields parent protocol sealed opaque nongenerative parent-rtd)
        ((fields spec ...) (cons 'fields #'(spec ...)))
        ((parent name) (identifier? #'name) (list 'parent #'name))
        ((parent-rtd type descriptor) (list 'parent #'type #'descriptor))
        ((protocol #f) (list 'protocol #f))
        ((protocol expression) (list 'protocol #'expression))
        ((sealed flag) (boolean-syntax? #'flag) (list 'sealed (syntax->datum #'flag)))
        ((opaque flag) (boolean-syntax? #'flag) (list 'opaque (syntax->datum #'flag)))
        ((nongenerative) (list 'nongenerative #f))
        ((nongenerative uid) (identifier? #'uid) (list 'nongenerative #'uid))
        (_ (syntax-violation #f "expected a clause of R6RS, such as (fields x (mutable y))" form clause))))
    (let next ((clauses clauses) (parsed '()))
      (if (null? clauses)
          parsed
          (let ((entry (parse (car clauses))))
            (when (assq (car entry) parsed)
              (syntax-violation #f "a record type can have only one clause of this kind" form (car clauses)))
            (next (cdr clauses) (cons entry parsed))))))

  (define (clause-operands key clauses)
    (cond ((assq key clauses) => cdr) (else '())))

  (define (clause-operand key clauses)
    (cond ((assq key clauses) => cadr) (else #f)))

  (define (parse-field form record-name spec)
    (define (checked . names)
      (check-identifiers form (remq #f names))
      (apply make-field names))
    (define (accessor-name name) (join-names record-name record-name "-" name))
    (define (mutator-name name) (join-names record-name record-name "-" name "-set!"))
    (syntax-case spec (mutable immutable)
      ((immutable name accessor) (checked #'name #'accessor #f))
      ((mutable name accessor mutator) (checked #'name #'accessor #'mutator))
      ((immutable name) (identifier? #'name) (make-field #'name (accessor-name #'name) #f))
      ((mutable name) (identifier? #'name) (make-field #'name (accessor-name #'name) (mutator-name #'name)))
      (name (identifier? #'name) (make-field #'name (accessor-name #'name) #f))
      (_ (syntax-violation #f "invalid field specification" form spec))))

  ;; Gives the names of the type, the constructor and the predicate.
  (define (parse-names form spec)
    (syntax-case spec ()
      (name (identifier? #'name) (values #'name (join-names #'name "make-" #'name) (join-names #'name #'name "?")))
      ((name constructor predicate)
       (and (identifier? #'name) (identifier? #'constructor) (identifier? #'predicate))
       (values #'name #'constructor #'predicate))
      (_ (syntax-violation #f "expected a name, or (name constructor predicate)" form spec))))

  ;; The name in a parent clause, the two expressions in a parent-rtd clause, or nothing.
  (define (parent-operands form clauses)
    (clause-operands 'parent (parse-clauses form clauses)))

  (define (r6rs-record-definitions form parent-type parent-descriptor parent-levels)
    (define-values (name constructor predicate)
      (syntax-case form () ((_ names . _) (parse-names form #'names))))
    (define clauses (syntax-case form () ((_ _ clause ...) (parse-clauses form #'(clause ...)))))
    (define own-fields (map (lambda (spec) (parse-field form name spec)) (clause-operands 'fields clauses)))
    (define sealed? (clause-operand 'sealed clauses))
    (define opaque? (clause-operand 'opaque clauses))
    (define uid
      (and (assq 'nongenerative clauses)
           (or (clause-operand 'nongenerative clauses) (datum->syntax name (%fresh-uid (syntax->datum name))))))
    (define type (hidden-name name ":type"))
    (define descriptor (hidden-name name ":descriptor"))
    (define protocol-expression (clause-operand 'protocol clauses))
    (define protocol-variable (and protocol-expression (hidden-name name ":protocol")))
    ;; A protocol that is missing under a parent's is a violation, which the procedural layer raises.
    (define layout-known?
      (and parent-levels
           (or protocol-variable (null? parent-levels) (not (level-protocol (car parent-levels))))))

    (define (known-layout)
      (let* ((levels (extend-levels parent-levels (length own-fields)
                                    protocol-variable (protocol-arity protocol-expression)))
             (new-type (type-expression name parent-type sealed? opaque? own-fields (levels-size levels))))
        #`(begin
            (define #,type #,(if uid #`(%intern-record-type #,new-type '#,uid) new-type))
            (%define-record-name #,name #,type #,descriptor #,(and (not sealed?) (levels->syntax levels)))
            #,(predicate-definition predicate type)
            #,@(field-definitions own-fields type (levels-size parent-levels))
            #,@(if protocol-variable (list #`(define #,protocol-variable #,protocol-expression)) '())
            (define #,descriptor (%constructor-descriptor #,type #,parent-descriptor #,protocol-variable))
            (define #,constructor #,(constructor-expression type levels)))))

    (define (unknown-layout)
      #`(begin
          (define #,type
            (make-record-type-descriptor '#,name #,parent-type '#,uid #,sealed? #,opaque? #,(field-specs own-fields)))
          (%define-record-name #,name #,type #,descriptor #f)
          #,(predicate-definition predicate type)
          #,@(dynamic-field-definitions own-fields type)
          (define #,descriptor (make-record-constructor-descriptor #,type #,parent-descriptor #,protocol-expression))
          (define #,constructor (record-constructor #,descriptor))))

    (if layout-known? (known-layout) (unknown-layout))))
