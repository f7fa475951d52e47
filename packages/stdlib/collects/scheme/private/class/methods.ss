#lang scheme/base
;;; Turns the expression of a method into a procedure whose first argument is the object.
(require scheme/private/body-scan scheme/private/names
         (for-template scheme/base scheme/private/class/inside))
(provide method-procedure)

(define procedure-keywords
  (syntax->list #'(lambda λ #%plain-lambda case-lambda let let* letrec let-values letrec-values)))

(define (method-procedure form class procedure)
  (define (in-frame forms)
    #`(with-frame (#,class object #f) . #,forms))
  (define (with-defaults formals)
    (syntax-case formals ()
      [([name default] . more) #`([name #,(in-frame #'(default))] . #,(with-defaults #'more))]
      [(formal . more) #`(formal . #,(with-defaults #'more))]
      [_ formals]))

  ;; What a `let` binds around a method are methods too, so each name is a macro that passes the object on.
  ;; `helpers` pairs the names in scope with the variables that hold their procedures.
  (define (with-helpers recursive? names procedures body helpers)
    (check-identifiers form names)
    (check-distinct form names "this name is bound twice")
    (let* ([variables (map fresh-id names)]
           [inner (append (map cons names variables) helpers)])
      (with-syntax ([(name ...) names]
                    [(variable ...) variables]
                    [(procedure ...) (map (lambda (each) (convert each (if recursive? inner helpers))) procedures)]
                    [result (convert body inner)])
        (if recursive?
            #`(let-members #,class ([name #f direct variable] ...) () ([variable procedure] ...) result)
            #`(let ([variable procedure] ...) (let-members #,class ([name #f direct variable] ...) () () result))))))

  (define (convert procedure helpers)
    (cond [(and (identifier? procedure) (assf (lambda (name) (bound-identifier=? name procedure)) helpers)) => cdr]
          [else (convert-expanded procedure (local-expand procedure 'expression procedure-keywords) helpers)]))

  (define (convert-expanded procedure expanded helpers)
    (define (one-of? . keywords)
      (head-in? expanded keywords))
    (define (binding-form names procedures body)
      (with-helpers (one-of? #'letrec #'letrec-values) (syntax->list names) (syntax->list procedures) body helpers))
    (syntax-case expanded ()
      [(_ formals body0 body ...)
       (one-of? #'lambda #'λ #'#%plain-lambda)
       (quasisyntax/loc procedure (lambda (object . #,(with-defaults #'formals)) #,(in-frame #'(body0 body ...))))]
      [(_ [formals . body] ...)
       (one-of? #'case-lambda)
       (with-syntax ([(framed ...) (map in-frame (syntax->list #'(body ...)))])
         (syntax/loc procedure (case-lambda [(object . formals) framed] ...)))]
      [(_ ([(name) value] ...) body)
       (one-of? #'let-values #'letrec-values)
       (binding-form #'(name ...) #'(value ...) #'body)]
      [(_ (first second more ...) body)
       (one-of? #'let*)
       (convert #'(let (first) (let* (second more ...) body)) helpers)]
      [(_ ([name value] ...) body) (one-of? #'let #'let* #'letrec) (binding-form #'(name ...) #'(value ...) #'body)]
      [_ (raise-syntax-error #f "a method must be written as a lambda or case-lambda" form procedure)]))

  (convert procedure '()))
