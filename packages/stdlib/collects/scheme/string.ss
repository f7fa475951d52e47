#lang scheme/base
;; Joining strings.
(require caper/plt/arguments)
(provide string-append* string-join)

(define (string-append* first . others)
  (let ([strings (apply list* first others)])
    (%check-list-of 'string-append* string? "a list of strings" strings)
    (apply string-append strings)))

(define (string-join strings [separator " "])
  (%check-list-of 'string-join string? "a list of strings" strings)
  (%check 'string-join string? "a string" separator)
  (if (null? strings)
      (string)
      (apply string-append (cdr (foldr (lambda (part rest) (list* separator part rest)) '() strings)))))
