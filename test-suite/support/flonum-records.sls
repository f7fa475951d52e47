;; A record type whose fields the compiler guesses to hold flonums, for use from another unit.
(library (flonum-records)
  (export body make-body body? body-mass body-speed body-speed-set! resting accelerate! momentum)
  (import (rnrs))

  (define-record-type body (fields mass (mutable speed)))

  (define (resting mass) (make-body (* 1.0 mass) 0.0))
  (define (accelerate! b by) (body-speed-set! b (+ (body-speed b) (* 0.5 by))))
  (define (momentum b) (* (body-mass b) (body-speed b))))
