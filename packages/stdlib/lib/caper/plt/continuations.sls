#!r6rs
;;; Prompts, delimited continuations and marks.
;;;
;;; The frames inside a prompt end at that prompt, so a delimited continuation is the current frames, the current state
;;; and the state of the prompt. Applying it enters the states in between again, from somewhere else.
(library (caper plt continuations)
  (export call-with-continuation-prompt abort-current-continuation make-continuation-prompt-tag
          default-continuation-prompt-tag continuation-prompt-tag? continuation-prompt-available?
          call-with-current-continuation (rename (call-with-current-continuation call/cc))
          call-with-escape-continuation (rename (call-with-escape-continuation call/ec))
          call-with-composable-continuation call-with-continuation-barrier continuation? let/cc let/ec dynamic-wind
          with-continuation-mark continuation-marks current-continuation-marks continuation-mark-set?
          continuation-mark-set->list continuation-mark-set->list* continuation-mark-set-first
          continuation-mark-set->context
          break-enabled parameterize-break current-break-parameterization call-with-break-parameterization)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (rename (only (caper internal control) dynamic-wind %jump %state-winder)
                  (dynamic-wind r6rs:dynamic-wind))
          (caper plt extents)
          (only (caper plt uncaught) %abort-to-default %expect-uncaught!))

  (define (check-tag who tag) (%check who continuation-prompt-tag? "a continuation prompt tag" tag))
  (define (default-tag? tag) (eq? tag (default-continuation-prompt-tag)))

  (define make-continuation-prompt-tag
    (case-lambda
      (() (%new-prompt-tag ""))
      ((name)
       (%check 'make-continuation-prompt-tag symbol? "a symbol" name)
       (%new-prompt-tag (symbol->string name)))))

  (define (call-in-prompt thunk tag handler)
    (define (default-prompt-handler thunk)
      (%check-procedure 'call-with-continuation-prompt thunk)
      (call-in-prompt thunk tag #f))
    (%check-procedure 'call-with-continuation-prompt thunk)
    (check-tag 'call-with-continuation-prompt tag)
    (when handler (%check-procedure 'call-with-continuation-prompt handler))
    (%expect-uncaught!)
    (%call-with-prompt tag (or handler default-prompt-handler) thunk))

  (define call-with-continuation-prompt
    (case-lambda
      ((thunk) (call-in-prompt thunk (default-continuation-prompt-tag) #f))
      ((thunk tag) (call-in-prompt thunk tag #f))
      ((thunk tag handler) (call-in-prompt thunk tag handler))
      ((procedure tag handler . arguments) (call-in-prompt (lambda () (apply procedure arguments)) tag handler))))

  (define (abort-current-continuation tag . arguments)
    (define (outermost-prompt-handler thunk)
      (%set-dynamic-state! '())
      (%module-prompt thunk)
      (emergency-exit 0))
    (check-tag 'abort-current-continuation tag)
    (if (default-tag? tag)
        (%abort-to-default arguments (lambda () (apply outermost-prompt-handler arguments)))
        (%abort tag
                (lambda (handler) (apply handler arguments))
                (lambda () (%no-prompt 'abort-current-continuation)))))

  ;; The state of the nearest prompt, or #f where the continuation reaches the start of the program with none.
  (define (delimiter who tag state)
    (check-tag who tag)
    (or (%find-prompt tag state #f)
        (and (not (default-tag? tag)) (%no-prompt who))))

  ;; The tag of a full or composable continuation is (state . prompt). That of an escape continuation is a prompt tag.
  (define (make-continuation state prompt reinstate)
    (define continuation
      (case-lambda
        ((result) (reinstate (lambda () result)))
        (results (reinstate (lambda () (apply values results))))))
    (%tag-procedure continuation 'continuation (cons state prompt)))

  (define (continuation? value) (and (%procedure-tag value 'continuation) #t))

  (%define-optional (call-with-current-continuation receiver) ((tag (default-continuation-prompt-tag)))
    (%check-procedure 'call-with-current-continuation receiver)
    (%call/cc
     (lambda (frames)
       (define state (%dynamic-state))
       (define prompt (delimiter 'call-with-current-continuation tag state))
       (define (reinstate thunk)
         (let* ((base (delimiter 'continuation tag (%dynamic-state)))
                (target (if (and prompt base) (%rebase-states state prompt base) state)))
           (%check-entry target)
           (%jump frames target thunk)))
       (receiver (make-continuation state prompt reinstate)))))

  (%define-optional (call-with-composable-continuation receiver) ((tag (default-continuation-prompt-tag)))
    (%check-procedure 'call-with-composable-continuation receiver)
    (%call/cc
     (lambda (frames)
       (define live-state (%dynamic-state))
       (define live-prompt (delimiter 'call-with-composable-continuation tag live-state))
       (define prompt (and live-prompt (%detached-prompt live-prompt)))
       (define state (if prompt (%rebase-states live-state live-prompt prompt) live-state))
       (define (reinstate thunk)
         (%call-at-extent-end
          (lambda () (%jump frames (if prompt (%rebase-states state prompt (%dynamic-state)) state) thunk))))
       (when (%crosses-barrier? #f (%state-winder state))
         (%raise-exn (%struct:exn:fail:contract:continuation)
                     "call-with-composable-continuation: cannot capture past a continuation barrier"))
       (receiver (make-continuation state prompt reinstate)))))

  (define (call-with-escape-continuation receiver)
    (%check-procedure 'call-with-escape-continuation receiver)
    (%call/ec receiver))

  (define-syntax let/cc
    (syntax-rules () ((_ name body rest ...) (call-with-current-continuation (lambda (name) body rest ...)))))

  (define-syntax let/ec
    (syntax-rules () ((_ name body rest ...) (%call/ec (lambda (name) body rest ...)))))

  (define (call-with-continuation-barrier thunk)
    (%check-procedure 'call-with-continuation-barrier thunk)
    (%call-with-barrier thunk))

  (define (dynamic-wind before thunk after)
    (%check-procedure 'dynamic-wind before)
    (%check-procedure 'dynamic-wind after)
    (%expect-uncaught!)
    (let ((results (r6rs:dynamic-wind (lambda () (%without-breaks before)) thunk (lambda () (%without-breaks after)))))
      (%check-for-break)
      results))

  ;; The innermost state of a continuation, and that of the prompt at which it ends.
  (define (continuation-extent who continuation)
    (let ((tag (%procedure-tag continuation 'continuation)))
      (cond ((not tag) (%wrong-type who "a continuation" continuation))
            ((pair? tag) (values (car tag) (cdr tag)))
            ((%find-prompt tag (%dynamic-state) #f) => (lambda (state) (values state #f)))
            (else (assertion-violation who "the escape continuation is not part of the current continuation")))))

  ;; The states of the continuation alone, without those that it was captured inside.
  (define (own-states state prompt) (if prompt (%rebase-states state prompt '()) state))

  (define continuation-prompt-available?
    (case-lambda
      ((tag)
       (check-tag 'continuation-prompt-available? tag)
       (or (default-tag? tag) (and (%find-prompt tag (%dynamic-state) #f) #t)))
      ((tag continuation)
       (check-tag 'continuation-prompt-available? tag)
       (let-values (((state prompt) (continuation-extent 'continuation-prompt-available? continuation)))
         (or (and (default-tag? tag) (not prompt))
             (and (%find-prompt tag (own-states state prompt) #f) #t))))))

  ;;; Marks

  (define-syntax with-continuation-mark
    (syntax-rules ()
      ((_ key value body) (let* ((k key) (v value)) (%call-with-mark k v (lambda () body))))))

  (%define-optional (current-continuation-marks) ((tag (default-continuation-prompt-tag)))
    (unless (default-tag? tag) (delimiter 'current-continuation-marks tag (%dynamic-state)))
    (%new-mark-set (%dynamic-state) tag))

  (%define-optional (continuation-marks continuation) ((tag (default-continuation-prompt-tag)))
    (let-values (((state prompt) (continuation-extent 'continuation-marks continuation)))
      (delimiter 'continuation-marks tag state)
      (%new-mark-set (own-states state prompt) tag)))

  (define (check-marks who marks tag)
    (%check who continuation-mark-set? "a continuation mark set" marks)
    (check-tag who tag))

  (%define-optional (continuation-mark-set->list marks key) ((tag (default-continuation-prompt-tag)))
    (check-marks 'continuation-mark-set->list marks tag)
    (%list-marks marks key tag))

  (%define-optional (continuation-mark-set->list* marks keys) ((none #f) (tag (default-continuation-prompt-tag)))
    (check-marks 'continuation-mark-set->list* marks tag)
    (%check 'continuation-mark-set->list* list? "a list" keys)
    (%list-mark-vectors marks (list->vector keys) none tag))

  (%define-optional (continuation-mark-set-first marks key) ((none #f) (tag (default-continuation-prompt-tag)))
    (let ((marks (or marks (current-continuation-marks tag))))
      (check-marks 'continuation-mark-set-first marks tag)
      (%first-mark marks key none tag)))

  ;; Calls leave no marks, so there is no context to list.
  (define (continuation-mark-set->context marks)
    (%check 'continuation-mark-set->context continuation-mark-set? "a continuation mark set" marks)
    '()))
