#!r6rs
;;; Structure types, their properties and inspectors. This is the part that calls Scheme: the guards.
(library (caper plt structs)
  (export make-struct-type make-struct-field-accessor make-struct-field-mutator
          make-struct-type-property struct-type-property?
          struct->vector struct? struct-type?
          prefab-struct-key make-prefab-struct prefab-key->struct-type
          inspector? make-inspector make-sibling-inspector current-inspector current-code-inspector
          struct-info struct-type-info struct-type-make-constructor struct-type-make-predicate object-name
          prop:procedure procedure-struct-type? procedure-extract-target prop:equal+hash
          prop:custom-write custom-write? custom-write-accessor prop:input-port prop:output-port
          %make-struct-type %struct-constructor %define-struct-property)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper plt parameters) %define-parameter-on %define-plt-parameter))

  ;;; Inspectors

  (%define-parameter-on current-inspector (%inspector-root) (%current-inspector))

  (%define-plt-parameter current-code-inspector code-inspector (%initial-inspector)
    (%checking 'current-code-inspector inspector? "an inspector"))

  (%define-optional (make-inspector) ((superior (current-inspector)))
    (%check 'make-inspector inspector? "an inspector" superior)
    (%new-inspector superior))

  (%define-optional (make-sibling-inspector) ((sibling (current-inspector)))
    (%check 'make-sibling-inspector inspector? "an inspector" sibling)
    (%new-sibling-inspector sibling))

  (define (struct-info value)
    (let* ((type (%struct-type-of value))
           (controlled (%controlled-struct-type type)))
      (values controlled (not (and controlled (eq? controlled type))))))

  (define (check-controlled who type)
    (%check who struct-type? "a structure type" type)
    (unless (eq? (%controlled-struct-type type) type)
      (assertion-violation who "the current inspector does not control the structure type" type)))

  (define (type-information type)
    (let ((ancestor (%controlled-struct-type (record-type-parent type))))
      (list (record-type-name type) (%struct-type-init-count type) (%struct-type-auto-count type)
            (%indexed-struct-getter type) (%indexed-struct-setter type) (%struct-type-immutables type)
            ancestor (not (eq? ancestor (record-type-parent type))))))

  (define (struct-type-info type)
    (check-controlled 'struct-type-info type)
    (apply values (type-information type)))

  (define (struct-type-make-constructor type)
    (check-controlled 'struct-type-make-constructor type)
    (%struct-constructor type))

  (define (struct-type-make-predicate type)
    (check-controlled 'struct-type-make-predicate type)
    (%struct-predicate type))

  ;;; Constructors

  (define (has-guard? type)
    (and type (or (%struct-type-guard type) (has-guard? (record-type-parent type)))))

  ;; Replaces the first of `arguments` with what the guard of `level` makes of them.
  (define (apply-guard! level arguments name)
    (let* ((count (%struct-type-arity level))
           (given (let gather ((index (- count 1)) (given (list name)))
                    (if (< index 0) given (gather (- index 1) (cons (vector-ref arguments index) given)))))
           (results (call-with-values (lambda () (apply (%struct-type-guard level) given)) list)))
      (unless (= (length results) count)
        (%raise-exn (%struct:exn:fail:contract:arity)
                    (string-append (symbol->string name) ": the guard returned the wrong number of values")))
      (do ((results results (cdr results)) (index 0 (+ index 1)))
          ((null? results))
        (vector-set! arguments index (car results)))))

  (define (%struct-constructor type)
    (define (construct arguments)
      (do ((level type (record-type-parent level)))
          ((not level) (%instantiate-struct type arguments))
        (when (%struct-type-guard level) (apply-guard! level arguments (record-type-name type)))))
    (%new-struct-constructor type (and (has-guard? type) construct)))

  ;;; Types

  (define (property-list? value)
    (or (null? value)
        (and (pair? value) (pair? (car value)) (struct-type-property? (caar value)) (property-list? (cdr value)))))

  (define (attach-properties! type properties)
    (unless (null? properties)
      (let* ((property (caar properties))
             (value (cdar properties))
             (guard (%struct-property-guard property))
             (repeated (assq property (cdr properties))))
        (when (and repeated (not (eq? (cdr repeated) value)))
          (assertion-violation 'make-struct-type "the property is given twice" property))
        (%attach-struct-property! type property (if guard (guard value (type-information type)) value))
        (attach-properties! type (cdr properties)))))

  (define (%make-struct-type name parent init-count auto-count auto-value properties inspector procedure immutables
                             guard class)
    (%check 'make-struct-type symbol? "a symbol" name)
    (%check-index 'make-struct-type init-count)
    (%check-index 'make-struct-type auto-count)
    (%check 'make-struct-type property-list? "a list of properties, each paired with its value" properties)
    (%check 'make-struct-type list? "a list of field indices" immutables)
    (let ((properties (if procedure (cons (cons prop:procedure procedure) properties) properties))
          (immutables (if (and (fixnum? procedure) (not (memq procedure immutables)))
                          (cons procedure immutables)
                          immutables)))
      (when (and (eq? inspector 'prefab) (pair? properties))
        (assertion-violation 'make-struct-type "a prefab type cannot have properties" name))
      (let ((type (%new-struct-type name parent init-count auto-count auto-value inspector immutables guard class)))
        (when guard (%check-arity 'make-struct-type (+ (%struct-type-arity type) 1) guard))
        (attach-properties! type properties)
        type)))

  (%define-optional (make-struct-type name parent init-count auto-count)
                    ((auto-value #f) (properties '()) (inspector (current-inspector)) (procedure #f) (immutables '())
                     (guard #f))
    (let ((type (%make-struct-type name parent init-count auto-count auto-value properties inspector procedure
                                   immutables guard #f)))
      (values type (%struct-constructor type) (%struct-predicate type)
              (%indexed-struct-getter type) (%indexed-struct-setter type))))

  (define (type-of-operation who operation kind)
    (let ((type (%procedure-tag operation kind)))
      (if (struct-type? type)
          type
          (%wrong-type who "a procedure from make-struct-type that takes an index" operation))))

  (define (field-procedure-name who type index field prefix suffix)
    (%check-index who index)
    (when field (%check who symbol? "a symbol or #f" field))
    (string->symbol
     (string-append prefix (symbol->string (record-type-name type)) "-"
                    (if field (symbol->string field) (string-append "field" (number->string index)))
                    suffix)))

  (%define-optional (make-struct-field-accessor accessor index) ((field #f))
    (let ((type (type-of-operation 'make-struct-field-accessor accessor 'accessor)))
      (%struct-getter type index (field-procedure-name 'make-struct-field-accessor type index field "" ""))))

  (%define-optional (make-struct-field-mutator mutator index) ((field #f))
    (let ((type (type-of-operation 'make-struct-field-mutator mutator 'mutator)))
      (%struct-setter type index (field-procedure-name 'make-struct-field-mutator type index field "set-" "!"))))

  ;;; Properties

  (define-syntax %define-struct-property
    (syntax-rules ()
      ((_ property predicate accessor guard)
       (begin
         (define property (%new-struct-property 'property guard))
         (define (predicate holder) (%has-struct-property? holder property))
         (define (accessor holder) (%struct-property-ref holder property))))))

  (%define-optional (make-struct-type-property name) ((guard #f))
    (%check 'make-struct-type-property symbol? "a symbol" name)
    (when guard (%check-arity 'make-struct-type-property 2 guard))
    (let ((property (%new-struct-property name guard)))
      (values property
              (lambda (holder) (%has-struct-property? holder property))
              (lambda (holder) (%struct-property-ref holder property)))))

  (define prop:procedure (%prop:procedure))
  (define prop:equal+hash (%prop:equal+hash))
  (define prop:custom-write (%prop:custom-write))
  (define prop:input-port (%prop:input-port))
  (define prop:output-port (%prop:output-port))

  (define (procedure-struct-type? type)
    (%check 'procedure-struct-type? struct-type? "a structure type" type)
    (%has-struct-property? type prop:procedure))

  (define (custom-write? holder) (%has-struct-property? holder prop:custom-write))
  (define (custom-write-accessor holder) (%struct-property-ref holder prop:custom-write)))
