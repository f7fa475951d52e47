#!r6rs
;;; What a program is told by the system that runs it, and how it leaves.
(library (caper plt system environment)
  (export getenv putenv system-type system-language+country system-library-subpath version banner
          current-command-line-arguments current-thread-initial-stack-size exit exit-handler)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (rnrs lists) for-all)
          (only (caper plt parameters) %define-plt-parameter))

  (define (getenv name)
    (%check 'getenv string? "a string" name)
    (get-environment-variable name))

  (%define-optional (system-type) ((mode 'os))
    (case mode
      ((os) (%operating-system))
      ((gc) '\x33;m)
      ((link) 'static)
      ((so-suffix) (string->utf8 (case (%operating-system) ((windows) ".dll") ((macosx) ".dylib") (else ".so"))))
      ((machine) (%machine-description))
      (else (%wrong-type 'system-type "one of os, gc, link, so-suffix, machine" mode))))

  (%define-optional (system-library-subpath) ((variant '\x33;m))
    (case variant
      ((cgc #f) (build-path (%platform-name)))
      ((\x33;m) (build-path (%platform-name) "3m"))
      (else (%wrong-type 'system-library-subpath "cgc, 3m or #f" variant))))

  ;; The version of the language, which is what programs ask in order to learn what they may use.
  (define (version) "3.99.0.23")
  (define (banner) "Welcome to Caper, for PLT Scheme v3.99.0.23.\n")

  (define (check-arguments arguments)
    (unless (and (vector? arguments) (for-all string? (vector->list arguments)))
      (%wrong-type 'current-command-line-arguments "a vector of strings" arguments))
    arguments)

  (%define-plt-parameter current-command-line-arguments arguments (list->vector (cdr (command-line))) check-arguments)

  (%define-plt-parameter current-thread-initial-stack-size stack-size 64
    (%checking 'current-thread-initial-stack-size (lambda (size) (and (%natural? size) (> size 0)))
               "a positive exact integer"))

  ;;; Exiting

  (define (default-exit status)
    (emergency-exit (if (and (fixnum? status) (<= 1 status 255)) status 0)))

  (%define-plt-parameter exit-handler current-exit-handler default-exit
    (%checking 'exit-handler procedure? "a procedure"))

  (%define-optional (exit) ((status #t))
    ((current-exit-handler) status)
    (void)))
