#lang scheme/base
;; The reader, readtables, the printer, scheme/pretty and scheme/serialize.
(require plt-handlers scheme/port scheme/pretty scheme/serialize)

(define (parse text) (read (open-input-string text)))
(define (parse-syntax text)
  (let ([port (open-input-string text)]) (port-count-lines! port) (read-syntax 'here port)))
(define (written value) (format "~s" value))
(define-syntax-rule (with ([parameter value] ...) expression) (parameterize ([parameter value] ...) expression))

;; What is written reads back, for every kind of datum and for awkward names.
(for ([datum (list '(a . b) '#:key '#&(1) '#hash(("k" . #(1))) '#hasheq((a . 1)) '#s(p 1 "s") #"\0\1771\377" "\e\u200B😀\\"
                   #\nul #\rubout #\u200B #\( #\😀 1e21 1e-7 -1/2+3i '#rx"a\\b" '#px#"c")])
  (check (written (parse (written datum))) (written datum)))
(for ([name '("" "." "1" "-1/2" "1e3" "+i" "1#.#" "+inf.0" "1+2i" "1@2" "#" "#t" "a|b c" "a\\" "(" "'" "+" "1+" "-" "..." "#%x" "A")])
  (check (parse (written (string->symbol name))) (string->symbol name))
  (check (parse (written (string->keyword name))) (string->keyword name))
  (check (with ([read-case-sensitive #f] [read-accept-bar-quote #f]) (parse (written (string->keyword name))))
         (string->keyword name)))
(check (written '(+ 1+ - ... a.b e1 +a)) "(+ 1+ - ... a.b e1 +a)")
(check (parse "(1#.# 1/2e2 #x-F #e1e2 #\\101 #\\x41 #true \"\\uD83D\\uDE00\" (1 2 . < . 3))")
       '(10.0 50.0 -15 100 #\A #\A #t "😀" (< 1 2 3)))
(check '(#<<END
a "b"
END
         #ci Up)
       '("a \"b\"" up))
(check (let ([box (parse "#0=#&#0#")]) (eq? box (unbox box))) #t)
(check (written (parse "#0=#hash((a . #0#))")) "#0=#hash((a . #0#))")
(check (written (parse "#0=#s(p #0#)")) "#0=#s(p #0#)")
(define deep (string-append (make-string 100000 #\() (make-string 100000 #\))))
(check (equal? (written (parse deep)) deep) #t)

(for ([text '("(1 . )" "(. 1)" "#(1 . 2)" "1/0" "#\\spaces" "#\"λ\"" "#hash(1)" "#rx\"(\"" "#0=1 #0=" "#~" "#honu" "#lang x")])
  (check-exn exn:fail:read? (let ([port (open-input-string text)]) (read port) (read port))))
(for ([text '("(" "\"" "|a" "#|" "'" "#;" "#<<E\na" "#\\")])
  (check-exn exn:fail:read:eof? (parse text)))
(check (car (exn:fail:read-srclocs (caught (parse-syntax "(a\n  b]")))) (make-srcloc 'here 2 3 7 1))
(check (let ([port (open-input-string ") next")]) (caught (read port)) (read port)) 'next)
(for ([parameter (list read-square-bracket-as-paren read-curly-brace-as-paren read-accept-box read-accept-graph
                       read-accept-dot read-accept-infix-dot read-accept-quasiquote)]
      [text '("[]" "#{}" "#&1" "#1=1" "(1 . 2)" "(1 . 2 . 3)" ",a")])
  (check-exn exn:fail:read? (with ([parameter #f]) (parse text))))
(check (with ([read-decimal-as-inexact #f]) (parse "(0.5 #i1)")) '(1/2 1.0))
(check (with ([read-accept-reader #t]) (cddr (parse "#lang scheme/base 1"))) '(scheme/base 1))
(check (list (read-accept-compiled) (read-on-demand-source) ((current-reader-guard) 'm) (current-write-relative-directory))
       '(#f #f m #f))
(check (let ([item (cadr (syntax->list (parse-syntax "(λ\n\t[b c])")))])
         (list (syntax-line item) (syntax-column item) (syntax-position item) (syntax-span item)
               (syntax-property item 'paren-shape)))
       '(2 8 5 5 #\[))
(check (let ([port (open-input-string "x")])
         (port-read-handler port (let ([inner (port-read-handler port)]) (lambda (port) (list (inner port)))))
         (read port))
       '(x))

;; Readtables
(define (wrapper name) (lambda (char port . place) (list name (read/recursive port))))
(define table
  (make-readtable #f #\^ 'terminating-macro (wrapper 'up) #\t 'dispatch-macro (wrapper 'tagged) #\< #\( #f #\> #\) #f
                  #\_ 'non-terminating-macro (lambda arguments (make-special-comment 'skipped))))
(check (with ([current-readtable table]) (parse "<#0=(x) a^#0# #t 1 _ a_b>")) '((x) a (up (x)) (tagged 1) a_b))
(check (with ([current-readtable table]) (special-comment-value (read/recursive (open-input-string "_ a")))) 'skipped)
(check (list (readtable? table) (special-comment? table)) '(#t #f))
(check-values (readtable-mapping table #\<) #\( #f #f)
(check (with ([current-readtable
               (make-readtable #f #f 'non-terminating-macro
                               (lambda (char port source . place) (list 'atom (read-syntax/recursive source port char #f))))])
         (syntax->datum (parse-syntax "(ab 12)")))
       '((atom ab) (atom 12)))

;; The printer
(define-struct pair-of (first second) #:mutable
  #:property prop:custom-write
  (lambda (self port write?) (fprintf port "<~a ~s>" (pair-of-first self) (pair-of-second self))))
(check (format "~a" (list "a" (make-pair-of '("b") '("c")) '("d"))) "(a <(b) (\"c\")> (d))")
(check (let ([cell (make-pair-of 1 2)]) (set-pair-of-second! cell (list cell)) (written cell)) "#0=<1 (#0#)>")
(check (list (custom-write? (make-pair-of 1 2)) (procedure? (custom-write-accessor (make-pair-of 1 2)))) '(#t #t))
(check (let ([cell (mcons 1 2)]) (set-mcdr! cell (mcons 2 cell)) (written cell)) "#0={1 2 . #0#}")
(define-struct clear (field) #:transparent)
(check (with ([print-graph #t] [print-vector-length #t] [print-pair-curly-braces #t] [print-mpair-curly-braces #f]
              [print-box #f] [print-hash-table #f] [print-struct #f])
         (let ([shared (list 1)]) (written (vector shared shared (mcons 1 2) (box 1) (make-hash) (make-clear 1) 0 0))))
       "#8(#0={1} #0# (1 . 2) #<box> #<hash> #<clear> 0)")
(check-exn exn:fail? (with ([print-unreadable #f]) (written (list (void)))))
(check (written (list car (open-input-string "") (string->path "a"))) "(#<procedure:car> #<input-port:string> #<path:a>)")
(check (format "~a" (list (parse-syntax "(a \"b\")") (datum->syntax #f 1))) "(#<syntax:here:1:0 (a \"b\")> #<syntax 1>)")
(check (format "~x ~b ~c~~ ~e ~\n   end" -255 1/2 #\c "s") "-ff 1/10 c~ \"s\" end")
(check (with-output-to-string
        (lambda () (displayln "a") (parameterize ([current-error-port (current-output-port)]) (eprintf "~s" "b"))))
       "a\n\"b\"")
(check (with-output-to-string (lambda () (caught (printf "none of this ~a")))) "")
(check (call-with-output-string
        (lambda (port)
          (for ([handler (list port-display-handler port-write-handler port-print-handler)] [mark '("d" "w" "p")])
            (let ([inner (handler port)]) (handler port (lambda (value port) (write-string mark port) (inner value port)))))
          (with ([global-port-print-handler (lambda (value port) (write-char #\g port))]) (print "x" port))
          (fprintf port "~a~s" "y" "z")
          (newline port)))
       "pgdyw\"z\"\n")

;; Pretty printing
(define (lines . each) (apply string-append (car each) (map (lambda (line) (string-append "\n" line)) (cdr each))))
(define program '(define (f x) (let loop ([a 1]) (cond [(null? a) 'done] [else (loop (cdr a))]))))
(check (pretty-format program 30)
       (lines "(define (f x)" "  (let loop ((a 1))" "    (cond" "     ((null? a) 'done)" "     (else (loop (cdr a))))))"))
(check (with ([pretty-print-current-style-table (pretty-print-extend-style-table #f '(provided) '(when))]
              [pretty-print-remap-stylable (lambda (head) (and (eq? head 'assuming) 'provided))])
         (pretty-format '(assuming ready (go on)) 18))
       (lines "(assuming ready" "  (go on))"))
(check (pretty-print-style-table? (pretty-print-current-style-table)) #t)
(check (with ([pretty-print-depth 1] [pretty-print-exact-as-decimal #t] [pretty-print-show-inexactness #t]
              [pretty-print-.-symbol-without-bars #t] [pretty-print-abbreviate-read-macros #f])
         (pretty-format '(quote -1/8 1/3 2.0 |.| (1))))
       "(quote -0.125 1/3 #i2.0 . (...))")
(check (pretty-format (parse "#0=(aaaa #0# . bbbb)") 12) (lines "#0=(aaaa" "    #0#" "    ." "    bbbb)"))
(check (map (lambda (form) (pretty-format form 24))
            '((f (first operand) (second operand)) (and (first test) (second test))
              (do ((i 0 (+ i 1))) ((= i 10) r) (display i))))
       (list (lines "(f" " (first operand)" " (second operand))") (lines "(and (first test)" "     (second test))")
             (lines "(do ((i 0 (+ i 1)))" "    ((= i 10) r)" "  (display i))")))
(check (with ([pretty-print-columns 8]
              [pretty-print-print-line (lambda (number port length columns) (fprintf port "[~a]" number) 1)])
         (with-output-to-string (lambda () (pretty-display '("aaaa" "bbbb")))))
       "[0](aaaa[1] bbbb)[#f]")
(check (with ([pretty-print-size-hook (lambda (value display? port) (and (string? value) 1))]
              [pretty-print-print-hook (lambda (value display? port) (display "S" port))]
              [pretty-print-pre-print-hook (lambda (value port) (when (pair? value) (display "<" port)))]
              [pretty-print-post-print-hook (lambda (value port) (when (pair? value) (display ">" port)))])
         (with-output-to-string (lambda () (pretty-print '(1 "long")) (pretty-print-handler (void)))))
       "<(1 S)>\n")
(define-struct choosy (item)
  #:property prop:custom-write
  (lambda (self port write?)
    (when (pretty-printing)
      (let/ec escape
        (letrec ([trial (make-tentative-pretty-print-output-port
                         port 8 (lambda ()
                                  (tentative-pretty-print-port-cancel trial)
                                  (pretty-print-newline port 8)
                                  (escape (write (choosy-item self) port))))])
          (write (choosy-item self) trial)
          (tentative-pretty-print-port-transfer trial port))))))
(check (pretty-format (list (make-choosy ''a) (make-choosy '(too long)))) (lines "('a " "(too long))"))

;; Serialization
(define (copy value) (deserialize (parse (written (serialize value)))))
(define-serializable-struct node (label next) #:mutable #:transparent)
(define-serializable-struct (leaf node) (weight) #:transparent)
(define sample
  (list (void) (string #\a) #"b" (string->path "p") (mcons 1 2) (vector 1) '#&2 (make-hash '((1 . 2))) '#s(p 1)
        (seconds->date 0) (make-arity-at-least 1) (make-leaf 1 2 3)))
(check (list (andmap serializable? sample) (copy sample)) (list #t sample))
(check (map immutable? (copy sample)) (map immutable? sample))
(check (let ([ring (make-node 1 #f)]) (set-node-next! ring (list ring)) (written (copy (node-next ring))))
       "#0=(#(struct:node 1 #0#))")
(check (serialize (let ([shared (box 1)]) (cons shared shared))) '((1) 0 () 1 ((b! . 1)) () (c (? . 0) ? . 0)))
(check-exn exn:fail:contract? (serialize (parse "#0=(1 . #0#)")))
(check-exn exn:fail? (deserialize '((1) 1 ((#f . deserialize-info:absent-v0)) 0 () () (0))))
(check (caught (with ([deserialize-module-guard (lambda (module name) (raise name))]) (copy (make-node 1 2))))
       'deserialize-info:node-v0)
(define-serializable-struct/versions spot 1 (x y) ([0 (lambda (x) (make-spot x 0)) void]) #:transparent)
(check (deserialize '((1) 1 ((#f . deserialize-info:spot-v0)) 0 () () (0 5))) (make-spot 5 0))
(define-struct cache (key) #:property prop:serializable
  (make-serialize-info (lambda (self) (vector (cache-key self))) 'cache-deserializer #f "."))
(define cache-deserializer (make-deserialize-info make-cache void))
(check (cache-key (copy (make-cache 'k))) 'k)

(finish)
