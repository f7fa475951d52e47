#!r6rs
;;; PLT's read and read-syntax. The reader is a primitive; this waits for its input and runs its macros.
(library (caper plt io reading)
  (export read read-syntax read/recursive read-syntax/recursive port-read-handler
          read-square-bracket-as-paren read-curly-brace-as-paren read-accept-box read-accept-compiled
          read-accept-graph read-decimal-as-inexact read-accept-dot read-accept-infix-dot read-accept-quasiquote
          read-accept-reader current-reader-guard read-on-demand-source
          current-readtable readtable? make-readtable readtable-mapping
          make-special-comment special-comment? special-comment-value)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper internal port-protocol) %current-input %reading)
          (only (caper internal control) make-parameter parameterize)
          (caper plt opaque-types)
          (only (caper plt parameters) %define-plt-parameter %define-switch)
          (only (caper plt printing) read-case-sensitive read-accept-bar-quote)
          (only (caper plt io ports) %checked-input port-next-location))

  (%define-switch read-square-bracket-as-paren #t)
  (%define-switch read-curly-brace-as-paren #t)
  (%define-switch read-accept-box #t)
  (%define-switch read-accept-compiled #f)
  (%define-switch read-accept-graph #t)
  (%define-switch read-decimal-as-inexact #t)
  (%define-switch read-accept-dot #t)
  (%define-switch read-accept-infix-dot #t)
  (%define-switch read-accept-quasiquote #t)
  (%define-switch read-accept-reader #f)
  (%define-plt-parameter current-reader-guard reader-guard (lambda (path) path)
    (%checking 'current-reader-guard procedure? "a procedure"))
  (%define-plt-parameter read-on-demand-source on-demand-source #f #f)

  (define (reader-flags)
    (vector (read-case-sensitive) (read-square-bracket-as-paren) (read-curly-brace-as-paren) (read-accept-box)
            (read-accept-bar-quote) (read-accept-graph) (read-decimal-as-inexact) (read-accept-dot)
            (read-accept-infix-dot) (read-accept-quasiquote) (read-accept-reader)))

  ;;; Readtables

  (define (checked-readtable who table)
    (if (or (not table) (readtable? table)) table (%wrong-type who "a readtable or #f" table)))

  (%define-plt-parameter current-readtable readtable #f (lambda (table) (checked-readtable 'current-readtable table)))

  (define (readtable-mapping table char)
    (%check 'readtable-mapping readtable? "a readtable" table)
    (%check 'readtable-mapping char? "a character" char)
    (apply values (vector->list (%readtable-mapping table char))))

  (%define-opaque-type special-comment make-special-comment special-comment? (value comment-value))

  (define (special-comment-value comment)
    (%check 'special-comment-value special-comment? "a special comment" comment)
    (comment-value comment))

  ;;; Reading

  ;; The reading whose macro is running, so that a recursive one can share its labels.
  (define outer-reading (make-parameter #f))

  (define (locate! reading port)
    (let-values (((line column position) (port-next-location port)))
      (%locate-reading! reading line column position)))

  ;; `request` has the procedure, its character (#f for a special value in the port), and its place.
  (define (call-macro request port syntax? source)
    (let ((procedure (vector-ref request 0))
          (char (vector-ref request 1))
          (place (vector->list request 2 5)))
      (cond ((not char) (apply procedure source place))
            (syntax? (apply procedure char port source place))
            ((bitwise-bit-set? (%arity-mask procedure) 2) (procedure char port))
            (else (apply procedure char port #f place)))))

  ;; A recursive read ends at a special comment that stands before its datum.
  (define (finish who reading port syntax? source recursive?)
    (let next ()
      (locate! reading port)
      (let* ((result (%reading (%continue-reading reading)))
             (request (%read-request result)))
        (cond ((not request) result)
              ((string? (vector-ref request 0))
               (%raise-read-failure who (if syntax? source (%port-name (%checked-input who port))) request))
              (else
               (let ((value (parameterize ((outer-reading reading)) (call-macro request port syntax? source))))
                 (%stream who port)
                 (cond ((special-comment? value) (if (and recursive? (%reading-idle? reading)) value (next)))
                       ((%resume-reading reading (%macro-result reading value request))
                        => (lambda (done) (vector-ref done 0)))
                       (else (next)))))))))

  (define (start who port syntax? source)
    (if syntax?
        (%start-syntax-reading (%stream who port) (reader-flags) (readtable) source)
        (%start-reading (%stream who port) (reader-flags) (readtable))))

  (define (read-datum port)
    (finish 'read (start 'read port #f #f) port #f #f #f))

  (define (read-with-places port source)
    (finish 'read-syntax (start 'read-syntax port #t source) port #t source #f))

  (define (default-source who port)
    (%port-name (%checked-input who port)))

  (%define-optional (read) ((port (%current-input)))
    ((or (%port-handler (%checked-input 'read port) 3) read-datum) port))

  (%define-optional (read-syntax) ((source (default-source 'read-syntax (%current-input))) (port (%current-input)))
    ((or (%port-handler (%checked-input 'read-syntax port) 3) read-with-places) port source))

  (define (read-recursively who port syntax? source first table graph?)
    (unless (or (not first) (char? first)) (%wrong-type who "a character or #f" first))
    (let ((reading (start who port syntax? source)))
      (%nest-reading! reading (and first (char->integer first)) (checked-readtable who table)
                      (and graph? (outer-reading)))
      (finish who reading port syntax? source #t)))

  (%define-optional (read/recursive) ((port (%current-input)) (first #f) (table (readtable)) (graph? #t))
    (read-recursively 'read/recursive port #f #f first table graph?))

  (%define-optional (read-syntax/recursive)
      ((source (default-source 'read-syntax/recursive (%current-input))) (port (%current-input)) (first #f)
       (table (readtable)) (graph? #t))
    (read-recursively 'read-syntax/recursive port #t source first table graph?))

  (define default-read-handler
    (case-lambda
      ((port) (read-datum port))
      ((port source) (read-with-places port source))))

  (define port-read-handler
    (case-lambda
      ((port) (or (%port-handler (%checked-input 'port-read-handler port) 3) default-read-handler))
      ((port handler)
       (%check-procedure 'port-read-handler handler)
       (vector-set! (%port-handlers (%checked-input 'port-read-handler port)) 3 handler)))))
