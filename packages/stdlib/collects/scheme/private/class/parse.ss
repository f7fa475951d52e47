#lang scheme/base
;;; Reads the clauses of a class or a trait into members, macros and steps of initialization, and checks them.
(require scheme/private/body-scan scheme/private/class/member-syntax scheme/private/names
         (for-template scheme/base scheme/private/class/inside scheme/private/class/keywords))
(provide parse-clauses (struct-out body) (struct-out part) method-kinds)

;; One declaration. `kind` is the name of its keyword, or `private-field`. `external` is an identifier or #f. `value`
;; is the procedure of a method, or the expression of a field or an initialization variable, or #f.
(define-struct part (kind internal external [value #:mutable]))

;; A step is a part, a definition of private fields, or an expression. `rest` is as in a class.
(define-struct body (parts steps macros inspector rest))

(define method-kinds '(public pubment public-final override overment override-final augment augride augment-final))

(define clause-keywords
  (syntax->list
   #'(inspect init init-field field inherit-field init-rest
      public pubment public-final override overment override-final augment augride augment-final private
      inherit inherit/super inherit/inner rename-super rename-inner)))

(define inside-keywords
  (syntax->list #'(this super inner super-new super-instantiate super-make-object)))

(define (clause-kind clause)
  (let ([keyword (findf (lambda (keyword) (head-in? clause (list keyword))) clause-keywords)])
    (and keyword (syntax-e keyword))))

(define (parse-declaration form kind declaration)
  (define (fail expected)
    (raise-syntax-error #f (string-append "expected " expected) form declaration))
  (define (named name value)
    (syntax-case name ()
      [(internal external)
       (and (identifier? #'internal) (identifier? #'external))
       (make-part kind #'internal #'external value)]
      [_ (if (identifier? name) (make-part kind name name value) (fail "a name, or (internal-name external-name)"))]))
  (case kind
    [(init init-field)
     (syntax-case declaration ()
       [(name) (named #'name #f)]
       [(name default) (named #'name #'default)]
       [_ (if (identifier? declaration) (named declaration #f) (fail "a name, or [name default]"))])]
    [(field)
     (syntax-case declaration ()
       [(name value) (named #'name #'value)]
       [_ (fail "[name value]")])]
    [(private init-rest) (if (identifier? declaration) (make-part kind declaration #f #f) (fail "a name"))]
    [(rename-super rename-inner)
     (if (identifier? declaration) (fail "(internal-name external-name)") (named declaration #f))]
    [else (named declaration #f)]))

(define (defined-names definition)
  (syntax->list (cadr (syntax->list definition))))

(define (check-external-names form parts)
  (define (scoped? name)
    (and (member-name-variable name) #t))
  (define (check noun kinds)
    (let ([seen (make-hasheq)])
      (for ([part (in-list parts)] #:when (memq (part-kind part) kinds))
        (let* ([name (part-external part)]
               [earlier (hash-ref seen (syntax-e name) '())])
          (when (memq (scoped? name) (map scoped? earlier))
            (raise-syntax-error #f (format "this ~a is declared twice" noun) form name))
          (hash-set! seen (syntax-e name) (cons name earlier))))))
  (check "method" method-kinds)
  (check "field" '(field init-field))
  (check "initialization argument" '(init init-field)))

(define (check-defaults form parts)
  (let* ([arguments (filter (lambda (part) (memq (part-kind part) '(init init-field))) parts)]
         [late (findf (lambda (part) (not (part-value part))) (or (memf part-value arguments) '()))])
    (when late
      (raise-syntax-error #f "an initialization variable with no default cannot follow one with a default"
                          form (part-internal late)))))

;; Gives each method its procedure, and makes private fields of the other definitions.
(define (sort-definitions form parts steps)
  (define methods (filter (lambda (part) (memq (part-kind part) (cons 'private method-kinds))) parts))
  (define (method-named id)
    (findf (lambda (part) (bound-identifier=? id (part-internal part))) methods))
  (define (definition? step)
    (and (syntax? step) (head-in? step (list #'define-values))))
  (define (take-method! step)
    (let* ([names (if (definition? step) (defined-names step) '())]
           [method (ormap method-named names)])
      (when method
        (unless (null? (cdr names)) (raise-syntax-error #f "a method must have a definition to itself" form step))
        (when (part-value method) (raise-syntax-error #f "this method is defined twice" form (car names)))
        (set-part-value! method (caddr (syntax->list step))))
      method))
  (let ([others (filter (lambda (step) (not (take-method! step))) steps)])
    (for ([method (in-list methods)])
      (unless (part-value method)
        (raise-syntax-error #f "this method is declared but not defined" form (part-internal method))))
    (values others
            (for*/list ([step (in-list others)] #:when (definition? step) [name (in-list (defined-names step))])
              (make-part 'private-field name #f #f)))))

(define (parse-clauses form clauses)
  ;; A member name keeps its meaning where a member has the same spelling.
  (define scanner
    (make-scanner (append clause-keywords inside-keywords) (lambda (id) (not (member-name-variable id)))))
  (define parts '())
  (define steps '())
  (define macros '())
  (define inspector #f)
  (define rest #f)

  (define (declare! clause kind declarations)
    (when (and rest (memq kind '(init init-field init-rest)))
      (raise-syntax-error #f "no initialization variable may follow init-rest" form clause))
    (when (eq? kind 'init-rest)
      (when (> (length declarations) 1) (raise-syntax-error #f "expected at most one name" form clause))
      (set! rest (if (null? declarations) 'none 'list)))
    (for ([declaration (in-list declarations)])
      (let ([part (parse-declaration form kind declaration)])
        (scanner-bind! scanner (list (part-internal part)))
        (set! parts (cons part parts))
        (when (memq kind '(init init-field init-rest field)) (set! steps (cons part steps))))))

  (define (visit clause)
    (let* ([kind (clause-kind clause)]
           [operands (and kind (cdr (or (syntax->list clause) (raise-syntax-error #f "bad syntax" form clause))))])
      (cond [(eq? kind 'inspect)
             (when inspector (raise-syntax-error #f "a class may have only one inspect clause" form clause))
             (unless (= (length operands) 1) (raise-syntax-error #f "expected one inspector" form clause))
             (set! inspector (car operands))]
            [kind (declare! clause kind operands)]
            [(head-in? clause (list #'define-syntaxes)) (set! macros (cons clause macros))]
            [else (set! steps (cons clause steps))])))

  (for-each (lambda (clause) (scan-form scanner clause visit)) clauses)
  (let*-values ([(steps private-fields) (sort-definitions form (reverse parts) (reverse steps))]
                [(parts) (append (reverse parts) private-fields)])
    (check-distinct form (apply append (map part-internal parts) (map defined-names macros))
                    "this name is declared twice")
    (check-external-names form parts)
    (check-defaults form parts)
    (make-body parts steps (reverse macros) inspector rest)))
