#!r6rs
;;; PLT's promises. Unlike those of R7RS they remember an exception, and refuse to be forced from within themselves.
;;;
;;; A promise's state says what its content is:
;;;
;;;   done       its values
;;;   failed     what was raised
;;;   delayed    a thunk that gives its values
;;;   lazy       a thunk that may give another promise
;;;   running    nothing
;;;   forwarded  the promise that took over its computation
(library (caper plt promises)
  (export delay lazy force promise?)
  (import (caper core)
          (caper primitives)
          (only (caper plt exceptions) call-with-exception-handler raise)
          (caper plt opaque-types))

  (%define-opaque-type promise new-promise promise? (state state) (content content))

  (define (update! promise state content)
    (%record-set! promise 0 state)
    (%record-set! promise 1 content))

  (define-syntax delay
    (syntax-rules () ((_ body rest ...) (new-promise 'delayed (lambda () body rest ...)))))

  (define-syntax lazy
    (syntax-rules () ((_ body rest ...) (new-promise 'lazy (lambda () body rest ...)))))

  (define (resolve promise)
    (if (eq? (state promise) 'forwarded) (resolve (content promise)) promise))

  (define (pending? promise) (or (eq? (state promise) 'delayed) (eq? (state promise) 'lazy)))

  (define (refuse-reentry) (%raise-exn (%struct:exn:fail) "force: the promise is being forced already"))

  ;; An inner promise points at the outer one and not the reverse, so a chain of `lazy` takes constant space.
  (define (compute! promise kind thunk)
    (update! promise 'running #f)
    (let* ((results (thunk))
           (inner (and (eq? kind 'lazy) (promise? results) (resolve results))))
      (cond ((not inner) (update! promise 'done results))
            ((pending? inner)
             (let ((kind (state inner)) (thunk (content inner)))
               (update! inner 'forwarded promise)
               (compute! promise kind thunk)))
            ((eq? (state inner) 'running) (refuse-reentry))
            (else (update! promise (state inner) (content inner))))))

  (define (force value)
    (if (promise? value)
        (let ((promise (resolve value)))
          (when (pending? promise)
            (call-with-exception-handler (lambda (raised) (update! promise 'failed raised) raised)
                                         (lambda () (compute! promise (state promise) (content promise)))))
          (case (state promise)
            ((done) (content promise))
            ((failed) (raise (content promise)))
            (else (refuse-reentry))))
        value)))
