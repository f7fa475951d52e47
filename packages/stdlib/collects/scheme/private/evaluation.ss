#lang scheme/private/core
;; `eval`, `compile` and `expand`. The compiler turns a form into steps, and Scheme calls them, so that evaluated code
;; shares the caller's continuation and parameters.

(require (only-in caper/primitives %ask-evaluator %environment?)
         (only-in caper/plt/arguments %check %checking)
         (only-in caper/plt/parameters %define-plt-parameter)
         "module-paths.ss")

(provide (rename-out [%environment? namespace?]) current-namespace
         make-empty-namespace make-base-empty-namespace make-base-namespace namespace-syntax-introduce
         current-eval eval eval-syntax current-compile compile compile-syntax compiled-expression?
         compiled-module-expression? module-compiled-name module-compiled-imports module-compiled-exports
         expand expand-syntax expand-once expand-syntax-once expand-to-top-form expand-syntax-to-top-form
         current-load-relative-directory compile-enforce-module-constants compile-allow-set!-undefined
         eval-jit-enabled load-on-demand-enabled
         %ask %require-into %define-handler %eval-interaction)

(define-syntax-rule (%define-handler name default)
  (%define-plt-parameter name handler default (%checking 'name procedure? "a procedure")))

(define-syntax-rule (define-switch name default)
  (%define-plt-parameter name switch default (lambda (value) (and value #t))))

(define-switch compile-enforce-module-constants #t)
(define-switch compile-allow-set!-undefined #f)
(define-switch eval-jit-enabled #t)
(define-switch load-on-demand-enabled #t)

(%define-plt-parameter current-load-relative-directory load-directory #f
  (lambda (folder) (and folder (path->directory-path (path->complete-path folder)))))

(define (%ask who request namespace . arguments)
  (%check who %environment? "a namespace" namespace)
  (apply %ask-evaluator request namespace (path->string (or (load-directory) (current-directory))) arguments))

;;; Namespaces

(define (make-empty-namespace) (%ask-evaluator 'namespace #f #f))

;; A module that comes from a file has one instance for all namespaces, so there is nothing to attach.
(define (make-base-empty-namespace) (make-empty-namespace))

(define (%require-into who namespace spec)
  (run-steps (%ask who 'compile namespace (%ask who 'requiring namespace spec) #f)))

(define (make-base-namespace)
  (let ([namespace (make-empty-namespace)])
    (%require-into 'make-base-namespace namespace 'scheme/base)
    namespace))

(%define-plt-parameter current-namespace the-namespace (make-base-namespace)
  (%checking 'current-namespace %environment? "a namespace"))

(define (namespace-syntax-introduce form)
  (%check 'namespace-syntax-introduce syntax? "a syntax object" form)
  (introduce form))

(define (introduce form) (%ask 'eval 'introduce (the-namespace) form))

;;; Compiling

(define-struct compiled-expression (steps) #:omit-define-syntaxes)
(define-struct compiled-module-expression (name id) #:super struct:compiled-expression #:omit-define-syntaxes)

(define (compiled-in form)
  (let ([content (if (syntax? form) (syntax-e form) form)])
    (and (compiled-expression? content) content)))

(define (standard-compile form immediate?)
  (or (compiled-in form)
      (let* ([form (if (syntax? form) form (introduce form))]
             [result (%ask 'compile 'compile (the-namespace) form (compile-allow-set!-undefined))])
        (if (vector? result)
            (make-compiled-module-expression '() (vector-ref result 0) (vector-ref result 1))
            (make-compiled-expression result)))))

(%define-handler current-compile standard-compile)

(define (enriched form)
  (if (and (syntax? form) (not (compiled-in form))) (introduce form) form))

(define (compile form) ((current-compile) (enriched form) #f))

(define (compile-syntax form)
  (%check 'compile-syntax syntax? "a syntax object" form)
  ((current-compile) form #f))

(define module-compiled-name
  (case-lambda
    [(code) (compiled-module-expression-name code)]
    [(code name) (make-compiled-module-expression '() name (compiled-module-expression-id code))]))

(define (module-part code index convert)
  (let ([parts (%ask 'module-compiled-exports 'describe-module (the-namespace) (compiled-module-expression-id code))])
    (map (lambda (group) (cons (car group) (map convert (cdr group)))) (vector-ref parts index))))

(define (module-compiled-imports code)
  (module-part code 0 (lambda (path) (module-path-index-join path #f))))

(define (module-compiled-exports code)
  (define (export name) (list name '()))
  (values (module-part code 1 export) (module-part code 2 export)))

;;; Evaluating

(define (run-steps steps)
  (cond [(null? steps) (void)]
        [(null? (cdr steps)) ((car steps))]
        [else ((car steps)) (run-steps (cdr steps))]))

(define (run-compiled code)
  (if (compiled-module-expression? code)
      (let* ([given (current-module-declare-name)]
             [name (if given (resolved-module-path-name given) (module-compiled-name code))])
        (%check 'eval symbol? "a symbol as the name of the module" name)
        (%ask 'eval 'declare (the-namespace) name (compiled-module-expression-id code)))
      (run-steps (compiled-expression-steps code))))

;; Each form of a `begin` runs before the next is expanded.
(define (standard-eval form)
  (if (compiled-in form)
      (run-compiled (compiled-in form))
      (let* ([form (expand-syntax-to-top-form (if (syntax? form) form (introduce form)))]
             [parts (syntax->list form)])
        (if (and (pair? parts) (identifier? (car parts)) (free-identifier=? (car parts) #'begin))
            (run-steps (map (lambda (part) (lambda () (standard-eval part))) (cdr parts)))
            (run-compiled ((current-compile) form #t))))))

(%define-handler current-eval standard-eval)

(define eval
  (case-lambda
    [(form) ((current-eval) (enriched form))]
    [(form namespace)
     (%check 'eval %environment? "a namespace" namespace)
     (parameterize ([current-namespace namespace]) (eval form))]))

(define (eval-syntax form [namespace (the-namespace)])
  (%check 'eval-syntax syntax? "a syntax object" form)
  (parameterize ([current-namespace namespace]) ((current-eval) form)))

;; A namespace without `#%top-interaction` takes the form as it is.
(define (%eval-interaction form)
  (let ([wrap? (eq? (%ask 'eval 'kind-of-name (current-namespace) '#%top-interaction) 'macro)])
    (eval (if wrap? (datum->syntax #f (cons '#%top-interaction form) (and (syntax? form) form)) form))))

;;; Expanding

(define-syntax-rule (define-expanders name syntax-name extent)
  (begin
    (define (name form) (syntax-name (introduce form)))
    (define (syntax-name form)
      (%check 'syntax-name syntax? "a syntax object" form)
      (%ask 'name 'expand (the-namespace) form 'extent))))

(define-expanders expand expand-syntax all)
(define-expanders expand-once expand-syntax-once step)
(define-expanders expand-to-top-form expand-syntax-to-top-form head)
