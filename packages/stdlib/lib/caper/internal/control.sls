#!r6rs
;;; The dynamic environment, and everything that reads or changes it: continuations, dynamic-wind, exception handlers
;;; and parameters.
;;;
;;; It is one immutable value in a register, so a continuation saves it with one load, and a jump that stays within
;;; one environment costs one comparison.
(library (caper internal control)
  (export call-with-current-continuation (rename (call-with-current-continuation call/cc)) dynamic-wind %unwind-all
          with-exception-handler raise raise-continuable guard assert
          make-parameter parameterize %define-parameter
          %root-request?
          (rename (state-bindings %state-bindings) (state-winder %state-winder) (winder-before %winder-before)
                  (winder-depth %winder-depth) (winder-parent %winder-parent) (leave-winder %leave-winder) (jump %jump)
                  (call-with-handler %call-with-handler) (current-binding %current-binding)
                  (set-or-reveal! %set-or-reveal!) (make-binding %make-binding) (add-binding %add-binding)))
  (import (caper core)
          (only (caper primitives)
                + > apply assertion-violation car caddr cdddr cddr cdr condition cons cons* eq? list null? pair?
                procedure? values vector vector-ref %&non-continuable %&who %&message %&irritants %call/cc
                %dynamic-state %on-violation! %record %resume %return %assign-binding! %parent-state
                %set-dynamic-state! %uncaught %wrong-type)
          (only (caper internal arguments) %check-procedure))

  ;;; A state is () or (handlers parent bindings . winder), each innermost first.

  (define (make-state handlers parent bindings winder) (cons* handlers parent bindings winder))
  (define (state-handlers state) (if (null? state) '() (car state)))
  (define (state-bindings state) (if (null? state) '() (caddr state)))
  (define (state-winder state) (if (null? state) #f (cdddr state)))

  (define (replace-handlers state handlers)
    (cons* handlers state (if (null? state) '(() . #f) (cddr state))))

  ;; A frame does not remember the state to go back to, because a delimited continuation can move it to another.
  (define (pop-state!) (%set-dynamic-state! (%parent-state)))

  ;; Multiple values travel as one object, so `results` passes any number of them on without a list.
  (define-syntax with-state
    (syntax-rules ()
      ((_ inner expression)
       (begin
         (%set-dynamic-state! inner)
         (let ((results expression))
           (pop-state!)
           results)))))

  ;;; A winder stands for one call of dynamic-wind, and #f for none. It keeps the state of that call, in which both of
  ;;; its thunks run.

  (define (make-winder before after state)
    (vector before after state (+ (winder-depth (state-winder state)) 1)))
  (define (winder-before winder) (vector-ref winder 0))
  (define (winder-after winder) (vector-ref winder 1))
  (define (winder-state winder) (vector-ref winder 2))
  (define (winder-depth winder) (if winder (vector-ref winder 3) 0))
  (define (winder-parent winder) (state-winder (winder-state winder)))

  (define (dynamic-wind before thunk after)
    (%check-procedure 'dynamic-wind before)
    (%check-procedure 'dynamic-wind thunk)
    (%check-procedure 'dynamic-wind after)
    (before)
    (let* ((outer (%dynamic-state))
           (inner (make-state (state-handlers outer) outer (state-bindings outer) (make-winder before after outer)))
           (results (with-state inner (thunk))))
      (after)
      results))

  (define (leave-winder winder)
    (%set-dynamic-state! (winder-state winder))
    ((winder-after winder)))

  ;; Leaves the extents that only `from` is in, innermost first, then enters those that only `to` is in.
  (define (wind from to)
    (cond ((eq? from to))
          ((> (winder-depth to) (winder-depth from))
           (wind from (winder-parent to))
           (%set-dynamic-state! (winder-state to))
           ((winder-before to)))
          (else
           (leave-winder from)
           (wind (winder-parent from) to))))

  (define (%unwind-all)
    (wind (state-winder (%dynamic-state)) #f))

  (define (travel state)
    (wind (state-winder (%dynamic-state)) (state-winder state))
    (%set-dynamic-state! state))

  (define (enter state)
    (unless (eq? state (%dynamic-state)) (travel state)))

  (define (jump continuation state thunk)
    (enter state)
    (%resume continuation thunk))

  (define (call-with-current-continuation receiver)
    (%check-procedure 'call/cc receiver)
    (%call/cc
     (lambda (raw)
       (define state (%dynamic-state))
       (define continuation
         (case-lambda
           ((result) (enter state) (%return raw result))
           (results (jump raw state (lambda () (apply values results))))))
       (receiver continuation))))

  ;;; Exceptions

  (define (with-exception-handler handler thunk)
    (%check-procedure 'with-exception-handler handler)
    (%check-procedure 'with-exception-handler thunk)
    (call-with-handler handler thunk))

  (define (call-with-handler handler thunk)
    ;; Set here, so that a program with no handler does not carry `raise`. A primitive that throws takes the
    ;; JavaScript frames with it, which no one can tell, because `raise` never returns to them.
    (%on-violation! raise)
    (let ((outer (%dynamic-state)))
      (with-state (replace-handlers outer (cons handler (state-handlers outer)))
        (thunk))))

  (define (raise payload)
    (let* ((state (%dynamic-state))
           (handlers (state-handlers state)))
      (when (null? handlers) (%uncaught payload))
      (%set-dynamic-state! (replace-handlers state (cdr handlers)))
      ((car handlers) payload)
      (raise (condition (%record (%&non-continuable))
                        (%record (%&who) 'raise)
                        (%record (%&message) "the handler returned from a non-continuable exception")
                        (%record (%&irritants) (list payload))))))

  (define (raise-continuable payload)
    (let* ((state (%dynamic-state))
           (handlers (state-handlers state)))
      (when (null? handlers) (%uncaught payload))
      (with-state (replace-handlers state (cdr handlers))
        ((car handlers) payload))))

  (define-syntax guard
    (syntax-rules (else)
      ((_ (variable clause ... (else result more ...)) body rest ...)
       (guard-all (lambda () body rest ...)
                  (lambda (variable) (cond clause ... (else result more ...)))))
      ((_ (variable clause ...) body rest ...)
       (guard-some (lambda () body rest ...)
                   (lambda (variable reraise) (cond clause ... (else (reraise))))))))

  ;; With an else clause there is no way back to the raise, so its continuation is not captured.
  (define (guard-all body clauses)
    (%call/cc
     (lambda (guard-continuation)
       (let ((guard-state (%dynamic-state)))
         (call-with-handler
          (lambda (payload) (jump guard-continuation guard-state (lambda () (clauses payload))))
          body)))))

  (define (guard-some body clauses)
    (%call/cc
     (lambda (guard-continuation)
       (let ((guard-state (%dynamic-state)))
         (call-with-handler
          (lambda (payload)
            (%call/cc
             (lambda (raise-continuation)
               (define raise-state (%dynamic-state))
               (define (reraise)
                 (jump raise-continuation raise-state (lambda () (raise-continuable payload))))
               (jump guard-continuation guard-state (lambda () (clauses payload reraise))))))
          body)))))

  (define-syntax assert
    (syntax-rules ()
      ((_ expression)
       (or expression (assertion-violation 'assert "assertion failed" 'expression)))))

  ;;; Parameters
  ;;;
  ;;; A parameter's root, (value . converter), holds its value outside any parameterize. A binding is (value . root).
  ;;; A state has at most one binding for each root, so a lookup does not slow down as parameterize forms nest.

  (define (current-binding root)
    (let search ((bindings (state-bindings (%dynamic-state))))
      (cond ((null? bindings) root)
            ((eq? (cdr (car bindings)) root) (car bindings))
            (else (search (cdr bindings))))))

  (define (convert root value)
    (if (cdr root) ((cdr root) value) value))

  ;; A parameter is a plain procedure, which gives up its root when it is passed this object.
  (define root-request (list 'parameterize))

  (define (%root-request? value) (eq? value root-request))

  (define (set-or-reveal! root argument)
    (if (%root-request? argument)
        (cons root-request root)
        (let ((value (convert root argument)))
          (%assign-binding! (current-binding root) value))))

  (define (root->parameter root)
    (define parameter
      (case-lambda
        (() (car (current-binding root)))
        ((argument) (set-or-reveal! root argument))))
    parameter)

  (define make-parameter
    (case-lambda
      ((value) (root->parameter (cons value #f)))
      ((value converter)
       (%check-procedure 'make-parameter converter)
       (root->parameter (cons (converter value) converter)))))

  ;; Defines a parameter without running any code, so that it is dropped where it is not used. `reader` only reads
  ;; it. `default` is evaluated for as long as the parameter has no other value, which may not be #f.
  (define-syntax %define-parameter
    (syntax-rules ()
      ((_ name reader default converter)
       (begin
         (define root (cons #f converter))
         (define (reader) (or (car (current-binding root)) default))
         (define name
           (case-lambda
             (() (reader))
             ((argument) (set-or-reveal! root argument))))))))

  (define (make-binding parameter value)
    (let ((reply (and (procedure? parameter) (parameter root-request))))
      (unless (and (pair? reply) (eq? (car reply) root-request))
        (%wrong-type 'parameterize "a parameter" parameter))
      (cons (convert (cdr reply) value) (cdr reply))))

  (define (add-binding binding bindings)
    (cond ((null? bindings) (list binding))
          ((eq? (cdr (car bindings)) (cdr binding)) (cons binding (cdr bindings)))
          (else (cons (car bindings) (add-binding binding (cdr bindings))))))

  (define (call-with-bindings added thunk)
    (let ((outer (%dynamic-state)))
      (let extend ((added added) (bindings (state-bindings outer)))
        (if (null? added)
            (with-state (make-state (state-handlers outer) outer bindings (state-winder outer))
              (thunk))
            (extend (cdr added) (add-binding (car added) bindings))))))

  (define-syntax parameterize
    (syntax-rules ()
      ((_ ((parameter value) ...) body rest ...)
       (call-with-bindings (list (make-binding parameter value) ...) (lambda () body rest ...))))))
