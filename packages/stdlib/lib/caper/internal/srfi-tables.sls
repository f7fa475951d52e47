;; What SRFIs 69 and 125 have in common. Their tables are the hashtables of R6RS.
(library (caper internal srfi-tables)
  (export make-hash-table alist->hash-table hash-table-ref hash-table-set! hash-table-delete!
          hash-table-update! hash-table-keys hash-table-values hash-table-walk hash-table-fold hash-table->alist
          hash-table-hash-function hash hash-by-identity %absent %fold-entries)
  (import (caper core) (caper primitives) (caper internal arguments) (caper internal lists)
          (caper internal hashtables) (caper internal comparators))

  (define (below who bound hash)
    (%check who exact-integer? "an exact integer" bound)
    (if (> bound 0) (modulo hash bound) hash))

  (%define-optional (hash x) ((bound 0))
    (below 'hash bound (default-hash x)))

  (%define-optional (hash-by-identity x) ((bound 0))
    (below 'hash-by-identity bound (%eqv-hash x)))

  ;; Many implementations of SRFI 69 pass a bound, so programs have hash functions that insist on one.
  (define (without-bound given-hash)
    (if (bitwise-bit-set? (%arity-mask given-hash) 1) given-hash (lambda (key) (given-hash key #x40000000))))

  ;; Any right hash function gives the same table, so a standard equivalence always gets a native one.
  (define (table-for same? given-hash)
    (cond ((eq? same? eq?) (%make-eq-hashtable (or given-hash hash-by-identity) same?))
          ((eq? same? eqv?) (%make-eqv-hashtable (or given-hash hash) same?))
          ((eq? same? equal?) (%make-equal-hashtable (or given-hash hash) same?))
          ((eq? same? string=?) (%make-string-hashtable (or given-hash string-hash) same?))
          (given-hash (%make-custom-hashtable (without-bound given-hash) same?))
          ((eq? same? string-ci=?) (%make-custom-hashtable string-ci-hash same?))
          ((eq? same? char-ci=?) (%make-custom-hashtable char-ci-hash same?))
          (else (%make-custom-hashtable hash same?))))

  (define make-hash-table
    (case-lambda
      (() (%make-equal-hashtable hash equal?))
      ((keys . options)
       (for-each (lambda (option)
                   (when (memq option '(weak-keys weak-values ephemeral-keys ephemeral-values))
                     (error 'make-hash-table "weak and ephemeral hash tables are not supported" option)))
                 options)
       (cond ((comparator? keys) (table-for (comparator-equality-predicate keys) (comparator-hash-function keys)))
             ((procedure? keys) (table-for keys (and (pair? options) (procedure? (car options)) (car options))))
             (else (%wrong-type 'make-hash-table "a comparator or an equivalence predicate" keys))))))

  (define (alist->hash-table entries . arguments)
    (%check-list 'alist->hash-table entries)
    (let ((table (apply make-hash-table arguments)))
      (for-each (lambda (entry)
                  (%check 'alist->hash-table pair? "a pair" entry)
                  (unless (hashtable-contains? table (car entry))
                    (hashtable-set! table (car entry) (cdr entry))))
                entries)
      table))

  (define (hash-table-hash-function table)
    (or (hashtable-hash-function table) hash-by-identity))

  (define %absent (list 'absent))

  (define (missing-key who key)
    (error who "the key is not in the hash table" key))

  (define hash-table-ref
    (case-lambda
      ((table key)
       (let ((value (hashtable-ref table key %absent)))
         (if (eq? value %absent) (missing-key 'hash-table-ref key) value)))
      ((table key fail)
       (let ((value (hashtable-ref table key %absent)))
         (if (eq? value %absent) (fail) value)))
      ((table key fail succeed)
       (let ((value (hashtable-ref table key %absent)))
         (if (eq? value %absent) (fail) (succeed value))))))

  (define hash-table-set!
    (case-lambda
      ((table key value) (hashtable-set! table key value))
      ((table . arguments)
       (%check-mutable-hashtable 'hash-table-set! table)
       (when (odd? (length arguments))
         (%wrong-type 'hash-table-set! "a value for each key" arguments))
       (do ((rest arguments (cddr rest))) ((null? rest))
         (hashtable-set! table (car rest) (cadr rest))))))

  (define (hash-table-delete! table . keys)
    (%check-mutable-hashtable 'hash-table-delete! table)
    (let ((size (hashtable-size table)))
      (for-each (lambda (key) (hashtable-delete! table key)) keys)
      (- size (hashtable-size table))))

  (define hash-table-update!
    (case-lambda
      ((table key update)
       (hash-table-update! table key update (lambda () (missing-key 'hash-table-update! key))))
      ((table key update fail) (hashtable-set! table key (update (hash-table-ref table key fail))))
      ((table key update fail succeed) (hashtable-set! table key (update (hash-table-ref table key fail succeed))))))

  ;; It folds over the entries as they were at the start, so `f` may change the table.
  (define (%fold-entries who f seed table)
    (%check-hashtable who table)
    (let ((keys (hashtable-keys table)) (items (%hashtable-values table)))
      (do ((i 0 (+ i 1)) (result seed (f (vector-ref keys i) (vector-ref items i) result)))
          ((= i (vector-length keys)) result))))

  ;; The two SRFIs put the table at different ends of the arguments.
  (define (hash-table-fold first second third)
    (if (procedure? first)
        (%fold-entries 'hash-table-fold first second third)
        (begin (%check-procedure 'hash-table-fold second)
               (%fold-entries 'hash-table-fold second third first))))

  (define (hash-table-walk first second)
    (let ((f (if (procedure? first) first second)) (table (if (procedure? first) second first)))
      (%check-procedure 'hash-table-walk f)
      (%fold-entries 'hash-table-walk (lambda (key value nothing) (f key value) nothing) (void) table)))

  (define (hash-table-keys table)
    (%check-hashtable 'hash-table-keys table)
    (vector->list (hashtable-keys table)))

  (define (hash-table-values table)
    (%check-hashtable 'hash-table-values table)
    (vector->list (%hashtable-values table)))

  (define (hash-table->alist table)
    (%check-hashtable 'hash-table->alist table)
    (map cons (hash-table-keys table) (hash-table-values table))))
