#lang scheme/base
;; More constants and functions on numbers.
(require caper/plt/arguments)
(provide pi sqr sgn conjugate sinh cosh tanh)

(define pi 3.141592653589793)

(define (sqr z)
  (%check 'sqr number? "a number" z)
  (* z z))

(define (sgn x)
  (%check 'sgn real? "a real number" x)
  (cond [(positive? x) (if (exact? x) 1 1.0)]
        [(negative? x) (if (exact? x) -1 -1.0)]
        [else x]))

(define (conjugate z)
  (%check 'conjugate number? "a number" z)
  (make-rectangular (real-part z) (- (imag-part z))))

;; Near zero, the difference of two exponentials would lose most of its digits.
(define (sinh z)
  (%check 'sinh number? "a number" z)
  (if (< (magnitude z) 1e-2)
      (let ([square (* z z)])
        (* z (+ 1 (* square (+ 1/6 (* square (+ 1/120 (/ square 5040))))))))
      (/ (- (exp z) (exp (- z))) 2)))

(define (cosh z)
  (%check 'cosh number? "a number" z)
  (/ (+ (exp z) (exp (- z))) 2.0))

(define (tanh z)
  (%check 'tanh number? "a number" z)
  (if (> (abs (real-part z)) 20) (exact->inexact (sgn (real-part z))) (/ (sinh z) (cosh z))))
