#!r6rs
;;; The procedures that put an error into words and raise it.
(library (caper plt errors)
  (export error raise-user-error raise-type-error raise-argument-error raise-mismatch-error raise-arity-error)
  (import (caper core)
          (only (caper plt procedures) arity-at-least? arity-at-least-value)
          (except (caper primitives) error)
          (caper plt arguments)
          (only (caper internal lists) map)
          (only (caper plt error-values) %error-value->string)
          (only (caper plt exceptions) raise)
          (only (caper plt format) format))

  ;; Not %raise-exn, whose throw would lose the frames that a handler may capture.
  (define (raise-message type . parts)
    (raise (%struct type
                    (string->immutable-string (apply string-append parts))
                    (%new-mark-set (%dynamic-state) (default-continuation-prompt-tag)))))

  (define (each-after separator values)
    (apply string-append (map (lambda (value) (string-append separator (%error-value->string value))) values)))

  (define (raise-worded who type first rest)
    (cond ((string? first) (raise-message type first (each-after " " rest)))
          ((not (symbol? first)) (%wrong-type who "a symbol or a string" first))
          ((null? rest) (raise-message type "error: " (symbol->string first)))
          (else (%check who string? "a format string" (car rest))
                (raise-message type (symbol->string first) ": " (apply format rest)))))

  (define (error first . rest) (raise-worded 'error (%struct:exn:fail) first rest))
  (define (raise-user-error first . rest) (raise-worded 'raise-user-error (%struct:exn:fail:user) first rest))

  (define (check-name-and-text who name text)
    (%check who symbol? "a symbol" name)
    (%check who string? "a string" text))

  (define (without-element items index)
    (if (= index 0) (cdr items) (cons (car items) (without-element (cdr items) (- index 1)))))

  ;; `arguments` are the wrong value, or its position followed by all the values.
  (define (raise-wrong-argument who name before expected after arguments)
    (let ((position (if (null? (cdr arguments)) 0 (car arguments)))
          (given (if (null? (cdr arguments)) arguments (cdr arguments))))
      (check-name-and-text who name expected)
      (unless (and (%index? position) (< position (length given)))
        (%wrong-type who "the position of one of the arguments" position))
      (raise-message (%struct:exn:fail:contract)
                     (symbol->string name) before expected after (%error-value->string (list-ref given position))
                     (if (null? (cdr given)) "" "; other arguments:")
                     (each-after " " (without-element given position)))))

  (define (raise-type-error name expected first . more)
    (raise-wrong-argument 'raise-type-error name ": expected argument of type <" expected ">; given: "
                          (cons first more)))

  (define (raise-argument-error name expected first . more)
    (raise-wrong-argument 'raise-argument-error name ": contract violation\n  expected: " expected "\n  given: "
                          (cons first more)))

  (define (raise-mismatch-error name message value)
    (check-name-and-text 'raise-mismatch-error name message)
    (raise-message (%struct:exn:fail:contract) (symbol->string name) ": " message (%error-value->string value)))

  (define (arity-in-words arity)
    (cond ((%index? arity) (number->string arity))
          ((null? arity) "no number of them")
          ((and (pair? arity) (null? (cdr arity))) (arity-in-words (car arity)))
          ((pair? arity) (string-append (arity-in-words (car arity)) " or " (arity-in-words (cdr arity))))
          ((arity-at-least? arity) (format "at least ~a" (arity-at-least-value arity)))
          (else (%wrong-type 'raise-arity-error "an arity" arity))))

  (define (raise-arity-error source arity . arguments)
    (unless (or (symbol? source) (procedure? source)) (%wrong-type 'raise-arity-error "a symbol or a procedure" source))
    (raise-message (%struct:exn:fail:contract:arity)
                   (format "~a: called with ~a argument~a, but takes ~a"
                           (if (symbol? source) source (or (object-name source) source))
                           (length arguments) (if (= (length arguments) 1) "" "s") (arity-in-words arity))
                   (if (null? arguments) "" ":")
                   (each-after " " arguments))))
