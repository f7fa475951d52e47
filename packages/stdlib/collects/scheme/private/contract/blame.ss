#lang scheme/base
;;; Reports a broken contract: who is to blame, for what, and where the contract was made.
(require caper/plt/arguments)
(provide make-site syntax->site raise-contract-error raise-expected guilty-party contract-violation->string)

;; The `src-info` that projections pass along. Any of the first four may be #f.
(define-struct site (value-name source line column provider client))

(define (syntax->site source provider client)
  (%check 'contract syntax? "a syntax object" source)
  (make-site (and (identifier? source) (syntax-e source))
             (syntax-source source) (syntax-line source) (syntax-column source)
             provider client))

(define (site->syntax site)
  (datum->syntax #f (site-value-name site) (list (site-source site) (site-line site) (site-column site) #f #f)))

(define-struct (exn:fail:contract:blame exn:fail:contract) (party))

(define (guilty-party exn)
  (%check 'guilty-party exn? "an exn" exn)
  (and (exn:fail:contract:blame? exn) (exn:fail:contract:blame-party exn)))

;; Two parties can have one name, as modules that no file holds do.
(define (provider-guilty? site guilty)
  (and (equal? guilty (site-provider site)) (not (equal? guilty (site-client site)))))

(define (describe site guilty contract-name message)
  (define (line label value)
    (if value (format "\n  ~a: ~a" label value) ""))
  (string-append
   (if (site-value-name site) (format "~a: " (site-value-name site)) "")
   (if (provider-guilty? site guilty) "broke its own contract" "contract violation")
   (format "\n  ~a\n  in: ~s" message contract-name)
   (line "contract from" (site-provider site))
   (line "blaming" guilty)
   (line "at" (and (site-source site)
                   (site-line site)
                   (format "~a:~a:~a" (site-source site) (site-line site) (site-column site))))))

(define (standard-message value source guilty other contract-name message)
  (describe (syntax->site source #f #f) guilty contract-name message))

(define contract-violation->string
  (make-parameter standard-message
                  (lambda (procedure)
                    (%check-arity 'contract-violation->string 6 procedure)
                    procedure)))

(define (raise-contract-error value source guilty contract-name template . arguments)
  (let* ([site (cond [(site? source) source]
                     [(syntax? source) (syntax->site source #f #f)]
                     [else (make-site #f #f #f #f #f #f)])]
         [other (if (equal? guilty (site-provider site)) (site-client site) (site-provider site))]
         [message (apply format template arguments)]
         [custom (contract-violation->string)])
    (raise (make-exn:fail:contract:blame
            (if (eq? custom standard-message)
                (describe site guilty contract-name message)
                (custom value (site->syntax site) guilty other contract-name message))
            (current-continuation-marks)
            guilty))))

(define (raise-expected expected value site guilty contract-name)
  (raise-contract-error value site guilty contract-name
                        (if (and (site? site) (provider-guilty? site guilty))
                            "promised: ~a\n  produced: ~e"
                            "expected: ~a\n  given: ~e")
                        expected value))
