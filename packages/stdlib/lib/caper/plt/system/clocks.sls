#!r6rs
;;; Clocks, and measuring how long a computation takes.
(library (caper plt system clocks)
  (export current-seconds current-milliseconds current-inexact-milliseconds current-process-milliseconds
          current-gc-milliseconds time time-apply vector-set-performance-stats!)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper plt format) printf))

  (%define-optional (current-process-milliseconds) ((scope #f))
    (unless (or (memq scope '(#f subprocesses)) (thread? scope))
      (%wrong-type 'current-process-milliseconds "#f, a thread or 'subprocesses" scope))
    (%process-milliseconds))

  ;; The engine does not tell a running program how long it has spent collecting.
  (define (current-gc-milliseconds) 0)

  (define (time-apply procedure arguments)
    (%check-procedure 'time-apply procedure)
    (%check 'time-apply list? "a list" arguments)
    (let* ((processor (%process-milliseconds))
           (real (current-milliseconds))
           (results (call-with-values (lambda () (apply procedure arguments)) list)))
      (values results (- (%process-milliseconds) processor) (- (current-milliseconds) real) (current-gc-milliseconds))))

  (define (report-time thunk)
    (let-values (((results processor real collecting) (time-apply thunk '())))
      (printf "cpu time: ~a real time: ~a gc time: ~a\n" processor real collecting)
      (apply values results)))

  (define-syntax time
    (syntax-rules ()
      ((_ body more ...) (report-time (lambda () body more ...)))))

  ;; A statistic that is not kept is 0.
  (%define-optional (vector-set-performance-stats! results) ((thread #f))
    (unless (and (vector? results) (not (%marked-immutable? results)))
      (%wrong-type 'vector-set-performance-stats! "a mutable vector" results))
    (when thread (%check 'vector-set-performance-stats! thread? "a thread or #f" thread))
    (do ((index 0 (+ index 1))
         (figures (if thread
                      (list (thread-running? thread) (thread-dead? thread) #f 0)
                      (list (%process-milliseconds) (current-milliseconds) 0 0 0 0 0 0 0 0 0))
                  (cdr figures)))
        ((or (null? figures) (= index (vector-length results))))
      (vector-set! results index (car figures)))))
