;; The list procedures of the base libraries that take a procedure. The clauses for one and two lists are small loops
;; of their own, which the optimiser copies to where the procedure is known. None changes a pair that it has made, so
;; re-entering a continuation leaves earlier results alone.
(library (caper internal lists)
  (export map for-each r7rs:map r7rs:for-each fold-left member assoc %search-list %search-alist %define-quantifier)
  (import (caper core) (caper primitives) (caper internal arguments))

  ;; R6RS wants lists of one length. R7RS stops at the shortest, and lets the others be circular.
  (define-syntax define-mappers
    (syntax-rules ()
      ((_ map-name for-each-name check-two check-many)
       (begin
         (define map-name
           (case-lambda
             ((f xs)
              (%check-procedure 'map f)
              (%check-list 'map xs)
              (let loop ((xs xs))
                (if (%pair-in-list? xs)
                    (let* ((rest (cdr xs)) (y (f (car xs))))
                      (cons y (loop rest)))
                    '())))
             ((f xs ys)
              (%check-procedure 'map f)
              (check-two 'map xs ys)
              (let loop ((xs xs) (ys ys))
                (if (and (%pair-in-list? xs) (%pair-in-list? ys))
                    (let ((z (f (car xs) (car ys))))
                      (cons z (loop (cdr xs) (cdr ys))))
                    '())))
             ((f xs . more)
              (let ((lists (cons xs more)))
                (check-many 'map lists)
                (map-lists f lists)))))

         (define for-each-name
           (case-lambda
             ((f xs)
              (%check-procedure 'for-each f)
              (%check-list 'for-each xs)
              (let loop ((xs xs))
                (when (%pair-in-list? xs)
                  (f (car xs))
                  (loop (cdr xs)))))
             ((f xs ys)
              (%check-procedure 'for-each f)
              (check-two 'for-each xs ys)
              (let loop ((xs xs) (ys ys))
                (when (and (%pair-in-list? xs) (%pair-in-list? ys))
                  (f (car xs) (car ys))
                  (loop (cdr xs) (cdr ys)))))
             ((f xs . more)
              (let ((lists (cons xs more)))
                (check-many 'for-each lists)
                (for-each-lists f lists)))))))))

  (define-mappers map for-each %check-same-length %same-length)
  (define-mappers r7rs:map r7rs:for-each %check-one-finite %shortest-length)

  (define (map-lists f lists)
    (%check-procedure 'map f)
    (let loop ((lists lists))
      (let ((cars (%cars 'map lists '())))
        (if cars
            (let ((y (apply f cars)))
              (cons y (loop (%cdrs lists))))
            '()))))

  (define (for-each-lists f lists)
    (%check-procedure 'for-each f)
    (let loop ((lists lists))
      (let ((cars (%cars 'for-each lists '())))
        (when cars
          (apply f cars)
          (loop (%cdrs lists))))))

  (define fold-left
    (case-lambda
      ((f seed xs)
       (%check-procedure 'fold-left f)
       (%check-list 'fold-left xs)
       (let loop ((result seed) (xs xs))
         (if (%pair-in-list? xs) (loop (f result (car xs)) (cdr xs)) result)))
      ((f seed xs ys)
       (%check-procedure 'fold-left f)
       (%check-same-length 'fold-left xs ys)
       (let loop ((result seed) (xs xs) (ys ys))
         (if (%pair-in-list? xs) (loop (f result (car xs) (car ys)) (cdr xs) (cdr ys)) result)))
      ((f seed xs . more) (fold-lists-left f seed (cons xs more)))))

  (define (fold-lists-left f seed lists)
    (%check-procedure 'fold-left f)
    (%same-length 'fold-left lists)
    (let loop ((result seed) (lists lists))
      (let ((cars (%cars 'fold-left lists '())))
        (if cars (loop (apply f result cars) (%cdrs lists)) result))))

  ;; Binds `rest` to each pair of the list until `found?` holds, and gives `result`, or #f at the end. The list need be
  ;; proper only that far. `lag` follows at half speed, and is met if the list is circular.
  (define-syntax %search-list
    (syntax-rules ()
      ((_ who (rest items) found? result)
       (let loop ((rest items) (lag items) (lag-moves? #f))
         (cond ((null? rest) #f)
               ((not (pair? rest)) (%wrong-type who "a proper list" items))
               (found? result)
               ((eq? (cdr rest) lag) (%wrong-type who "a proper list" items))
               (else (loop (cdr rest) (if lag-moves? (cdr lag) lag) (not lag-moves?))))))))

  (define-syntax %search-alist
    (syntax-rules ()
      ((_ who (key entries) found?)
       (%search-list who (rest entries)
                     (let ((entry (car rest)))
                       (unless (pair? entry) (%wrong-type who "a proper list of pairs" entries))
                       (let ((key (car entry))) found?))
                     (car rest)))))

  ;; `combine` is `and` or `or`. The call on the last elements is a tail call, and the lists need be proper and of one
  ;; length only as far as the answer takes them.
  (define-syntax %define-quantifier
    (syntax-rules ()
      ((_ name combine)
       (begin
         (define name
           (case-lambda
             ((f xs)
              (%check-procedure 'name f)
              (if (null? xs)
                  (combine)
                  (let loop ((rest xs) (lag xs) (lag-moves? #f))
                    (cond ((or (not (pair? rest)) (eq? (cdr rest) lag)) (%wrong-type 'name "a proper list" xs))
                          ((null? (cdr rest)) (f (car rest)))
                          (else (combine (f (car rest))
                                         (loop (cdr rest) (if lag-moves? (cdr lag) lag) (not lag-moves?))))))))
             ((f xs ys)
              (%check-procedure 'name f)
              (if (and (null? xs) (null? ys))
                  (combine)
                  (let loop ((a xs) (b ys) (lag xs) (lag-moves? #f))
                    (cond ((or (not (pair? a)) (not (pair? b)) (eq? (cdr a) lag)) (uneven-lists 'name (list xs ys)))
                          ((and (null? (cdr a)) (null? (cdr b))) (f (car a) (car b)))
                          (else (combine (f (car a) (car b))
                                         (loop (cdr a) (cdr b) (if lag-moves? (cdr lag) lag) (not lag-moves?))))))))
             ((f xs . more) (over-lists f (cons xs more)))))

         (define (over-lists f lists)
           (%check-procedure 'name f)
           (if (all-null? lists)
               (combine)
               (let loop ((rests lists) (lag (car lists)) (lag-moves? #f))
                 (let ((cars (%cars 'name rests '())) (cdrs (%cdrs rests)))
                   (cond ((or (not cars) (eq? (car cdrs) lag)) (uneven-lists 'name lists))
                         ((all-null? cdrs) (apply f cars))
                         (else (combine (apply f cars)
                                        (loop cdrs (if lag-moves? (cdr lag) lag) (not lag-moves?)))))))))))))

  (define (all-null? lists)
    (or (null? lists) (and (null? (car lists)) (all-null? (cdr lists)))))

  (define (uneven-lists who lists)
    (%wrong-type who "proper lists of one length" lists))

  (define member
    (case-lambda
      ((x xs) (%member x xs))
      ((x xs same?)
       (%check-procedure 'member same?)
       (%search-list 'member (rest xs) (same? x (car rest)) rest))))

  (define assoc
    (case-lambda
      ((x entries) (%assoc x entries))
      ((x entries same?)
       (%check-procedure 'assoc same?)
       (%search-alist 'assoc (key entries) (same? x key))))))
