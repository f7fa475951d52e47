#lang scheme/private/kernel
;; Sequences as values. Starting one gives six values, as the procedure of `make-do-sequence` does: how to get the
;; element at a position, how to get the next position, the first position, and three tests, any of which may be #f.

(require (only-in caper/primitives %hash-entries assertion-violation)
         (only-in caper/plt/arguments %check %check-list %check-natural %check-procedure %wrong-type)
         (only-in caper/internal/records r7rs:define-record-type)
         (only-in caper/plt/structs %define-struct-property)
         (for-syntax scheme/private/kernel))

(provide sequence? make-do-sequence sequence-generate :do-in
         in-range in-naturals in-list in-vector in-string in-bytes in-hash in-hash-keys in-hash-values in-hash-pairs
         in-indexed in-parallel stop-before stop-after prop:sequence in-input-port-bytes in-input-port-chars in-lines
         in-value in-mlist in-producer in-port in-sequences in-cycle
         %start-sequence %check-range %check-list-end %table-entries)

(r7rs:define-record-type sequence (new-sequence start) do-sequence? (start sequence-start))

(define-syntax (:do-in form)
  (raise-syntax-error #f "belongs only in a clause of a form such as `for`" form))

(define (make-do-sequence start)
  (%check-procedure 'make-do-sequence start)
  (new-sequence start))

(define (stepping element next first more?)
  (new-sequence (lambda () (values element next first more? #f #f))))

;;; Numbers

(define (%check-range start end step)
  (%check 'in-range real? "a real number" start)
  (%check 'in-range real? "a real number" end)
  (%check 'in-range real? "a real number" step))

(define in-range
  (case-lambda
    [(end) (in-range 0 end 1)]
    [(start end) (in-range start end 1)]
    [(start end step)
     (%check-range start end step)
     (stepping values (lambda (i) (+ i step)) start (if (< step 0) (lambda (i) (> i end)) (lambda (i) (< i end))))]))

(define in-naturals
  (case-lambda
    [() (in-naturals 0)]
    [(start) (%check-natural 'in-naturals start) (stepping values add1 start #f)]))

;;; Single values and procedures

(define (in-value value) (stepping (lambda (more?) value) not #t values))

;; `stop` is the value that ends the sequence, or a predicate of the values that do.
(define in-producer
  (case-lambda
    [(produce)
     (%check-procedure 'in-producer produce)
     (stepping (lambda (position) (produce)) values #f #f)]
    [(produce stop . arguments)
     (%check-procedure 'in-producer produce)
     (stop-before (in-producer (lambda () (apply produce arguments)))
                  (if (procedure? stop) stop (lambda (value) (eq? value stop))))]))

;;; Containers

(define (%check-list-end end list)
  (and (not (null? end)) (%wrong-type 'in-list "a list" list)))

(define (in-list list)
  (%check-list 'in-list list)
  (stepping car cdr list pair?))

(define (in-mlist list)
  (%check 'in-mlist (lambda (list) (or (mpair? list) (null? list))) "a mutable list" list)
  (stepping mcar mcdr list mpair?))

(define-syntax-rule (define-indexed name is? noun size element)
  (define name
    (case-lambda
      [(all) (name all 0 #f 1)]
      [(all start) (name all start #f 1)]
      [(all start end) (name all start end 1)]
      [(all start end step)
       (%check 'name is? noun all)
       (let ([end (or end (size all))])
         (%check-range start end step)
         (stepping (lambda (i) (element all i)) (lambda (i) (+ i step)) start
                   (if (< step 0) (lambda (i) (> i end)) (lambda (i) (< i end)))))])))

(define-indexed in-vector vector? "a vector" vector-length vector-ref)
(define-indexed in-string string? "a string" string-length string-ref)
(define-indexed in-bytes bytes? "a byte string" bytes-length bytes-ref)

(define (%table-entries who table)
  (%check who hash? "a hash table" table)
  (%hash-entries table))

(define (table-sequence who table combine)
  (%check who hash? "a hash table" table)
  (new-sequence
   (lambda ()
     (let ([entries (%hash-entries table)])
       (values (lambda (i) (combine (vector-ref entries i) (vector-ref entries (+ i 1))))
               (lambda (i) (+ i 2)) 0 (lambda (i) (< i (vector-length entries))) #f #f)))))

(define (in-hash table) (table-sequence 'in-hash table values))
(define (in-hash-keys table) (table-sequence 'in-hash-keys table (lambda (key value) key)))
(define (in-hash-values table) (table-sequence 'in-hash-values table (lambda (key value) value)))
(define (in-hash-pairs table) (table-sequence 'in-hash-pairs table cons))

;;; Ports

(define (port-sequence who port take)
  (%check who input-port? "an input port" port)
  (new-sequence (lambda () (values take values port #f (lambda (item) (not (eof-object? item))) #f))))

(define (in-input-port-bytes port) (port-sequence 'in-input-port-bytes port read-byte))
(define (in-input-port-chars port) (port-sequence 'in-input-port-chars port read-char))

(define in-port
  (case-lambda
    [() (in-port read)]
    [(take) (in-port take (current-input-port))]
    [(take port) (%check-procedure 'in-port take) (port-sequence 'in-port port take)]))

(define in-lines
  (case-lambda
    [() (in-lines (current-input-port) 'any)]
    [(port) (in-lines port 'any)]
    [(port mode) (port-sequence 'in-lines port (lambda (port) (read-line port mode)))]))

;;; Any sequence

(%define-struct-property prop:sequence sequence-structure? sequence-maker
  (lambda (maker info) (%check-procedure 'prop:sequence maker) maker))

;; The record for a value that is a sequence, or #f.
(define (as-sequence value)
  (cond [(do-sequence? value) value]
        [(list? value) (stepping car cdr value pair?)]
        [(mpair? value) (in-mlist value)]
        [(vector? value) (in-vector value)]
        [(string? value) (in-string value)]
        [(bytes? value) (in-bytes value)]
        [(exact-nonnegative-integer? value) (in-range value)]
        [(hash? value) (in-hash value)]
        [(input-port? value) (in-input-port-bytes value)]
        [(and (sequence-structure? value) (not (struct-type? value)))
         (new-sequence (lambda () (%start-sequence 'prop:sequence ((sequence-maker value) value))))]
        [else #f]))

(define (sequence? value) (and (as-sequence value) #t))

(define (%start-sequence who value)
  ((sequence-start (or (as-sequence value) (%wrong-type who "a sequence" value)))))

;; Gives a procedure that returns each element in turn as a list of values, and then #f.
(define (start-cursor who sequence)
  (let-values ([(element next position more? wanted? go-on?) (%start-sequence who sequence)]
               [(previous) #f]
               [(ended?) #f])
    (lambda ()
      (when (and previous (not ended?))
        (if (or (not go-on?) (apply go-on? position previous))
            (set! position (next position))
            (set! ended? #t)))
      (set! previous
            (and (not ended?)
                 (or (not more?) (more? position))
                 (let ([items (call-with-values (lambda () (element position)) list)])
                   (and (or (not wanted?) (apply wanted? items)) items))))
      (set! ended? (not previous))
      previous)))

(define (sequence-generate sequence)
  (let ([advance (start-cursor 'sequence-generate sequence)] [ahead #f])
    (define (more?)
      (unless ahead (set! ahead (advance)))
      (and ahead #t))
    (define (next)
      (unless (more?) (assertion-violation 'sequence-generate "the sequence has no more values"))
      (let ([items ahead])
        (set! ahead #f)
        (apply values items)))
    (values more? next)))

(define (check-sequence who value) (%check who sequence? "a sequence" value))

;; A sequence whose `start` gives a procedure like that of `start-cursor`.
(define (cursor-sequence start)
  (new-sequence
   (lambda ()
     (let ([advance (start)])
       (values (lambda (items) (apply values items)) (lambda (items) (advance)) (advance) values #f #f)))))

(define (in-parallel . sequences)
  (for-each (lambda (each) (check-sequence 'in-parallel each)) sequences)
  (cursor-sequence
   (lambda ()
     (let ([cursors (map (lambda (each) (start-cursor 'in-parallel each)) sequences)])
       (lambda ()
         (let take ([cursors cursors] [taken '()])
           (cond [(null? cursors) (reverse taken)]
                 [((car cursors)) => (lambda (items) (take (cdr cursors) (append (reverse items) taken)))]
                 [else #f])))))))

;; After the last of `sequences` come those of `again`, over and over.
(define (chained who sequences again)
  (for-each (lambda (each) (check-sequence who each)) sequences)
  (cursor-sequence
   (lambda ()
     (let ([waiting sequences] [cursor (lambda () #f)])
       (define (advance)
         (or (cursor)
             (let ([rest (if (null? waiting) again waiting)])
               (and (pair? rest)
                    (begin (set! cursor (start-cursor who (car rest)))
                           (set! waiting (cdr rest))
                           (advance))))))
       advance))))

(define (in-sequences . sequences) (chained 'in-sequences sequences '()))
(define (in-cycle . sequences) (chained 'in-cycle sequences sequences))

(define (in-indexed sequence)
  (check-sequence 'in-indexed sequence)
  (in-parallel sequence (in-naturals)))

(define (stopping who sequence stop? before?)
  (check-sequence who sequence)
  (%check-procedure who stop?)
  (new-sequence
   (lambda ()
     (let-values ([(element next position more? wanted? go-on?) (%start-sequence who sequence)])
       (if before?
           (values element next position more?
                   (lambda items (and (or (not wanted?) (apply wanted? items)) (not (apply stop? items))))
                   go-on?)
           (values element next position more? wanted?
                   (lambda (position . items)
                     (and (or (not go-on?) (apply go-on? position items)) (not (apply stop? items))))))))))

(define (stop-before sequence stop?) (stopping 'stop-before sequence stop? #t))
(define (stop-after sequence stop?) (stopping 'stop-after sequence stop? #f))
