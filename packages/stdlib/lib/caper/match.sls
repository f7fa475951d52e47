#!r6rs
;;; Pattern matching in the style of Wright and Cartwright. docs/match.md describes the patterns.
(library (caper match)
  (export match match-lambda match-lambda* match-let match-let* match-letrec match-define)
  (import (rnrs) (caper match forms) (caper match wright))

  (define (mismatch subject) (error 'match "no matching pattern" subject))

  (define-match-forms (match match-lambda match-lambda* match-let match-let* match-letrec match-define)
    parse-pattern equal? mismatch let))
