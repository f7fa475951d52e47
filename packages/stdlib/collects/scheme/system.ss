#lang scheme/base
;; Simple subprocesses. Those with a star take a program and its arguments; the others take a command for the shell.

(require caper/plt/arguments
         (only-in caper/primitives %port-descriptor)
         (only-in caper/plt/io/ports %checked-port)
         (only-in "port.ss" copy-port))

(provide system system* system/exit-code system*/exit-code process process* process/ports process*/ports)

(define (shell-words who command)
  (%check who string? "a string" command)
  (if (eq? (system-type) 'windows)
      (list (or (getenv "COMSPEC") (find-executable-path "cmd.exe")) "/c" command)
      (list "/bin/sh" "-c" command)))

;; A subprocess can use only the port of a file. A thread copies to or from any other.
(define (direct port)
  (and port (%port-descriptor (%checked-port 'process port)) port))

(define (copy-output from to)
  (and from to (thread (lambda () (copy-port from to) (close-input-port from)))))

;; The subprocess need not read all of its input.
(define (copy-input from to)
  (and from to
       (thread (lambda ()
                 (with-handlers ([exn:fail:network? void]) (copy-port from to))
                 (with-handlers ([exn:fail:network? void]) (close-output-port to))))))

(define (process*/ports out in error-out program . arguments)
  (let*-values ([(child from-out to-in from-error)
                 (apply subprocess (direct out) (direct in) (direct error-out) program arguments)]
                [(feeder) (copy-input in to-in)]
                [(copiers) (filter values (list (copy-output from-out out) (copy-output from-error error-out)))])
    (define (status)
      (if (ormap thread-running? copiers) (begin (sleep 1/1000) 'running) (subprocess-status child)))
    (define (control request)
      (case request
        [(status) (case (status) [(running) 'running] [(0) 'done-ok] [else 'done-error])]
        [(exit-code) (let ([code (status)]) (and (number? code) code))]
        [(wait)
         (subprocess-wait child)
         (for-each thread-wait copiers)
         (when feeder (kill-thread feeder))]
        [(interrupt) (subprocess-kill child #f)]
        [(kill) (subprocess-kill child #t)]
        [else (%wrong-type 'process "status, exit-code, wait, interrupt or kill" request)]))
    (list (and (not out) from-out) (and (not in) to-in) (subprocess-pid child) (and (not error-out) from-error)
          control)))

(define (process/ports out in error-out command)
  (apply process*/ports out in error-out (shell-words 'process/ports command)))

(define (process* program . arguments)
  (apply process*/ports #f #f #f program arguments))

(define (process command)
  (apply process* (shell-words 'process command)))

(define (system*/exit-code program . arguments)
  (let ([control (list-ref (apply process*/ports (current-output-port) (current-input-port) (current-error-port)
                                  program arguments)
                           4)])
    (control 'wait)
    (control 'exit-code)))

(define (system/exit-code command)
  (apply system*/exit-code (shell-words 'system/exit-code command)))

(define (system* program . arguments)
  (zero? (apply system*/exit-code program arguments)))

(define (system command)
  (apply system* (shell-words 'system command)))
