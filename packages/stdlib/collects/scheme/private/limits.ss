#lang scheme/base
;; Running a thunk against the clock.

(require caper/plt/arguments)

(provide call-with-limits with-limits exn:fail:resource? exn:fail:resource-resource check-limits limited-outcome)

(define-struct (exn:fail:resource exn:fail) (resource))

(define (check-limits who seconds megabytes)
  (%check-optional who (lambda (limit) (and (real? limit) (>= limit 0))) "a number of seconds" seconds)
  (when megabytes
    (%unsupported who "memory limits are not supported, because a JavaScript engine does not say who holds memory")))

;; Calls `thunk` in a thread of `custodian`, and gives a thunk that returns or raises as it did.
(define (limited-outcome who seconds megabytes custodian forwards-breaks? thunk)
  (define (outcome-of-death) (error who "the computation was killed"))
  (define (outcome-of-delay)
    (raise (make-exn:fail:resource (format "~a: out of time" who) (current-continuation-marks) 'time)))
  (define outcome outcome-of-death)
  (define breakable? (break-enabled))
  (define (work)
    (set! outcome (with-handlers ([void (lambda (raised) (lambda () (raise raised)))])
                    (let ([results (call-with-values (lambda () (parameterize-break #t (thunk))) list)])
                      (lambda () (apply values results))))))
  (check-limits who seconds megabytes)
  (parameterize-break #f
    (let ([worker (parameterize ([current-custodian custodian]) (thread work))]
          [alarm (if seconds (alarm-evt (+ (current-inexact-milliseconds) (* 1000 seconds))) never-evt)])
      (let wait ()
        (with-handlers* ([(lambda (raised) (and forwards-breaks? (exn:break? raised)))
                          (lambda (break) (break-thread worker) (wait))])
          ((if breakable? sync/enable-break sync) worker alarm)))
      (cond [(thread-dead? worker) outcome]
            [else (parameterize ([current-custodian custodian]) (kill-thread worker))
                  outcome-of-delay]))))

;; What the thunk assigns to parameters and preserved thread cells stays assigned.
(define (call-with-limits seconds megabytes thunk)
  (define cells (current-preserved-thread-cell-values))
  (define (work) (dynamic-wind void thunk (lambda () (set! cells (current-preserved-thread-cell-values)))))
  (let ([outcome (limited-outcome 'call-with-limits seconds megabytes (current-custodian) #t work)])
    (current-preserved-thread-cell-values cells)
    (outcome)))

(define-syntax-rule (with-limits seconds megabytes body rest ...)
  (call-with-limits seconds megabytes (lambda () body rest ...)))
