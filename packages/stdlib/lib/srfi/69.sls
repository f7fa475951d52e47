;; SRFI 69, Basic hash tables.
(library (srfi 69)
  (export make-hash-table alist->hash-table hash-table-hash-function
          hash-table-ref hash-table-set! hash-table-delete! hash-table-update!
          hash-table-keys hash-table-values hash-table-walk hash-table-fold hash-table->alist
          hash-table-copy hash-table-merge! hash string-hash string-ci-hash hash-by-identity
          (rename (hashtable? hash-table?)
                  (hashtable-equivalence-function hash-table-equivalence-function)
                  (hashtable-ref hash-table-ref/default)
                  (hashtable-contains? hash-table-exists?)
                  (hashtable-update! hash-table-update!/default)
                  (hashtable-size hash-table-size)))
  (import (caper core) (caper primitives) (caper internal hashtables) (caper internal srfi-tables))

  (define (hash-table-copy table)
    (hashtable-copy table #t))

  (define (hash-table-merge! table other)
    (%check-mutable-hashtable 'hash-table-merge! table)
    (%fold-entries 'hash-table-merge! (lambda (key value table) (hashtable-set! table key value) table) table other)))
