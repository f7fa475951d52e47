;; Products that the compiler reduces without a bignum, beside the same steps taken one at a time.
(import (rnrs) (only (rnrs r5rs) modulo remainder) (testing))

(define hiders (vector (lambda (x) x)))
(define (hide x) ((vector-ref hiders 0) x))
(define samples (list 0 1 -1 12345 2147483647 4294967295 -4294967297 34359738336 (- (expt 2 53) 1) (expt 2 70)))

(define-syntax check-fused
  (syntax-rules ()
    ((_ (a b) (reduce whole bound) ...)
     (begin
       (check (exists (lambda (a) (exists (lambda (b) (and (not (eqv? (reduce whole bound) (reduce (hide whole) bound)))
                                                           (list a b)))
                                          samples))
                      samples)
              #f)
       ...))))

(check-fused (a b)
  (bitwise-and (* a b) #xffffffff)
  (bitwise-and (- (* a 6364136223846793005) b) #xff00ff00)
  (bitwise-and (+ a (bitwise-arithmetic-shift-left b 31)) #x7fffffff)
  (modulo (+ (* a 1103515245) b) 2147483648)
  (remainder (+ (* a 1664525) b) 4294967296)
  (remainder (* a b) 1000000007)
  (mod (+ b (* a a)) 34359738337)
  (modulo (* a b) 9007199254740881)
  (modulo (* a 48271) (+ (abs b) 1)))

(define (scrambled x) (modulo (* x 48271) 2147483647))
(check (map scrambled (hide '(2.0 1073741824))) '(96542.0 1073765959))
(check-raises assertion-violation? (scrambled (hide 'x)))

(define (masked x) (list (bitwise-and 255 (* x x)) (bitwise-and 4503599627370495 (- x))))
(check (map masked (hide '(4294967297))) '((1 4503595332403199)))

(define (steps x) (list (+ x 1) (- x 2)))
(check (map steps (hide '(9007199254740991 -9007199254740990 1000000000)))
       '((9007199254740992 9007199254740989) (-9007199254740989 -9007199254740992) (1000000001 999999998)))

(finish)
