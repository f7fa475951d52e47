#lang scheme/base
;;; The syntax of function contracts.
(require scheme/private/contract/calls scheme/private/contract/dependent scheme/private/contract/function
         (for-syntax scheme/base scheme/private/names))
(provide any -> ->* ->d case-> unconstrained-domain-> dependent-arrow)

(define-syntax any (misplaced-keyword "as the range of a function contract"))

;; Gives the domains by position, and those by keyword as pairs.
(define-for-syntax (split-domains form domains)
  (let loop ([domains (or (syntax->list domains) (raise-syntax-error #f "expected a list of domains" form domains))]
             [positional '()]
             [keyed '()])
    (cond [(null? domains) (values (reverse positional) keyed)]
          [(not (keyword-syntax? (car domains))) (loop (cdr domains) (cons (car domains) positional) keyed)]
          [(or (null? (cdr domains)) (keyword-syntax? (cadr domains)))
           (raise-syntax-error #f "expected a contract after this keyword" form (car domains))]
          [else (loop (cddr domains) positional (cons (cons (syntax-e (car domains)) (cadr domains)) keyed))])))

;; Gives an expression for the shape, the domains by position, and those by keyword in the order of the shape.
(define-for-syntax (parse-domains form required optional rest?)
  (define (sorted keyed)
    (sort keyed (lambda (a b) (keyword<? (car a) (car b)))))
  (let*-values ([(required required-keyed) (split-domains form required)]
                [(optional optional-keyed) (split-domains form optional)]
                [(keyed) (sorted (append required-keyed optional-keyed))])
    (for-each (lambda (entry)
                (unless (eq? entry (assq (car entry) keyed))
                  (raise-syntax-error #f (format "the keyword ~a has two contracts" (car entry)) form (cdr entry))))
              keyed)
    (values #`(make-shape #,(length required) #,(length optional) #,(and rest? #t)
                          '#,(map car (sorted required-keyed)) '#,(map car keyed))
            (append required optional)
            (map cdr keyed))))

(define-for-syntax (arrow-arguments form required optional rest range)
  (let-values ([(shape positional keyed) (parse-domains form required optional rest)])
    (list shape #`(list #,@positional) #`(list #,@keyed) (or rest #'#f)
          (syntax-case range (any values)
            [any #'#f]
            [(values result ...) #'(list result ...)]
            [result #'(list result)]))))

(define-syntax (-> form)
  (syntax-case form ()
    [(_ domain ... range) #`(arrow-contract '-> #,@(arrow-arguments form #'(domain ...) #'() #f #'range))]))

(define-syntax (->* form)
  (define (build required optional rest range)
    #`(arrow-contract '->* #,@(arrow-arguments form required optional rest range)))
  (syntax-case form ()
    [(_ required optional #:rest rest range) (build #'required #'optional #'rest #'range)]
    [(_ required #:rest rest range) (build #'required #'() #'rest #'range)]
    [(_ required optional range) (build #'required #'optional #f #'range)]
    [(_ required range) (build #'required #'() #f #'range)]))

(define-syntax (case-> form)
  (define (build clause domains rest range)
    (when (ormap keyword-syntax? (syntax->list domains))
      (raise-syntax-error #f "a case cannot have keyword arguments" form clause))
    #`(list #,@(arrow-arguments form domains #'() rest range)))
  (define (parse clause)
    (syntax-case clause (->)
      [(-> domain ... #:rest rest range) (build clause #'(domain ...) #'rest #'range)]
      [(-> domain ... range) (build clause #'(domain ...) #f #'range)]
      [_ (raise-syntax-error #f "expected (-> domain ... range)" form clause)]))
  (syntax-case form ()
    [(_ clause ...) #`(case-contract (list #,@(map parse (syntax->list #'(clause ...)))))]))

(define-syntax-rule (unconstrained-domain-> result ...)
  (range-contract (list result ...)))

(define-syntax (->d form)
  (syntax-case form ()
    [(_ . parts) #`(dependent-arrow #,form (let ()) . parts)]))

;; `(dependent-arrow form (head ...) . parts)` is `(->d . parts)`, with its expressions inside `(head ... body)`.
(define-syntax (dependent-arrow whole)
  (define form (syntax-case whole () [(_ form . _) #'form]))
  (define (named part)
    (syntax-case part ()
      [(name contract) (identifier? #'name) (cons #'name #'contract)]
      [_ (raise-syntax-error #f "expected [name contract]" form part)]))
  (define (thunks domains)
    #`(list #,@(map (lambda (domain) #`(lambda () #,(cdr domain))) domains)))
  (define (unnamed? result)
    (free-identifier=? (car result) #'_))

  ;; Contracts on results without names are evaluated before the call, and the others after it.
  (define (range-preparer results postcondition)
    (with-syntax ([((name . contract) ...) results]
                  [(ignored ...) (generate-temporaries results)])
      (cond [(andmap unnamed? results)
             #`(lambda ()
                 (let ([contracts (list contract ...)])
                   (lambda (ignored ...) (values contracts (lambda () #,postcondition)))))]
            [(ormap unnamed? results) (raise-syntax-error #f "either every result is named _ or none is" form)]
            [else #`(lambda () (lambda (name ...) (values (list contract ...) (lambda () #,postcondition))))])))

  (define (parse-range tail)
    (define (parse range postcondition)
      (syntax-case range (values)
        [(values result ...) (values (map named (syntax->list #'(result ...))) postcondition)]
        [result (values (list (named #'result)) postcondition)]))
    (syntax-case tail (any)
      [(any) (values #f #f)]
      [(range) (parse #'range #'#t)]
      [(range #:post-cond condition) (parse #'range #'condition)]
      [(range #:post condition) (parse #'range #'condition)]
      [_ (raise-syntax-error #f "expected a range, and perhaps #:post-cond and a condition" form)]))

  (syntax-case whole ()
    [(_ _ (head ...) required optional . tail)
     (let*-values ([(rest tail) (syntax-case #'tail ()
                                  [(#:rest name contract . more) (values (named #'(name contract)) #'more)]
                                  [more (values #f #'more)])]
                   [(precondition tail) (syntax-case tail ()
                                          [(#:pre-cond condition . more) (values #'condition #'more)]
                                          [(#:pre condition . more) (values #'condition #'more)]
                                          [more (values #'#t #'more)])]
                   [(results postcondition) (parse-range tail)]
                   [(shape positional keyed) (parse-domains form #'required #'optional rest)]
                   [(positional keyed) (values (map named positional) (map named keyed))]
                   [(names) (map car (append positional keyed (if rest (list rest) '())))])
       (check-distinct form (append names (map car (filter (lambda (each) (not (unnamed? each))) (or results '()))))
                       "this name is used twice")
       #`(dependent-contract '#,form #,shape #,(and results (length results))
                             (lambda #,names
                               (head ...
                                (values #,(thunks positional) #,(thunks keyed) #,(and rest #`(lambda () #,(cdr rest)))
                                        (lambda () #,precondition)
                                        #,(and results (range-preparer results postcondition)))))))]
    [_ (raise-syntax-error #f "expected required domains, optional domains and a range" form)]))
