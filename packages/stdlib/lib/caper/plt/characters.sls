;; Characters, as `scheme/base` has them.
(library (caper plt characters)
  (export char? char->integer integer->char char-utf-8-length
          (rename (plt:char=? char=?) (plt:char<? char<?) (plt:char<=? char<=?)
                  (plt:char>? char>?) (plt:char>=? char>=?)
                  (plt:char-ci=? char-ci=?) (plt:char-ci<? char-ci<?) (plt:char-ci<=? char-ci<=?)
                  (plt:char-ci>? char-ci>?) (plt:char-ci>=? char-ci>=?))
          char-alphabetic? char-lower-case? char-upper-case? char-title-case? char-numeric? char-symbolic?
          char-punctuation? char-graphic? char-whitespace? char-blank? char-iso-control?
          (rename (plt:char-general-category char-general-category)) make-known-char-range-list
          char-upcase char-downcase char-titlecase char-foldcase)
  (import (caper core) (caper primitives))

  ;; Each range is (first last alike?), where alike? says that its characters all have one general category.
  (define (make-known-char-range-list)
    (define (category code)
      (if (or (<= #xD800 code #xDFFF) (> code #x10FFFF)) 'Cn (char-general-category (integer->char code))))
    (let next-range ((code 0) (ranges '()))
      (let ((first (category code)))
        (cond ((> code #x10FFFF) (reverse ranges))
              ((eq? first 'Cn) (next-range (+ code 1) ranges))
              (else (let extend ((end (+ code 1)) (alike? #t))
                      (let ((next (category end)))
                        (if (eq? next 'Cn)
                            (next-range end (cons (list code (- end 1) alike?) ranges))
                            (extend (+ end 1) (and alike? (eq? next first))))))))))))
