;; Comparing strings and changing their case by the rules of a locale.
(library (caper plt locales)
  (export current-locale string-locale=? string-locale<? string-locale>?
          string-locale-ci=? string-locale-ci<? string-locale-ci>? string-locale-upcase string-locale-downcase)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper plt parameters) %define-plt-parameter))

  (%define-plt-parameter current-locale read-locale ""
    (lambda (locale)
      (%check-optional 'current-locale string? "a string" locale)
      (and locale (string->immutable-string locale))))

  ;; #f where characters are ordered by their code points.
  (define (collating-locale)
    (let ((locale (read-locale)))
      (and (not (%member locale '("C" "POSIX"))) locale)))

  (define (recase who text upward?)
    (%check who string? "a string" text)
    (%recase (or (collating-locale) "und") text upward?))

  (define (string-locale-upcase text) (recase 'string-locale-upcase text #t))
  (define (string-locale-downcase text) (recase 'string-locale-downcase text #f))

  (define (in-locale-order? who order fold? texts)
    (define (key text)
      (%check who string? "a string" text)
      (if fold? (recase who text #f) text))
    (define (compare a b)
      (let ((locale (collating-locale)))
        (cond (locale (%collate locale a b)) ((string<? a b) -1) ((string=? a b) 0) (else 1))))
    (let loop ((previous (key (car texts))) (texts (cdr texts)) (ordered? #t))
      (if (null? texts)
          ordered?
          (let ((next (key (car texts))))
            (loop next (cdr texts) (and ordered? (= (compare previous next) order)))))))

  (define-syntax define-locale-comparisons
    (syntax-rules ()
      ((_ (name order fold?) ...)
       (begin (define (name text . more) (in-locale-order? 'name order fold? (cons text more))) ...))))

  (define-locale-comparisons
    (string-locale=? 0 #f) (string-locale<? -1 #f) (string-locale>? 1 #f)
    (string-locale-ci=? 0 #t) (string-locale-ci<? -1 #t) (string-locale-ci>? 1 #t)))
