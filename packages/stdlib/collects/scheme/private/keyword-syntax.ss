#lang scheme/private/kernel
;; What `lambda`, `define` and a call become when they have optional or keyword arguments. The built-in forms hand over.

(require (for-syntax scheme/private/kernel "keyword-signatures.ss"))

(provide lambda-with-options define-with-defaults define-with-keywords call-with-keywords)

(define-syntax (lambda-with-options form)
  (syntax-case form ()
    [(_ formals . body)
     (let*-values ([(parameters rest) (parse-parameters #'formals)]
                   [(name) (or (syntax-property form 'inferred-name) (syntax-local-name) 'lambda)]
                   [(outer) (if (ormap car (signature-shape parameters)) keyword-procedure plain-lambda)])
       #`(let ([core #,(core-lambda name parameters rest #'body)])
           #,(outer name #'core parameters (and rest #t))))]))

;; It has the spelling of `name`, which the generated code then shows.
(define-for-syntax (core-name name)
  ((make-syntax-introducer) (datum->syntax #f (syntax-e name) name)))

(define-syntax (define-with-defaults form)
  (syntax-case form ()
    [(_ name formals . body)
     (let-values ([(parameters rest) (parse-parameters #'formals)] [(core) (core-name #'name)])
       #`(begin
           (define name #,(plain-lambda #f core parameters (and rest #t)))
           (define #,core #,(core-lambda #f parameters rest #'body))))]))

(define-syntax (define-with-keywords form)
  (syntax-case form ()
    [(_ name procedure formals . body)
     (let-values ([(parameters rest) (parse-parameters #'formals)])
       (with-syntax ([core (core-name #'name)]
                     [shape (signature-shape parameters)]
                     [rest? (and rest #t)])
         #`(begin
             (define-syntax name
               (make-set!-transformer
                (lambda (use)
                  (known-procedure-transformer use (quote-syntax core) (quote-syntax procedure)
                                               (quote-syntax assigned?) 'shape rest?))))
             (define assigned? #f)
             (define core #,(core-lambda #f parameters rest #'body))
             (define procedure #,(keyword-procedure (syntax-e #'name) #'core parameters (and rest #t))))))]))

(define-syntax (call-with-keywords form)
  (syntax-case form ()
    [(_ callee . arguments)
     (let-values ([(bindings plain keyed) (parse-arguments form #'arguments)])
       #`(let* ([procedure callee] #,@bindings) #,(general-call #'procedure plain keyed)))]))
