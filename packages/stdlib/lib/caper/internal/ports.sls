#!r6rs
;;; The port procedures of R7RS and of (rnrs io simple) that are not primitives, but for those that open files.
(library (caper internal ports)
  (export current-input-port current-output-port current-error-port
          call-with-port close-port close-input-port close-output-port flush-output-port
          read read-char peek-char read-line read-string char-ready?
          read-u8 peek-u8 u8-ready? read-bytevector read-bytevector!
          display write r7rs:display r7rs:write write-shared write-simple newline write-char write-string
          write-u8 write-bytevector
          ;; Primitives
          port? input-port? output-port? textual-port? binary-port? input-port-open? output-port-open?
          eof-object eof-object? open-input-string open-output-string get-output-string
          open-input-bytevector open-output-bytevector get-output-bytevector)
  (import (caper core) (caper primitives) (caper internal arguments) (caper internal port-protocol))

  ;;; Closing and flushing

  (define (close-port port)
    (%check 'close-port port? "a port" port)
    (when (%port-open? port)
      (%close-port port)
      (%serve port 'close)))

  (define (close-direction port input?)
    (when (%port-open? port)
      (%close-port-direction port input?)
      (%serve port (if (%port-open? port) 'write 'close))))

  (define (close-input-port port)
    (%check 'close-input-port input-port? "an input port" port)
    (close-direction port #t))

  (define (close-output-port port)
    (%check 'close-output-port output-port? "an output port" port)
    (close-direction port #f))

  (define (call-with-port port receiver)
    (%check 'call-with-port port? "a port" port)
    (%check-procedure 'call-with-port receiver)
    (call-with-values (lambda () (receiver port))
      (lambda results
        (close-port port)
        (apply values results))))

  (%define-optional (flush-output-port) ((port (%current-output)))
    (unless (and (output-port? port) (output-port-open? port))
      (%wrong-type 'flush-output-port "an open output port" port))
    (%writing port (%flush-port port)))

  ;;; Input

  (%define-reader (read port) (%reading (%get-datum (%text-input 'read port) 'read)))
  (%define-reader (read-char port) (%reading (%get-char (%text-input 'read-char port))))
  (%define-reader (peek-char port) (%reading (%peek-char (%text-input 'peek-char port))))
  (%define-reader (read-line port) (%reading (%get-line (%text-input 'read-line port) #t)))
  (%define-reader (char-ready? port) (%port-ready? (%text-input 'char-ready? port)))
  (%define-reader (read-u8 port) (%reading (%get-byte (%byte-input 'read-u8 port))))
  (%define-reader (peek-u8 port) (%reading (%peek-byte (%byte-input 'peek-u8 port))))
  (%define-reader (u8-ready? port) (%port-ready? (%byte-input 'u8-ready? port)))

  (%define-reader (read-string count port)
    (%check-index 'read-string count)
    (%reading (%get-string (%text-input 'read-string port) count)))

  (%define-reader (read-bytevector count port)
    (%check-index 'read-bytevector count)
    (%reading (%get-bytes (%byte-input 'read-bytevector port) count)))

  (define (checked-bytevector-length who bytes)
    (%check who bytevector? "a bytevector" bytes)
    (bytevector-length bytes))

  (%define-optional (read-bytevector! bytes)
      ((port (%current-input)) (start 0) (end (checked-bytevector-length 'read-bytevector! bytes)))
    (%check 'read-bytevector! bytevector? "a bytevector" bytes)
    (%range-end 'read-bytevector! bytes start end #f)
    (%reading (%get-bytes! (%byte-input 'read-bytevector! port) bytes start (- end start))))

  ;;; Output

  (%define-writer (display value port) (%put-displayed (%text-output 'display port) value #f))
  (%define-writer (write value port) (%put-written (%text-output 'write port) value #f))
  (%define-writer (r7rs:display value port) (%put-displayed (%text-output 'display port) value #t))
  (%define-writer (r7rs:write value port) (%put-written (%text-output 'write port) value #t))
  (%define-writer (write-shared value port) (%put-written-shared (%text-output 'write-shared port) value))
  ;; It may loop on a cycle, but labels cost nothing until there is one.
  (%define-writer (write-simple value port) (%put-written (%text-output 'write-simple port) value #t))
  (%define-writer (newline port) (%put-char (%text-output 'newline port) #\newline))

  (%define-writer (write-char char port)
    (%check 'write-char char? "a character" char)
    (%put-char (%text-output 'write-char port) char))

  (%define-writer (write-u8 byte port)
    (%check 'write-u8 %byte? "a byte" byte)
    (%put-byte (%byte-output 'write-u8 port) byte))

  (define (write-whole-string string port)
    (%check 'write-string string? "a string" string)
    (%put-text (%text-output 'write-string port) string))

  (define write-string
    (case-lambda
      ((string) (write-whole-string string (%current-output)))
      ((string port) (%writing port (write-whole-string string port)))
      ((string port start) (write-string string port start (and (string? string) (string-length string))))
      ((string port start end)
       (%check 'write-string string? "a string" string)
       (%range-end 'write-string string start end #f)
       (%writing port (%put-substring (%text-output 'write-string port) string start end)))))

  (%define-optional (write-bytevector bytes)
      ((port (%current-output)) (start 0) (end (checked-bytevector-length 'write-bytevector bytes)))
    (%check 'write-bytevector bytevector? "a bytevector" bytes)
    (%range-end 'write-bytevector bytes start end #f)
    (%writing port (%put-subbytes (%byte-output 'write-bytevector port) bytes start end))))
