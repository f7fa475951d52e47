#!r6rs
;;; Writing bytes, characters and special values, as PLT does.
(library (caper plt io output)
  (export write-char write-byte write-string write-bytes write-bytes-avail write-bytes-avail*
          write-special write-special-avail* port-writes-special? port-writes-atomic? %bytes-end)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper internal port-protocol) %current-output %writing)
          (only (caper plt io ports) %checked-output %port-hook))

  (%define-optional (write-char char) ((target (%current-output)))
    (%check 'write-char char? "a character" char)
    (let ((port (%plt-output 'write-char target)))
      (%writing port (%plt-put-char port char))))

  (%define-optional (write-byte byte) ((target (%current-output)))
    (%check 'write-byte %byte? "a byte" byte)
    (let ((port (%plt-output 'write-byte target)))
      (%writing port (%plt-put-byte port byte))))

  (%define-optional (write-string string) ((target (%current-output)) (start 0) (end #f))
    (%check 'write-string string? "a string" string)
    (let ((port (%plt-output 'write-string target))
          (end (%range-end 'write-string string start (or end (string-length string)) #f)))
      (%writing port (%plt-put-string port string start end))
      (- end start)))

  (define (%bytes-end who bytes start end)
    (%check who bytevector? "a byte string" bytes)
    (%range-end who bytes start (or end (bytevector-length bytes)) #f))

  (%define-optional (write-bytes bytes) ((target (%current-output)) (start 0) (end #f))
    (let ((end (%bytes-end 'write-bytes bytes start end))
          (port (%plt-output 'write-bytes target)))
      (%writing port (%plt-put-bytes port bytes start end))
      (- end start)))

  ;; Writes past any buffer. Only a port with the hook `write-some` can take fewer than all.
  (define (write-some who wait? bytes target start end)
    (let* ((end (%bytes-end who bytes start end))
           (port (%plt-output who target))
           (hook (%port-hook port 'write-some)))
      (%writing port (%flush-port port))
      (cond (hook
             (let ((count (hook bytes start end wait?)))
               (when count (%note-passed! port (bytevector-copy bytes start (+ start count))))
               count))
            (else
             (%writing port (%plt-put-bytes port bytes start end) (%flush-port port))
             (- end start)))))

  (%define-optional (write-bytes-avail bytes) ((port (%current-output)) (start 0) (end #f))
    (write-some 'write-bytes-avail #t bytes port start end))

  (%define-optional (write-bytes-avail* bytes) ((port (%current-output)) (start 0) (end #f))
    (write-some 'write-bytes-avail* #f bytes port start end))

  (define (put-special who wait? value target)
    (let* ((port (%plt-output who target))
           (hook (%port-hook port 'write-special)))
      (unless hook (%wrong-type who "a port that takes special values" target))
      (%writing port (%flush-port port))
      (and (hook value wait?)
           (begin (%note-passed! port #vu8(0)) #t))))

  (%define-optional (write-special value) ((port (%current-output)))
    (put-special 'write-special #t value port))

  (%define-optional (write-special-avail* value) ((port (%current-output)))
    (put-special 'write-special-avail* #f value port))

  (define (port-writes-special? port)
    (and (%port-hook (%checked-output 'port-writes-special? port) 'write-special) #t))

  (define (port-writes-atomic? target)
    (let ((port (%checked-output 'port-writes-atomic? target)))
      (or (not (assq 'write-evt (%port-hooks port)))
          (and (%port-hook port 'write-evt) #t)))))
