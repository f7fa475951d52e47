#lang scheme/private/kernel
;; The compile-time half of `for`: turns each clause into the parts of a `:do-in`, and clauses into loops.

(require (only-in caper/primitives %arity-mask)
         (for-template scheme/private/kernel "sequences.ss"))

(provide make-sequence-transformer fold-loops)

;; The transformer of clauses that goes with each macro of `define-sequence-syntax`.
(define clause-transformers (make-weak-hasheq))

(define (make-sequence-transformer as-expression as-clause)
  (define (expression form)
    (if (procedure-takes-nothing? as-expression)
        (syntax-case form ()
          [(_ . arguments) (datum->syntax form (cons (as-expression) #'arguments) form)]
          [_ (as-expression)])
        (as-expression form)))
  (hash-set! clause-transformers expression as-clause)
  expression)

(define (procedure-takes-nothing? procedure) (odd? (%arity-mask procedure)))

(define (clause-transformer name)
  (and (identifier? name) (hash-ref clause-transformers (syntax-local-value name (lambda () #f)) #f)))

;; Only here can an element have the wrong number of values, which `binding` does not check of one name.
(define (general-parts names sequence)
  (with-syntax ([(name ...) names]
                [(item ...) (generate-temporaries names)]
                [(element next start more? wanted? go-on? position)
                 (generate-temporaries '(element next start more? wanted? go-on? position))])
    #`(([(element next start more? wanted? go-on?) (%start-sequence 'for #,sequence)])
       (void)
       ([position start])
       (or (not more?) (more? position))
       ([(name ...) (let-values ([(item ...) (element position)]) (values item ...))])
       (or (not wanted?) (wanted? name ...))
       (or (not go-on?) (go-on? position name ...))
       ((next position)))))

(define (clause-parts whole clause)
  (syntax-case clause (:do-in)
    [(name sequence) (identifier? #'name) (clause-parts whole #'[(name) sequence])]
    [(names (:do-in . parts))
     (syntax-case #'parts ()
       [(([(outer ...) a] ...) check ([loop b] ...) more? ([(inner ...) c] ...) wanted? go-on? (step ...)) #'parts]
       [_ (raise-syntax-error #f "this `:do-in` does not have its eight parts" whole clause)])]
    [((name ...) sequence)
     (andmap identifier? (syntax->list #'(name ...)))
     (let* ([transform (syntax-case #'sequence () [(head . _) (clause-transformer #'head)] [_ #f])]
            [introduce (make-syntax-introducer)]
            [result (and transform (transform (introduce clause)))])
       (if result
           (clause-parts whole (introduce (datum->syntax #f result)))
           (general-parts #'(name ...) #'sequence)))]
    [_ (raise-syntax-error #f "expected a clause of the form `[name sequence]`" whole clause)]))

;; `let` spares each turn the counting of values that `let-values` does.
(define (binding bindings body)
  (syntax-case bindings ()
    [([(name) value] ...) #`(let ([name value] ...) #,body)]
    [_ #`(let-values #,bindings #,body)]))

;; One loop steps through all of `clauses` together.
(define (loop-over whole clauses accumulators firsts done? body)
  (with-syntax ([(((outer ...) check ([variable start] ...) more? (inner ...) wanted? go-on? (step ...)) ...)
                 (map (lambda (clause) (clause-parts whole clause)) clauses)]
                [(accumulator ...) accumulators]
                [(first ...) firsts]
                [(result ...) (generate-temporaries accumulators)])
    (let ([twice (check-duplicate-identifier
                  (syntax-case #'(inner ... ...) () [([(name ...) _] ...) (syntax->list #'(name ... ...))]))])
      (when twice (raise-syntax-error #f "this name is bound twice" whole twice)))
    (binding
     #'(outer ... ...)
     #`(begin
         check ...
         (let loop ([accumulator first] ... [variable start] ... ...)
           (if (and more? ...)
               #,(binding
                  #'(inner ... ...)
                  #`(if (and wanted? ...)
                        #,(binding #`([(result ...) #,body])
                                   #`(if (and (let ([accumulator result] ...) (not #,done?)) go-on? ...)
                                         (loop result ... step ... ...)
                                         (values result ...)))
                        (values accumulator ...)))
               (values accumulator ...)))))))

;; `done?` is an expression of the accumulators that ends every loop early. With `nested?`, each clause is a loop.
;; The accumulators start as `firsts`, and the sequences of the outermost loop cannot see them.
(define (fold-loops whole nested? accumulators firsts clauses done? body)
  (let next ([clauses clauses] [group '()] [firsts firsts])
    (define (close inner)
      (cond [(pair? group) (loop-over whole (reverse group) accumulators firsts done? inner)]
            [(eq? firsts accumulators) inner]
            [else #`(let #,(map list (syntax->list accumulators) (syntax->list firsts)) #,inner)]))
    (syntax-case clauses ()
      [() (close body)]
      [(keyword test . more)
       (memq (syntax-e #'keyword) '(#:when #:unless))
       (close #`(if #,(if (eq? (syntax-e #'keyword) '#:when) #'test #'(not test))
                    #,(next #'more '() accumulators)
                    (values . #,accumulators)))]
      [(keyword . more)
       (keyword? (syntax-e #'keyword))
       (raise-syntax-error #f "only `#:when test` and `#:unless test` are supported among the clauses" whole #'keyword)]
      [(clause . more)
       (if (and nested? (pair? group))
           (close (next clauses '() accumulators))
           (next #'more (cons #'clause group) firsts))]
      [_ (raise-syntax-error #f "expected a list of clauses" whole clauses)])))
