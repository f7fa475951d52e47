#!r6rs
;;; The events of scheme/port. The scheduler polls each, and it consumes input only when it can finish.
(library (caper plt io port-events)
  (export eof-evt read-bytes-evt read-bytes!-evt read-bytes-avail!-evt read-string-evt read-string!-evt
          read-line-evt read-bytes-line-evt peek-bytes-evt peek-bytes!-evt peek-bytes-avail!-evt
          peek-string-evt peek-string!-evt)
  (import (caper core) (caper primitives) (caper plt arguments) (caper plt io input)
          (only (caper plt io ports) %checked-input)
          (only (caper plt blocking) %poll-evt)
          (only (caper plt events) sync/timeout))

  ;; Defines an event of which `port` is the last argument, and `poll` gives the result or #f.
  (define-syntax define-input-event
    (syntax-rules ()
      ((_ (name argument ... port) (check ...) poll)
       (define (name argument ... port)
         (%checked-input 'name port)
         check ...
         (%poll-evt (lambda () poll))))))

  (define-syntax define-read-and-peek
    (syntax-rules ()
      ((_ read-name peek-name valid? noun take more ...)
       (begin
         (define-input-event (read-name subject port)
           ((%check 'read-name valid? noun subject))
           (take 'read-name #f port #f subject more ...))
         (define-input-event (peek-name subject skip progress port)
           ((%check 'peek-name valid? noun subject) (%check 'peek-name %natural? "a count of bytes to skip" skip))
           (and (not (and progress (sync/timeout 0 progress)))
                (take 'peek-name #f port skip subject more ...)))))))

  (define-read-and-peek read-bytes-evt peek-bytes-evt %index? "a count" %take-bytes)
  (define-read-and-peek read-string-evt peek-string-evt %index? "a count" %take-string)
  (define-read-and-peek read-string!-evt peek-string!-evt string? "a string" %fill-string! 0 #f)
  (define-read-and-peek read-bytes!-evt peek-bytes!-evt bytevector? "a byte string" %fill-bytes! 0 #f #t)
  (define-read-and-peek read-bytes-avail!-evt peek-bytes-avail!-evt bytevector? "a byte string" %fill-bytes! 0 #f #f)

  (define-input-event (eof-evt port) ()
    (and (byte-ready? port) (eof-object? (peek-byte-or-special port)) (read-byte port)))

  (define (line-evt who port mode bytes?)
    (%checked-input who port)
    (%check-line-mode who mode)
    (%poll-evt (lambda () (%take-line who #f port mode bytes?))))

  (%define-optional (read-line-evt port) ((mode 'linefeed))
    (line-evt 'read-line-evt port mode #f))

  (%define-optional (read-bytes-line-evt port) ((mode 'linefeed))
    (line-evt 'read-bytes-line-evt port mode #t)))
