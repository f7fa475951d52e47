#!r6rs
;;; How a value is shown in an error's message.
(library (caper plt error-values)
  (export error-print-width error-print-context-length error-print-source-location error-value->string-handler
          %error-value->string)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper plt extents) %without-breaks)
          (only (caper plt parameters) parameterize %define-plt-parameter %define-switch)
          (only (caper plt printing) print print-unreadable))

  (%define-plt-parameter error-print-width print-width 256
    (%checking 'error-print-width (lambda (width) (and (fixnum? width) (>= width 3))) "an exact integer of at least 3"))

  (%define-plt-parameter error-print-context-length context-length 16
    (%checking 'error-print-context-length %index? "an exact integer that is not negative"))

  (%define-switch error-print-source-location #t)

  (define (default-value->string value width)
    (%check-index 'error-value->string-handler width)
    (let ((port (open-output-string)))
      (print value port)
      (let ((text (%take-mixed-string port)))
        (if (> (string-length text) width) (string-append (substring text 0 (max 0 (- width 3))) "...") text))))

  (%define-plt-parameter error-value->string-handler value->string default-value->string
    (%checking 'error-value->string-handler procedure? "a procedure"))

  (define (%error-value->string value)
    (let* ((convert (value->string))
           (width (print-width))
           (text (parameterize ((error-value->string-handler default-value->string) (print-unreadable #t))
                   (%without-breaks (lambda () (convert value width))))))
      (cond ((not (string? text)) "...")
            ((> (string-length text) width) (substring text 0 width))
            (else text)))))
