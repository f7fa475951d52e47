;; SRFI 125, Intermediate hash tables.
(library (srfi 125)
  (export make-hash-table hash-table hash-table-unfold alist->hash-table hash-table-empty? hash-table=?
          hash-table-ref hash-table-set! hash-table-delete! hash-table-intern! hash-table-update! hash-table-pop!
          hash-table-keys hash-table-values hash-table-entries hash-table-find hash-table-count
          hash-table-map hash-table-walk hash-table-map! hash-table-map->list hash-table-fold hash-table-prune!
          hash-table-empty-copy hash-table->alist
          hash-table-union! hash-table-intersection! hash-table-difference! hash-table-xor!
          hash string-hash string-ci-hash hash-by-identity hash-table-hash-function
          (rename (hashtable? hash-table?)
                  (hashtable-contains? hash-table-contains?)
                  (hashtable-contains? hash-table-exists?)
                  (hashtable-mutable? hash-table-mutable?)
                  (hashtable-ref hash-table-ref/default)
                  (hashtable-update! hash-table-update!/default)
                  (hashtable-clear! hash-table-clear!)
                  (hashtable-size hash-table-size)
                  (hashtable-copy hash-table-copy)
                  (hashtable-equivalence-function hash-table-equivalence-function)
                  (hash-table-walk hash-table-for-each)
                  (hash-table-union! hash-table-merge!)))
  (import (caper core) (caper primitives) (caper internal arguments) (caper internal hashtables)
          (caper internal srfi-tables) (only (caper internal comparators) comparator-equality-predicate))

  (define (hash-table keys . arguments)
    (let ((table (make-hash-table keys)))
      (apply hash-table-set! table arguments)
      (unless (= (* 2 (hashtable-size table)) (length arguments))
        (assertion-violation 'hash-table "a key is given twice" arguments))
      (hashtable-copy table #f)))

  (define (hash-table-unfold stop? entry next seed . arguments)
    (let ((table (apply make-hash-table arguments)))
      (do ((seed seed (next seed))) ((stop? seed) table)
        (let-values (((key value) (entry seed)))
          (hashtable-set! table key value)))))

  (define (hash-table-empty? table)
    (= 0 (hashtable-size table)))

  (define (hash-table-empty-copy table)
    (%check-hashtable 'hash-table-empty-copy table)
    (%hashtable-empty-copy table))

  (define (hash-table-entries table)
    (values (hash-table-keys table) (hash-table-values table)))

  (define (hash-table-find f table fail)
    (%check-procedure 'hash-table-find f)
    (%check-hashtable 'hash-table-find table)
    (let-values (((keys items) (hashtable-entries table)))
      (let loop ((i 0))
        (if (= i (vector-length keys))
            (fail)
            (or (f (vector-ref keys i) (vector-ref items i)) (loop (+ i 1)))))))

  (define (hash-table=? values-comparator a b)
    (let ((same? (comparator-equality-predicate values-comparator)))
      (and (= (hashtable-size a) (hashtable-size b))
           (not (hash-table-find (lambda (key value)
                                   (let ((other (hashtable-ref b key %absent)))
                                     (or (eq? other %absent) (not (same? value other)))))
                                 a
                                 (lambda () #f))))))

  (define (hash-table-intern! table key fail)
    (hash-table-ref table key
                    (lambda ()
                      (let ((value (fail)))
                        (hashtable-set! table key value)
                        value))))

  (define (hash-table-pop! table)
    (%check-mutable-hashtable 'hash-table-pop! table)
    (when (hash-table-empty? table) (error 'hash-table-pop! "the hash table is empty" table))
    (let* ((key (%hashtable-some-key table))
           (value (hash-table-ref table key)))
      (hashtable-delete! table key)
      (values key value)))

  (define (hash-table-count counts? table)
    (%check-procedure 'hash-table-count counts?)
    (%fold-entries 'hash-table-count (lambda (key value n) (if (counts? key value) (+ n 1) n)) 0 table))

  (define (hash-table-map->list f table)
    (%check-procedure 'hash-table-map->list f)
    (reverse (%fold-entries 'hash-table-map->list (lambda (key value rest) (cons (f key value) rest)) '() table)))

  ;; Runs the body on each entry of `source`, to change `target`, which is the result.
  (define-syntax for-entries
    (syntax-rules ()
      ((_ who target (key value source) body ...)
       (let ((result target))
         (%check-mutable-hashtable who result)
         (%fold-entries who (lambda (key value result) body ... result) result source)))))

  (define (map-into! result f table)
    (%check-procedure 'hash-table-map f)
    (for-entries 'hash-table-map result (key value table) (hashtable-set! result key (f value))))

  ;; The SRFI has been published both with and without the comparator.
  (define hash-table-map
    (case-lambda
      ((f table) (map-into! (hash-table-empty-copy table) f table))
      ((f keys table) (map-into! (make-hash-table keys) f table))))

  (define (hash-table-map! f table)
    (%check-procedure 'hash-table-map! f)
    (for-entries 'hash-table-map! table (key value table) (hashtable-set! table key (f key value)))
    (void))

  (define (hash-table-prune! drop? table)
    (%check-procedure 'hash-table-prune! drop?)
    (for-entries 'hash-table-prune! table (key value table) (when (drop? key value) (hashtable-delete! table key)))
    (void))

  (define (hash-table-union! table other)
    (for-entries 'hash-table-union! table (key value other)
      (unless (hashtable-contains? table key) (hashtable-set! table key value))))

  (define (hash-table-intersection! table other)
    (%check-hashtable 'hash-table-intersection! other)
    (for-entries 'hash-table-intersection! table (key value table)
      (unless (hashtable-contains? other key) (hashtable-delete! table key))))

  (define (hash-table-difference! table other)
    (%check-hashtable 'hash-table-difference! other)
    (for-entries 'hash-table-difference! table (key value table)
      (when (hashtable-contains? other key) (hashtable-delete! table key))))

  (define (hash-table-xor! table other)
    (for-entries 'hash-table-xor! table (key value other)
      (if (hashtable-contains? table key) (hashtable-delete! table key) (hashtable-set! table key value)))))
