#lang scheme/private/kernel
;; The `for` family, and the sequences that it steps through without making them.

(require (only-in caper/plt/arguments %check %check-natural)
         (prefix-in make: "sequences.ss")
         (only-in "sequences.ss" :do-in)
         (for-syntax scheme/private/kernel "sequence-transformers.ss"))

(provide for/fold/derived for*/fold/derived define-sequence-syntax :do-in
         in-range in-naturals in-value in-list in-vector in-string in-bytes in-hash in-hash-keys in-hash-values)

(define-syntax (fold form)
  (syntax-case form ()
    [(_ whole nested? ([accumulator start] ...) clauses done? body0 body ...)
     (andmap identifier? (syntax->list #'(accumulator ...)))
     (with-syntax ([(first ...) (generate-temporaries #'(accumulator ...))])
       #`(let ([first start] ...)
           #,(fold-loops #'whole (syntax-e #'nested?) #'(accumulator ...) #'(first ...) #'clauses #'done?
                         #'(let () body0 body ...))))]
    [(_ whole nested? accumulators clauses done?) (raise-syntax-error #f "this loop has no body" #'whole)]
    [(_ whole nested? accumulators . _)
     (raise-syntax-error #f "expected accumulators of the form `([name value] ...)`" #'whole #'accumulators)]))

(define-syntax-rule (for/fold/derived whole accumulators clauses body ...)
  (fold whole #f accumulators clauses #f body ...))

(define-syntax-rule (for*/fold/derived whole accumulators clauses body ...)
  (fold whole #t accumulators clauses #f body ...))

;; Defines and provides both forms of a loop. In `template`, `(loop accumulators clauses done? body ...)` is the fold.
(define-syntax-rule (define-loops (parallel nested) (loop . pattern) template)
  (begin
    (provide parallel nested)
    (define-syntaxes (parallel nested)
      (let ([transformer (lambda (nested?)
                           (lambda (form)
                             (syntax-case form ()
                               [(_ . pattern) (with-syntax ([loop (list #'fold form nested?)]) #'template)]
                               [_ (raise-syntax-error #f "this loop lacks its clauses or its body" form)])))])
        (values (transformer #f) (transformer #t))))))

(define-syntax-rule (run (fold whole nested?) part ...) (fold whole nested? part ...))

(define-loops (for/fold for*/fold) (loop accumulators clauses body0 body ...)
  (run loop accumulators clauses #f body0 body ...))

(define-loops (for for*) (loop clauses body0 body ...)
  (run loop ([nothing (void)]) clauses #f (let () body0 body ...) (void)))

(define-loops (for/list for*/list) (loop clauses body0 body ...)
  (reverse (run loop ([items '()]) clauses #f (cons (let () body0 body ...) items))))

(define-loops (for/lists for*/lists) (loop (name ...) clauses body0 body ...)
  (let-values ([(name ...) (run loop ([name '()] ...) clauses #f (cons-each (name ...) (let () body0 body ...)))])
    (values (reverse name) ...)))

(define-syntax (cons-each form)
  (syntax-case form ()
    [(_ (list ...) producer)
     (with-syntax ([(item ...) (generate-temporaries #'(list ...))])
       #'(let-values ([(item ...) producer]) (values (cons item list) ...)))]))

(define-syntax-rule (table-loop loop empty clauses body)
  (run loop ([table empty]) clauses #f (let-values ([(key value) body]) (hash-set table key value))))

(define-loops (for/hash for*/hash) (loop clauses body0 body ...)
  (table-loop loop (hash) clauses (let () body0 body ...)))

(define-loops (for/hasheq for*/hasheq) (loop clauses body0 body ...)
  (table-loop loop (hasheq) clauses (let () body0 body ...)))

(define-loops (for/hasheqv for*/hasheqv) (loop clauses body0 body ...)
  (table-loop loop (hasheqv) clauses (let () body0 body ...)))

(define-loops (for/sum for*/sum) (loop clauses body0 body ...)
  (run loop ([sum 0]) clauses #f (+ sum (let () body0 body ...))))

(define-loops (for/product for*/product) (loop clauses body0 body ...)
  (run loop ([product 1]) clauses #f (* product (let () body0 body ...))))

(define-loops (for/vector for*/vector) (loop part0 part ...)
  (vector-loop loop part0 part ...))

(define-syntax vector-loop
  (syntax-rules ()
    [(_ loop #:length size #:fill fill clauses body0 body ...)
     (let* ([count size] [all (make-vector count fill)])
       (unless (zero? count)
         (run loop ([i 0]) clauses (= i count) (vector-set! all i (let () body0 body ...)) (+ i 1)))
       all)]
    [(_ loop #:length size (clause ...) body ...) (vector-loop loop #:length size #:fill 0 (clause ...) body ...)]
    [(_ loop clauses body0 body ...)
     (list->vector (reverse (run loop ([items '()]) clauses #f (cons (let () body0 body ...) items))))]))

(define-loops (for/and for*/and) (loop clauses body0 body ...)
  (run loop ([result #t]) clauses (not result) body0 body ...))

(define-loops (for/or for*/or) (loop clauses body0 body ...)
  (run loop ([result #f]) clauses result body0 body ...))

(define-loops (for/last for*/last) (loop clauses body0 body ...)
  (run loop ([result #f]) clauses #f body0 body ...))

(define-loops (for/first for*/first) (loop clauses body0 body ...)
  (let-values ([(result found?)
                (run loop ([result #f] [found? #f]) clauses found? (values (let () body0 body ...) #t))])
    result))

;;; Sequences that a clause steps through directly

(define-syntax-rule (define-sequence-syntax name as-expression as-clause)
  (define-syntax name (make-sequence-transformer as-expression as-clause)))

(define-syntax-rule (define-clauses name procedure [pattern template] ...)
  (define-sequence-syntax name
    (lambda () #'procedure)
    (lambda (clause) (syntax-case clause () [pattern #'template] ... [_ #f]))))

(define-clauses in-range make:in-range
  [[(x) (_ end)] [(x) (in-range 0 end)]]
  [[(x) (_ start end)]
   [(x) (:do-in ([(first) start] [(last) end]) (make:%check-range first last 1)
                ([i first]) (< i last) ([(x) i]) #t #t ((+ i 1)))]]
  [[(x) (_ start end step)]
   [(x) (:do-in ([(first) start] [(last) end] [(stride) step]) (make:%check-range first last stride)
                ([i first]) (if (< stride 0) (> i last) (< i last)) ([(x) i]) #t #t ((+ i stride)))]])

(define-clauses in-naturals make:in-naturals
  [[(x) (_)] [(x) (in-naturals 0)]]
  [[(x) (_ start)]
   [(x) (:do-in ([(first) start]) (%check-natural 'in-naturals first) ([i first]) #t ([(x) i]) #t #t ((+ i 1)))]])

(define-clauses in-value make:in-value
  [[(x) (_ value)] [(x) (:do-in ([(only) value]) (void) ([more? #t]) more? ([(x) only]) #t #t (#f))]])

;; An improper list is reported when its end is reached, so that a loop walks the list once.
(define-clauses in-list make:in-list
  [[(x) (_ list)]
   [(x) (:do-in ([(all) list]) (void) ([rest all]) (or (pair? rest) (make:%check-list-end rest all))
                ([(x) (car rest)] [(tail) (cdr rest)]) #t #t (tail))]])

(define-syntax-rule (define-indexed-clauses name procedure is? noun size element)
  (define-clauses name procedure
    [[(x) (_ container)]
     [(x) (:do-in ([(all) container]) (%check 'name is? noun all)
                  ([i 0]) (< i (size all)) ([(x) (element all i)]) #t #t ((+ i 1)))]]))

(define-indexed-clauses in-vector make:in-vector vector? "a vector" vector-length vector-ref)
(define-indexed-clauses in-string make:in-string string? "a string" string-length string-ref)
(define-indexed-clauses in-bytes make:in-bytes bytes? "a byte string" bytes-length bytes-ref)

(define-syntax-rule (define-table-clauses name procedure [x offset] ...)
  (define-clauses name procedure
    [[(x ...) (_ table)]
     [(x ...) (:do-in ([(entries) (make:%table-entries 'name table)]) (void) ([i 0]) (< i (vector-length entries))
                      ([(x) (vector-ref entries (+ i offset))] ...) #t #t ((+ i 2)))]]))

(define-table-clauses in-hash make:in-hash [key 0] [value 1])
(define-table-clauses in-hash-keys make:in-hash-keys [key 0])
(define-table-clauses in-hash-values make:in-hash-values [value 1])
