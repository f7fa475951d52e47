#lang scheme/base
;; Procedures that make procedures.
(require caper/plt/arguments
         (only-in caper/primitives %arity-mask %restrict-arity)
         (only-in "private/keyword-procedures.ss" %make-keyword-procedure))
(provide negate curry curryr const identity)

(define (identity x) x)
(define (const x) (lambda ignored x))

(define (negate f)
  (%check-procedure 'negate f)
  (let-values ([(required accepted) (procedure-keywords f)]
               [(plain) (%restrict-arity (lambda arguments (not (apply f arguments))) (%arity-mask f) 'negated)])
    (if (null? accepted)
        plain
        (%make-keyword-procedure 'negated plain required accepted
                                 (lambda (keywords values . arguments)
                                   (not (keyword-apply f keywords values arguments)))))))

;; The first call goes through only if it has as many arguments as `f` can take. Later ones do as soon as they can.
(define (curried who f combine)
  (%check-procedure who f)
  (let ([mask (%arity-mask f)])
    (define (step arguments first?)
      (let ([still-accepted (arithmetic-shift mask (- (length arguments)))])
        (if (or (<= 0 still-accepted 1) (and (odd? still-accepted) (not first?)))
            (apply f arguments)
            (let ([curried (lambda more (step (combine arguments more) #f))]) curried))))
    (let ([curried (lambda arguments (step arguments #t))]) curried)))

(define (append-reversed earlier later) (append later earlier))

(define curry
  (case-lambda
    [(f) (curried 'curry f append)]
    [(f . arguments) (apply (curried 'curry f append) arguments)]))

(define curryr
  (case-lambda
    [(f) (curried 'curryr f append-reversed)]
    [(f . arguments) (apply (curried 'curryr f append-reversed) arguments)]))
