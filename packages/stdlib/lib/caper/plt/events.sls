#!r6rs
;;; Events, channels and semaphores. `sync` takes its events apart into primitive ones, running their guards, has the
;;; scheduler choose one, and passes its result through the wrappers that were around it.
(library (caper plt events)
  (export evt? sync sync/timeout sync/enable-break sync/timeout/enable-break
          choice-evt wrap-evt handle-evt handle-evt? guard-evt nack-guard-evt poll-guard-evt
          always-evt never-evt system-idle-evt alarm-evt prop:evt current-evt-pseudo-random-generator
          thread-receive-evt
          make-channel channel? channel-get channel-try-get channel-put channel-put-evt
          make-semaphore semaphore? semaphore-post semaphore-wait semaphore-try-wait? semaphore-wait/enable-break
          semaphore-peek-evt call-with-semaphore call-with-semaphore/enable-break
          %seconds)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper internal control) dynamic-wind)
          (only (caper internal lists) for-each map)
          (caper plt blocking)
          (only (caper plt extents) %call-with-barrier %check-for-break %with-break-cell %without-breaks break-enabled)
          (only (caper plt numbers) make-pseudo-random-generator pseudo-random-generator? random)
          (caper plt opaque-types)
          (only (caper plt parameters) %define-plt-parameter)
          (only (caper plt structs) %define-struct-property))

  (%define-opaque-type choice-evt make-choice choice? (events choice-events))
  (%define-opaque-type wrap-evt make-wrapper wrapper?
    (event wrapped-event) (procedure wrapper-procedure) (tail? wrapper-tail?))
  ;; Its procedure takes nothing, a negative acknowledgement or whether this is a poll: the kind is plain, nack or poll.
  (%define-opaque-type guard-evt make-guard guard? (kind guard-kind) (procedure guard-procedure))

  ;; The property's value becomes a procedure from the structure to what it stands for.
  (%define-struct-property prop:evt event-struct? event-source
    (lambda (source information)
      (define (call-unless-event value instance)
        (cond ((evt? value) value)
              ((procedure? value) (%call-with-barrier (lambda () (value instance))))
              (else never-evt)))
      (cond ((or (evt? source) (procedure? source)) (lambda (instance) (call-unless-event source instance)))
            ((memq source (list-ref information 5))
             (lambda (instance) (call-unless-event ((list-ref information 3) instance source) instance)))
            (else (%wrong-type 'prop:evt "an event, a procedure or the index of an immutable field" source)))))

  (define (evt? value)
    (or (choice? value) (wrapper? value) (guard? value)
        (and (event-struct? value) (not (struct-type? value)))
        (and (%primitive-evt value) #t)))

  (define (check-event who value) (%check who evt? "an event" value))

  (define always-evt (%always-evt))
  (define never-evt (%never-evt))

  (define (alarm-evt milliseconds)
    (%check 'alarm-evt real? "a real number" milliseconds)
    (%alarm-evt (inexact milliseconds)))

  (define (choice-evt . events)
    (for-each (lambda (event) (check-event 'choice-evt event)) events)
    (make-choice events))

  (define (checked-wrapper who event procedure tail?)
    (check-event who event)
    (%check-procedure who procedure)
    (make-wrapper event procedure tail?))

  (define (wrap-evt event procedure) (checked-wrapper 'wrap-evt event procedure #f))
  (define (handle-evt event procedure) (checked-wrapper 'handle-evt event procedure #t))

  (define (handle-evt? event)
    (check-event 'handle-evt? event)
    (if (choice? event)
        (and (memq #t (map handle-evt? (choice-events event))) #t)
        (and (wrapper? event) (wrapper-tail? event))))

  (define (checked-guard who kind procedure)
    (%check-arity who (if (eq? kind 'plain) 0 1) procedure)
    (make-guard kind procedure))

  (define (guard-evt thunk) (checked-guard 'guard-evt 'plain thunk))
  (define (nack-guard-evt procedure) (checked-guard 'nack-guard-evt 'nack procedure))
  (define (poll-guard-evt procedure) (checked-guard 'poll-guard-evt 'poll procedure))

  (define (giving result event) (make-wrapper event (lambda (ignored) result) #f))

  (define receive-event
    (make-guard 'plain (lambda () (giving receive-event (%mailbox-peek-evt (%thread-mailbox (current-thread)))))))

  (define (thread-receive-evt) receive-event)

  ;;; Synchronising

  ;; A primitive event, with the wrappers around it, innermost first, and the acknowledgements that it would withhold.
  (%define-opaque-type leaf make-leaf leaf? (event leaf-event) (wrappers leaf-wrappers) (nacks leaf-nacks))

  ;; `new-nack` makes a negative acknowledgement, and sees that it is settled.
  (define (leaves events poll? new-nack)
    (define (add-all events wrappers nacks found)
      (if (null? events) found (add-all (cdr events) wrappers nacks (add (car events) wrappers nacks found))))
    (define (add-generated origin generated wrappers nacks found)
      (add (if (evt? generated) generated (giving origin always-evt)) wrappers nacks found))
    (define (add event wrappers nacks found)
      (cond ((choice? event) (add-all (choice-events event) wrappers nacks found))
            ((wrapper? event) (add (wrapped-event event) (cons event wrappers) nacks found))
            ((guard? event)
             (let* ((kind (guard-kind event))
                    (arguments (case kind ((nack) (list (new-nack))) ((poll) (list poll?)) (else '())))
                    (generated (%call-with-barrier (lambda () (apply (guard-procedure event) arguments)))))
               (add-generated event generated wrappers (if (eq? kind 'nack) (append arguments nacks) nacks) found)))
            ((event-struct? event) (add-generated event ((event-source event) event) wrappers nacks found))
            (else (cons (make-leaf (%primitive-evt event) wrappers nacks) found))))
    (add-all events '() '() '()))

  (%define-plt-parameter current-evt-pseudo-random-generator event-generator (make-pseudo-random-generator)
    (%checking 'current-evt-pseudo-random-generator pseudo-random-generator? "a pseudo-random generator"))

  ;; The chosen leaf paired with its result, or #f.
  (define (choose events seconds enable-breaks?)
    (define nacks '())
    (define (new-nack)
      (set! nacks (cons (%promise-nack) nacks))
      (car nacks))
    (define (settle! nacks chosen?) (for-each (lambda (nack) (%settle-nack! nack chosen?)) nacks))
    (define (wait)
      (let* ((found (leaves events (eqv? seconds 0.0) new-nack))
             (count (length found))
             (outcome (%await-events (list->vector (map leaf-event found))
                                     (if (> count 1) (random count (event-generator)) 0)
                                     seconds
                                     enable-breaks?)))
        (and outcome
             (let ((leaf (list-ref found (car outcome))))
               (settle! (leaf-nacks leaf) #t)
               (cons leaf (cdr outcome))))))
    (dynamic-wind void wait (lambda () (settle! nacks #f))))

  (define (unwrap wrappers result)
    (cond ((null? wrappers) result)
          ((and (null? (cdr wrappers)) (wrapper-tail? (car wrappers)))
           (%apply-values (wrapper-procedure (car wrappers)) result))
          (else (unwrap (cdr wrappers)
                        (%without-breaks (lambda () (%apply-values (wrapper-procedure (car wrappers)) result)))))))

  (define (%seconds who value)
    (unless (and (real? value) (>= value 0)) (%wrong-type who "a real number that is not negative" value))
    (inexact value))

  (define (synchronize who events timeout enable-breaks?)
    (for-each (lambda (event) (check-event who event)) events)
    (let ((outcome (choose events (and timeout (%seconds who timeout)) enable-breaks?)))
      (and outcome (unwrap (leaf-wrappers (car outcome)) (cdr outcome)))))

  (define (sync . events) (synchronize 'sync events #f #f))
  (define (sync/enable-break . events) (synchronize 'sync/enable-break events #f #t))
  (define (sync/timeout timeout . events) (synchronize 'sync/timeout events timeout #f))
  (define (sync/timeout/enable-break timeout . events) (synchronize 'sync/timeout/enable-break events timeout #t))

  ;;; Channels

  (define (channel-get channel)
    (%check 'channel-get channel? "a channel" channel)
    (%await-event channel #f #f))

  (define (channel-try-get channel)
    (%check 'channel-try-get channel? "a channel" channel)
    (%await-event channel 0.0 #f))

  (define (channel-put channel value)
    (%check 'channel-put channel? "a channel" channel)
    (%await-event (channel-put-evt channel value) #f #f)
    (void))

  ;;; Semaphores

  (%define-optional (make-semaphore) ((count 0))
    (%check-index 'make-semaphore count)
    (%new-semaphore count))

  (define (wait-for-semaphore who semaphore enable-breaks?)
    (%check who semaphore? "a semaphore" semaphore)
    (%await-event semaphore #f enable-breaks?)
    (void))

  (define (semaphore-wait semaphore) (wait-for-semaphore 'semaphore-wait semaphore #f))
  (define (semaphore-wait/enable-break semaphore) (wait-for-semaphore 'semaphore-wait/enable-break semaphore #t))

  ;; No break can come between taking the semaphore and the promise to give it back.
  (define (call-holding who semaphore procedure options enable-breaks?)
    (define fail (and (pair? options) (car options)))
    (define arguments (if (pair? options) (cdr options) '()))
    (define break-cell (%current-break-cell))
    (define breakable? (or enable-breaks? (break-enabled)))
    (define (body) (%with-break-cell break-cell (lambda () (%check-for-break) (apply procedure arguments))))
    (%check who semaphore? "a semaphore" semaphore)
    (%check-procedure who procedure)
    (when fail (%check-procedure who fail))
    (%without-breaks
     (lambda ()
       (if (%await-event semaphore (and fail 0.0) breakable?)
           (dynamic-wind void (lambda () (%call-with-barrier body)) (lambda () (semaphore-post semaphore)))
           (%with-break-cell break-cell fail)))))

  (define (call-with-semaphore semaphore procedure . options)
    (call-holding 'call-with-semaphore semaphore procedure options #f))

  (define (call-with-semaphore/enable-break semaphore procedure . options)
    (call-holding 'call-with-semaphore/enable-break semaphore procedure options #t)))
