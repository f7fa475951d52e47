#!r6rs
;;; Managing PLT's ports: closing, buffers, positions and locations; and the ports that live in memory.
(library (caper plt io ports)
  (export (rename (plt:port? port?) (plt:input-port? input-port?) (plt:output-port? output-port?)
                  (plt:get-output-string get-output-string))
          current-input-port current-output-port current-error-port eof eof-object?
          close-input-port close-output-port port-closed? file-stream-port? terminal-port? port-file-identity
          flush-output file-stream-buffer-mode file-position
          port-count-lines! port-next-location port-count-lines-enabled
          open-input-bytes open-input-string open-output-bytes open-output-string get-output-bytes
          %checked-port %checked-input %checked-output %port-hook %opened)
  (import (caper core) (except (caper primitives) open-input-string open-output-string)
          (caper plt arguments) (caper internal port-protocol)
          (prefix (only (caper internal ports) close-input-port close-output-port) r6rs:)
          (only (caper plt parameters) %define-switch))

  (define eof (eof-object))

  ;; Each gives the port itself for a structure that stands for one.

  (define (%checked-port who value)
    (%check who plt:port? "a port" value)
    (%port-behind value (plt:input-port? value)))

  (define (%checked-input who value)
    (%check who plt:input-port? "an input port" value)
    (%port-behind value #t))

  (define (%checked-output who value)
    (%check who plt:output-port? "an output port" value)
    (%port-behind value #f))

  ;; One of the optional procedures of a custom port, or #f.
  (define (%port-hook port name)
    (let ((entry (assq name (%port-hooks port))))
      (and entry (cdr entry))))

  (define (close port close-direction)
    (let ((hook (%port-hook port 'closed)))
      (when hook (hook))
      (close-direction port)))

  (define (close-input-port port)
    (close (%checked-input 'close-input-port port) r6rs:close-input-port))

  (define (close-output-port port)
    (close (%checked-output 'close-output-port port) r6rs:close-output-port))

  (define (port-closed? port)
    (not (%port-open? (%checked-port 'port-closed? port))))

  (define (file-stream-port? value)
    (and (plt:port? value) (not (tcp-port? value)) (%file-stream-port? (%checked-port 'file-stream-port? value))))

  (define (terminal-port? value)
    (and (plt:port? value) (%terminal-port? (%checked-port 'terminal-port? value))))

  (define (port-file-identity port)
    (unless (and (%port-descriptor (%checked-port 'port-file-identity port)) (not (port-closed? port)))
      (%wrong-type 'port-file-identity "an open port of a file" port))
    (%port-file-identity (%checked-port 'port-file-identity port)))

  ;;; Buffers and positions

  (%define-optional (flush-output) ((target (%current-output)))
    (let* ((port (%plt-output 'flush-output target))
           (flush (%port-hook port 'flush)))
      (%writing port (%flush-port port))
      (when flush (flush))
      (void)))

  (define file-stream-buffer-mode
    (case-lambda
      ((target)
       (let* ((port (%checked-port 'file-stream-buffer-mode target))
              (hook (%port-hook port 'buffer-mode)))
         (if hook (hook) (and (%file-stream-port? port) (%buffer-mode port)))))
      ((target mode)
       (let* ((port (%checked-port 'file-stream-buffer-mode target))
              (hook (%port-hook port 'buffer-mode)))
         (unless (or (memq mode '(none block)) (and (eq? mode 'line) (output-port? port)))
           (%wrong-type 'file-stream-buffer-mode "none, block or, for output, line" mode))
         (cond (hook (hook mode) (void))
               ((%file-stream-port? port) (%set-buffer-mode! port mode))
               (else (%wrong-type 'file-stream-buffer-mode "a port whose buffering can be set" target)))))))

  (define file-position
    (case-lambda
      ((port) (%file-position (%checked-port 'file-position port) 'file-position))
      ((port position)
       (unless (or (%natural? position) (eof-object? position))
         (%wrong-type 'file-position "a position or eof" position))
       (%set-file-position! (%checked-port 'file-position port) 'file-position position))))

  ;;; Locations

  (%define-switch port-count-lines-enabled #f)

  ;; Every new port passes through here.
  (define (%opened port)
    (when (port-count-lines-enabled) (port-count-lines! port))
    port)

  (define (port-count-lines! target)
    (let* ((port (%checked-port 'port-count-lines! target))
           (hook (%port-hook port 'count-lines!)))
      (when (and (%count-lines! port) hook) (hook))
      (void)))

  (define (port-next-location target)
    (let* ((port (%checked-port 'port-next-location target))
           (location (%next-location port))
           (hook (and (vector-ref location 0) (%port-hook port 'location))))
      (if hook
          (hook)
          (values (vector-ref location 0) (vector-ref location 1) (vector-ref location 2)))))

  ;;; Ports in memory

  (%define-optional (open-input-bytes bytes) ((name 'string))
    (%check 'open-input-bytes bytevector? "a byte string" bytes)
    (%opened (%open-bytes-source bytes name)))

  (%define-optional (open-input-string string) ((name 'string))
    (%check 'open-input-string string? "a string" string)
    (%opened (%open-text-source string name)))

  (%define-optional (open-output-bytes) ((name 'string))
    (%opened (%open-memory-sink name)))

  (%define-optional (open-output-string) ((name 'string))
    (%opened (%open-memory-sink name)))

  (%define-optional (get-output-bytes port) ((reset? #f) (start 0) (end #f))
    (%check 'get-output-bytes %memory-sink? "a string output port" port)
    (let* ((bytes (%sink-bytes port #f))
           (end (%range-end 'get-output-bytes bytes start (or end (bytevector-length bytes)) #f)))
      (when reset? (%sink-bytes port #t))
      (bytevector-copy bytes start end))))
