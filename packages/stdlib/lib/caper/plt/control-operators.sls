#!r6rs
;;; The control operators of the literature, on prompts and composable continuations.
;;;
;;; They differ in two ways. `shift` puts a prompt around the continuation that it captures, and `control` does not.
;;; The body of either runs inside the prompt that it reached, unless both it and the prompt have a name with 0.
(library (caper plt control-operators)
  (export abort % fcontrol prompt control prompt-at control-at (rename (prompt reset) (prompt-at reset-at))
          shift shift-at prompt0 control0 shift0 prompt0-at control0-at shift0-at
          (rename (prompt0 reset0) (prompt0-at reset0-at) (prompt0-at set) (control0-at cupto))
          spawn splitter new-prompt)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (caper plt continuations))

  (define (abort . results)
    (abort-current-continuation (default-continuation-prompt-tag) (lambda () (apply values results))))

  (define-syntax %
    (syntax-rules ()
      ((_ body) (prompt body))
      ((_ body handler) (call-with-continuation-prompt (lambda () body) (default-continuation-prompt-tag) handler))))

  (define (fcontrol value)
    (call-with-composable-continuation
     (lambda (continuation) (abort-current-continuation (default-continuation-prompt-tag) value continuation))))

  ;; An operator aborts with a thunk, so that any prompt with the default handler serves it. One with a 0 tags its
  ;; thunk.
  (define (call-in-prompt0 tag thunk)
    (call-with-continuation-prompt
     thunk tag
     (lambda (body) (if (%procedure-tag body 'removes-prompt) (body) (call-in-prompt0 tag body)))))

  (define (call-in-prompt tag thunk) (call-with-continuation-prompt thunk tag))

  ;; `delimit` is what puts a prompt around the continuation, or #f.
  (define (capture tag delimit removes-prompt? receiver)
    (call-with-composable-continuation
     (lambda (continuation)
       (define delimited
         (case-lambda
           ((result) (delimit tag (lambda () (continuation result))))
           (results (delimit tag (lambda () (apply continuation results))))))
       (define (body) (receiver (if delimit delimited continuation)))
       (abort-current-continuation tag (if removes-prompt? (%tag-procedure body 'removes-prompt #t) body)))
     tag))

  (define-syntax define-prompt
    (syntax-rules ()
      ((_ name name-at call)
       (begin
         (define-syntax name-at
           (syntax-rules () ((_ tag body rest (... ...)) (call tag (lambda () body rest (... ...))))))
         (define-syntax name
           (syntax-rules ()
             ((_ body rest (... ...)) (name-at (default-continuation-prompt-tag) body rest (... ...)))))))))

  (define-syntax define-operator
    (syntax-rules ()
      ((_ name name-at delimit removes-prompt?)
       (begin
         (define-syntax name-at
           (syntax-rules ()
             ((_ tag variable body rest (... ...))
              (capture tag delimit removes-prompt? (lambda (variable) body rest (... ...))))))
         (define-syntax name
           (syntax-rules ()
             ((_ variable body rest (... ...))
              (name-at (default-continuation-prompt-tag) variable body rest (... ...)))))))))

  (define-prompt prompt prompt-at call-in-prompt)
  (define-prompt prompt0 prompt0-at call-in-prompt0)
  (define-operator control control-at #f #f)
  (define-operator shift shift-at call-in-prompt #f)
  (define-operator control0 control0-at #f #t)
  (define-operator shift0 shift0-at call-in-prompt0 #t)

  (define (new-prompt) (make-continuation-prompt-tag))

  (define (spawn receiver)
    (%check-procedure 'spawn receiver)
    (let ((tag (make-continuation-prompt-tag 'spawn)))
      (prompt0-at tag (receiver (lambda (user) (shift0-at tag continuation (user continuation)))))))

  (define (splitter receiver)
    (%check-procedure 'splitter receiver)
    (let ((tag (make-continuation-prompt-tag 'splitter)))
      (call-with-continuation-prompt
       (lambda ()
         (receiver (lambda (thunk) (abort-current-continuation tag thunk))
                   (lambda (user) (call-with-composable-continuation user tag))))
       tag
       (lambda (thunk) (thunk))))))
