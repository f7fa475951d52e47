#!r6rs
;;; Custodians, which own resources so that one call can release them all.
(library (caper plt custodians)
  (export custodian? make-custodian current-custodian custodian-managed-list
          custodian-memory-accounting-available? custodian-limit-memory custodian-require-memory
          make-custodian-box custodian-box? custodian-box-value
          %current-custodian %manage! %unmanage!)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (caper plt opaque-types)
          (only (caper plt parameters) %define-plt-parameter))

  (%define-plt-parameter current-custodian %current-custodian (%root-custodian)
    (%checking 'current-custodian custodian? "a custodian"))

  (%define-optional (make-custodian) ((superior (%current-custodian)))
    (%check 'make-custodian custodian? "a custodian" superior)
    (%new-custodian superior))

  ;; Gives an object that has just been opened to the current custodian.
  (define (%manage! who object close)
    (let ((custodian (%current-custodian)))
      (when (%custodian-shut-down? custodian)
        (close)
        (assertion-violation who "the custodian has been shut down" custodian))
      (%manage-object! custodian object close)))

  (define (custodian-memory-accounting-available?) #f)

  (define (no-accounting who)
    (%unsupported who "not supported, because a JavaScript engine does not say who holds memory"))

  (%define-optional (custodian-limit-memory limited amount) ((stopped limited))
    (no-accounting 'custodian-limit-memory))

  (define (custodian-require-memory limited amount stopped) (no-accounting 'custodian-require-memory))

  ;; The content is a list of the value, so that the custodian holds the box's content and not the box.
  (%define-opaque-type custodian-box new-custodian-box custodian-box? (content box-content))

  (define (make-custodian-box custodian value)
    (%check 'make-custodian-box custodian? "a custodian" custodian)
    (let* ((content (list (and (not (%custodian-shut-down? custodian)) value)))
           (box (new-custodian-box content)))
      (%manage-object! custodian box (lambda () (set-car! content #f)))
      box))

  (define (custodian-box-value box)
    (%check 'custodian-box-value custodian-box? "a custodian box" box)
    (car (box-content box))))
