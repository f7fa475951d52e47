#!r6rs
;;; Progress events, events that write, and the port procedures that enable breaks.
(library (caper plt io events)
  (export port-progress-evt port-provides-progress-evts? port-commit-peeked write-bytes-avail-evt write-special-evt
          read-bytes-avail!/enable-break peek-bytes-avail!/enable-break write-bytes-avail/enable-break
          %with-breaks)
  (import (caper core) (caper primitives)
          (caper plt arguments)
          (only (caper internal port-protocol) %current-input %current-output)
          (only (caper plt io ports) %checked-input %checked-output %port-hook)
          (caper plt io input) (caper plt io output)
          (only (caper plt blocking) %poll-evt)
          (only (caper plt events) evt? sync sync/timeout wrap-evt)
          (only (caper plt continuations) parameterize-break))

  (define (%with-breaks procedure arguments)
    (parameterize-break #t (apply procedure arguments)))

  (define (read-bytes-avail!/enable-break . arguments) (%with-breaks read-bytes-avail! arguments))
  (define (peek-bytes-avail!/enable-break . arguments) (%with-breaks peek-bytes-avail! arguments))
  (define (write-bytes-avail/enable-break . arguments) (%with-breaks write-bytes-avail arguments))

  ;;; Progress

  (define (port-provides-progress-evts? target)
    (let ((port (%checked-input 'port-provides-progress-evts? target)))
      (or (not (assq 'progress-evt (%port-hooks port)))
          (and (%port-hook port 'progress-evt) #t))))

  (%define-optional (port-progress-evt) ((target (%current-input)))
    (%check 'port-progress-evt port-provides-progress-evts? "a port that provides progress events" target)
    (let* ((hook (%port-hook (%checked-input 'port-progress-evt target) 'progress-evt))
           (stream (%stream 'port-progress-evt target))
           (before (%stream-progress stream)))
      (define event
        (if hook (hook) (%poll-evt (lambda () (and (not (= before (%stream-progress stream))) event)))))
      event))

  (%define-optional (port-commit-peeked count progress event) ((target (%current-input)))
    (%check-index 'port-commit-peeked count)
    (%check 'port-commit-peeked evt? "a progress event" progress)
    (%check 'port-commit-peeked evt? "an event" event)
    (let* ((port (%checked-input 'port-commit-peeked target))
           (hook (%port-hook port 'commit)))
      (define (commit result)
        (and (not (sync/timeout 0 progress))
             (begin (%commit-peeked! (%stream 'port-commit-peeked port) count) #t)))
      (cond (hook
             (let ((result (hook count progress event)))
               (when result (%note-passed! port (if (bytevector? result) result (make-bytevector count 0))))
               (and result #t)))
            ((sync/timeout 0 progress) #f)
            (else (sync (wrap-evt progress (lambda (result) #f)) (wrap-evt event commit))))))

  ;;; Output

  (%define-optional (write-bytes-avail-evt bytes) ((target (%current-output)) (start 0) (end #f))
    (%check 'write-bytes-avail-evt port-writes-atomic? "a port that writes atomically" target)
    (let ((end (%bytes-end 'write-bytes-avail-evt bytes start end))
          (hook (%port-hook (%checked-output 'write-bytes-avail-evt target) 'write-evt)))
      (if hook
          (hook bytes start end)
          (%poll-evt (lambda ()
                       (let ((count (write-bytes-avail* bytes target start end)))
                         (and count (or (> count 0) (= start end)) count)))))))

  (%define-optional (write-special-evt value) ((target (%current-output)))
    (%check 'write-special-evt port-writes-special? "a port that takes special values" target)
    (let ((hook (%port-hook (%checked-output 'write-special-evt target) 'special-evt)))
      (if hook (hook value) (%poll-evt (lambda () (write-special-avail* value target)))))))
