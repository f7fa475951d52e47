;; Checks and defaults for the arguments of library procedures. They are macros, so that the optimiser sees each test
;; where it stands and drops those that it can decide.
(library (caper internal arguments)
  (export %check %check-procedure %check-index %index? %natural? %byte? %define-optional)
  (import (caper core) (caper primitives))

  (define-syntax %check
    (syntax-rules ()
      ((_ who valid? noun value)
       (unless (valid? value) (%wrong-type who noun value)))))

  (define-syntax %check-procedure
    (syntax-rules ()
      ((_ who value) (%check who procedure? "a procedure" value))))

  (define (%index? x)
    (and (fixnum? x) (>= x 0)))

  (define (%natural? x)
    (and (exact-integer? x) (>= x 0)))

  (define (%byte? x)
    (and (fixnum? x) (<= 0 x 255)))

  (define-syntax %check-index
    (syntax-rules ()
      ((_ who value) (%check who %index? "an exact integer that is not negative" value))))

  ;; (%define-optional (name required ...) ((optional default) ...) body ...)
  ;; A default may refer to the arguments before it.
  (define-syntax %define-optional
    (syntax-rules ()
      ((_ (name required ...) optionals body ...)
       (optional-clauses name () (required ...) optionals (let () body ...)))))

  (define-syntax optional-clauses
    (syntax-rules ()
      ((_ name (clause ...) formals () body)
       (define name (case-lambda clause ... (formals body))))
      ((_ name (clause ...) (given ...) ((optional default) more ...) body)
       (optional-clauses name
                         (clause ... ((given ...) (name given ... default)))
                         (given ... optional)
                         (more ...)
                         body)))))
