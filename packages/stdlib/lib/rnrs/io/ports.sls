#!r6rs
(library (rnrs io ports (6))
  (export &i/o make-i/o-error i/o-error?
          &i/o-read make-i/o-read-error i/o-read-error?
          &i/o-write make-i/o-write-error i/o-write-error?
          &i/o-invalid-position make-i/o-invalid-position-error i/o-invalid-position-error? i/o-error-position
          &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
          &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
          &i/o-file-is-read-only make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
          &i/o-file-already-exists make-i/o-file-already-exists-error i/o-file-already-exists-error?
          &i/o-file-does-not-exist make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?
          &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
          &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
          &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char
          file-options buffer-mode buffer-mode? eol-style native-eol-style error-handling-mode
          latin-1-codec utf-8-codec utf-16-codec make-transcoder native-transcoder
          transcoder-codec transcoder-eol-style transcoder-error-handling-mode bytevector->string string->bytevector
          eof-object eof-object? port? port-transcoder textual-port? binary-port? transcoded-port
          port-has-port-position? port-position port-has-set-port-position!? set-port-position!
          close-port call-with-port
          input-port? port-eof? open-file-input-port open-bytevector-input-port open-string-input-port
          standard-input-port current-input-port make-custom-binary-input-port make-custom-textual-input-port
          get-u8 lookahead-u8 get-bytevector-n get-bytevector-n! get-bytevector-some get-bytevector-all
          get-char lookahead-char get-string-n get-string-n! get-string-all get-line get-datum
          output-port? flush-output-port output-port-buffer-mode open-file-output-port
          open-bytevector-output-port call-with-bytevector-output-port
          open-string-output-port call-with-string-output-port
          standard-output-port standard-error-port current-output-port current-error-port
          make-custom-binary-output-port make-custom-textual-output-port
          put-u8 put-bytevector put-char put-string put-datum
          open-file-input/output-port make-custom-binary-input/output-port make-custom-textual-input/output-port)
  (import (caper core)
          (caper primitives)
          (caper internal arguments)
          (caper internal conditions)
          (caper internal custom-ports)
          (caper internal port-protocol)
          (only (caper internal ports) call-with-port close-port flush-output-port)
          (only (rnrs enums) define-enumeration enum-set-member?))

  (define-enumeration file-option (no-create no-fail no-truncate) file-options)
  (define-enumeration buffer-mode (none line block) buffer-modes)
  (define-enumeration eol-style (lf cr crlf nel crnel ls none) eol-styles)
  (define-enumeration error-handling-mode (ignore raise replace) error-handling-modes)

  ;;; Opening ports

  (define (check-maybe-transcoder who transcoder)
    (when transcoder (%check who %transcoder? "a transcoder or #f" transcoder)))

  (define (maybe-transcoded who port transcoder)
    (check-maybe-transcoder who transcoder)
    (if transcoder (transcoded-port port transcoder) port))

  (define (open-file who direction name options mode transcoder)
    (%check who string? "a file name" name)
    (%check who buffer-mode? "a buffer mode" mode)
    (check-maybe-transcoder who transcoder)
    (let ((port (%open-file who name direction mode
                            (enum-set-member? 'no-create options)
                            (enum-set-member? 'no-fail options)
                            (enum-set-member? 'no-truncate options))))
      (maybe-transcoded who port transcoder)))

  (%define-optional (open-file-input-port name) ((options (file-options)) (mode 'block) (transcoder #f))
    (open-file 'open-file-input-port 'input name options mode transcoder))

  (%define-optional (open-file-output-port name) ((options (file-options)) (mode 'block) (transcoder #f))
    (open-file 'open-file-output-port 'output name options mode transcoder))

  (%define-optional (open-file-input/output-port name) ((options (file-options)) (mode 'block) (transcoder #f))
    (open-file 'open-file-input/output-port 'input/output name options mode transcoder))

  (%define-optional (open-bytevector-input-port bytes) ((transcoder #f))
    (%check 'open-bytevector-input-port bytevector? "a bytevector" bytes)
    (maybe-transcoded 'open-bytevector-input-port (open-input-bytevector bytes) transcoder))

  (%define-optional (open-bytevector-output-port) ((transcoder #f))
    (let ((port (maybe-transcoded 'open-bytevector-output-port (open-output-bytevector) transcoder)))
      (values port (lambda () (%take-output-bytes port #t)))))

  (%define-optional (call-with-bytevector-output-port receiver) ((transcoder #f))
    (%check-procedure 'call-with-bytevector-output-port receiver)
    (let ((port (maybe-transcoded 'call-with-bytevector-output-port (open-output-bytevector) transcoder)))
      (receiver port)
      (%take-output-bytes port #t)))

  (define (open-string-output-port)
    (let ((port (open-output-string)))
      (values port (lambda () (%take-output-string port #t)))))

  (define (call-with-string-output-port receiver)
    (%check-procedure 'call-with-string-output-port receiver)
    (let ((port (open-output-string)))
      (receiver port)
      (%take-output-string port #t)))

  (define (standard-output-port) (%open-standard-output 1 #f))
  (define (standard-error-port) (%open-standard-output 2 #f))

  ;;; Positions

  (define (port-position port)
    (%check 'port-position %port-open? "an open port" port)
    (when (and (%port-server port) (port-has-port-position? port))
      (%flush-port port)
      (%serve port 'get-position))
    (%port-position port))

  (define (set-port-position! port position)
    (%check 'set-port-position! %port-open? "an open port" port)
    (%set-port-position! port position)
    (%serve port 'set-position))

  ;;; Input

  (define (port-eof? port)
    (unless (and (input-port? port) (input-port-open? port))
      (%wrong-type 'port-eof? "an open input port" port))
    (%reading (%port-eof? port)))

  (define (get-u8 port) (%reading (%get-byte (%byte-input 'get-u8 port))))
  (define (lookahead-u8 port) (%reading (%peek-byte (%byte-input 'lookahead-u8 port))))
  (define (get-bytevector-some port) (%reading (%get-some-bytes (%byte-input 'get-bytevector-some port))))
  (define (get-bytevector-all port) (%reading (%get-all-bytes (%byte-input 'get-bytevector-all port))))

  (define (get-bytevector-n port count)
    (%check-index 'get-bytevector-n count)
    (%reading (%get-bytes (%byte-input 'get-bytevector-n port) count)))

  (define (get-bytevector-n! port bytes start count)
    (%check 'get-bytevector-n! bytevector? "a bytevector" bytes)
    (%range-end 'get-bytevector-n! bytes start count #t)
    (%reading (%get-bytes! (%byte-input 'get-bytevector-n! port) bytes start count)))

  (define (get-char port) (%reading (%get-char (%text-input 'get-char port))))
  (define (lookahead-char port) (%reading (%peek-char (%text-input 'lookahead-char port))))
  (define (get-string-all port) (%reading (%get-all-text (%text-input 'get-string-all port))))
  (define (get-line port) (%reading (%get-line (%text-input 'get-line port) #f)))
  (define (get-datum port) (%reading (%get-datum (%text-input 'get-datum port) 'get-datum)))

  (define (get-string-n port count)
    (%check-index 'get-string-n count)
    (%reading (%get-string (%text-input 'get-string-n port) count)))

  (define (get-string-n! port string start count)
    (%check 'get-string-n! string? "a string" string)
    (%range-end 'get-string-n! string start count #t)
    (let ((text (%reading (%get-string (%text-input 'get-string-n! port) count))))
      (cond ((eof-object? text) text)
            (else (string-copy! string start text)
                  (string-length text)))))

  ;;; Output

  (define (put-u8 port byte)
    (%check 'put-u8 %byte? "a byte" byte)
    (%writing port (%put-byte (%byte-output 'put-u8 port) byte)))

  ;; If either is wrong, the check that follows says so.
  (define (count-from start length)
    (if (fixnum? start) (- length start) 0))

  (%define-optional (put-bytevector port bytes)
      ((start 0) (count (count-from start (if (bytevector? bytes) (bytevector-length bytes) 0))))
    (%check 'put-bytevector bytevector? "a bytevector" bytes)
    (let ((end (%range-end 'put-bytevector bytes start count #t)))
      (%writing port (%put-subbytes (%byte-output 'put-bytevector port) bytes start end))))

  (define (put-char port char)
    (%check 'put-char char? "a character" char)
    (%writing port (%put-char (%text-output 'put-char port) char)))

  (%define-optional (put-string port string)
      ((start 0) (count (count-from start (if (string? string) (string-length string) 0))))
    (%check 'put-string string? "a string" string)
    (let ((end (%range-end 'put-string string start count #t)))
      (%writing port (%put-substring (%text-output 'put-string port) string start end))))

  (define (put-datum port datum)
    (%writing port (%put-written (%text-output 'put-datum port) datum #f))))
