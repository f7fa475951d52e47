;; Strings, as `scheme/base` has them.
(library (caper plt strings)
  (export string? make-string string string->immutable-string string-length string-ref string-set! substring
          string-copy string-copy! string-fill! string-append string->list list->string build-string
          (rename (plt:string=? string=?) (plt:string<? string<?) (plt:string<=? string<=?)
                  (plt:string>? string>?) (plt:string>=? string>=?)
                  (plt:string-ci=? string-ci=?) (plt:string-ci<? string-ci<?) (plt:string-ci<=? string-ci<=?)
                  (plt:string-ci>? string-ci>?) (plt:string-ci>=? string-ci>=?))
          string-upcase string-downcase string-titlecase string-foldcase
          string-normalize-nfd string-normalize-nfkd string-normalize-nfc string-normalize-nfkc)
  (import (caper core)
          (rename (caper primitives) (make-string r6rs:make-string) (substring r6rs:substring))
          (caper plt arguments)
          (only (caper internal strings) %build-string %string-end))

  (%define-optional (make-string size) ((fill #\nul)) (r6rs:make-string size fill))

  (define substring
    (case-lambda
      ((text start) (r6rs:substring text start (%string-end 'substring text)))
      ((text start end) (r6rs:substring text start end))))

  (define (build-string size element)
    (%check-index 'build-string size)
    (%check-procedure 'build-string element)
    (%build-string 'build-string (i size) (element i))))
