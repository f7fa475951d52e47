#lang scheme/base
;; Dictionaries with their own equivalence. Each is a hash table from hash codes to association lists.
(require caper/plt/arguments "dict-operations.ss")
(provide make-custom-hash make-immutable-custom-hash make-weak-custom-hash)

;; `hold` makes what stands for a key in an entry, and `held` gives the key back, or `gone`.
(define-struct discipline (same? hash hold held))
(define gone (string->uninterned-symbol "gone"))

(define-struct custom (discipline buckets))

(define (code-of dict key) ((discipline-hash (custom-discipline dict)) key))
(define (key-of dict entry) ((discipline-held (custom-discipline dict)) (car entry)))
(define (live-entries dict entries) (filter (lambda (entry) (not (eq? (key-of dict entry) gone))) entries))
(define (bucket dict code) (live-entries dict (hash-ref (custom-buckets dict) code '())))
(define (all-entries dict) (live-entries dict (apply append (hash-values (custom-buckets dict)))))

(define (find-entry dict entries key)
  (findf (lambda (entry) ((discipline-same? (custom-discipline dict)) key (key-of dict entry))) entries))

(define (custom-ref dict key [failure (missing-key key)])
  (let ([entry (find-entry dict (bucket dict (code-of dict key)) key)])
    (if entry (cdr entry) (failure-result failure))))

;; Gives `store` the code of the key and its bucket, in which the key has the one value in `values`, or else is absent.
(define (update dict key values store)
  (let* ([code (code-of dict key)]
         [entries (bucket dict code)]
         [old (find-entry dict entries key)]
         [holder (if old (car old) ((discipline-hold (custom-discipline dict)) key))])
    (store dict code (append (map (lambda (value) (cons holder value)) values) (remq old entries)))))

(define (store! dict code entries)
  (if (null? entries) (hash-remove! (custom-buckets dict) code) (hash-set! (custom-buckets dict) code entries)))

(define (store dict code entries)
  (let ([buckets (custom-buckets dict)])
    (make-immutable-custom (custom-discipline dict)
                           (if (null? entries) (hash-remove buckets code) (hash-set buckets code entries)))))

;; A position is the list of the entries to come.
(define (operations set! set remove! remove)
  (vector custom-ref set! set remove! remove
          (lambda (dict) (length (all-entries dict)))
          (lambda (dict) (let ([entries (all-entries dict)]) (and (pair? entries) entries)))
          (lambda (dict position) (and (pair? (cdr position)) (cdr position)))
          (lambda (dict position) (key-of dict (car position)))
          (lambda (dict position) (cdar position))))

(define-struct (mutable-custom custom) ()
  #:property prop:dict
  (operations (lambda (dict key value) (update dict key (list value) store!)) #f
              (lambda (dict key) (update dict key '() store!)) #f))

(define-struct (immutable-custom custom) ()
  #:property prop:dict
  (operations #f (lambda (dict key value) (update dict key (list value) store))
              #f (lambda (dict key) (update dict key '() store))))

(define (checked-discipline who same? hash hold held)
  (%check-arity who 2 same?)
  (%check-arity who 1 hash)
  (make-discipline same? hash hold held))

(define (make-custom-hash same? hash [secondary-hash #f])
  (make-mutable-custom (checked-discipline 'make-custom-hash same? hash values values) (make-hasheqv)))

(define (make-immutable-custom-hash same? hash [secondary-hash #f])
  (make-immutable-custom (checked-discipline 'make-immutable-custom-hash same? hash values values) (hasheqv)))

(define (make-weak-custom-hash same? hash [secondary-hash #f])
  (make-mutable-custom
   (checked-discipline 'make-weak-custom-hash same? hash
                       (lambda (key) (and key (make-weak-box key)))
                       (lambda (holder) (and holder (or (weak-box-value holder) gone))))
   (make-hasheqv)))
