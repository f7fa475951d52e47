;; Hash tables, as `scheme/base` has them.
(library (caper plt hashes)
  (export hash? hash-eq? hash-eqv? hash-weak?
          make-hash make-hasheq make-hasheqv make-weak-hash make-weak-hasheq make-weak-hasheqv
          make-immutable-hash make-immutable-hasheq make-immutable-hasheqv
          (rename (plt:hash hash) (plt:hasheq hasheq) (plt:hasheqv hasheqv))
          hash-ref hash-ref! hash-has-key? hash-set! hash-set hash-update! hash-update hash-remove! hash-remove
          hash-map hash-for-each hash-keys hash-values hash->list hash-count hash-empty? hash-clear! hash-copy
          hash-iterate-first hash-iterate-next hash-iterate-key hash-iterate-value
          eq-hash-code (rename (eq-hash-code eqv-hash-code)) equal-hash-code equal-secondary-hash-code)
  (import (caper core) (caper primitives) (caper plt arguments))

  (define-syntax define-mutable-makers
    (syntax-rules ()
      ((_ (name make-empty) ...)
       (begin (define name
                (case-lambda
                  (() (make-empty))
                  ((entries) (%store-alist! 'name (make-empty) entries))))
              ...))))

  (define-mutable-makers
    (make-hash %make-hash) (make-hasheq %make-hasheq) (make-hasheqv %make-hasheqv)
    (make-weak-hash %make-weak-hash) (make-weak-hasheq %make-weak-hasheq) (make-weak-hasheqv %make-weak-hasheqv))

  (define-syntax define-immutable-makers
    (syntax-rules ()
      ((_ (name kind) ...)
       (begin (%define-optional (name) ((entries '())) (%alist->hash 'name 'kind entries)) ...))))

  (define-immutable-makers (make-immutable-hash hash) (make-immutable-hasheq hasheq) (make-immutable-hasheqv hasheqv))

  (define absent (string->uninterned-symbol "absent"))

  (define-syntax lookup
    (syntax-rules ()
      ((_ table key when-absent)
       (let ((value (%hash-ref table key absent)))
         (if (eq? value absent) when-absent value)))))

  (define (check-table who table) (%check who hash? "a hash table" table))
  (define (check-mutable who table) (%check who %mutable-hash? "a mutable hash table" table))
  (define (no-value who key) (assertion-violation who "no value found for key" key))
  (define (failure-result failure) (if (procedure? failure) (failure) failure))

  (define hash-ref
    (case-lambda
      ((table key)
       (check-table 'hash-ref table)
       (lookup table key (no-value 'hash-ref key)))
      ((table key failure)
       (check-table 'hash-ref table)
       (lookup table key (failure-result failure)))))

  (define (hash-ref! table key failure)
    (check-mutable 'hash-ref! table)
    (lookup table key
            (let ((value (failure-result failure)))
              (hash-set! table key value)
              value)))

  (define-syntax define-updater
    (syntax-rules ()
      ((_ name valid? noun store)
       (define name
         (case-lambda
           ((table key f) (update name valid? noun store table key f (no-value 'name key)))
           ((table key f failure) (update name valid? noun store table key f (failure-result failure))))))))

  (define-syntax update
    (syntax-rules ()
      ((_ name valid? noun store table key f when-absent)
       (begin
         (%check 'name valid? noun table)
         (%check-procedure 'name f)
         (store table key (f (lookup table key when-absent)))))))

  (define-updater hash-update! %mutable-hash? "a mutable hash table" hash-set!)
  (define-updater hash-update %immutable-hash? "an immutable hash table" hash-set)

  (define (entries-to-visit who table f)
    (check-table who table)
    (%check-procedure who f)
    (%hash-entries table))

  (define (map-entries who table f)
    (let ((entries (entries-to-visit who table f)))
      (let loop ((i 0))
        (if (< i (vector-length entries))
            (let ((result (f (vector-ref entries i) (vector-ref entries (+ i 1)))))
              (cons result (loop (+ i 2))))
            '()))))

  (define (hash-for-each table f)
    (let ((entries (entries-to-visit 'hash-for-each table f)))
      (do ((i 0 (+ i 2))) ((>= i (vector-length entries)))
        (f (vector-ref entries i) (vector-ref entries (+ i 1))))))

  (define (hash-map table f) (map-entries 'hash-map table f))
  (define (hash-keys table) (map-entries 'hash-keys table (lambda (key value) key)))
  (define (hash-values table) (map-entries 'hash-values table (lambda (key value) value)))
  (define (hash->list table) (map-entries 'hash->list table cons))

  (define (hash-empty? table)
    (check-table 'hash-empty? table)
    (= (hash-count table) 0))

  (define (hash-clear! table)
    (check-mutable 'hash-clear! table)
    (hash-for-each table (lambda (key value) (hash-remove! table key)))))
