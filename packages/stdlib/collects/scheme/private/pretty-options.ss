#lang scheme/base
;; The parameters of the pretty printer, and its table of styles.

(require caper/plt/arguments
         (only-in caper/plt/parameters %define-plt-parameter %define-switch))

(provide pretty-print-columns pretty-print-depth pretty-print-exact-as-decimal pretty-print-.-symbol-without-bars
         pretty-print-show-inexactness pretty-print-abbreviate-read-macros pretty-printing
         pretty-print-style-table? pretty-print-current-style-table pretty-print-extend-style-table
         pretty-print-remap-stylable pretty-print-print-line
         pretty-print-size-hook pretty-print-print-hook pretty-print-pre-print-hook pretty-print-post-print-hook
         %style-of)

(define-syntax-rule (define-option name default valid? noun)
  (%define-plt-parameter name reader default (%checking 'name valid? noun)))

(define-syntax-rule (define-hook name default)
  (define-option name default procedure? "a procedure"))

(define-option pretty-print-columns 79
  (lambda (width) (or (eq? width 'infinity) (exact-positive-integer? width))) "a positive exact integer or infinity")
(define-option pretty-print-depth #f
  (lambda (depth) (or (not depth) (exact-nonnegative-integer? depth))) "a natural number or #f")

(%define-switch pretty-print-exact-as-decimal #f)
(%define-switch pretty-print-.-symbol-without-bars #f)
(%define-switch pretty-print-show-inexactness #f)
(%define-switch pretty-print-abbreviate-read-macros #t)
(%define-switch pretty-printing #f)

(define (break-line number port length columns)
  (unless (or (eqv? number 0) (eq? columns 'infinity)) (newline port))
  0)

(define-hook pretty-print-print-line break-line)
(define-hook pretty-print-size-hook (lambda (value display? port) #f))
(define-hook pretty-print-print-hook void)
(define-hook pretty-print-pre-print-hook void)
(define-hook pretty-print-post-print-hook void)
(define-hook pretty-print-remap-stylable (lambda (value) #f))

;;; Styles

;; `likes` pairs a symbol with the standard one whose style it has.
(define-struct pretty-print-style-table (likes))

(define-option pretty-print-current-style-table (make-pretty-print-style-table '())
  pretty-print-style-table? "a style table")

(define (standard-symbol table symbol)
  (let ([entry (and table (assq symbol (pretty-print-style-table-likes table)))])
    (if entry (cdr entry) symbol)))

(define (pretty-print-extend-style-table table symbols likes)
  (define who 'pretty-print-extend-style-table)
  (%check-optional who pretty-print-style-table? "a style table" table)
  (for ([each (list symbols likes)])
    (unless (and (list? each) (andmap symbol? each) (= (length each) (length symbols)))
      (%wrong-type who "two lists of symbols, of the same length" each)))
  (make-pretty-print-style-table
   (append (map (lambda (symbol like) (cons symbol (standard-symbol table like))) symbols likes)
           (if table (pretty-print-style-table-likes table) '()))))

;; How a form that starts with `head` is broken: how many operands stay on its line, and how many of the next go under
;; the first of those. The rest are indented as a body. It is #f where every part has a line to itself.
(define (%style-of head second)
  (case (standard-symbol (pretty-print-current-style-table) head)
    [(let letrec let* let-values let*-values letrec-values let-syntax letrec-syntax let-syntaxes letrec-syntaxes)
     (if (symbol? second) '(2 . 0) '(1 . 0))]
    [(lambda λ define define-macro define-syntax if set! set!-values unless when case syntax-rules shared class
      make-object)
     '(1 . 0)]
    [(module syntax-case send instantiate) '(2 . 0)]
    [(do letrec-syntaxes+values) '(1 . 1)]
    [(and or import export require require-for-syntax require-for-template provide link public private override rename
      inherit field init)
     '(1 . +inf.0)]
    [(begin begin0) '(0 . 0)]
    [else #f]))
