#lang scheme/private/core
;; A program's own loop that reads, evaluates and prints.

(require (only-in caper/plt/results current-print)
         "evaluation.ss")

(provide read-eval-print-loop current-prompt-read current-print)

(%define-handler current-prompt-read
  (lambda ()
    (display "> ")
    (flush-output)
    (parameterize ([read-accept-reader #t]) (read-syntax 'stdin (current-input-port)))))

(define (report-error value)
  ((error-display-handler) (if (exn? value) (exn-message value) (format "uncaught exception: ~e" value)) value)
  #t)

(define (read-eval-print-loop)
  (define (turn)
    (let ([form ((current-prompt-read))])
      (and (not (eof-object? form))
           (call-with-values (lambda () (call-with-continuation-prompt (lambda () (%eval-interaction form))))
                             (lambda results (for-each (current-print) results) #t)))))
  (when (with-handlers ([(lambda (value) #t) report-error]) (turn))
    (read-eval-print-loop)))
