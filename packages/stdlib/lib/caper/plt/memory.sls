#!r6rs
;;; Weak references and the garbage collector.
(library (caper plt memory)
  (export make-weak-box weak-box? weak-box-value make-ephemeron ephemeron? ephemeron-value
          make-will-executor will-executor? will-register will-execute will-try-execute
          collect-garbage current-memory-use dump-memory-stats)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper internal port-protocol) current-error-port)
          (only (caper internal ports) write-string)
          (caper plt opaque-types))

  ;; A custodian's share cannot be told from the rest.
  (%define-optional (current-memory-use) ((custodian #f))
    (when custodian (%check 'current-memory-use custodian? "a custodian" custodian))
    (%memory-use))

  (define (dump-memory-stats . options)
    (write-string (string-append "Bytes in use: " (number->string (%memory-use)) "\n") (current-error-port)))

  ;;; An executor can be made, but it never holds a will.

  (%define-opaque-type will-executor make-will-executor will-executor?)

  (define (refuse-wills who)
    (%unsupported who "wills are not supported, because JavaScript cannot revive an unreachable value"))

  (define (will-register executor value will) (refuse-wills 'will-register))
  (define (will-execute executor) (refuse-wills 'will-execute))

  (define (will-try-execute executor)
    (%check 'will-try-execute will-executor? "a will executor" executor)
    #f))
