#lang scheme/base
;;; Expands the forms that make one unit, from a body, from the context or from another unit.
;;;
;;; Each expander takes the whole form, for errors, and the part that follows the keyword and any name. It gives the
;;; expression, the imported ports and the exported ones.
(require scheme/private/names scheme/private/unit/specs
         (for-template scheme/base scheme/private/unit/body scheme/private/unit/keywords scheme/private/unit/linker))
(provide expand-unit expand-unit-from-context expand-unit-binding expand-new-import-export context-table)

;; Gives the specs of the imports and of the exports, the ports of the dependencies, and the forms after them.
(define (parse-header form parts)
  (syntax-case parts (import export)
    [((import in ...) (export out ...) . more)
     (let*-values ([(imports) (parse-specs form #'(in ...) #t)]
                   [(exports) (parse-specs form #'(out ...) #f)]
                   [(dependencies more)
                    (syntax-case #'more (init-depend)
                      [((init-depend part ...) . more) (values (parse-specs form #'(part ...) #f) #'more)]
                      [_ (values '() #'more)])])
       (for ([dependency (in-list dependencies)])
         (unless (ormap (lambda (import)
                          (and (eq? (spec-tag import) (spec-tag dependency))
                               (extends-signature? (spec-signature import) (spec-signature dependency))))
                        imports)
           (raise-syntax-error #f "the unit does not import this signature"
                               form (signature-id (spec-signature dependency)))))
       (values imports exports (map spec-port dependencies) more))]
    [_ (raise-syntax-error #f "expected an (import ...) clause and then an (export ...) clause" form)]))

(define (ports specs)
  (ports-expression (map spec-port specs)))

(define (result expression imports exports)
  (values expression (map spec-port imports) (map spec-port exports)))

(define (imported-names specs)
  (map element-name (apply append (map spec-elements specs))))

(define (expand-unit form parts)
  (let*-values ([(imports exports dependencies body) (parse-header form parts)]
                [(imported) (imported-names imports)]
                [(exported) (apply append (map spec-variables exports))])
    (unless (syntax->list body) (raise-syntax-error #f "bad syntax" form))
    (check-distinct form imported "this name is imported twice")
    (check-distinct form exported "this name is exported twice")
    (check-distinct form (append imported exported) "this name is both imported and exported")
    (with-syntax ([(in ...) (generate-temporaries imports)]
                  [(out ...) (generate-temporaries exports)]
                  [(hidden ...) (map (lambda (spec) (signature-variables (spec-signature spec))) imports)]
                  [(size ...) (map (lambda (spec) (length (spec-variables spec))) exports)])
      (result
       #`(make-unit
          #,(ports imports) #,(ports exports) #,(ports-expression dependencies)
          (lambda ()
            (let ([out (fresh-cells size)] ...)
              (values (list out ...)
                      (lambda (in ...)
                        (define-imports in hidden) ...
                        #,@(apply append (map spec-definitions imports))
                        #,(element-aliases (apply append (map spec-elements imports)))
                        (unit-body #,form #,imported
                                   #,(for/list ([spec (in-list exports)]
                                                [table (in-list (syntax->list #'(out ...)))]
                                                #:when #t
                                                [name (in-list (spec-variables spec))]
                                                [index (in-naturals)])
                                       #`[#,name (vector-ref #,table #,index)])
                                   . #,body))))))
       imports exports))))

;; The cells of a signature, filled from the variables that are in scope. One that the spec leaves out stays empty.
(define (context-table spec)
  #`(vector #,@(map (lambda (name) (if name #`(filled-cell #,name) #'(vector-ref (fresh-cells 1) 0)))
                    (spec-variables spec))))

(define (expand-unit-from-context form parts)
  (syntax-case parts ()
    [(part)
     (let* ([spec (parse-spec form #'part #f)]
            [names (spec-variables spec)])
       (with-syntax ([(name ...) names]
                     [(index ...) (build-list (length names) values)])
         (result #`(make-unit '() #,(ports (list spec)) '()
                              (lambda ()
                                (let ([table (fresh-cells #,(length names))])
                                  (values (list table)
                                          (lambda () (cell-set! (vector-ref table index) name) ... (void))))))
                 '() (list spec))))]
    [_ (raise-syntax-error #f "expected one signature" form)]))

(define (expand-unit-binding form parts)
  (syntax-case parts ()
    [(unit . header)
     (let-values ([(imports exports dependencies more) (parse-header form #'header)])
       (unless (null? (syntax->list more)) (raise-syntax-error #f "expected nothing after the signatures" form))
       (result #`(restrict-unit 'define-unit-binding unit #,(ports imports) #,(ports exports)
                                #,(ports-expression dependencies))
               imports exports))]
    [_ (raise-syntax-error #f "expected a unit and its signatures" form)]))

;; Finds each variable of `wanted` among those of `offered`, by its name.
(define (wiring form wanted offered complaint)
  (define sources
    (for/list ([spec (in-list offered)]
               [table (in-naturals)]
               #:when #t
               [name (in-list (spec-variables spec))]
               [index (in-naturals)]
               #:when name)
      (cons name (cons table index))))
  (check-distinct form (map car sources) "this name comes from two signatures")
  (for/list ([spec (in-list wanted)])
    (for/list ([name (in-list (spec-variables spec))])
      (cdr (or (findf (lambda (source) (bound-identifier=? (car source) name)) sources)
               (raise-syntax-error #f (format complaint (syntax-e name)) form name))))))

(define (expand-new-import-export form parts)
  (let-values ([(imports exports dependencies more) (parse-header form parts)])
    (syntax-case more ()
      [(((out ...) unit in ...))
       (let ([inner-imports (parse-specs form #'(in ...) #f)]
             [inner-exports (parse-specs form #'(out ...) #t)])
         (result #`(adapt-unit 'unit/new-import-export unit
                               #,(ports imports) #,(ports exports) #,(ports-expression dependencies)
                               #,(ports inner-imports) #,(ports inner-exports)
                               '#,(wiring form inner-imports imports "no new import supplies ~a")
                               '#,(wiring form exports inner-exports "no old export supplies ~a"))
                 imports exports))]
      [_ (raise-syntax-error #f "expected ((export ...) unit import ...) after the signatures" form)])))
