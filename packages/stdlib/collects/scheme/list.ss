#lang scheme/base
;; More procedures on lists.
(require caper/plt/arguments (only-in rnrs/lists partition) (only-in caper/primitives make-list %same-length))
(provide empty cons? empty? first rest second third fourth fifth sixth seventh eighth ninth tenth last last-pair
         make-list take drop split-at take-right drop-right add-between append* flatten remove-duplicates
         filter-map filter-not partition append-map count argmin argmax)

(define empty '())
(define (cons? x) (pair? x))
(define (empty? x) (null? x))

(define (check-non-empty who xs)
  (unless (and (pair? xs) (list? xs)) (%wrong-type who "a list that is not empty" xs)))

;; `list?` takes linear time, so a loop that walks by `first` and `rest` would take quadratic time if they asked it.
(define-syntax check-start
  (syntax-rules ()
    [(_ who xs)
     (unless (and (pair? xs) (or (pair? (cdr xs)) (null? (cdr xs))))
       (%wrong-type who "a list that is not empty" xs))]))

(define (first xs) (check-start 'first xs) (car xs))
(define (rest xs) (check-start 'rest xs) (cdr xs))

(define (element who xs index)
  (let loop ([tail xs] [index index])
    (cond [(null? tail) (raise-mismatch-error who "list contains too few elements: " xs)]
          [(not (and (pair? tail) (or (pair? (cdr tail)) (null? (cdr tail))))) (%wrong-type who "a proper list" xs)]
          [(zero? index) (car tail)]
          [else (loop (cdr tail) (sub1 index))])))

(define-syntax define-ordinals
  (syntax-rules ()
    [(_ [name index] ...) (begin (define (name xs) (element 'name xs index)) ...)]))

(define-ordinals [second 1] [third 2] [fourth 3] [fifth 4] [sixth 5] [seventh 6] [eighth 7] [ninth 8] [tenth 9])

(define (last-pair xs)
  (%check 'last-pair pair? "a pair" xs)
  (let loop ([xs xs])
    (if (pair? (cdr xs)) (loop (cdr xs)) xs)))

(define (last xs)
  (check-non-empty 'last xs)
  (car (last-pair xs)))

(define (after who xs size)
  (%check-natural who size)
  (let loop ([tail xs] [size size])
    (cond [(zero? size) tail]
          [(pair? tail) (loop (cdr tail) (sub1 size))]
          [else (raise-mismatch-error who "list contains too few elements: " xs)])))

(define (before xs size)
  (if (zero? size) '() (cons (car xs) (before (cdr xs) (sub1 size)))))

(define (drop xs size) (after 'drop xs size))

(define (take xs size)
  (after 'take xs size)
  (before xs size))

(define (split-at xs size)
  (let ([tail (after 'split-at xs size)])
    (values (before xs size) tail)))

(define (take-right xs size)
  (let loop ([xs xs] [lead (after 'take-right xs size)])
    (if (pair? lead) (loop (cdr xs) (cdr lead)) xs)))

(define (drop-right xs size)
  (let loop ([xs xs] [lead (after 'drop-right xs size)])
    (if (pair? lead) (cons (car xs) (loop (cdr xs) (cdr lead))) '())))

(define (add-between xs separator)
  (%check-list 'add-between xs)
  (if (null? xs) '() (cdr (foldr (lambda (x rest) (list* separator x rest)) '() xs))))

(define (append* first . others)
  (apply append (apply list* first others)))

(define (flatten tree)
  (let loop ([tree tree] [leaves '()])
    (cond [(null? tree) leaves]
          [(pair? tree) (loop (car tree) (loop (cdr tree) leaves))]
          [else (cons tree leaves)])))

(define (remove-duplicates xs [same? equal?] #:key [key #f])
  (%check-list 'remove-duplicates xs)
  (%check-procedure 'remove-duplicates same?)
  (when key (%check-procedure 'remove-duplicates key))
  (let ([table (cond [(eq? same? equal?) (make-hash)] [(eq? same? eq?) (make-hasheq)] [else #f])]
        [seen '()])
    (filter (lambda (x)
              (let ([x (if key (key x) x)])
                (and (not (if table (hash-has-key? table x) (ormap (lambda (other) (same? x other)) seen)))
                     (if table (hash-set! table x #t) (set! seen (cons x seen))))))
            xs)))

;; Defines a procedure that maps over its lists, and gives `result`.
(define-syntax-rule (define-mapper (name mapped) result)
  (define name
    (case-lambda
      [(f xs)
       (%check-procedure 'name f)
       (%check-list 'name xs)
       (let ([mapped (map f xs)]) result)]
      [(f xs . others)
       (%check-procedure 'name f)
       (%same-length 'name (cons xs others))
       (let ([mapped (apply map f xs others)]) result)])))

(define-mapper (filter-map mapped) (filter values mapped))
(define-mapper (append-map mapped) (apply append mapped))
(define-mapper (count mapped) (foldl (lambda (counts? total) (if counts? (add1 total) total)) 0 mapped))

(define (filter-not drop? xs)
  (%check-procedure 'filter-not drop?)
  (%check-list 'filter-not xs)
  (filter (lambda (x) (not (drop? x))) xs))

(define (extreme who better? measure xs)
  (%check-procedure who measure)
  (check-non-empty who xs)
  (let loop ([best (car xs)] [best-size (measure (car xs))] [xs (cdr xs)])
    (if (null? xs)
        best
        (let ([size (measure (car xs))])
          (if (better? size best-size) (loop (car xs) size (cdr xs)) (loop best best-size (cdr xs)))))))

(define (argmin measure xs) (extreme 'argmin < measure xs))
(define (argmax measure xs) (extreme 'argmax > measure xs))
