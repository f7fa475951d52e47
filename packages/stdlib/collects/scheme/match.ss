#lang scheme/base
;;; Pattern matching, on the compiler of (caper match).
(require caper/match/forms
         (only-in caper/plt/arguments %checking)
         (only-in caper/plt/parameters %define-plt-parameter)
         (only-in caper/primitives %call/cc %dynamic-state)
         (only-in caper/internal/control %jump)
         (for-syntax scheme/base "private/match-patterns.ss"))
(provide match match-lambda match-lambda* match-let match-let* match-letrec match-define
         define-match-expander match-equality-test)

(%define-plt-parameter match-equality-test current-equality-test equal?
                       (%checking 'match-equality-test procedure? "a procedure"))

(define (same? a b) ((current-equality-test) a b))
(define (mismatch subject) (error 'match "no matching clause for ~e" subject))

;; Calling `next` abandons the clause. An escape continuation would take the body out of tail position.
(define-syntax-rule (with-escape ([next try-others]) body ...)
  (%call/cc (lambda (continuation)
              (let* ([state (%dynamic-state)] [next (lambda () (%jump continuation state try-others))])
                body ...))))

(define-match-forms (match match-lambda match-lambda* match-let match-let* match-letrec match-define)
  parse-pattern same? mismatch with-escape)

(define-syntax define-match-expander
  (syntax-rules ()
    [(_ name in-pattern) (define-match-expander name in-pattern #f)]
    [(_ name in-pattern in-expression) (define-syntax name (make-match-expander in-pattern in-expression))]))
