#lang scheme/private/core
;; The `date` structure.

(require (only-in caper/primitives %date-fields)
         caper/plt/arguments)

(provide (struct-out date) seconds->date)

(define-struct date (second minute hour day month year week-day year-day dst? time-zone-offset) #:transparent)

(define (seconds->date seconds [local? #t])
  (%check 'seconds->date real? "a real number" seconds)
  (apply make-date (vector->list (%date-fields (exact->inexact seconds) local?))))
