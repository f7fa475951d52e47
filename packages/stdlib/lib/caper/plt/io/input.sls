#!r6rs
;;; Reading and peeking bytes, characters and lines, as PLT does.
(library (caper plt io input)
  (export read-char read-byte read-char-or-special read-byte-or-special
          peek-char peek-byte peek-char-or-special peek-byte-or-special char-ready? byte-ready?
          read-line read-bytes-line read-string read-bytes peek-string peek-bytes
          read-string! read-bytes! peek-string! peek-bytes!
          read-bytes-avail! read-bytes-avail!* peek-bytes-avail! peek-bytes-avail!*
          %peek-available %take-line %take-string %take-bytes %fill-string! %fill-bytes!)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper internal port-protocol) %current-input %reading)
          (only (caper plt io ports) port-next-location)
          (only (caper plt blocking) %poll-evt)
          (only (caper plt events) sync sync/timeout wrap-evt))

  ;; Runs a primitive on a stream until it finishes. Unless `wait?`, the result is #f where it would have to wait.
  (define-syntax attempt
    (syntax-rules ()
      ((_ wait? stream operation)
       (let retry ()
         (unless wait? (%hurry-stream! stream))
         (let ((result operation))
           (cond ((not (procedure? result)) result)
                 ((%would-wait? result) (and (%stream-poll stream) ((%stream-poll stream)) (retry)))
                 (else (result) (retry))))))))

  (define (check-skip who skip)
    (%check who %natural? "a count of bytes to skip" skip)
    skip)

  ;;; One byte or character

  (define (unwrap-special result port)
    (let ((produce (%special-procedure result)))
      (if produce
          (let-values (((line column position) (port-next-location port))) (produce #f line column position))
          result)))

  (define-syntax define-item-readers
    (syntax-rules ()
      ((_ primitive read peek read-or-special peek-or-special ready?)
       (begin
         (%define-optional (read) ((port (%current-input)))
           (let ((stream (%stream 'read port)))
             (%reading (primitive stream #f 'read))))
         (%define-optional (peek) ((port (%current-input)) (skip 0))
           (let ((stream (%stream 'peek port)))
             (%reading (primitive stream (check-skip 'peek skip) 'peek))))
         (%define-optional (read-or-special) ((port (%current-input)))
           (let ((stream (%stream 'read-or-special port)))
             (unwrap-special (%reading (primitive stream #f #f)) port)))
         (%define-optional (peek-or-special) ((port (%current-input)) (skip 0) (progress #f))
           (let ((stream (%stream 'peek-or-special port)))
             (unwrap-special (%reading (primitive stream (check-skip 'peek-or-special skip) #f)) port)))
         (%define-optional (ready?) ((port (%current-input)))
           (let ((stream (%stream 'ready? port)))
             (and (attempt #f stream (primitive stream 0 #f)) #t)))))))

  (define-item-readers %stream-char read-char peek-char read-char-or-special peek-char-or-special char-ready?)
  (define-item-readers %stream-byte read-byte peek-byte read-byte-or-special peek-byte-or-special byte-ready?)

  ;;; Lines and runs. Events share these: `skip` is #f to read, and without `wait?` the result may be #f.

  (define (%take-line who wait? port mode bytes?)
    (%check-line-mode who mode)
    (let ((stream (%stream who port)))
      (attempt wait? stream (%stream-line stream who mode bytes?))))

  (define (%take-string who wait? port skip count)
    (%check-index who count)
    (let ((stream (%stream who port)))
      (attempt wait? stream (%stream-string stream skip who count))))

  (define (%take-bytes who wait? port skip count)
    (%check-index who count)
    (let ((stream (%stream who port)))
      (attempt wait? stream (%stream-bytes stream skip who count count))))

  (%define-optional (read-line) ((port (%current-input)) (mode 'linefeed))
    (%take-line 'read-line #t port mode #f))

  (%define-optional (read-bytes-line) ((port (%current-input)) (mode 'linefeed))
    (%take-line 'read-bytes-line #t port mode #t))

  (%define-optional (read-string count) ((port (%current-input)))
    (%take-string 'read-string #t port #f count))

  (%define-optional (read-bytes count) ((port (%current-input)))
    (%take-bytes 'read-bytes #t port #f count))

  (%define-optional (peek-string count skip) ((port (%current-input)))
    (%take-string 'peek-string #t port (check-skip 'peek-string skip) count))

  (%define-optional (peek-bytes count skip) ((port (%current-input)))
    (%take-bytes 'peek-bytes #t port (check-skip 'peek-bytes skip) count))

  ;; For matching regular expressions: some of the bytes after the first `skip`, or the end.
  (define (%peek-available port skip)
    (let ((stream (%stream 'regexp-match port)))
      (%reading (%stream-bytes stream skip 'regexp-match 1 (max skip 256)))))

  ;;; Into a given string. `end` is #f for all of it.

  (define (%fill-string! who wait? port skip target start end)
    (%check who string? "a mutable string" target)
    (let* ((end (%range-end who target start (or end (string-length target)) #f))
           (result (%take-string who wait? port skip (- end start))))
      (cond ((string? result)
             (string-copy! target start result)
             (string-length result))
            (else result))))

  ;; Unless `whole?`, it takes what is there once one byte is, and gives the procedure of a special.
  (define (%fill-bytes! who wait? port skip target start end whole?)
    (unless (and (bytevector? target) (not (%marked-immutable? target)))
      (%wrong-type who "a mutable byte string" target))
    (let* ((count (- (%range-end who target start (or end (bytevector-length target)) #f) start))
           (stream (%stream who port))
           (result (attempt wait? stream (%stream-bytes stream skip (and whole? who) (if whole? count 1) count))))
      (cond ((bytevector? result)
             (bytevector-copy! result 0 target start (bytevector-length result))
             (bytevector-length result))
            (else (or (%special-procedure result) result)))))

  (%define-optional (read-string! target) ((port (%current-input)) (start 0) (end #f))
    (%fill-string! 'read-string! #t port #f target start end))

  (%define-optional (peek-string! target skip) ((port (%current-input)) (start 0) (end #f))
    (%fill-string! 'peek-string! #t port (check-skip 'peek-string! skip) target start end))

  (%define-optional (read-bytes! target) ((port (%current-input)) (start 0) (end #f))
    (%fill-bytes! 'read-bytes! #t port #f target start end #t))

  (%define-optional (peek-bytes! target skip) ((port (%current-input)) (start 0) (end #f))
    (%fill-bytes! 'peek-bytes! #t port (check-skip 'peek-bytes! skip) target start end #t))

  (%define-optional (read-bytes-avail! target) ((port (%current-input)) (start 0) (end #f))
    (%fill-bytes! 'read-bytes-avail! #t port #f target start end #f))

  (%define-optional (read-bytes-avail!* target) ((port (%current-input)) (start 0) (end #f))
    (or (%fill-bytes! 'read-bytes-avail!* #f port #f target start end #f) 0))

  ;; Once there has been progress, nothing is peeked.
  (define (peek-available! who wait? port skip progress target start end)
    (define (peek wait?)
      (%fill-bytes! who wait? port (check-skip who skip) target start end #f))
    (cond ((not progress) (or (peek wait?) 0))
          ((sync/timeout 0 progress) 0)
          ((peek #f))
          (wait? (sync (%poll-evt (lambda () (peek #f))) (wrap-evt progress (lambda (result) 0))))
          (else 0)))

  (%define-optional (peek-bytes-avail! target skip) ((progress #f) (port (%current-input)) (start 0) (end #f))
    (peek-available! 'peek-bytes-avail! #t port skip progress target start end))

  (%define-optional (peek-bytes-avail!* target skip) ((progress #f) (port (%current-input)) (start 0) (end #f))
    (peek-available! 'peek-bytes-avail!* #f port skip progress target start end)))
