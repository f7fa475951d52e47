#!r6rs
;;; PLT's display, write and print, and the parameters and handlers that steer them.
(library (caper plt printing)
  (export display write print newline %put-value %printer-flags %survey
          print-graph print-struct print-box print-vector-length print-hash-table print-unreadable
          print-pair-curly-braces print-mpair-curly-braces current-write-relative-directory
          read-case-sensitive read-accept-bar-quote
          port-display-handler port-write-handler port-print-handler global-port-print-handler)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper internal port-protocol) %current-output %writing)
          (only (caper plt parameters) %define-plt-parameter %define-switch))

  (%define-switch print-graph #f)
  (%define-switch print-struct #t)
  (%define-switch print-box #t)
  (%define-switch print-vector-length #f)
  (%define-switch print-hash-table #t)
  (%define-switch print-pair-curly-braces #f)
  (%define-switch print-mpair-curly-braces #t)
  (%define-switch print-unreadable #t)
  (%define-switch read-case-sensitive #t)
  (%define-switch read-accept-bar-quote #t)
  (%define-plt-parameter current-write-relative-directory write-relative-directory #f #f)

  (define (%printer-flags)
    (vector (print-graph) (print-struct) (print-box) (print-vector-length) (print-hash-table)
            (print-pair-curly-braces) (print-mpair-curly-braces) (print-unreadable)
            (read-case-sensitive) (read-accept-bar-quote)))

  ;; Finds the cycles and sharing in a job's datum, running each structure's own printer on the way.
  (define (%survey job)
    (let ((structure (%survey-printed job)))
      (when structure
        (let ((recorder (%open-recorder)))
          ((%custom-writer structure) structure recorder (%printing-writes? job))
          (%finish-recording! job structure recorder)
          (%survey job)))))

  (define (%put-value value port writes?)
    (%writing port
      (unless (%put-plain port value writes?)
        (let ((job (%start-printing value writes? (%printer-flags))))
          (unless (%record-nested! port job)
            (%survey job)
            (%put-printed port job))))))

  ;;; Handlers

  (define (default-display value port) (%put-value value (%plt-output 'display port) #f))
  (define (default-write value port) (%put-value value (%plt-output 'write port) #t))
  (define (default-print value port) ((global-print-handler) value port))

  (%define-plt-parameter global-port-print-handler global-print-handler default-write
    (%checking 'global-port-print-handler procedure? "a procedure"))

  (define-syntax define-printer
    (syntax-rules ()
      ((_ name handler-name index default)
       (begin
         (%define-optional (name value) ((target (%current-output)))
           (let ((handler (%port-handler (%plt-output 'name target) index)))
             (if handler (handler value target) (default value target))
             (void)))
         (define handler-name
           (case-lambda
             ((port) (or (vector-ref (handlers 'handler-name port) index) default))
             ((port handler)
              (%check-arity 'handler-name 2 handler)
              (vector-set! (handlers 'handler-name port) index handler))))))))

  (define (handlers who port)
    (%check who plt:output-port? "an output port" port)
    (%port-handlers (%port-behind port #f)))

  (define-printer display port-display-handler 0 default-display)
  (define-printer write port-write-handler 1 default-write)
  (define-printer print port-print-handler 2 default-print)

  (%define-optional (newline) ((target (%current-output)))
    (let ((port (%plt-output 'newline target)))
      (%writing port (%plt-put-char port #\newline)))))
