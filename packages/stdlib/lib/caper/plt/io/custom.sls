#!r6rs
;;; make-input-port and make-output-port: running a custom port's callbacks, and making sense of their results.
(library (caper plt io custom)
  (export make-input-port make-output-port %make-input-port)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper internal lists) for-each)
          (only (caper plt io ports) %opened)
          (only (caper plt io input) read-bytes-avail!* peek-bytes-avail!*)
          (only (caper plt io output) write-bytes-avail write-bytes-avail*)
          (only (caper plt io pipes) %open-waiting-sink)
          (only (caper plt events) evt? sync sync/timeout)
          (only (caper plt threads) sleep))

  (define (check-callbacks who required optional first-position)
    (for-each (lambda (callback) (%check-procedure who callback)) required)
    (for-each (lambda (callback) (when callback (%check-procedure who callback))) optional)
    (unless (and (exact-integer? first-position) (> first-position 0))
      (%wrong-type who "a positive exact integer" first-position)))

  (define (finish-opening port first-position)
    (%set-first-position! port first-position)
    (%opened port))

  (define (event-result event wait?)
    (if wait? (sync event) (sync/timeout 0 event)))

  ;;; Input

  ;; Asks the callbacks once for input, and tells whether they gave any.
  (define (fetch stream read-in peek specials? wait?)
    (let* ((peeking? (%wants-peek? stream))
           (skip (%peek-skip stream))
           (buffer (make-bytevector (%missing-bytes stream) 0)))
      (define (supply input)
        (%supply-stream! stream input peeking?)
        #t)
      (let take ((result (if peeking? (peek buffer skip #f) (read-in buffer))))
        (cond ((or (eqv? result 0) (and (not result) (or peeking? (not wait?))))
               (when wait? (sleep 0))
               #f)
              ((and (%index? result) (<= result (bytevector-length buffer))) (supply (bytevector-copy buffer 0 result)))
              ((eof-object? result) (supply result))
              ((and (input-port? result) (%pipe-of result))
               (take (if peeking? (peek-bytes-avail!* buffer skip #f result) (read-bytes-avail!* buffer result))))
              ((evt? result) (take (event-result result wait?)))
              ((and specials? (procedure? result)) (supply result))
              (else (assertion-violation 'make-input-port "the port's callback gave an invalid result" result))))))

  (define (%make-input-port name read-in peek close specials? first-position hooks)
    (define stream
      (%open-custom-stream name
                           peek
                           (lambda () (fetch stream read-in peek specials? #t))
                           (lambda () (fetch stream read-in peek specials? #f))
                           (lambda (request) (when (eq? request 'close) (close)) (void))))
    (%set-port-hooks! (%stream-port stream) hooks)
    (finish-opening (%stream-port stream) first-position))

  (%define-optional (make-input-port name read-in peek close)
      ((progress-evt #f) (commit #f) (location #f) (count-lines! #f) (first-position 1) (buffer-mode #f))
    (check-callbacks 'make-input-port
                     (list read-in close)
                     (list peek progress-evt commit location count-lines! buffer-mode)
                     first-position)
    (unless (if progress-evt (and peek commit) (not commit))
      (assertion-violation 'make-input-port "get-progress-evt and commit need each other, and peek"))
    (%make-input-port name read-in peek close peek first-position
                      `((progress-evt . ,progress-evt) (commit . ,commit) (location . ,location)
                        (count-lines! . ,count-lines!) (buffer-mode . ,buffer-mode))))

  ;;; Output

  ;; `wait?` is #f, #t, or `buffered` where the port may keep the bytes in a buffer of its own.
  (define (send write-out bytes start end wait?)
    (let take ((result (write-out bytes start end (not (eq? wait? 'buffered)) #f)))
      (cond ((and (%index? result) (<= result (- end start)) (or (> result 0) (= start end) (not wait?))) result)
            ((or (not result) (eqv? result 0))
             (and wait? (begin (sleep 0) (send write-out bytes start end wait?))))
            ((and (output-port? result) (%pipe-of result))
             ((if wait? write-bytes-avail write-bytes-avail*) bytes result start end))
            ((evt? result) (take (event-result result wait?)))
            (else (assertion-violation 'make-output-port "the port's callback gave an invalid result" result)))))

  (define (send-special write-special value wait?)
    (let take ((result (write-special value (not wait?) #f)))
      (cond ((evt? result) (take (event-result result wait?)))
            (result #t)
            (else (and wait? (begin (sleep 0) (send-special write-special value wait?)))))))

  (%define-optional (make-output-port name evt write-out close)
      ((write-special #f) (write-evt #f) (special-evt #f) (location #f) (count-lines! #f) (first-position 1)
       (buffer-mode #f))
    (%check 'make-output-port evt? "an event" evt)
    (check-callbacks 'make-output-port
                     (list write-out close)
                     (list write-special write-evt special-evt location count-lines! buffer-mode)
                     first-position)
    (finish-opening
     (%open-waiting-sink
      name
      (lambda (bytes start end wait?) (send write-out bytes start end wait?))
      (lambda () (and (sync/timeout 0 evt) #t))
      close
      `((flush . ,(lambda () (send write-out (make-bytevector 0) 0 0 'buffered)))
        (write-special . ,(and write-special (lambda (value wait?) (send-special write-special value wait?))))
        (write-evt . ,write-evt) (special-evt . ,special-evt) (location . ,location)
        (count-lines! . ,count-lines!) (buffer-mode . ,buffer-mode)))
     first-position)))
