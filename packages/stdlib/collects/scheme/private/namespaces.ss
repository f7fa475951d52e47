#lang scheme/private/core
;; The variables and the modules of a namespace.

(require (only-in caper/primitives %ask-evaluator %variable-reference-home variable-reference? assertion-violation)
         (only-in caper/plt/arguments %check)
         "evaluation.ss"
         "module-paths.ss")

(provide namespace-symbol->identifier namespace-mapped-symbols namespace-module-registry
         namespace-variable-value namespace-set-variable-value! namespace-undefine-variable!
         namespace-require namespace-require/copy namespace-require/expansion-time
         namespace-attach-module namespace-unprotect-module module-provide-protected? module->namespace
         dynamic-require dynamic-require-for-syntax
         define-namespace-anchor namespace-anchor? namespace-anchor->namespace namespace-anchor->empty-namespace
         variable-reference? variable-reference->empty-namespace variable-reference->top-level-namespace
         variable-reference->resolved-module-path)

;;; Variables

(define (namespace-symbol->identifier name)
  (%check 'namespace-symbol->identifier symbol? "a symbol" name)
  (%ask 'namespace-symbol->identifier 'introduce (current-namespace) name))

(define (namespace-mapped-symbols [namespace (current-namespace)])
  (%ask 'namespace-mapped-symbols 'names namespace))

(define (undefined who name)
  (raise (make-exn:fail:contract:variable (format "~a: ~a is not defined" who name) (current-continuation-marks) name)))

(define (namespace-variable-value name [use-mapping? #t] [failure #f] [namespace (current-namespace)])
  (define who 'namespace-variable-value)
  (%check who symbol? "a symbol" name)
  (case (and use-mapping? (%ask who 'kind-of-name namespace name))
    [(core macro) (if failure (failure) (raise-syntax-error who "the name is bound to syntax" name))]
    [(global) (eval name namespace)]
    [else (cond [(%ask who 'value namespace name) => car]
                [failure (failure)]
                [else (undefined who name)])]))

(define (namespace-set-variable-value! name value [map? #f] [namespace (current-namespace)])
  (%check 'namespace-set-variable-value! symbol? "a symbol" name)
  (%ask 'namespace-set-variable-value! 'set-value namespace name map? value))

(define (namespace-undefine-variable! name [namespace (current-namespace)])
  (%check 'namespace-undefine-variable! symbol? "a symbol" name)
  (unless (%ask 'namespace-undefine-variable! 'value namespace name) (undefined 'namespace-undefine-variable! name))
  (%ask 'namespace-undefine-variable! 'set-value namespace name #f))

;;; Modules

(define (plain-spec who spec) (if (or (pair? spec) (syntax? spec)) spec (%plain-module-path who spec)))

(define (namespace-require spec)
  (%require-into 'namespace-require (current-namespace) (plain-spec 'namespace-require spec))
  (void))

;; Compiling the `require` binds its names. Its steps, which would run the module, are dropped.
(define (namespace-require/expansion-time spec)
  (define who 'namespace-require/expansion-time)
  (%ask who 'compile (current-namespace) (%ask who 'requiring (current-namespace) (plain-spec who spec)) #f)
  (void))

(define (namespace-require/copy spec)
  (define who 'namespace-require/copy)
  (namespace-require spec)
  (let* ([names (%ask who 'imported-variables (current-namespace) (plain-spec who spec))]
         [all (eval-syntax #`(#%plain-app list #,@(map namespace-symbol->identifier names)))])
    (for-each (lambda (name value) (namespace-set-variable-value! name value #t)) names all)))

(define (namespace-module-registry namespace) (%ask 'namespace-module-registry 'registry namespace))

(define (module-id who path namespace) (%ask who 'module-id namespace (%plain-module-path who path)))

(define (namespace-attach-module source path [target (current-namespace)])
  (let ([id (module-id 'namespace-attach-module path source)]
        [plain (%plain-module-path 'namespace-attach-module path)])
    (when (and (pair? plain) (eq? (car plain) 'quote))
      (%ask 'namespace-attach-module 'declare target (cadr plain) id))))

;; No export is protected, since code inspectors guard nothing.
(define (namespace-unprotect-module inspector path [namespace (current-namespace)])
  (%check 'namespace-unprotect-module inspector? "an inspector" inspector)
  (module-id 'namespace-unprotect-module path namespace)
  (void))

(define (module-provide-protected? path name)
  (let* ([who 'module-provide-protected?]
         [parts (%ask who 'describe-module (current-namespace) (module-id who path (current-namespace)))])
    (not (for*/or ([index '(1 2)] [group (vector-ref parts index)]) (memq name group)))))

(define (scratch-namespace who) (%ask who 'sibling (current-namespace)))

(define (module->namespace path)
  (let* ([who 'module->namespace] [plain (%plain-module-path who path)])
    (%require-into who (scratch-namespace who) (list 'only plain))
    (%ask who 'module-namespace (current-namespace) (module-id who plain (current-namespace)))))

(define (require-name who path name failure)
  (let ([plain (%plain-module-path who path)] [namespace (scratch-namespace who)])
    (cond [(void? name) (module-id who plain namespace) (void)]
          [else
           (%require-into who namespace plain)
           (cond [(not name) (void)]
                 [(memq name (namespace-mapped-symbols namespace))
                  (eval-syntax (%ask who 'introduce namespace name) namespace)]
                 [failure (failure)]
                 [else (assertion-violation who "the module does not provide this name" name plain)])])))

(define (dynamic-require path name [failure #f]) (require-name 'dynamic-require path name failure))

;; A module has one instance for all phases.
(define (dynamic-require-for-syntax path name [failure #f])
  (require-name 'dynamic-require-for-syntax path name failure))

;;; Anchors. The home of a variable reference is the id of a module, or else a namespace.

(define (home-of who reference)
  (%check who variable-reference? "a variable reference" reference)
  (%variable-reference-home reference))

(define (home-namespace home) (if (string? home) (make-empty-namespace) (%ask-evaluator 'namespace home #f)))

(define (variable-reference->empty-namespace reference)
  (define who 'variable-reference->empty-namespace)
  (%ask who 'sibling (home-namespace (home-of who reference))))

(define (variable-reference->top-level-namespace reference)
  (let* ([who 'variable-reference->top-level-namespace] [home (home-of who reference)])
    (when (string? home) (assertion-violation who "the variable is a module's" reference))
    (home-namespace home)))

(define (variable-reference->resolved-module-path reference)
  (let* ([who 'variable-reference->resolved-module-path] [home (home-of who reference)])
    (unless (string? home) (assertion-violation who "the variable is not a module's" reference))
    (%resolve-module-path (%ask who 'module-path (make-empty-namespace) home) #f)))

(define-struct namespace-anchor (reference) #:omit-define-syntaxes)

(define-syntax-rule (define-namespace-anchor name)
  (define name (make-namespace-anchor (#%variable-reference))))

(define (namespace-anchor->empty-namespace anchor)
  (variable-reference->empty-namespace (namespace-anchor-reference anchor)))

(define module-namespaces (make-hash))

(define (namespace-anchor->namespace anchor)
  (let ([home (%variable-reference-home (namespace-anchor-reference anchor))])
    (if (string? home)
        (hash-ref! module-namespaces home
                   (lambda () (%ask 'namespace-anchor->namespace 'module-namespace (make-empty-namespace) home)))
        (home-namespace home))))
