#!r6rs
;;; Raising and handling exceptions. PLT's handlers sit among those of R6RS, each inside a procedure that turns a
;;; condition into an exn.
(library (caper plt exceptions)
  (export raise call-with-exception-handler with-handlers with-handlers*)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (rename (only (caper internal control) raise %call-with-handler) (raise r6rs:raise))
          (caper plt extents))

  (%define-optional (raise value) ((barrier? #t))
    (if barrier?
        (%call-with-barrier (lambda () (r6rs:raise value)))
        (r6rs:raise value)))

  ;; What the handler returns goes on to the next one.
  (define (call-with-exception-handler handler thunk)
    (%check-procedure 'call-with-exception-handler handler)
    (%check-procedure 'call-with-exception-handler thunk)
    (%call-with-handler (lambda (payload) (r6rs:raise (%without-breaks (lambda () (handler (%->exn payload))))))
                        thunk))

  ;; `clauses` pairs each predicate with its handler.
  (define (select-handler clauses exn tail?)
    (cond ((null? clauses) (raise (%exn-original exn)))
          ((not (%without-breaks (lambda () ((caar clauses) exn)))) (select-handler (cdr clauses) exn tail?))
          (tail? (%check-for-break) ((cdar clauses) exn))
          (else (let ((results (%without-breaks (lambda () ((cdar clauses) exn)))))
                  (%check-for-break)
                  results))))

  (define (call-with-handlers clauses tail? body)
    (define tag (%new-prompt-tag ""))
    (define (escape payload)
      (let ((exn (%->exn payload)))
        (%abort tag (lambda (handler) (select-handler clauses exn tail?)) (lambda () (r6rs:raise payload)))))
    (%call-with-prompt tag #t (lambda () (%call-with-handler escape body))))

  (define-syntax clause-list
    (syntax-rules ()
      ((_) '())
      ((_ (predicate handler) more ...) (let* ((p predicate) (h handler)) (cons (cons p h) (clause-list more ...))))))

  (define-syntax with-handlers
    (syntax-rules ()
      ((_ ((predicate handler) ...) body rest ...)
       (call-with-handlers (clause-list (predicate handler) ...) #f (lambda () body rest ...)))))

  (define-syntax with-handlers*
    (syntax-rules ()
      ((_ ((predicate handler) ...) body rest ...)
       (call-with-handlers (clause-list (predicate handler) ...) #t (lambda () body rest ...))))))
