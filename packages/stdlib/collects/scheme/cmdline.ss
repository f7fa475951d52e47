#lang scheme/base
;; Parses a program's flags and arguments, and writes its help text.

(require caper/plt/arguments
         (only-in caper/primitives %arity-mask)
         (for-syntax scheme/base))

(provide command-line parse-command-line)

;;; The table

;; `help` is a list of lines, and `operands` names the flag's arguments. Flags that exclude each other share a `group`.
(define-struct option (flags handler help operands mode group))

(define (flag? text)
  (and (regexp-match? #rx"^[-+]." text) (not (regexp-match? #px"^[-+]\\d*\\.?\\d*$" text))))

(define (check-table valid? problem part)
  (unless valid? (raise-mismatch-error 'parse-command-line problem part)))

(define (spec->option spec mode group)
  (check-table (and (list? spec) (= (length spec) 3) (list? (car spec)) (procedure? (cadr spec)) (pair? (caddr spec)))
               "expected flags, a handler and help: " spec)
  (for ([flag (car spec)])
    (check-table (and (string? flag) (flag? flag) (regexp-match? #rx"^([-+][^-+]$|--.|[+][+].)" flag)
                      (not (member flag '("-h" "--help"))))
                 "not a flag that can be defined: " flag))
  (let ([help (car (caddr spec))])
    (make-option (car spec) (cadr spec) (if (list? help) help (list help)) (cdr (caddr spec)) mode group)))

;; A list of options, and of the strings that label them.
(define (table->entries table)
  (apply append
         (for/list ([set table])
           (check-table (and (pair? set) (list? set) (memq (car set) '(once-each once-any multi final help-labels)))
                        "expected a mode and its flags: " set)
           (if (eq? (car set) 'help-labels)
               (cdr set)
               (for/list ([spec (cdr set)])
                 (spec->option spec (car set) (case (car set) [(once-any) set] [(once-each) spec] [else #f])))))))

;;; Arguments. A procedure's first argument is not among those that it takes from the command line.

(define (takes? procedure count)
  (bitwise-bit-set? (%arity-mask procedure) (+ count 1)))

(define (least-taken procedure)
  (let try ([count 0]) (if (or (takes? procedure count) (> count 1000)) count (try (+ count 1)))))

(define (most-taken procedure)
  (let ([mask (%arity-mask procedure)])
    (if (< mask 0) +inf.0 (- (integer-length mask) 2))))

(define (operands-text procedure names)
  (apply string-append
         (append (for/list ([name names] [index (in-naturals)])
                   (format (if (< index (least-taken procedure)) " <~a>" " [<~a>]") name))
                 (if (> (most-taken procedure) (length names)) '(" ...") '()))))

;;; Help

(define (help-text program entries finish argument-names)
  (define out (open-output-string))
  (define (show-option mark flags operands lines)
    (fprintf out "~a ~a" mark (car flags))
    (for ([flag (cdr flags)]) (fprintf out "~a, ~a" operands flag))
    (fprintf out "~a\n" operands)
    (for ([line lines]) (fprintf out "     ~a\n" line)))
  (define (has-mode? . modes)
    (ormap (lambda (entry) (and (option? entry) (memq (option-mode entry) modes))) entries))
  (fprintf out "usage: ~a [ <option> ... ]~a\n\n<option> is one of\n\n" program (operands-text finish argument-names))
  (for ([entry entries])
    (if (string? entry)
        (fprintf out " ~a\n" entry)
        (show-option (case (option-mode entry) [(multi final) "*"] [(once-any) "|"] [else " "])
                     (option-flags entry)
                     (operands-text (option-handler entry) (option-operands entry))
                     (option-help entry))))
  (show-option " " '("--help" "-h") "" '("Show this help"))
  (show-option " " '("--") "" '("Take all that follows as arguments, not as options"))
  (newline out)
  (when (has-mode? 'multi 'final) (display " * marks an option that may be given more than once.\n" out))
  (when (has-mode? 'once-any) (display " | marks options that exclude their neighbours.\n" out))
  (display " Options of one letter can be joined: -h- is -h --.\n" out)
  (get-output-string out))

;;; Parsing

(define (parse-command-line name arguments table finish argument-names
                            [on-help (lambda (text) (display text) (exit 0))]
                            [on-unknown #f])
  (define program (if (path? name) (let-values ([(base file directory?) (split-path name)]) file) name))
  (define entries (table->entries table))
  (define used-groups (make-hasheq))
  (define (fail pattern . parts)
    (raise-user-error (format "~a: ~a" program (apply format pattern parts))))

  (define (end results words)
    (unless (takes? finish (length words))
      (fail "expects~a on the command line, given ~a argument~a"
            (if (null? argument-names) " no arguments" (operands-text finish argument-names))
            (length words)
            (if (= (length words) 1) "" "s")))
    (apply finish (reverse results) words))

  (define (note-use option flag)
    (let ([earlier (and (option-group option) (hash-ref used-groups (option-group option) #f))])
      (cond [(not earlier) (hash-set! used-groups (option-group option) flag)]
            [(member earlier (option-flags option)) (fail "the ~a option can be given only once" flag)]
            [else (fail "the ~a option cannot be given with ~a" flag earlier)])))

  ;; `flags` are what is left of a joined word such as -abc. Each takes its arguments from `words` in turn.
  (define (take-flags flags words results final?)
    (cond [(null? flags) (if final? (end results words) (next words results))]
          [(equal? (car flags) "--") (take-flags (cdr flags) words results #t)]
          [(member (car flags) '("-h" "--help")) (on-help (help-text program entries finish argument-names))]
          [else
           (let* ([flag (car flags)]
                  [option (findf (lambda (entry) (and (option? entry) (member flag (option-flags entry)))) entries)]
                  [handler (if option (option-handler option) (or on-unknown (fail "unknown option: ~a" flag)))])
             (when option (note-use option flag))
             (let take ([taken '()] [words words])
               (cond [(and (pair? words)
                           (< (length taken) (if (flag? (car words)) (least-taken handler) (most-taken handler))))
                      (take (cons (car words) taken) (cdr words))]
                     [(takes? handler (length taken))
                      (let ([result (apply handler flag (reverse taken))])
                        (take-flags (cdr flags) words (if (void? result) results (cons result results))
                                    (or final? (and option (eq? (option-mode option) 'final)))))]
                     [else (fail "the ~a option needs ~a argument~a, but has ~a" flag (least-taken handler)
                                 (if (= (least-taken handler) 1) "" "s") (length taken))])))]))

  (define (next words results)
    (cond [(or (null? words) (not (flag? (car words)))) (end results words)]
          [(regexp-match? #rx"^(--|[+][+])" (car words)) (take-flags (list (car words)) (cdr words) results #f)]
          [else (take-flags (for/list ([letter (substring (car words) 1)]) (string (string-ref (car words) 0) letter))
                            (cdr words) results #f)]))

  (%check-procedure 'parse-command-line finish)
  (next (if (vector? arguments) (vector->list arguments) arguments) '()))

;;; The syntax

(define-syntax (command-line form)
  (define (fail message part) (raise-syntax-error #f message form part))
  (define (keyword-at parts) (and (pair? parts) (keyword? (syntax-e (car parts))) (syntax-e (car parts))))
  (define (name-text name) (symbol->string (syntax-e name)))

  (define (flags-of flags)
    (let ([each (or (syntax->list flags) (list flags))])
      (unless (andmap (lambda (flag) (string? (syntax-e flag))) each) (fail "expected a flag or a list of flags" flags))
      each))

  (define (spec-expression spec)
    (syntax-case spec (=>)
      [(flags => handler help) #`(list '#,(flags-of #'flags) handler help)]
      [(flags part ...)
       (let split ([names '()] [parts (syntax->list #'(part ...))])
         (cond [(and (pair? parts) (identifier? (car parts))) (split (append names (list (car parts))) (cdr parts))]
               [(< (length parts) 2) (fail "expected help and a body" spec)]
               [else #`(list '#,(flags-of #'flags)
                             (lambda (flag #,@names) #,@(cdr parts))
                             (list (list #,@(or (syntax->list (car parts)) (list (car parts))))
                                   #,@(map name-text names)))]))]
      [_ (fail "expected a flag, its help and a body" spec)]))

  (define (formal-names formals)
    (syntax-case formals ()
      [() '()]
      [([name default] . more) (cons (name-text #'name) (formal-names #'more))]
      [(name . more) (identifier? #'name) (cons (name-text #'name) (formal-names #'more))]
      [name (identifier? #'name) (list (name-text #'name))]
      [_ (fail "expected the names of the arguments" formals)]))

  (let next ([parts (cdr (or (syntax->list form) (fail "bad syntax" #f)))]
             [program #'(find-system-path 'run-file)]
             [arguments #'(current-command-line-arguments)]
             [sets '()])
    (define (finish handlers)
      #`(parse-command-line #,program #,arguments (list #,@(reverse sets)) #,@handlers))
    (define (operand)
      (if (pair? (cdr parts)) (cadr parts) (fail "expected something after this keyword" (car parts))))
    (case (keyword-at parts)
      [(#:program #:name) (let ([given (operand)]) (next (cddr parts) given arguments sets))]
      [(#:argv) (let ([given (operand)]) (next (cddr parts) program given sets))]
      [(#:once-each #:once-any #:multi #:final #:help-labels)
       (let ([mode (string->symbol (keyword->string (keyword-at parts)))])
         (let gather ([specs '()] [parts (cdr parts)])
           (if (or (null? parts) (keyword-at parts))
               (next parts program arguments (cons #`(list '#,mode #,@(reverse specs)) sets))
               (gather (cons (if (eq? mode 'help-labels) (car parts) (spec-expression (car parts))) specs)
                       (cdr parts)))))]
      [(#:args) (finish (list #`(lambda (results . #,(operand)) #,@(cddr parts)) #`'#,(formal-names (operand))))]
      [(#:handlers) (finish (cdr parts))]
      [else (if (null? parts)
                (finish (list #'(lambda (results) (void)) #''()))
                (fail "expected a clause that starts with a keyword" (car parts)))])))
