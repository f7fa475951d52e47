;; How a library stores its flonum fields must not show in the units that import or extend the type.
(import (rnrs) (testing) (flonum-records))

(define-record-type charged (parent body) (fields (mutable charge)))

(define hiders (vector (lambda (x) x)))
(define (hide x) ((vector-ref hiders 0) x))
(define (state b) (list (body-mass b) (body-speed b)))

(check (state (resting 2)) '(2.0 0.0))
(check (state (make-body 2 3)) '(2 3))
(check (momentum (make-body 2 3)) 6)
(check (momentum (make-body 2.0 1/2)) 1.0)
(check ((hide body-mass) (resting 4)) 4.0)

(let ((b (make-charged 2 3 (* 0.5 (hide 4)))))
  (accelerate! b 2)
  (check (cons (charged-charge b) (state b)) '(2.0 2 4.0))
  (body-speed-set! b 5)
  (check (momentum b) 10)
  ((hide body-speed-set!) b 'stopped)
  (check (state b) '(2 stopped)))

(let ((b (resting 1)) (type (record-type-descriptor body)))
  ((record-mutator type 1) b 7)
  (check (list ((record-accessor type 0) b) (body-speed b) (momentum b)) '(1.0 7 7.0)))

(finish)
