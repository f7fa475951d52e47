#!r6rs
;;; Pipes, whose readers and writers wait for each other through the thread scheduler.
(library (caper plt io pipes)
  (export make-pipe (rename (make-pipe-with-specials %make-pipe-with-specials))
          pipe-content-length %open-pipe %open-waiting-sink)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper plt io ports) %opened)
          (only (caper plt blocking) %block-until))

  ;; The half of a pipe that is read. Sockets and subprocesses fill one from JavaScript.
  (define (%open-pipe name limit)
    (define (wait)
      (let ((changes (%pipe-changes pipe)))
        (%block-until (lambda () (%pipe-changed? pipe changes)))))
    (define pipe (%make-pipe name limit wait))
    (%opened (%pipe-input pipe))
    pipe)

  ;; An output port that hands its bytes to (write-some bytes start end wait?), which tells how many it took.
  (define (%open-waiting-sink name write-some ready? close hooks)
    (define (serve request)
      (let ((bytes (%collect-output! (%port-mailbox port))))
        (cond (bytes
               (do ((start 0 (+ start (write-some bytes start (bytevector-length bytes) 'buffered))))
                   ((= start (bytevector-length bytes))))
               (serve request))
              ((eq? request 'close) (close) (void)))))
    (define port (%open-custom-sink name serve ready?))
    (%set-port-hooks! port (cons (cons 'write-some write-some) hooks))
    port)

  (define (open-limited-sink pipe name)
    (define (ready?) (> (%pipe-room pipe) 0))
    (define (write-some bytes start end wait?)
      (when (and wait? (< start end) (not (ready?))) (%block-until ready?))
      (let ((count (%write-to-pipe! pipe bytes start end)))
        (if (and wait? (= count 0) (< start end))
            (write-some bytes start end wait?)
            count)))
    (%open-waiting-sink name write-some ready? (lambda () (%finish-pipe! pipe)) '()))

  (define (open-both who limit input-name output-name)
    (unless (or (not limit) (and (exact-integer? limit) (> limit 0)))
      (%wrong-type who "a positive exact integer or #f" limit))
    (let* ((limit (and (fixnum? limit) limit))
           (pipe (%open-pipe input-name limit))
           (sink (if limit (open-limited-sink pipe output-name) (%open-pipe-sink output-name pipe))))
      (values (%pipe-input pipe) (%opened (%join-pipe! sink pipe)))))

  (%define-optional (make-pipe) ((limit #f) (input-name 'pipe) (output-name 'pipe))
    (open-both 'make-pipe limit input-name output-name))

  (%define-optional (make-pipe-with-specials) ((limit #f) (input-name 'pipe) (output-name 'pipe))
    (let-values (((in out) (open-both 'make-pipe-with-specials limit input-name output-name)))
      (define (write-special value wait?)
        (%write-special-to-pipe! (%pipe-of in) (lambda location value))
        #t)
      (%set-port-hooks! out (cons (cons 'write-special write-special) (%port-hooks out)))
      (values in out)))

  (define (pipe-content-length port)
    (%pipe-content-length (or (%pipe-of port) (%wrong-type 'pipe-content-length "a port of a pipe" port)))))
