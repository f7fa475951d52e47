#lang scheme/base
;;; Traits: sets of methods and fields that can be combined and renamed before they become a mixin.
(require caper/plt/arguments
         scheme/private/class/compose scheme/private/class/instances scheme/private/class/slots scheme/private/failures
         (for-syntax scheme/base scheme/private/class/generate scheme/private/class/member-syntax
                     scheme/private/class/parse scheme/private/body-scan))
(provide trait (rename-out [members? trait?]) trait->mixin trait-sum
         trait-exclude trait-exclude-field trait-alias trait-rename trait-rename-field)

(define-struct members (entries) #:property prop:custom-write (lambda (trait port write?) (display "#<trait>" port)))

;; A declaration, as a class has them. If it defines something, `make` gets the class's `locate` and gives the method,
;; or the procedure that initializes the field.
(define-struct entry (kind name make))

(define (field-entry? entry)
  (and (memq (entry-kind entry) '(field inherit-field)) #t))

(define (entries-of who trait)
  (%check who members? "a trait" trait)
  (members-entries trait))

(define ((named field? name) entry)
  (and (eq? (field-entry? entry) field?) (eq? (entry-name entry) name)))

(define (definition-in entries field? name)
  (findf (lambda (entry) (and (entry-make entry) ((named field? name) entry))) entries))

;; Drops each `inherit` that a definition meets, and refuses what no class could satisfy.
(define (combine who entries)
  (make-members
   (filter (lambda (entry)
             (let* ([definition (definition-in entries (field-entry? entry) (entry-name entry))]
                    [role (and definition (role-of (entry-kind definition)))])
               (cond [(or (not definition) (eq? definition entry)) #t]
                     [(entry-make entry) (raise-linking-error who "~a is defined twice" (entry-name entry))]
                     [(case (entry-kind entry)
                        [(inherit/super) (not (eq? (car role) 'overridable))]
                        [(inherit/inner) (not (memq 'augmentable role))]
                        [else #f])
                      (raise-linking-error who "~a is declared with both ~a and ~a"
                                           (entry-name entry) (entry-kind entry) (entry-kind definition))]
                     [else #f])))
           entries)))

(define (make-trait declarations build)
  (let loop ([declarations declarations] [methods 0] [fields 0] [entries '()])
    (define (with-entry select index)
      (define (make locate)
        (list-ref (call-with-values (lambda () (build locate)) select) index))
      (cons (make-entry (caar declarations) (cdar declarations) (and select make)) entries))
    (cond [(null? declarations) (combine 'trait (reverse entries))]
          [(role-of (caar declarations))
           (loop (cdr declarations) (+ methods 1) fields (with-entry (lambda (methods fields) methods) methods))]
          [(eq? (caar declarations) 'field)
           (loop (cdr declarations) methods (+ fields 1) (with-entry (lambda (methods fields) fields) fields))]
          [else (loop (cdr declarations) methods fields (with-entry #f #f))])))

(define-for-syntax (expand-trait form clauses)
  (define body (parse-clauses form (syntax->list clauses)))
  (define (refuse culprit)
    (raise-syntax-error #f "a trait may hold only public methods, public fields and what it inherits" form culprit))
  (for ([part (in-list (body-parts body))])
    (unless (memq (part-kind part) (list* 'field 'inherit-field 'inherit 'inherit/super 'inherit/inner method-kinds))
      (refuse (part-internal part))))
  (for-each refuse (filter syntax? (cons (body-inspector body) (body-steps body))))
  (when (body-rest body) (refuse #f))
  #`(make-trait #,(class-declarations form body) #,(trait-builder form body)))

(define-syntax trait
  (expression-macro (lambda (form) (syntax-case form () [(_ clause ...) (expand-trait form #'(clause ...))]))))

(define (trait->mixin trait)
  (define entries (entries-of 'trait->mixin trait))
  (define (made locate field?)
    (for/list ([entry (in-list entries)] #:when (and (entry-make entry) (eq? (field-entry? entry) field?)))
      ((entry-make entry) locate)))
  (define (build locate)
    (let ([initializers (made locate #t)])
      (values (made locate #f)
              (lambda (object turn)
                (for-each (lambda (initialize) (initialize object)) initializers)
                (initialize-superclass turn '() '())))))
  (lambda (parent)
    (compose-class #f parent '() (current-inspector) '() (make-layout)
                   (map (lambda (entry) (cons (entry-kind entry) (entry-name entry))) entries)
                   #f build)))

(define (trait-sum . traits)
  ;; The copies make a trait that is given twice clash with itself.
  (combine 'trait-sum
           (for*/list ([trait (in-list traits)] [entry (in-list (entries-of 'trait-sum trait))])
             (make-entry (entry-kind entry) (entry-name entry) (entry-make entry)))))

(define (required-definition who trait field? name)
  (or (definition-in (entries-of who trait) field? name)
      (raise-linking-error who "the trait does not define the ~a ~a" (if field? "field" "method") name)))

(define (exclude who field? trait name)
  (let* ([definition (required-definition who trait field? name)]
         [others (remq definition (members-entries trait))]
         [replacement (case (entry-kind definition)
                        [(field) 'inherit-field]
                        [(public pubment public-final) 'inherit]
                        [(override override-final) 'inherit/super]
                        [(augment augride augment-final) 'inherit/inner]
                        [else #f])])
    (make-members (if replacement (cons (make-entry replacement name #f) others) others))))

(define (alias who field? trait name new-name)
  (let ([definition (required-definition who trait field? name)])
    (combine who (append (members-entries trait)
                         (list (make-entry (entry-kind definition) new-name (entry-make definition)))))))

(define (rename who field? trait name new-name)
  (define ((renaming locate) what asked)
    (locate what (if (and (eq? asked name) (eq? field? (eq? what 'field))) new-name asked)))
  (combine who
           (for/list ([entry (in-list (entries-of who trait))])
             (make-entry (entry-kind entry)
                         (if ((named field? name) entry) new-name (entry-name entry))
                         (and (entry-make entry) (lambda (locate) ((entry-make entry) (renaming locate))))))))

(define-for-syntax ((operation procedure who field? name-count) form)
  (syntax-case form ()
    [(_ trait name ...)
     (= (length (syntax->list #'(name ...))) name-count)
     #`(#,procedure '#,who #,field? trait
                    #,@(map (lambda (name) (external-name form name)) (syntax->list #'(name ...))))]))

(define-syntax trait-exclude (operation #'exclude 'trait-exclude #f 1))
(define-syntax trait-exclude-field (operation #'exclude 'trait-exclude-field #t 1))
(define-syntax trait-alias (operation #'alias 'trait-alias #f 2))
(define-syntax trait-rename (operation #'rename 'trait-rename #f 2))
(define-syntax trait-rename-field (operation #'rename 'trait-rename-field #t 2))
