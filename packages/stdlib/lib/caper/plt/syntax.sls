;; Syntax objects, their bindings, and what a transformer can ask of the expander, as `scheme/base` has them.
(library (caper plt syntax)
  (export syntax? identifier? syntax-e syntax->list
          (rename (plt:syntax->datum syntax->datum) (plt:datum->syntax datum->syntax)
                  (plt:generate-temporaries generate-temporaries) (plt:free-identifier=? free-identifier=?)
                  (plt:bound-identifier=? bound-identifier=?) (make-variable-transformer make-set!-transformer))
          syntax-source syntax-line syntax-column syntax-position syntax-span syntax-original?
          syntax-property syntax-property-symbol-keys syntax-track-origin syntax-recertify
          free-transformer-identifier=? free-template-identifier=? free-label-identifier=? check-duplicate-identifier
          set!-transformer? set!-transformer-procedure
          make-rename-transformer rename-transformer? rename-transformer-target make-syntax-introducer
          syntax-transforming? syntax-local-value syntax-local-context syntax-local-name syntax-local-phase-level
          syntax-local-introduce syntax-local-get-shadower syntax-local-certifier
          local-expand local-expand/capture-lifts local-transformer-expand local-transformer-expand/capture-lifts
          syntax-local-expand-expression syntax-local-make-definition-context syntax-local-bind-syntaxes
          internal-definition-context-apply internal-definition-context-seal
          syntax-local-lift-expression syntax-local-lift-context syntax-local-lift-module-end-declaration
          syntax-local-transforming-module-provides? syntax-local-module-defined-identifiers
          syntax-local-module-required-identifiers syntax-local-module-exports raise-syntax-error)
  (import (caper core) (caper primitives) (caper internal arguments)
          (only (caper internal identifiers) bound-among?) (only (caper internal lists) for-each))

  (define (syntax-source form) (%syntax-place form 0))
  (define (syntax-line form) (%syntax-place form 1))
  (define (syntax-column form) (%syntax-place form 2))
  (define (syntax-position form) (%syntax-place form 3))
  (define (syntax-span form) (%syntax-place form 4))

  (define raise-syntax-error
    (case-lambda
      ((who message) (raise-syntax-error who message #f #f))
      ((who message form) (raise-syntax-error who message form #f))
      ((who message form part . others)
       (%check 'raise-syntax-error (lambda (who) (or (not who) (symbol? who))) "a symbol or #f" who)
       (%check 'raise-syntax-error string? "a string" message)
       (syntax-violation (or who (keyword-of form) '?) message form part))))

  (define (keyword-of form)
    (let* ((content (and (syntax? form) (syntax-e form)))
           (head (if (pair? content) (syntax-e (car content)) content)))
      (and (symbol? head) head)))

  ;;; Bindings

  (define plt:free-identifier=?
    (case-lambda
      ((a b) (free-identifier=? a b))
      ((a b phase) (%same-binding? a b (and phase (- phase (syntax-local-phase-level)))))))

  ;; An identifier has the same scopes at every phase.
  (define plt:bound-identifier=?
    (case-lambda
      ((a b) (bound-identifier=? a b))
      ((a b phase) (bound-identifier=? a b))))

  (define (free-transformer-identifier=? a b) (%same-binding? a b 1))
  (define (free-template-identifier=? a b) (%same-binding? a b -1))
  (define (free-label-identifier=? a b) (%same-binding? a b #f))

  (define (check-duplicate-identifier names)
    (%check 'check-duplicate-identifier list? "a list" names)
    (for-each (lambda (name) (%check 'check-duplicate-identifier identifier? "an identifier" name)) names)
    (let next ((names names) (seen '()))
      (cond ((null? names) #f)
            ((bound-among? (car names) seen) (car names))
            (else (next (cdr names) (cons (car names) seen))))))

  (define (make-syntax-introducer)
    (let ((mark (%syntax-mark)))
      (lambda (form) (%syntax-flip form mark))))

  ;;; No binding is protected from a macro's output, so a certificate has nothing to grant.

  (define (syntax-recertify new old inspector key)
    (%check 'syntax-recertify syntax? "a syntax object" new)
    (%check 'syntax-recertify syntax? "a syntax object" old)
    new)

  (define (syntax-local-certifier . active?)
    (unless (syntax-transforming?) (assertion-violation 'syntax-local-certifier "no macro is being expanded"))
    (lambda (form . options) form))

  ;;; Requests to the expander

  (define-syntax define-requests
    (syntax-rules ()
      ((_ (name parameter ...) ...)
       (begin (define (name parameter ...) (%ask-expander 'name parameter ...)) ...))))

  (define-requests
    (syntax-local-context)
    (syntax-local-name)
    (syntax-local-introduce form)
    (syntax-local-get-shadower name)
    (syntax-local-bind-syntaxes names transformers definitions)
    (internal-definition-context-apply definitions form)
    (syntax-local-lift-expression form)
    (syntax-local-lift-context)
    (syntax-local-lift-module-end-declaration form)
    (syntax-local-module-required-identifiers path phase))

  (define-syntax define-expansions
    (syntax-rules ()
      ((_ name ...)
       (begin (define name
                (case-lambda
                  ((form place stops) (name form place stops #f))
                  ((form place stops definitions . key) (%ask-expander 'name form place stops definitions))))
              ...))))

  (define-expansions
    local-expand local-expand/capture-lifts local-transformer-expand local-transformer-expand/capture-lifts)

  (define (syntax-local-expand-expression form)
    (let ((both (%ask-expander 'syntax-local-expand-expression form)))
      (values (car both) (cdr both))))

  (define syntax-local-value
    (case-lambda
      ((name) (syntax-local-value name #f #f))
      ((name failure) (syntax-local-value name failure #f))
      ((name failure definitions)
       (cond ((%ask-expander 'syntax-local-value name definitions) => car)
             (failure (failure))
             (else (assertion-violation 'syntax-local-value "not defined as syntax" (syntax->datum name)))))))

  (define syntax-local-make-definition-context
    (case-lambda
      (() (syntax-local-make-definition-context #f))
      ((parent) (%ask-expander 'syntax-local-make-definition-context parent))))

  ;; A context of scopes can be used whether or not it will get more bindings.
  (define (internal-definition-context-seal definitions) (void))

  (define (syntax-local-phase-level)
    (if (syntax-transforming?) (%ask-expander 'syntax-local-phase-level) 0))

  (define (syntax-local-transforming-module-provides?)
    (and (syntax-transforming?) (%ask-expander 'syntax-local-transforming-module-provides?)))

  (define (at-phase phase groups)
    (cond ((assv phase groups) => cdr) (else '())))

  (define (syntax-local-module-defined-identifiers)
    (let ((groups (%ask-expander 'syntax-local-module-defined-identifiers)))
      (values (at-phase 0 groups) (at-phase 1 groups))))

  (define (syntax-local-module-exports path)
    (%ask-expander 'syntax-local-module-exports path)))
