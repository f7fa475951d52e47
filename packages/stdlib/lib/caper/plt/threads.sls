#!r6rs
;;; Threads, with their mailboxes, cells and groups.
(library (caper plt threads)
  (export thread thread? current-thread thread/suspend-to-kill call-in-nested-thread
          thread-suspend thread-resume kill-thread break-thread sleep thread-running? thread-dead?
          thread-wait thread-dead-evt thread-resume-evt thread-suspend-evt
          thread-send thread-receive thread-try-receive thread-rewind-receive
          make-thread-cell thread-cell? thread-cell-ref thread-cell-set! current-preserved-thread-cell-values
          custodian-shutdown-all make-thread-group thread-group? current-thread-group)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper internal control) %call-with-handler %state-bindings)
          (only (caper internal lists) for-each)
          (caper plt blocking)
          (only (caper plt custodians) %current-custodian)
          (only (caper plt events) %seconds)
          (only (caper plt exceptions) raise)
          (only (caper plt extents) %call/ec %check-for-break %without-breaks)
          (caper plt opaque-types)
          (only (caper plt parameters) %define-plt-parameter)
          (only (caper plt uncaught) %expect-uncaught!))

  (define (check-thread who value) (%check who thread? "a thread" value))

  (define (interrupt)
    (%preempt-thread)
    (%check-for-break))

  (define (thread-prompt-handler . results)
    (when (and (pair? results) (null? (cdr results)) (procedure? (car results)))
      (%call-with-prompt (default-continuation-prompt-tag) thread-prompt-handler (car results))))

  ;; The parameters are bound inside the thread's prompt, so that its continuations take them along.
  (define (spawn who thunk custodian suspend-to-kill?)
    (define bindings (%state-bindings (%dynamic-state)))
    (define (body)
      (thread-prompt-handler (lambda () (%call-with-bindings bindings (lambda () (%check-for-break) (thunk)))))
      (%end-thread! (current-thread))
      (%yield-thread))
    (%check-arity who 0 thunk)
    (%expect-uncaught!)
    (%on-interrupt! interrupt)
    (%pause-for-input-with! (lambda () (sleep 0.005)))
    (%spawn-thread who body custodian suspend-to-kill?))

  (define (thread thunk) (spawn 'thread thunk (%current-custodian) #f))
  (define (thread/suspend-to-kill thunk) (spawn 'thread/suspend-to-kill thunk (%current-custodian) #t))

  (%define-optional (call-in-nested-thread thunk) ((custodian (%current-custodian)))
    (define (report-death)
      (%raise-exn (%struct:exn:fail) "call-in-nested-thread: the thread was killed, or left by an abort"))
    (define outcome report-death)
    (define break-cell (%new-break-cell (%break-cell-ref (%current-break-cell))))
    (define (run leave)
      (%call-with-handler (lambda (payload) (let ((exn (%->exn payload))) (leave (lambda () (raise exn)))))
                          (lambda ()
                            (%push-break-cell! break-cell)
                            (%check-for-break)
                            (let ((results (thunk))) (leave (lambda () results))))))
    (%check-arity 'call-in-nested-thread 0 thunk)
    (%check 'call-in-nested-thread custodian? "a custodian" custodian)
    (%without-breaks
     (lambda ()
       (let ((nested (spawn 'call-in-nested-thread (lambda () (set! outcome (%call/ec run))) custodian #f)))
         (%nest-thread! nested)
         (thread-wait nested)
         (%nest-thread! #f))))
    (%check-for-break)
    (outcome))

  (define (stop-unless-running)
    (unless (thread-running? (current-thread))
      (%yield-thread)
      (%check-for-break)))

  (define (check-managed who thread)
    (check-thread who thread)
    (%check-thread-managed who thread (%current-custodian)))

  (define (thread-suspend thread)
    (check-managed 'thread-suspend thread)
    (%suspend-thread! thread)
    (stop-unless-running))

  (define (kill-thread thread)
    (check-managed 'kill-thread thread)
    (%kill-thread! thread)
    (stop-unless-running))

  (%define-optional (thread-resume thread) ((benefactor #f))
    (check-thread 'thread-resume thread)
    (unless (or (not benefactor) (thread? benefactor) (custodian? benefactor))
      (%wrong-type 'thread-resume "a thread, a custodian or #f" benefactor))
    (%resume-thread! thread benefactor))

  (define (break-thread thread)
    (check-thread 'break-thread thread)
    (%break-thread! thread)
    (%check-for-break))

  ;; The current thread may be among those that it ends, so that one goes last.
  (define (custodian-shutdown-all custodian)
    (%check 'custodian-shutdown-all custodian? "a custodian" custodian)
    (for-each (lambda (close) (close)) (%retire-custodian! custodian))
    (when (eq? custodian (%root-custodian)) (emergency-exit 0))
    (%release-current-thread!)
    (stop-unless-running))

  (%define-optional (sleep) ((seconds 0))
    (let ((seconds (%seconds 'sleep seconds)))
      (if (= seconds 0) (%yield-thread) (%await-events (vector) 0 seconds #f))
      (%check-for-break)))

  (define (thread-wait thread)
    (check-thread 'thread-wait thread)
    (%await-event thread #f #f)
    (void))

  ;;; Mailboxes

  (define (own-mailbox) (%thread-mailbox (current-thread)))

  (define (refuse-message) (assertion-violation 'thread-send "the thread is not running"))

  (%define-optional (thread-send thread message) ((fail refuse-message))
    (check-thread 'thread-send thread)
    (when fail (%check-procedure 'thread-send fail))
    (if (thread-running? thread)
        (%send-message! (%thread-mailbox thread) message #f)
        (and fail (fail))))

  (define (thread-receive) (%await-event (own-mailbox) #f #f))
  (define (thread-try-receive) (%await-event (own-mailbox) 0.0 #f))

  (define (thread-rewind-receive messages)
    (%check 'thread-rewind-receive list? "a list" messages)
    (for-each (lambda (message) (%send-message! (own-mailbox) message #t)) messages))

  ;;; Thread cells

  (%define-optional (make-thread-cell value) ((preserved? #f))
    (%new-thread-cell value (and preserved? #t)))

  (define current-preserved-thread-cell-values
    (case-lambda
      (() (%copy-preserved-cells))
      ((saved)
       (%check 'current-preserved-thread-cell-values %thread-cell-values? "thread cell values" saved)
       (%restore-preserved-cells! saved))))

  ;;; Thread groups. Every thread has an equal share of the time, whichever group it is in.

  (%define-opaque-type thread-group new-thread-group thread-group?)

  (%define-plt-parameter current-thread-group thread-group (new-thread-group)
    (%checking 'current-thread-group thread-group? "a thread group"))

  (%define-optional (make-thread-group) ((parent (thread-group)))
    (%check 'make-thread-group thread-group? "a thread group" parent)
    (new-thread-group)))
