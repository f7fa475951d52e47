;; Symbols and keywords, as `scheme/base` has them.
(library (caper plt symbols)
  (export symbol? (rename (plt:symbol->string symbol->string)) string->symbol string->uninterned-symbol gensym
          symbol<? keyword? keyword->string string->keyword keyword<?)
  (import (caper core) (caper primitives) (caper plt arguments) (only (caper internal lists) map))

  (define gensym-count 0)

  (%define-optional (gensym) ((base "g"))
    (%check 'gensym (lambda (x) (or (string? x) (symbol? x))) "a string or a symbol" base)
    (set! gensym-count (+ gensym-count 1))
    (string->uninterned-symbol
     (string-append (if (symbol? base) (symbol->string base) base) (number->string gensym-count))))

  (define (symbol<? first . others)
    (define (name symbol)
      (%check 'symbol<? symbol? "a symbol" symbol)
      (symbol->string symbol))
    (apply plt:string<? (name first) (map name others))))
