#!r6rs
;;; Security guards, which say who may open a file or a socket. Only the initial one has no parent, and it allows all.
(library (caper plt security-guards)
  (export security-guard? make-security-guard current-security-guard
          %check-file-access %check-network-access %check-link-access)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper plt extents) %call-with-barrier)
          (caper plt opaque-types)
          (only (caper plt parameters) %define-plt-parameter))

  (%define-opaque-type security-guard new-security-guard security-guard?
    (parent guard-parent) (file file-guard) (network network-guard) (link link-guard))

  (%define-plt-parameter current-security-guard security-guard (new-security-guard #f #f #f #f)
    (%checking 'current-security-guard security-guard? "a security guard"))

  (define (refuse-link who path target)
    (%raise-exn (%struct:exn:fail) (string-append (symbol->string who) ": the security guard does not allow links")))

  (%define-optional (make-security-guard parent file network) ((link #f))
    (%check 'make-security-guard security-guard? "a security guard" parent)
    (%check-arity 'make-security-guard 3 file)
    (%check-arity 'make-security-guard 4 network)
    (when link (%check-arity 'make-security-guard 3 link))
    (new-security-guard parent file network (or link refuse-link)))

  (define (consult-guards ask)
    (do ((guard (security-guard) (guard-parent guard)))
        ((not (guard-parent guard)))
      (%call-with-barrier (lambda () (ask guard)))))

  (define (%check-file-access who path modes)
    (consult-guards (lambda (guard) ((file-guard guard) who path modes))))

  (define (%check-network-access who host port role)
    (consult-guards (lambda (guard) ((network-guard guard) who host port role))))

  (define (%check-link-access who path target)
    (consult-guards (lambda (guard) ((link-guard guard) who path target)))))
