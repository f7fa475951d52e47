#lang scheme/base
;;; What macros know of signatures and of named units, and the specs that import and export a signature.
(require caper/plt/arguments scheme/private/names scheme/private/static-info
         (for-template scheme/base scheme/private/unit/keywords scheme/private/unit/linker))
(provide signature-transformer signature-form-transformer signature-form-procedure
         (struct-out signature) lookup-signature extends-signature?
         (struct-out spec) (struct-out element) parse-spec parse-specs parse-tagged
         spec-variables spec-port spec-definitions ports-expression check-ports element-aliases
         unit-transformer lookup-unit (struct-out unit-info))

;;; Signatures

;; A name that a signature binds. `kind` is variable, value or syntax. `hidden` is how the signature's own definitions
;; refer to it, and `name` is how the user of the signature does.
(define-struct element (kind name hidden))

;; `keys` are the variables that identify it and its ancestors at run time. `variables` are hidden names, in the order
;; of their cells. `definitions` go wherever it is imported.
(define-struct signature (id parent keys variables elements definitions))

(define-struct stored-signature (form))

(define (signature-transformer form)
  (with-static-info (make-stored-signature form)
                    (misplaced-keyword "where a signature is expected")))

;; The hidden names are fresh each time, so one body can import a signature twice.
(define (lookup-signature form id)
  (let ([stored (or (static-info id stored-signature?) (raise-syntax-error #f "expected a signature" form id))])
    (syntax-case ((make-syntax-introducer) (stored-signature-form stored)) ()
      [(parent keys variables ([kind name hidden] ...) definitions)
       (make-signature id (and (syntax-e #'parent) #'parent) (syntax->list #'keys) (syntax->list #'variables)
                       (map (lambda (kind name hidden) (make-element (syntax-e kind) (join-names id name) hidden))
                            (syntax->list #'(kind ...)) (syntax->list #'(name ...)) (syntax->list #'(hidden ...)))
                       (syntax->list #'definitions))])))

(define (has-key? signature key)
  (ormap (lambda (own) (free-identifier=? own key)) (signature-keys signature)))

(define (extends-signature? signature ancestor)
  (has-key? signature (car (signature-keys ancestor))))

(define (related-signatures? a b)
  (ormap (lambda (key) (has-key? a key)) (signature-keys b)))

(define-struct signature-form (transform))

(define (signature-form-transformer transform)
  (%check-arity 'define-signature-form 1 transform)
  (with-static-info (make-signature-form transform)
                    (misplaced-keyword "in define-signature")))

(define (signature-form-procedure id)
  (let ([info (static-info id signature-form?)])
    (and info (signature-form-transform info))))

;;; Specs

;; `elements` are those of the signature that the spec keeps, under the names that it gives them.
(define-struct spec (tag signature elements))

(define (adjusted-spec form part partial?)
  (define (adjust inner change)
    (let ([spec (adjusted-spec form inner partial?)])
      (make-spec #f (spec-signature spec) (change (spec-elements spec)))))
  (define (renamed element name)
    (make-element (element-kind element) name (element-hidden element)))
  (define (find elements id)
    (check-identifiers form (list id))
    (or (findf (lambda (element) (eq? (syntax-e (element-name element)) (syntax-e id))) elements)
        (raise-syntax-error #f "the signature has no such name" form id)))
  (define (select inner ids keep?)
    (unless partial? (raise-syntax-error #f "an export must have the whole of its signature" form part))
    (adjust inner
            (lambda (elements)
              (let ([listed (map (lambda (id) (find elements id)) (syntax->list ids))])
                (filter (lambda (element) (eq? keep? (and (memq element listed) #t))) elements)))))
  (syntax-case part (prefix rename only except)
    [id (identifier? #'id) (let ([signature (lookup-signature form #'id)])
                             (make-spec #f signature (signature-elements signature)))]
    [(prefix start inner)
     (identifier? #'start)
     (adjust #'inner
             (lambda (elements)
               (for/list ([element (in-list elements)])
                 (renamed element (join-names (element-name element) #'start (element-name element))))))]
    [(rename inner [new old] ...)
     (adjust #'inner
             (lambda (elements)
               (check-identifiers form (syntax->list #'(new ...)))
               (let ([changes (map (lambda (old new) (cons (find elements old) new))
                                   (syntax->list #'(old ...)) (syntax->list #'(new ...)))])
                 (for/list ([element (in-list elements)])
                   (cond [(assq element changes) => (lambda (change) (renamed element (cdr change)))]
                         [else element])))))]
    [(only inner id ...) (select #'inner #'(id ...) #t)]
    [(except inner id ...) (select #'inner #'(id ...) #f)]
    [_ (raise-syntax-error #f "expected a signature, or prefix, rename, only or except around one" form part)]))

;; Gives the tag or #f, and what it is on.
(define (parse-tagged part)
  (syntax-case part (tag)
    [(tag name inner) (identifier? #'name) (values (syntax-e #'name) #'inner)]
    [_ (values #f part)]))

;; `partial?` allows `only` and `except`.
(define (parse-spec form part partial?)
  (let*-values ([(tag inner) (parse-tagged part)]
                [(spec) (adjusted-spec form inner partial?)])
    (make-spec tag (spec-signature spec) (spec-elements spec))))

(define (parse-specs form parts partial?)
  (let ([specs (map (lambda (part) (parse-spec form part partial?)) (syntax->list parts))])
    (check-ports form (map spec-port specs))
    specs))

;; For each cell of the signature, the name that the spec gives it, or #f if it leaves it out.
(define (spec-variables spec)
  (for/list ([hidden (in-list (signature-variables (spec-signature spec)))])
    (ormap (lambda (element) (and (bound-identifier=? (element-hidden element) hidden) (element-name element)))
           (spec-elements spec))))

(define (spec-definitions spec)
  (signature-definitions (spec-signature spec)))

;; Binds the user's names to the hidden ones.
(define (element-aliases elements)
  (with-syntax ([(name ...) (map element-name elements)]
                [(hidden ...) (map element-hidden elements)])
    (if (null? elements)
        #'(begin)
        #'(define-syntaxes (name ...) (values (make-rename-transformer (quote-syntax hidden)) ...)))))

;;; A port pairs a tag with a signature.

(define (spec-port spec)
  (cons (spec-tag spec) (spec-signature spec)))

(define (port-expression port)
  #`(make-port '#,(car port) #,(car (signature-keys (cdr port)))))

(define (ports-expression ports)
  #`(list #,@(map port-expression ports)))

(define (check-ports form ports)
  (unless (null? ports)
    (for ([other (in-list (cdr ports))])
      (when (and (eq? (caar ports) (car other)) (related-signatures? (cdar ports) (cdr other)))
        (raise-syntax-error #f "this signature is not distinct from an earlier one, so one of them needs a tag"
                            form (signature-id (cdr other)))))
    (check-ports form (cdr ports))))

;;; Named units

;; Each of the last two is a list that pairs tags with the names of signatures.
(define-struct unit-info (imports exports))

(define (unit-transformer variable imports exports)
  (define (ports form)
    (map (lambda (port) (syntax-case port () [(tag id) (cons (syntax-e #'tag) #'id)])) (syntax->list form)))
  (with-static-info (make-unit-info (ports imports) (ports exports))
                    (variable-like (lambda (name) variable) "cannot assign the name of a unit")))

(define (lookup-unit form id)
  (or (static-info id unit-info?)
      (raise-syntax-error #f "expected a unit that is defined by define-unit or the like" form id)))
