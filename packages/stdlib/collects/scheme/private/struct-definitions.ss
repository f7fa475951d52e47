#lang scheme/private/kernel
;; Writes the definitions that `define-struct` stands for. Where the layout is known, each procedure is a small lambda
;; with a literal index, which the optimiser inlines.

(require caper/internal/identifiers
         "struct-info.ss"
         (for-template scheme/private/kernel
                       (only-in caper/plt/structs %make-struct-type %struct-constructor)
                       (only-in caper/primitives
                                %current-inspector %struct %struct? %wrong-struct-type %record-ref %record-set!
                                %record-constructor %simple-struct-type %struct-getter %struct-setter
                                %note-struct-procedures!)))

(provide struct-definitions info-expression)

;;; Parsing

;; Gives an association list from each keyword to its operands. `counts` says how many operands each keyword takes.
(define (parse-options whole options counts)
  (let next ([options (or (syntax->list options) (raise-syntax-error #f "expected a list of options" whole options))]
             [found '()])
    (if (null? options)
        (reverse found)
        (let* ([keyword (syntax-e (car options))]
               [count (cdr (or (assq keyword counts)
                               (raise-syntax-error #f "this is not an option" whole (car options))))])
          (when (and (assq keyword found) (not (eq? keyword '#:property)))
            (raise-syntax-error #f "this option is given twice" whole (car options)))
          (when (<= (length options) count)
            (raise-syntax-error #f "this option lacks its value" whole (car options)))
          (next (list-tail options (+ count 1))
                (cons (cons keyword (build-list count (lambda (index) (list-ref (cdr options) index)))) found))))))

(define type-options
  '((#:mutable . 0) (#:super . 1) (#:inspector . 1) (#:auto-value . 1) (#:guard . 1) (#:property . 2)
    (#:transparent . 0) (#:prefab . 0) (#:omit-define-syntaxes . 0) (#:omit-define-values . 0)))

(define exclusive-options
  '((#:inspector . #:transparent) (#:prefab . #:transparent) (#:prefab . #:inspector) (#:prefab . #:guard)
    (#:prefab . #:property)))

(define (field-name field) (vector-ref field 0))
(define (field-accessor field) (vector-ref field 1))
(define (field-mutator field) (vector-ref field 2))
(define (field-auto? field) (vector-ref field 3))

(define (parse-field whole type all-mutable? form)
  (syntax-case form ()
    [name (identifier? #'name) (parse-field whole type all-mutable? #'(name))]
    [(name . rest)
     (identifier? #'name)
     (let ([options (parse-options whole #'rest '((#:mutable . 0) (#:auto . 0)))])
       (when (and all-mutable? (assq '#:mutable options))
         (raise-syntax-error #f "every field of this type is mutable already" whole form))
       (vector #'name
               (join-names type type "-" #'name)
               (and (or all-mutable? (assq '#:mutable options)) (join-names type "set-" type "-" #'name "!"))
               (and (assq '#:auto options) #t)))]
    [_ (raise-syntax-error #f "expected a field" whole form)]))

(define (check-fields whole fields)
  (check-distinct whole (map field-name fields) "two fields have this name")
  (let ([late (findf (lambda (field) (not (field-auto? field))) (or (memf field-auto? fields) '()))])
    (when late
      (raise-syntax-error #f "this field follows an automatic one, so it must be one" whole (field-name late)))))

;;; Definitions

(define (quoted name) (and name #`(quote-syntax #,name)))

;; The value of the type's name. `parent` is a name, #t for none, or #f for one that is not known.
(define (info-expression name parent accessors mutators layout)
  (let ([inherited (if (identifier? parent)
                       (extract-struct-info (syntax-local-value parent))
                       (if parent '(#f #f #f () ()) '(#f #f #f (#f) (#f))))])
    #`(make-checked-struct-info
       (lambda ()
         (list #,(quoted (join-names name "struct:" name))
               #,(quoted (join-names name "make-" name))
               #,(quoted (join-names name name "?"))
               (list #,@(map quoted (append (reverse accessors) (list-ref inherited 3))))
               (list #,@(map quoted (append (reverse mutators) (list-ref inherited 4))))
               #,(if (identifier? parent) (quoted parent) parent)))
       '#,layout)))

(define (indices fields) (build-list (length fields) values))

(define (field-definitions type offset fields)
  (define (definitions field index)
    (with-syntax ([type type] [get (field-accessor field)] [set (field-mutator field)] [at (+ index (or offset 0))])
      (cons (if offset
                #'(define (get value)
                    (if (%struct? value type) (%record-ref value at) (%wrong-struct-type 'get type value)))
                #'(define get (%struct-getter type at 'get)))
            (cond [(not (field-mutator field)) '()]
                  [offset (list #'(define (set value new)
                                    (if (%struct? value type)
                                        (%record-set! value at new)
                                        (%wrong-struct-type 'set type value))))]
                  [else (list #'(define set (%struct-setter type at 'set)))]))))
  (apply append (map definitions fields (indices fields))))

;; `with-indices` wraps an expression so that `struct-field-index` works in it.
(define (type-expression name parent fields options size with-indices)
  (define (option keyword default)
    (cond [(assq keyword options) => (lambda (found) (wrap (cadr found)))] [else default]))
  (define (wrap expression) (with-indices (map field-name fields) expression))
  (let* ([properties (filter (lambda (each) (eq? (car each) '#:property)) options)]
         [automatic (length (filter field-auto? fields))]
         [immutable (filter (lambda (index)
                              (let ([field (list-ref fields index)])
                                (not (or (field-mutator field) (field-auto? field)))))
                            (indices fields))])
    (with-syntax ([parent (option '#:super parent)]
                  [inspector (cond [(assq '#:prefab options) #''prefab]
                                   [(assq '#:transparent options) #f]
                                   [else (option '#:inspector #'(%current-inspector))])]
                  [class (and size #`(%record-constructor #,size))])
      (if (and (null? properties) (zero? automatic)
               (not (ormap (lambda (keyword) (assq keyword options)) '(#:guard #:super #:inspector #:prefab))))
          #`(%simple-struct-type '#,name parent #,(length fields) inspector '#,immutable class)
          #`(%make-struct-type '#,name parent #,(- (length fields) automatic) #,automatic #,(option '#:auto-value #f)
                               (list #,@(map (lambda (each) #`(cons #,(cadr each) #,(wrap (caddr each)))) properties))
                               inspector #f '#,immutable #,(option '#:guard #f) class)))))

(define (value-definitions name parent-type fields options offset plain? with-indices)
  (with-syntax ([type (join-names name "struct:" name)]
                [make (join-names name "make-" name)]
                [is? (join-names name name "?")]
                [(noted) (generate-temporaries '(noted))])
    (let ([size (and offset (+ offset (length fields)))])
      #`(begin
          (define type #,(type-expression name parent-type fields options size with-indices))
          #,(if plain?
                (with-syntax ([(argument ...)
                               (generate-temporaries (append (build-list offset values) (map field-name fields)))])
                  #'(define (make argument ...) (%struct type argument ...)))
                #'(define make (%struct-constructor type)))
          (define (is? value) (%struct? value type))
          #,@(field-definitions #'type offset fields)
          ;; As a definition, it is dropped from a bundled library, whose procedures then cost nothing until used.
          (define noted
            (begin (%note-struct-procedures! 'constructor make)
                   (%note-struct-procedures! 'predicate is?)
                   (%note-struct-procedures! 'accessor #,@(map field-accessor fields))
                   (%note-struct-procedures! 'mutator #,@(filter values (map field-mutator fields)))))))))

(define (definitions whole name parent field-forms option-forms with-indices)
  (let* ([options (parse-options whole option-forms type-options)]
         [has? (lambda (keyword) (and (assq keyword options) #t))]
         [fields (map (lambda (form) (parse-field whole name (has? '#:mutable) form)) field-forms)]
         [parent-info (and parent (struct-info-of parent whole))]
         [parent-type (and parent
                           (or (car (extract-struct-info parent-info))
                               (raise-syntax-error #f "this type has no descriptor to extend" whole parent)))]
         [inherited (cond [parent (struct-info-layout parent-info)] [(has? '#:super) #f] [else '(0 . #t)])]
         [plain? (and inherited (cdr inherited) (not (has? '#:guard)) (not (ormap field-auto? fields)))])
    (check-fields whole fields)
    (when (and parent (has? '#:super)) (raise-syntax-error #f "this type has two parents" whole parent))
    (when (ormap (lambda (pair) (and (has? (car pair)) (has? (cdr pair)))) exclusive-options)
      (raise-syntax-error #f "these options cannot go together" whole option-forms))
    #`(begin
        #,(if (has? '#:omit-define-values)
              #'(begin)
              (value-definitions name parent-type fields options (and inherited (car inherited)) plain? with-indices))
        #,(if (has? '#:omit-define-syntaxes)
              #'(begin)
              #`(define-syntax #,name
                  #,(info-expression name (or parent (not (has? '#:super))) (map field-accessor fields)
                                     (map field-mutator fields)
                                     (and inherited (cons (+ (car inherited) (length fields)) plain?))))))))

(define (struct-definitions whole form with-indices)
  (syntax-case form ()
    [(name (field ...) . options)
     (identifier? #'name)
     (definitions whole #'name #f (syntax->list #'(field ...)) #'options with-indices)]
    [((name parent) (field ...) . options)
     (identifier? #'name)
     (definitions whole #'name #'parent (syntax->list #'(field ...)) #'options with-indices)]
    [_ (raise-syntax-error #f "expected a name, or a name and a parent, and then a list of fields" whole)]))
