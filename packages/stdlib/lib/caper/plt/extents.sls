#!r6rs
;;; What PLT's control operators share: aborting to a prompt, escapes, barriers and breaks.
(library (caper plt extents)
  (export %module-prompt %abort %no-prompt %call/ec %call-with-barrier %crosses-barrier? %check-entry
          %with-break-cell %without-breaks %check-for-break %raise-break
          break-enabled parameterize-break current-break-parameterization call-with-break-parameterization)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper internal control)
                dynamic-wind raise %leave-winder %state-winder %winder-before %winder-depth
                %winder-parent))

  (define (%module-prompt thunk)
    (%call-with-prompt (default-continuation-prompt-tag) #f thunk))

  (define (%no-prompt who)
    (%raise-exn (%struct:exn:fail:contract:continuation)
                (string-append (symbol->string who) ": the continuation has no prompt with this tag")))

  ;; Calls `deliver` on the prompt's handler, in place of the prompt. The target is looked for again after each
  ;; `after` thunk, which may have been captured and put back somewhere else.
  (define (%abort tag deliver missing)
    (let* ((state (%dynamic-state))
           (prompt (%find-prompt tag state #t)))
      (cond ((not prompt) (missing))
            ((eq? (%state-winder state) (%state-winder prompt)) (%leave-prompt prompt deliver))
            (else (%leave-winder (%state-winder state))
                  (%abort tag deliver missing)))))

  ;; An escape continuation is a prompt whose tag no one else has.
  (define (%call/ec receiver)
    (define tag (%new-prompt-tag ""))
    (define (expired)
      (%raise-exn (%struct:exn:fail:contract:continuation)
                  "continuation application: an escape continuation was called outside its extent"))
    (define escape
      (case-lambda
        ((result) (%abort tag (lambda (handler) result) expired))
        (results (%abort tag (lambda (handler) (apply values results)) expired))))
    (%call-with-prompt tag #t (lambda () (receiver (%tag-procedure escape 'continuation tag)))))

  ;;; A barrier is a winder that does nothing. Only PLT's continuations look for it: a `guard` has to go back through
  ;;; one to pass an exception on.

  (define (barrier) (void))

  (define (%call-with-barrier thunk) (dynamic-wind barrier thunk barrier))

  ;; Whether a barrier is among the winders that only `to` is in.
  (define (%crosses-barrier? from to)
    (cond ((eq? from to) #f)
          ((> (%winder-depth to) (%winder-depth from))
           (or (eq? (%winder-before to) barrier) (%crosses-barrier? from (%winder-parent to))))
          (else (%crosses-barrier? (%winder-parent from) to))))

  (define (%check-entry state)
    (when (%crosses-barrier? (%state-winder (%dynamic-state)) (%state-winder state))
      (%raise-exn (%struct:exn:fail:contract:continuation)
                  "continuation application: attempt to cross a continuation barrier")))

  ;;; Breaks

  (define (%with-break-cell cell thunk)
    (%push-break-cell! cell)
    (let ((results (thunk)))
      (%pop-break-cell!)
      results))

  (define (%without-breaks thunk) (%with-break-cell (%new-break-cell #f) thunk))

  ;; Returns if a handler calls the exception's continuation.
  (define (%raise-break)
    (%call/ec
     (lambda (resume)
       (let ((marks (%new-mark-set (%dynamic-state) (default-continuation-prompt-tag))))
         (raise (%struct (%struct:exn:break) "user break" marks resume)))))
    (void))

  (define (%check-for-break)
    (when (%take-break! #f) (%raise-break)))

  (define break-enabled
    (case-lambda
      (() (%break-cell-ref (%current-break-cell)))
      ((enabled?)
       (%break-cell-set! (%current-break-cell) (and enabled? #t))
       (%check-for-break))))

  (define (current-break-parameterization) (%current-break-cell))

  (define (call-with-break-parameterization cell thunk)
    (%check 'call-with-break-parameterization %break-cell? "a break parameterization" cell)
    (%check-procedure 'call-with-break-parameterization thunk)
    (let ((results (%with-break-cell cell (lambda () (%check-for-break) (thunk)))))
      (%check-for-break)
      results))

  (define-syntax parameterize-break
    (syntax-rules ()
      ((_ enabled? body rest ...)
       (call-with-break-parameterization (%new-break-cell (and enabled? #t)) (lambda () body rest ...))))))
