#lang scheme/private/core
;; `sort`, which takes keywords and so cannot be written in a library.
(require (only-in caper/internal/sorting list-sort) caper/plt/arguments)
(provide sort)

(define (sort items less? #:key [key #f] #:cache-keys? [cache-keys? #f])
  (%check-list 'sort items)
  (%check-procedure 'sort less?)
  (when key (%check-procedure 'sort key))
  (cond [(not key) (list-sort less? items)]
        [cache-keys?
         (map cdr
              (list-sort (lambda (a b) (less? (car a) (car b))) (map (lambda (item) (cons (key item) item)) items)))]
        [else (list-sort (lambda (a b) (less? (key a) (key b))) items)]))
