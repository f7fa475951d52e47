#!r6rs
;;; Printing by a pattern. The runtime takes the pattern apart, and each value goes through its port's handlers.
(library (caper plt format)
  (export format printf fprintf eprintf displayln)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper internal port-protocol) current-error-port %current-output)
          (only (caper plt error-values) %error-value->string)
          (only (caper plt printing) display newline print write %put-value))

  (define (put-formatted who target pattern arguments)
    (%check who string? "a string" pattern)
    (let ((port (%plt-output who target)))
      (do ((pieces (%parse-format who pattern arguments) (cdr pieces)))
          ((null? pieces))
        (let ((value (cdr (car pieces))))
          (case (car (car pieces))
            ((#\t) (%put-value value port #f))
            ((#\a) (display value port))
            ((#\s) (write value port))
            ((#\v) (print value port))
            (else (%put-value (%error-value->string value) port #f)))))))

  (define (fprintf port pattern . arguments)
    (put-formatted 'fprintf port pattern arguments))

  (define (printf pattern . arguments)
    (put-formatted 'printf (%current-output) pattern arguments))

  (define (eprintf pattern . arguments)
    (put-formatted 'eprintf (current-error-port) pattern arguments))

  (%define-optional (displayln value) ((port (%current-output)))
    (%plt-output 'displayln port)
    (display value port)
    (newline port))

  (define (format pattern . arguments)
    (let ((port (open-output-string)))
      (put-formatted 'format port pattern arguments)
      (%take-mixed-string port))))
