#!r6rs
;;; Starting other programs.
(library (caper plt system subprocesses)
  (export subprocess subprocess? subprocess-wait subprocess-status subprocess-kill subprocess-pid shell-execute)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper internal lists) map)
          (only (caper plt threads) sleep)
          (only (caper plt events) sync)
          (only (caper plt io ports) %checked-input %checked-output)
          (only (caper plt io pipes) %open-pipe)
          (only (caper plt io file-ports) %managed-port)
          (only (caper plt system paths) %accessed-path current-directory))

  (define (argument-text argument)
    (let ((text (cond ((path? argument) (path->string argument))
                      ((bytevector? argument) (utf8->string argument))
                      (else argument))))
      (unless (and (string? text) (not (memv #\nul (string->list text))))
        (%wrong-type 'subprocess "a string with no null character" argument))
      text))

  (define (redirection value checked)
    (and value
         (let ((port (checked 'subprocess value)))
           (unless (and (%port-descriptor port) (%port-open? port))
             (%wrong-type 'subprocess "an open port of a file, or #f" value))
           port)))

  (define (subprocess stdout stdin stderr command . arguments)
    (let* ((ports (vector (redirection stdin %checked-input)
                          (redirection stdout %checked-output)
                          (redirection stderr %checked-output)))
           (program (%accessed-path 'subprocess command '(execute)))
           (process (%start-subprocess program (map argument-text arguments) (current-directory) ports)))
      (define (output index name)
        (%managed-port 'subprocess (%subprocess-output process index (%open-pipe name #f))))
      (values process
              (and (not stdout) (output 1 'subprocess-stdout))
              (and (not stdin) (%managed-port 'subprocess (%subprocess-input process)))
              (and (not stderr) (output 2 'subprocess-stderr)))))

  (define (subprocess-wait process)
    (%check 'subprocess-wait subprocess? "a subprocess" process)
    (sync process)
    (void))

  ;; Only the event loop hears of an exit, so a program that polls must give it a turn.
  (define (subprocess-status process)
    (%check 'subprocess-status subprocess? "a subprocess" process)
    (when (eq? (%subprocess-status process) 'running) (sleep 1/1000))
    (%subprocess-status process))

  (define (shell-execute verb target parameters directory show-mode)
    (%unsupported 'shell-execute "the Windows shell is not supported")))
