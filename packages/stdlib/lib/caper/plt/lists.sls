;; Booleans, equality, pairs, lists, mutable pairs and placeholders, as `scheme/base` has them.
(library (caper plt lists)
  (export boolean? not eq? eqv? equal? void void?
          pair? null? cons car cdr null list? list (rename (cons* list*)) build-list
          length list-ref list-tail append reverse
          map for-each andmap ormap foldl foldr
          filter remove remq remv remove* remq* remv*
          member memv memq assoc assv assq memf findf assf
          caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
          caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
          cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
          make-reader-graph placeholder? make-placeholder placeholder-set! placeholder-get
          hash-placeholder? make-hash-placeholder make-hasheq-placeholder
          mpair? mcons mcar mcdr set-mcar! set-mcdr!)
  (import (caper core) (except (caper primitives) remove remq remv) (caper plt arguments) (caper internal lists)
          (only (rnrs lists) filter remp fold-right))

  (define null '())

  (define (build-list size element)
    (%check-index 'build-list size)
    (%check-procedure 'build-list element)
    (let loop ((i 0))
      (if (< i size)
          (let ((x (element i))) (cons x (loop (+ i 1))))
          '())))

  (%define-quantifier andmap and)
  (%define-quantifier ormap or)

  (define (memf wanted? xs)
    (%check-procedure 'memf wanted?)
    (%search-list 'memf (rest xs) (wanted? (car rest)) rest))

  (define (findf wanted? xs)
    (%check-procedure 'findf wanted?)
    (%search-list 'findf (rest xs) (wanted? (car rest)) (car rest)))

  (define (assf wanted? entries)
    (%check-procedure 'assf wanted?)
    (%search-alist 'assf (key entries) (wanted? key)))

  (define foldl
    (case-lambda
      ((f seed xs)
       (%check-procedure 'foldl f)
       (%check-list 'foldl xs)
       (let loop ((result seed) (xs xs))
         (if (pair? xs) (loop (f (car xs) result) (cdr xs)) result)))
      ((f seed xs ys)
       (%check-procedure 'foldl f)
       (%check-same-length 'foldl xs ys)
       (let loop ((result seed) (xs xs) (ys ys))
         (if (pair? xs) (loop (f (car xs) (car ys) result) (cdr xs) (cdr ys)) result)))
      ((f seed xs . more) (foldl-lists f seed (cons xs more)))))

  (define (foldl-lists f seed lists)
    (%check-procedure 'foldl f)
    (%same-length 'foldl lists)
    (let loop ((result seed) (lists lists))
      (let ((arguments (%cars 'foldl lists (list result))))
        (if arguments (loop (apply f arguments) (%cdrs lists)) result))))

  (define foldr
    (case-lambda
      ((f seed xs)
       (%check-procedure 'foldr f)
       (%check-list 'foldr xs)
       (let loop ((xs xs))
         (if (pair? xs) (f (car xs) (loop (cdr xs))) seed)))
      ((f seed xs . more)
       (%check-procedure 'foldr f)
       (%same-length 'foldr (cons xs more))
       (apply fold-right f seed xs more))))

  (define (remove-first who x xs same?)
    (%check-list who xs)
    (%check-procedure who same?)
    (let loop ((xs xs))
      (cond ((not (pair? xs)) '())
            ((same? x (car xs)) (cdr xs))
            (else (cons (car xs) (loop (cdr xs)))))))

  (%define-optional (remove x xs) ((same? equal?)) (remove-first 'remove x xs same?))
  (define (remq x xs) (remove-first 'remq x xs eq?))
  (define (remv x xs) (remove-first 'remv x xs eqv?))

  (define (remove-all who unwanted xs same?)
    (%check-list who unwanted)
    (%check-list who xs)
    (%check-procedure who same?)
    (remp (lambda (x) (ormap (lambda (other) (same? other x)) unwanted)) xs))

  (%define-optional (remove* unwanted xs) ((same? equal?)) (remove-all 'remove* unwanted xs same?))
  (define (remq* unwanted xs) (remove-all 'remq* unwanted xs eq?))
  (define (remv* unwanted xs) (remove-all 'remv* unwanted xs eqv?)))
