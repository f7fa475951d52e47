#lang scheme/base
;; The list procedures, for lists of mutable pairs.
(require caper/plt/arguments)
(provide mlist? mlist list->mlist mlist->list mlength mlist-ref mlist-tail mappend mappend! mreverse mreverse!
         mmap mfor-each mmember mmemv mmemq massoc massv massq mlistof)

(define (mlist? x)
  (let loop ([lead x] [lag x] [lag-moves? #f])
    (or (null? lead)
        (and (mpair? lead)
             (not (eq? (mcdr lead) lag))
             (loop (mcdr lead) (if lag-moves? (mcdr lag) lag) (not lag-moves?))))))

(define (mlist . items) (list->mlist items))
(define (list->mlist items)
  (%check-list 'list->mlist items)
  (foldr mcons '() items))

(define (fold who f seed xs)
  (%check who mlist? "a proper mutable list" xs)
  (let loop ([result seed] [xs xs])
    (if (null? xs) result (let ([rest (mcdr xs)]) (loop (f xs result) rest)))))

(define (elements who xs)
  (reverse (fold who (lambda (pair items) (cons (mcar pair) items)) '() xs)))

(define (mlist->list xs) (elements 'mlist->list xs))
(define (mlength xs) (fold 'mlength (lambda (pair size) (add1 size)) 0 xs))
(define (mreverse xs) (fold 'mreverse (lambda (pair rest) (mcons (mcar pair) rest)) '() xs))
(define (mreverse! xs) (fold 'mreverse! (lambda (pair rest) (set-mcdr! pair rest) pair) '() xs))

(define (mlist-tail xs index)
  (%check-index 'mlist-tail index)
  (let loop ([xs xs] [index index])
    (if (zero? index) xs (loop (mcdr xs) (sub1 index)))))

(define (mlist-ref xs index) (mcar (mlist-tail xs index)))

(define (join lists join-two)
  (cond [(null? lists) '()]
        [(null? (cdr lists)) (car lists)]
        [else (join-two (car lists) (join (cdr lists) join-two))]))

(define (mappend . lists)
  (join lists (lambda (xs tail) (foldr mcons tail (elements 'mappend xs)))))

(define (mappend! . lists)
  (join lists (lambda (xs tail)
                (let ([last (fold 'mappend! (lambda (pair previous) pair) #f xs)])
                  (cond [last (set-mcdr! last tail) xs]
                        [else tail])))))

(define (mmap f xs . others)
  (%check-procedure 'mmap f)
  (list->mlist (apply map f (map (lambda (xs) (elements 'mmap xs)) (cons xs others)))))

(define (mfor-each f xs . others)
  (%check-procedure 'mfor-each f)
  (apply for-each f (map (lambda (xs) (elements 'mfor-each xs)) (cons xs others))))

(define (search who found? xs)
  (let loop ([rest xs])
    (cond [(null? rest) #f]
          [(not (mpair? rest)) (%wrong-type who "a proper mutable list" xs)]
          [(found? (mcar rest)) rest]
          [else (loop (mcdr rest))])))

(define (mmember x xs) (search 'mmember (lambda (other) (equal? x other)) xs))
(define (mmemv x xs) (search 'mmemv (lambda (other) (eqv? x other)) xs))
(define (mmemq x xs) (search 'mmemq (lambda (other) (eq? x other)) xs))

(define (find-entry who same? key entries)
  (let ([found (search who (lambda (entry) (same? key (mcar entry))) entries)])
    (and found (mcar found))))

(define (massoc key entries) (find-entry 'massoc equal? key entries))
(define (massv key entries) (find-entry 'massv eqv? key entries))
(define (massq key entries) (find-entry 'massq eq? key entries))

(define (mlistof valid?)
  (lambda (xs) (and (mlist? xs) (not (search 'mlistof (lambda (x) (not (valid? x))) xs)))))
