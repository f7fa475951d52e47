#lang scheme/base
;; Evaluators with a namespace, a custodian, a security guard and a time limit of their own.
;;
;; An evaluator has no thread while it is idle. Each use starts one, with the parameters and the thread cells that the
;; last use left.

(require caper/plt/arguments
         (only-in "port.ss" open-output-nowhere)
         "private/limits.ss"
         "private/sandbox-permissions.ss")

(provide make-evaluator make-module-evaluator
         sandbox-init-hook sandbox-reader sandbox-input sandbox-output sandbox-error-output sandbox-coverage-enabled
         sandbox-propagate-breaks sandbox-namespace-specs sandbox-override-collection-paths sandbox-eval-limits
         sandbox-make-inspector sandbox-security-guard sandbox-path-permissions sandbox-network-guard
         kill-evaluator break-evaluator set-eval-limits put-input get-output get-error-output get-uncovered-expressions
         gui? call-with-limits with-limits exn:fail:resource? exn:fail:resource-resource)

(define gui? #f)

(define (refuse who what) (%unsupported who (string-append what " is not supported")))

(define (read-all source)
  (let ([form (read-syntax source)])
    (if (eof-object? form) '() (cons form (read-all source)))))

(define sandbox-init-hook (make-parameter void))
(define sandbox-reader (make-parameter read-all))
(define sandbox-input (make-parameter #f))
(define sandbox-output (make-parameter #f))
(define sandbox-error-output (make-parameter current-error-port))
(define sandbox-propagate-breaks (make-parameter #t))
(define sandbox-namespace-specs (make-parameter (list make-base-namespace)))
(define sandbox-eval-limits (make-parameter '(30 #f)))
(define sandbox-make-inspector (make-parameter make-inspector))

(define sandbox-coverage-enabled
  (make-parameter #f (lambda (enabled?) (and enabled? (refuse 'sandbox-coverage-enabled "coverage")))))

(define sandbox-override-collection-paths
  (make-parameter '() (lambda (paths)
                        (if (null? paths) paths (refuse 'sandbox-override-collection-paths "replacing a collection")))))

;;; Ports

;; The port for the evaluator, and the end of the pipe that feeds it or #f.
(define (open-sandbox-input setting)
  (cond [(not setting) (values (open-input-bytes #"") #f)]
        [(string? setting) (values (open-input-string setting) #f)]
        [(bytes? setting) (values (open-input-bytes setting) #f)]
        [(input-port? setting) (values setting #f)]
        [(eq? setting 'pipe) (make-pipe)]
        [(procedure? setting) (values (setting) #f)]
        [else (%wrong-type 'sandbox-input "a string, a byte string, a port, 'pipe, a thunk or #f" setting)]))

;; The port for the evaluator, and a thunk that gives what `get-output` should.
(define (open-sandbox-output who setting)
  (define (nothing) #f)
  (cond [(not setting) (values (open-output-nowhere) nothing)]
        [(output-port? setting) (values setting nothing)]
        [(memq setting '(bytes string))
         (let ([port (open-output-bytes)]
               [convert (if (eq? setting 'string) (lambda (bytes) (bytes->string/utf-8 bytes #\?)) values)])
           (values port (lambda () (convert (get-output-bytes port #t)))))]
        [(eq? setting 'pipe) (let-values ([(in out) (make-pipe)]) (values out (lambda () in)))]
        [(procedure? setting) (values (setting) nothing)]
        [else (%wrong-type who "a port, 'bytes, 'string, 'pipe, a thunk or #f" setting)]))

(define (source->forms source)
  (define (read-forms port)
    (port-count-lines! port)
    (parameterize ([current-input-port port] [read-accept-reader #t]) ((sandbox-reader) 'program)))
  (cond [(input-port? source) (read-forms source)]
        [(string? source) (read-forms (open-input-string source))]
        [(bytes? source) (read-forms (open-input-bytes source))]
        [(path? source) (call-with-input-file source read-forms)]
        [else (list source)]))

;;; Evaluators

(define-struct instance
  (custodian parameterization propagates-breaks? input output error-output
             [cells #:mutable] [limits #:mutable] [worker #:mutable] [ended? #:mutable])
  #:property prop:procedure
  (lambda (self source)
    (when (eof-object? source) (kill-evaluator self))
    (run-in self (lambda () (evaluate-all (source->forms source))))))

(define (evaluate-all forms)
  (cond [(null? forms) (void)]
        [(null? (cdr forms)) (eval (car forms))]
        [else (eval (car forms)) (evaluate-all (cdr forms))]))

(define (run-in evaluator thunk)
  (define (check-alive) (when (instance-ended? evaluator) (error 'evaluator "it has been terminated")))
  (define (work)
    (current-preserved-thread-cell-values (instance-cells evaluator))
    (set-instance-worker! evaluator (current-thread))
    (dynamic-wind void
                  (lambda () (call-with-parameterization (instance-parameterization evaluator) thunk))
                  (lambda () (set-instance-cells! evaluator (current-preserved-thread-cell-values)))))
  (check-alive)
  (let* ([limits (or (instance-limits evaluator) '(#f #f))]
         [outcome (limited-outcome 'evaluator (car limits) (cadr limits) (instance-custodian evaluator)
                                   (instance-propagates-breaks? evaluator) work)])
    (check-alive)
    (outcome)))

(define (new-namespace)
  (let* ([specification (sandbox-namespace-specs)]
         [namespace ((car specification))])
    (for ([shared (in-list (cdr specification))]) (namespace-attach-module (current-namespace) shared namespace))
    namespace))

;; `start` runs in the new evaluator. `readable` lists module paths and files that it may read.
(define (new-evaluator readable start)
  (define custodian (make-custodian))
  (define-values (input feeder) (open-sandbox-input (sandbox-input)))
  (define-values (output take-output) (open-sandbox-output 'sandbox-output (sandbox-output)))
  (define-values (error-output take-error-output)
    (let ([setting (sandbox-error-output)])
      (parameterize ([current-output-port output]) (open-sandbox-output 'sandbox-error-output setting))))
  (define parameterization
    (parameterize ([current-input-port input]
                   [current-output-port output]
                   [current-error-port error-output]
                   [current-custodian custodian]
                   [current-namespace (new-namespace)]
                   [current-inspector ((sandbox-make-inspector))]
                   [current-security-guard (sandbox-guard readable)]
                   [exit-handler (lambda (status) (kill-evaluator evaluator))])
      (current-parameterization)))
  (define evaluator
    (make-instance custodian parameterization (sandbox-propagate-breaks) feeder take-output take-error-output
                   (current-preserved-thread-cell-values) (sandbox-eval-limits) #f #f))
  (with-handlers ([void (lambda (raised) (kill-evaluator evaluator) (raise raised))])
    (run-in evaluator (lambda () ((sandbox-init-hook)) (start))))
  evaluator)

(define (enter-module form)
  (let ([parts (if (syntax? form) (syntax->list form) form)]
        [datum (lambda (part) (if (syntax? part) (syntax-e part) part))])
    (unless (and (list? parts) (>= (length parts) 3) (eq? (datum (car parts)) 'module))
      (%wrong-type 'make-module-evaluator "a module declaration" form))
    (let ([path `(quote ,(datum (cadr parts)))])
      (eval form)
      (dynamic-require path #f)
      (current-namespace (module->namespace path)))))

(define (make-evaluator language #:requires [requires '()] #:allow-read [allowed '()] . sources)
  (define (forms) (apply append (map source->forms sources)))
  (define imports (map (lambda (path) (if (path? path) `(file ,(path->string path)) path)) requires))
  (define (start)
    (cond [(and (pair? language) (eq? (car language) 'begin))
           (eval language)
           (for-each namespace-require imports)
           (evaluate-all (forms))]
          [else (enter-module `(module program ,language
                                 ,@(map (lambda (import) (list #'require import)) imports)
                                 ,@(forms)))]))
  (when (and (pair? language) (eq? (car language) 'special))
    (refuse 'make-evaluator (format "the language ~s" language)))
  (new-evaluator (append (filter path? sources) requires allowed) start))

(define (make-module-evaluator source #:allow-read [allowed '()])
  (define (start)
    (let ([forms (source->forms source)])
      (unless (= (length forms) 1) (%wrong-type 'make-module-evaluator "a single module declaration" source))
      (enter-module (car forms))))
  (new-evaluator (if (path? source) (cons source allowed) allowed) start))

(define (checked who value) (if (instance? value) value (%wrong-type who "an evaluator" value)))

(define (kill-evaluator evaluator)
  (set-instance-ended?! (checked 'kill-evaluator evaluator) #t)
  (custodian-shutdown-all (instance-custodian evaluator)))

(define (break-evaluator evaluator)
  (break-thread (instance-worker (checked 'break-evaluator evaluator))))

(define (set-eval-limits evaluator seconds megabytes)
  (check-limits 'set-eval-limits seconds megabytes)
  (set-instance-limits! (checked 'set-eval-limits evaluator) (list seconds megabytes)))

(define put-input
  (case-lambda
    [(evaluator)
     (or (instance-input (checked 'put-input evaluator))
         (raise-mismatch-error 'put-input "the evaluator's input is not a pipe: " evaluator))]
    [(evaluator data)
     (let ([port (put-input evaluator)])
       (cond [(eof-object? data) (close-output-port port)]
             [(bytes? data) (void (write-bytes data port))]
             [else (void (write-string data port))]))]))

(define (get-output evaluator) ((instance-output (checked 'get-output evaluator))))
(define (get-error-output evaluator) ((instance-error-output (checked 'get-error-output evaluator))))

(define (get-uncovered-expressions evaluator [program? #t] [source 'program])
  (refuse 'get-uncovered-expressions "coverage"))
