#!r6rs
;;; Making, comparing and checking identifiers, for the macros of every dialect.
(library (caper internal identifiers)
  (export spelling join-names bound-among? check-identifiers check-distinct)
  (import (caper core) (caper primitives) (only (caper internal lists) for-each map))

  ;; The symbol of an identifier, or #f for any other form.
  (define (spelling form) (and (identifier? form) (syntax->datum form)))

  ;; An identifier with the scopes and the place of `context`, spelt as the strings and identifiers in `parts`.
  (define (join-names context . parts)
    (define (text part) (if (string? part) part (symbol->string (spelling part))))
    (datum->syntax context (string->symbol (apply string-append (map text parts)))))

  (define (bound-among? name names)
    (and (pair? names) (or (bound-identifier=? name (car names)) (bound-among? name (cdr names)))))

  (define (check-identifiers form parts)
    (for-each (lambda (part) (unless (identifier? part) (syntax-violation #f "expected an identifier" form part)))
              parts))

  (define (check-distinct form names message)
    (let next ((names names) (seen '()))
      (when (pair? names)
        (when (bound-among? (car names) seen) (syntax-violation #f message form (car names)))
        (next (cdr names) (cons (car names) seen))))))
