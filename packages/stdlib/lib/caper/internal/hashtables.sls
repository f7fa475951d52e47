;; Hashtables. A table whose hash and equivalence functions are both standard is native: the runtime looks its keys up
;; alone. For any other, the functions are called here and the runtime only keeps the chains of entries.
(library (caper internal hashtables)
  (export make-eq-hashtable make-eqv-hashtable make-hashtable
          hashtable-ref hashtable-contains? hashtable-set! hashtable-delete! hashtable-update! hashtable-entries
          %check-hashtable %check-mutable-hashtable)
  (import (caper core) (caper primitives) (caper internal arguments))

  ;; The engine sizes its tables itself, so a capacity is only checked.
  (define (check-capacity who capacity)
    (%check who %natural? "an exact integer that is not negative" capacity))

  (%define-optional (make-eq-hashtable) ((capacity 0))
    (check-capacity 'make-eq-hashtable capacity)
    (%make-eq-hashtable #f eq?))

  (%define-optional (make-eqv-hashtable) ((capacity 0))
    (check-capacity 'make-eqv-hashtable capacity)
    (%make-eqv-hashtable #f eqv?))

  (%define-optional (make-hashtable hash same?) ((capacity 0))
    (%check-procedure 'make-hashtable hash)
    (%check-procedure 'make-hashtable same?)
    (check-capacity 'make-hashtable capacity)
    (cond ((and (eq? hash equal-hash) (eq? same? equal?)) (%make-equal-hashtable hash same?))
          ((and (eq? hash equal-hash) (eq? same? eqv?)) (%make-eqv-hashtable hash same?))
          ((and (eq? hash equal-hash) (eq? same? eq?)) (%make-eq-hashtable hash same?))
          ((and (eq? hash string-hash) (or (eq? same? string=?) (eq? same? equal?)))
           (%make-string-hashtable hash same?))
          ((and (eq? hash symbol-hash) (or (eq? same? eq?) (eq? same? eqv?) (eq? same? equal?) (eq? same? symbol=?)))
           (%make-symbol-hashtable hash same?))
          (else (%make-custom-hashtable hash same?))))

  (define (%check-hashtable who table)
    (%check who hashtable? "a hashtable" table))

  (define (%check-mutable-hashtable who table)
    (%check-hashtable who table)
    (unless (hashtable-mutable? table)
      (assertion-violation who "the hashtable is immutable" table)))

  (define (custom-hash who table key)
    (%check-hashtable who table)
    (let ((hash ((hashtable-hash-function table) key)))
      (%check who exact-integer? "an exact integer from the hash function" hash)
      hash))

  (define (custom-entry table hash key)
    (let ((same? (hashtable-equivalence-function table)))
      (let loop ((entry (%first-entry table hash)))
        (cond ((not entry) #f)
              ((same? key (%entry-key entry)) entry)
              (else (loop (%entry-next entry)))))))

  (define (custom-ref table key default)
    (let ((entry (custom-entry table (custom-hash 'hashtable-ref table key) key)))
      (if entry (%entry-value entry) default)))

  (define (custom-contains? table key)
    (and (custom-entry table (custom-hash 'hashtable-contains? table key) key) #t))

  (define (custom-store! table hash key value)
    (let ((entry (custom-entry table hash key)))
      (if entry (%set-entry-value! entry value) (%add-entry! table hash key value))))

  (define (custom-set! table key value)
    (%check-mutable-hashtable 'hashtable-set! table)
    (custom-store! table (custom-hash 'hashtable-set! table key) key value))

  (define (custom-delete! table key)
    (%check-mutable-hashtable 'hashtable-delete! table)
    (let* ((hash (custom-hash 'hashtable-delete! table key))
           (entry (custom-entry table hash key)))
      (when entry (%remove-entry! table hash entry))))

  ;; The key is looked up again after the call, because `update` may have changed the table.
  (define (custom-update! table key update default)
    (%check-mutable-hashtable 'hashtable-update! table)
    (let* ((hash (custom-hash 'hashtable-update! table key))
           (entry (custom-entry table hash key)))
      (custom-store! table hash key (update (if entry (%entry-value entry) default)))))

  (define (hashtable-ref table key default)
    (if (%native-hashtable? table) (%hashtable-ref table key default) (custom-ref table key default)))

  (define (hashtable-contains? table key)
    (if (%native-hashtable? table) (%hashtable-contains? table key) (custom-contains? table key)))

  (define (hashtable-set! table key value)
    (if (%native-hashtable? table) (%hashtable-set! table key value) (custom-set! table key value)))

  (define (hashtable-delete! table key)
    (if (%native-hashtable? table) (%hashtable-delete! table key) (custom-delete! table key)))

  (define (hashtable-update! table key update default)
    (%check-procedure 'hashtable-update! update)
    (if (and (%native-hashtable? table) (hashtable-mutable? table))
        (%hashtable-set! table key (update (%hashtable-ref table key default)))
        (custom-update! table key update default)))

  (define (hashtable-entries table)
    (%check-hashtable 'hashtable-entries table)
    (values (hashtable-keys table) (%hashtable-values table))))
