#lang scheme/base
;; Other names for the booleans and their comparisons.
(require (only-in caper/primitives symbol=? boolean=?))
(provide true false false? symbol=? boolean=?)

(define true #t)
(define false #f)
(define (false? x) (not x))
