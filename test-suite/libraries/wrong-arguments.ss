#lang scheme/base
;; Walks over the arguments of PLT's procedures on data, control, ports and files. It makes and removes files in the
;; current directory, so run it in an empty one.
(require argument-walk scheme/file scheme/list scheme/port (for-syntax scheme/base))

;; These would block, end the program, take long, or write outside the current directory.
(define-for-syntax unwalked
  '(sync sync/timeout sync/enable-break sync/timeout/enable-break sleep channel-get channel-put thread-receive
    async-channel-get exit abort-current-continuation abort fcontrol collect-garbage make-known-char-range-list
    make-temporary-file put-preferences))

(define-struct point (x) #:transparent #:mutable)

(define samples
  (list->vector
   (append (vector->list common-samples)
           (vector->list
            (makers #t '#:key #"constant" (box 1) (mcons 1 '()) (make-hash '((1 . 2))) #hash((1 . 2)) #rx"(a)|c"
                    (string->path "a") (make-point 1) struct:point prop:procedure (make-inspector) (make-parameter 1)
                    (make-semaphore 1) (make-channel) always-evt (make-custodian) (make-thread-cell 1)
                    (make-continuation-prompt-tag) (current-continuation-marks) (make-readtable #f) (seconds->date 0)
                    (make-pseudo-random-generator) (bytes-open-converter "UTF-8" "UTF-8") (make-weak-box 1)
                    (let-values ([(in out) (make-pipe)]) (close-output-port out) in)
                    (let ([port (open-output-bytes)]) (close-output-port port) port))))))

;; What a parameter is given must not outlast its walk, nor steer the walk's own printing.
(define (walk name value)
  (walk-procedure name
                  (if (parameter? value)
                      (lambda arguments (parameterize ([value (value)]) (apply value arguments)))
                      value)
                  samples
                  1))

(define-syntax (walk-modules form)
  (define (is-walked? name)
    (not (or (memq name unwalked) (char=? (string-ref (symbol->string name) 0) #\%))))
  (define (walk-module path)
    (let* ([prefix (format "~a:" (syntax-e path))]
           [names (filter is-walked? (cdr (assv 0 (syntax-local-module-exports path))))]
           [local-name (lambda (name) (datum->syntax path (string->symbol (format "~a~a" prefix name))))])
      #`(begin (require (prefix-in #,(local-name '||) #,path))
               (for-each walk '#,names (list #,@(map (lambda (name) #`(unless-syntax #,(local-name name))) names))))))
  #`(begin #,@(map walk-module (cdr (syntax->list form)))))

(define-syntax (unless-syntax form)
  (syntax-case form ()
    [(_ name) (if (syntax-local-value #'name (lambda () #f)) #'#f #'name)]))

(walk-modules caper/plt/lists caper/plt/numbers caper/plt/strings caper/plt/locales caper/plt/characters
              caper/plt/symbols caper/plt/bytes caper/plt/vectors caper/plt/hashes caper/plt/regexps
              caper/plt/procedures caper/plt/structs caper/plt/exns caper/plt/exceptions caper/plt/errors
              caper/plt/error-values caper/plt/uncaught caper/plt/parameters caper/plt/continuations caper/plt/threads
              caper/plt/events caper/plt/custodians caper/plt/security-guards caper/plt/memory caper/plt/printing
              caper/plt/format caper/plt/io/ports caper/plt/io/input caper/plt/io/output caper/plt/io/pipes
              caper/plt/io/custom caper/plt/io/events caper/plt/io/reading caper/plt/system/paths
              caper/plt/system/files caper/plt/system/clocks caper/plt/system/environment
              scheme/async-channel scheme/control scheme/date scheme/dict scheme/file scheme/function
              scheme/list scheme/math scheme/mpair scheme/path scheme/port scheme/pretty scheme/promise
              scheme/serialize scheme/string)

;; A procedure that takes keywords is bound as syntax.
(define-syntax-rule (walk-each name ...) (begin (walk 'name name) ...))
(walk-each sort remove-duplicates open-input-file open-output-file open-input-output-file call-with-input-file
           with-output-to-file port->lines file->lines seconds->date)

(report-count)
