#!r6rs
;;; PLT's parameters. A parameter is one of R7RS with a tag, so either dialect can bind the other's.
(library (caper plt parameters)
  (export make-parameter make-derived-parameter parameter? parameter-procedure=? parameterize parameterize*
          current-parameterization call-with-parameterization parameterization?
          %define-plt-parameter %define-parameter-on %define-switch)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper internal control)
                %add-binding %current-binding %make-binding %root-request? %set-or-reveal! %state-bindings)
          (only (caper internal port-protocol) current-input-port current-output-port current-error-port)
          (caper plt opaque-types))

  (define-syntax %define-parameter-on
    (syntax-rules ()
      ((_ name root value)
       (define name
         (%tag-procedure (let ((name (case-lambda (() value) ((argument) (%set-or-reveal! root argument))))) name)
                         'parameter
                         #t)))))

  (define unset (list 'unset))

  ;; Defines a parameter without running any code, so that it is dropped where it is not used. `reader` only reads
  ;; it. `default` is evaluated when it is first needed.
  (define-syntax %define-plt-parameter
    (syntax-rules ()
      ((_ name reader default guard)
       (begin
         (define root (cons unset guard))
         (define initial (list unset))
         (define (reader)
           (let ((value (car (%current-binding root))))
             (cond ((not (eq? value unset)) value)
                   (else (when (eq? (car initial) unset) (set-car! initial default))
                         (car initial)))))
         (%define-parameter-on name root (reader))))))

  (define (as-boolean value) (and value #t))

  (define-syntax %define-switch
    (syntax-rules ()
      ((_ name default) (%define-plt-parameter name reader default as-boolean))))

  ;; Unlike R7RS's converter, the guard does not see the first value.
  (%define-optional (make-parameter value) ((guard #f))
    (define root (cons value guard))
    (%define-parameter-on parameter-procedure root (car (%current-binding root)))
    (when guard (%check-arity 'make-parameter 1 guard))
    parameter-procedure)

  (define (parameter? value)
    (and (or (%procedure-tag value 'parameter)
             (eq? value current-output-port) (eq? value current-input-port) (eq? value current-error-port))
         #t))

  (define (parameter-procedure=? a b)
    (%check 'parameter-procedure=? parameter? "a parameter" a)
    (%check 'parameter-procedure=? parameter? "a parameter" b)
    (eq? a b))

  ;; Its tag is (base . guard).
  (define (make-derived-parameter base guard wrap)
    (define parameter-procedure
      (case-lambda
        (() (wrap (base)))
        ((value) (and (not (%root-request? value)) (base (guard value))))))
    (%check 'make-derived-parameter parameter? "a parameter" base)
    (%check-arity 'make-derived-parameter 1 guard)
    (%check-arity 'make-derived-parameter 1 wrap)
    (%tag-procedure parameter-procedure 'parameter (cons base guard)))

  (define (make-binding parameter value)
    (let ((derivation (%procedure-tag parameter 'parameter)))
      (if (pair? derivation)
          (make-binding (car derivation) ((cdr derivation) value))
          (%make-binding parameter value))))

  ;; `settings` has each parameter followed by its value.
  (define (extended-bindings settings)
    (let extend ((settings settings) (bindings (%state-bindings (%dynamic-state))))
      (if (null? settings)
          bindings
          (extend (cddr settings) (%add-binding (make-binding (car settings) (cadr settings)) bindings)))))

  (define-syntax settings
    (syntax-rules ()
      ((_) '())
      ((_ (parameter value) more ...) (let* ((p parameter) (v value)) (cons* p v (settings more ...))))))

  (define-syntax parameterize
    (syntax-rules ()
      ((_ () body rest ...) (let () body rest ...))
      ((_ ((parameter value) ...) body rest ...)
       (%call-with-bindings (extended-bindings (settings (parameter value) ...)) (lambda () body rest ...)))))

  (define-syntax parameterize*
    (syntax-rules ()
      ((_ () body rest ...) (let () body rest ...))
      ((_ ((parameter value) more ...) body rest ...)
       (parameterize ((parameter value)) (parameterize* (more ...) body rest ...)))))

  (%define-opaque-type parameterization make-parameterization parameterization? (bindings parameterization-bindings))

  (define (current-parameterization) (make-parameterization (%state-bindings (%dynamic-state))))

  (define (call-with-parameterization parameterization thunk)
    (%check 'call-with-parameterization parameterization? "a parameterization" parameterization)
    (%check-procedure 'call-with-parameterization thunk)
    (%call-with-bindings (parameterization-bindings parameterization) thunk)))
