#!r6rs
;;; Uncaught exceptions.
;;;
;;; The runtime reports one and ends the program, which is right until something could tell the difference: a thread, a
;;; prompt, a winder or one of these parameters. Each of those calls %expect-uncaught!.
(library (caper plt uncaught)
  (export uncaught-exception-handler error-escape-handler error-display-handler %expect-uncaught! %abort-to-default)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper internal control) raise %call-with-handler %unwind-all)
          (only (caper internal port-protocol) current-error-port)
          (only (caper internal ports) write-string)
          (only (caper plt error-values) %error-value->string)
          (only (caper plt exns) exn? exn-message)
          (only (caper plt extents) %abort %without-breaks)
          (only (caper plt parameters) parameterize %define-plt-parameter))

  (define uncaught-status 70)

  (define (%expect-uncaught!)
    (%on-violation! raise)
    (%on-uncaught! handle-uncaught))

  (define-syntax handler-guard
    (syntax-rules ()
      ((_ who) (lambda (handler) (%check-procedure who handler) (%expect-uncaught!) handler))))

  (define (raised-message value)
    (if (exn? value) (exn-message value) (string-append "uncaught exception: " (%error-value->string value))))

  (define (default-display message exn)
    (write-string (string-append message "\n") (current-error-port)))

  ;; The program itself stands for the outermost default prompt.
  (define (%abort-to-default arguments at-top)
    (%abort (default-continuation-prompt-tag)
            (lambda (handler) (apply handler arguments))
            (lambda () (%unwind-all) (at-top))))

  (define (default-escape)
    (%abort-to-default (list void) (lambda () (emergency-exit uncaught-status))))

  (define (default-uncaught exn)
    (let ((display-error (display-handler))
          (escape (escape-handler)))
      (parameterize ((error-display-handler default-display))
        (display-error (raised-message exn) exn)
        (parameterize ((error-escape-handler default-escape)) (escape)))
      (default-escape)))

  (%define-plt-parameter error-display-handler display-handler default-display (handler-guard 'error-display-handler))
  (%define-plt-parameter error-escape-handler escape-handler default-escape (handler-guard 'error-escape-handler))
  (%define-plt-parameter uncaught-exception-handler uncaught-handler default-uncaught
    (handler-guard 'uncaught-exception-handler))

  (define (ends-program?)
    (and (eq? (uncaught-handler) default-uncaught)
         (eq? (display-handler) default-display)
         (eq? (escape-handler) default-escape)
         (not (%find-prompt (default-continuation-prompt-tag) (%dynamic-state) #t))))

  (define (handle-uncaught payload)
    (define exn (%->exn payload))
    (define (give-up complaint)
      (default-display (string-append complaint "; the original exception: " (raised-message exn)) exn)
      (default-escape))
    (define (report-both another)
      (give-up (string-append "the handler of uncaught exceptions failed: " (raised-message (%->exn another)))))
    (when (ends-program?)
      (%unwind-all)
      (%set-dynamic-state! '())
      (%uncaught (%exn-original exn)))
    (%without-breaks
     (lambda ()
       (%call-with-handler report-both (lambda () ((uncaught-handler) exn)))
       (give-up "the handler of uncaught exceptions returned")))))
