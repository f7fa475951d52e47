#!r6rs
;;; Waiting for primitive events. Ports and sockets need no more of threads than this.
(library (caper plt blocking)
  (export %await-events %await-event %block-until %poll-evt)
  (import (caper core)
          (caper primitives)
          (only (caper plt extents) %raise-break))

  ;; The index of the chosen event paired with its result, or #f after `seconds`, a flonum or #f. Either a break is
  ;; raised or an event is chosen, never both.
  (define (%await-events events start seconds enable-breaks?)
    (when (%take-break! enable-breaks?) (%raise-break))
    (let ((outcome (%sync events start seconds enable-breaks?)))
      (if (eq? outcome #t) (%await-events events start seconds enable-breaks?) outcome)))

  (define (%await-event event seconds enable-breaks?)
    (let ((outcome (%await-events (vector event) 0 seconds enable-breaks?)))
      (and outcome (cdr outcome))))

  (define (%block-until ready?)
    (or (ready?) (%await-event (%poll-evt ready?) #f #f))))
