#lang scheme/private/core
;; Opening files, with keywords for how.

(require (only-in caper/plt/io/file-ports %open-file-ports)
         caper/plt/arguments)

(provide open-input-file open-output-file open-input-output-file
         call-with-input-file call-with-input-file* call-with-output-file call-with-output-file*
         with-input-from-file with-output-to-file)

(define (open-input who path mode)
  (let-values ([(in out) (%open-file-ports who path 'input mode 'update)]) in))

(define (open-output who path mode exists)
  (let-values ([(in out) (%open-file-ports who path 'output mode exists)]) out))

(define (open-input-file path #:mode [mode 'binary])
  (open-input 'open-input-file path mode))

(define (open-output-file path #:mode [mode 'binary] #:exists [exists 'error])
  (open-output 'open-output-file path mode exists))

(define (open-input-output-file path #:mode [mode 'binary] #:exists [exists 'error])
  (%open-file-ports 'open-input-output-file path 'input/output mode exists))

;; Three ways to use a port for a while. Only the first leaves it open if control escapes.

(define (call-then-close port receiver close current)
  (begin0 (receiver port) (close port)))

(define (call-and-close port receiver close current)
  (dynamic-wind void (lambda () (receiver port)) (lambda () (close port))))

(define (redirect-and-close port thunk close current)
  (call-and-close port (lambda (port) (parameterize ([current port]) (thunk))) close current))

(define-syntax-rule (define-file-users input-name output-name use)
  (begin
    (define (input-name path procedure #:mode [mode 'binary])
      (%check-procedure 'input-name procedure)
      (use (open-input 'input-name path mode) procedure close-input-port current-input-port))
    (define (output-name path procedure #:mode [mode 'binary] #:exists [exists 'error])
      (%check-procedure 'output-name procedure)
      (use (open-output 'output-name path mode exists) procedure close-output-port current-output-port))))

(define-file-users call-with-input-file call-with-output-file call-then-close)
(define-file-users call-with-input-file* call-with-output-file* call-and-close)
(define-file-users with-input-from-file with-output-to-file redirect-and-close)
