#lang scheme/base
;; The operations of each kind of dictionary, as the vector that `prop:dict` takes: ref, set!, set, remove!, remove,
;; count, iterate-first, iterate-next, iterate-key and iterate-value, with #f for those that it lacks.
(require caper/plt/arguments)
(provide prop:dict dict? operations-of missing-key failure-result)

(define (check-operations operations type-info)
  (unless (and (vector? operations)
               (= (vector-length operations) 10)
               (andmap (lambda (operation arity optional?)
                         (if operation
                             (and (procedure? operation) (procedure-arity-includes? operation arity))
                             optional?))
                       (vector->list operations)
                       '(3 3 3 2 2 1 1 2 2 2)
                       '(#f #t #t #t #t #f #f #f #f #f)))
    (%wrong-type 'prop:dict "a vector of ten dictionary operations" operations))
  (vector->immutable-vector operations))

(define-values (prop:dict has-dict-property? dict-property) (make-struct-type-property 'dict check-operations))

(define (missing-key key) (lambda () (raise-mismatch-error 'dict-ref "no value for key: " key)))
(define (failure-result failure) (if (procedure? failure) (failure) failure))

(define mutable-hash-operations
  (vector hash-ref hash-set! #f hash-remove! #f
          hash-count hash-iterate-first hash-iterate-next hash-iterate-key hash-iterate-value))

(define immutable-hash-operations
  (vector hash-ref #f hash-set #f hash-remove
          hash-count hash-iterate-first hash-iterate-next hash-iterate-key hash-iterate-value))

(define (index-of? v key) (and (exact-nonnegative-integer? key) (< key (vector-length v))))

(define (checked-index who v position)
  (if (index-of? v position) position (raise-mismatch-error who "invalid position for vector: " position)))

(define (vector-operations set!)
  (vector (lambda (v key failure) (if (index-of? v key) (vector-ref v key) (failure-result failure)))
          set! #f #f #f
          vector-length
          (lambda (v) (and (index-of? v 0) 0))
          (lambda (v position) (and (index-of? v (add1 (checked-index 'dict-iterate-next v position))) (add1 position)))
          (lambda (v position) (checked-index 'dict-iterate-key v position))
          (lambda (v position) (vector-ref v (checked-index 'dict-iterate-value v position)))))

(define mutable-vector-operations (vector-operations vector-set!))
(define immutable-vector-operations (vector-operations #f))

(define-struct list-position (list rest))

(define (entries-at who entries position)
  (if (and (list-position? position) (eq? (list-position-list position) entries))
      (list-position-rest position)
      (raise-mismatch-error who "invalid position for association list: " position)))

(define (position-at entries rest) (and (pair? rest) (make-list-position entries rest)))

(define list-operations
  (vector (lambda (entries key failure)
            (let ([entry (assoc key entries)])
              (if entry (cdr entry) (failure-result failure))))
          #f
          (lambda (entries key value)
            (let loop ([entries entries])
              (cond [(null? entries) (list (cons key value))]
                    [(equal? key (caar entries)) (cons (cons key value) (cdr entries))]
                    [else (cons (car entries) (loop (cdr entries)))])))
          #f
          (lambda (entries key) (filter (lambda (entry) (not (equal? key (car entry)))) entries))
          length
          (lambda (entries) (position-at entries entries))
          (lambda (entries position) (position-at entries (cdr (entries-at 'dict-iterate-next entries position))))
          (lambda (entries position) (caar (entries-at 'dict-iterate-key entries position)))
          (lambda (entries position) (cdar (entries-at 'dict-iterate-value entries position)))))

(define (find-operations x)
  (cond [(hash? x) (if (immutable? x) immutable-hash-operations mutable-hash-operations)]
        [(vector? x) (if (immutable? x) immutable-vector-operations mutable-vector-operations)]
        [(list? x) (and (andmap pair? x) list-operations)]
        [else (and (has-dict-property? x) (not (struct-type? x)) (dict-property x))]))

(define (dict? x) (and (find-operations x) #t))

;; A position of an association list shows that the list has been checked, which takes linear time.
(define (operations-of who dict [position #f])
  (cond [(and (list-position? position) (eq? (list-position-list position) dict)) list-operations]
        [(find-operations dict)]
        [else (%wrong-type who "a dictionary" dict)]))
