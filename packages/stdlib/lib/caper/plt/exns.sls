#!r6rs
;;; The procedures of the built-in structure types, whose descriptors the runtime owns.
(library (caper plt exns)
  (export struct:srcloc make-srcloc srcloc? srcloc-source srcloc-line srcloc-column srcloc-position srcloc-span
          struct:exn make-exn exn? exn-message exn-continuation-marks
          struct:exn:break make-exn:break exn:break? exn:break-continuation
          struct:exn:fail make-exn:fail exn:fail?
          struct:exn:fail:contract make-exn:fail:contract exn:fail:contract?
          struct:exn:fail:contract:arity make-exn:fail:contract:arity exn:fail:contract:arity?
          struct:exn:fail:contract:divide-by-zero make-exn:fail:contract:divide-by-zero
          exn:fail:contract:divide-by-zero?
          struct:exn:fail:contract:continuation make-exn:fail:contract:continuation exn:fail:contract:continuation?
          struct:exn:fail:contract:variable make-exn:fail:contract:variable exn:fail:contract:variable?
          exn:fail:contract:variable-id
          struct:exn:fail:syntax make-exn:fail:syntax exn:fail:syntax? exn:fail:syntax-exprs
          struct:exn:fail:read make-exn:fail:read exn:fail:read? exn:fail:read-srclocs
          struct:exn:fail:read:eof make-exn:fail:read:eof exn:fail:read:eof?
          struct:exn:fail:read:non-char make-exn:fail:read:non-char exn:fail:read:non-char?
          struct:exn:fail:filesystem make-exn:fail:filesystem exn:fail:filesystem?
          struct:exn:fail:filesystem:exists make-exn:fail:filesystem:exists exn:fail:filesystem:exists?
          struct:exn:fail:filesystem:version make-exn:fail:filesystem:version exn:fail:filesystem:version?
          struct:exn:fail:network make-exn:fail:network exn:fail:network?
          struct:exn:fail:out-of-memory make-exn:fail:out-of-memory exn:fail:out-of-memory?
          struct:exn:fail:unsupported make-exn:fail:unsupported exn:fail:unsupported?
          struct:exn:fail:user make-exn:fail:user exn:fail:user?
          prop:exn:srclocs exn:srclocs? exn:srclocs-accessor
          struct-constructor-procedure? struct-predicate-procedure? struct-accessor-procedure?
          struct-mutator-procedure?)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper internal lists) map)
          (only (caper internal identifiers) join-names)
          (only (caper plt structs) %define-struct-property %struct-constructor))

  ;; Each type is (name (inherited-field ...) field ...). The first three names become thunks that list the procedures
  ;; of each kind, so that a program carries those only if it asks about them.
  (define-syntax define-built-in-types
    (lambda (form)
      (define (accessors name offset fields)
        (if (null? fields)
            '()
            (cons (list (join-names name name "-" (car fields)) (join-names name "%struct:" name) offset)
                  (accessors name (+ offset 1) (cdr fields)))))
      (define (parts specification)
        (syntax-case specification ()
          ((name (inherited ...) field ...)
           (list (join-names #'name "%struct:" #'name) (join-names #'name "struct:" #'name)
                 (join-names #'name "make-" #'name) (join-names #'name #'name "?")
                 #'(inherited ... field ...)
                 (accessors #'name (length #'(inherited ...)) #'(field ...))))))
      (syntax-case form ()
        ((_ (all-constructors all-predicates all-accessors) specification ...)
         (with-syntax ((((type descriptor constructor predicate (field ...) ((accessor owner index) ...)) ...)
                        (map parts #'(specification ...))))
           #'(begin
               (begin
                 (define descriptor (type))
                 (define (constructor field ...) ((%struct-constructor (type)) field ...))
                 (define (predicate value) (%struct? value (type)))
                 (define (accessor value)
                   (if (%struct? value (owner))
                       (%record-ref value index)
                       (%wrong-struct-type 'accessor (owner) value)))
                 ...)
               ...
               (define (all-constructors) (list constructor ...))
               (define (all-predicates) (list predicate ...))
               (define (all-accessors) (list accessor ... ...))))))))

  (define-built-in-types
   (constructors predicates accessors)
   (srcloc () source line column position span)
   (exn () message continuation-marks)
   (exn:break (message marks) continuation)
   (exn:fail (message marks))
   (exn:fail:contract (message marks))
   (exn:fail:contract:arity (message marks))
   (exn:fail:contract:divide-by-zero (message marks))
   (exn:fail:contract:continuation (message marks))
   (exn:fail:contract:variable (message marks) id)
   (exn:fail:syntax (message marks) exprs)
   (exn:fail:read (message marks) srclocs)
   (exn:fail:read:eof (message marks srclocs))
   (exn:fail:read:non-char (message marks srclocs))
   (exn:fail:filesystem (message marks))
   (exn:fail:filesystem:exists (message marks))
   (exn:fail:filesystem:version (message marks))
   (exn:fail:network (message marks))
   (exn:fail:out-of-memory (message marks))
   (exn:fail:unsupported (message marks))
   (exn:fail:user (message marks)))

  (%define-struct-property prop:exn:srclocs has-srclocs? srclocs-procedure
    (lambda (procedure information) (%check-procedure 'prop:exn:srclocs procedure) procedure))

  (define (exn:srclocs? value) (or (exn:fail:read? value) (has-srclocs? value)))

  (define (exn:srclocs-accessor value)
    (if (and (exn:fail:read? value) (not (has-srclocs? value))) exn:fail:read-srclocs (srclocs-procedure value)))

  (define (struct-constructor-procedure? value)
    (and (or (%procedure-tag value 'constructor) (memq value (constructors))) #t))

  (define (struct-predicate-procedure? value)
    (and (or (%procedure-tag value 'predicate) (memq value (predicates))) #t))

  (define (struct-accessor-procedure? value)
    (and (or (%procedure-tag value 'accessor) (memq value (accessors))) #t))

  (define (struct-mutator-procedure? value)
    (and (%procedure-tag value 'mutator) #t)))
