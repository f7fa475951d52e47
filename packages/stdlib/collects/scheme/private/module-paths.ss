#lang scheme/private/core
;; Module paths as data, and the modules that identifiers come from.

(require (only-in caper/primitives %describe-binding %syntax-module %wrong-type assertion-violation)
         (only-in caper/plt/arguments %check %checking)
         (only-in caper/plt/parameters %define-plt-parameter))

(provide module-path? (rename-out [intern-resolved-path make-resolved-module-path])
         resolved-module-path? resolved-module-path-name
         module-path-index? module-path-index-join module-path-index-split module-path-index-resolve
         current-module-name-resolver current-module-declare-name
         identifier-binding identifier-transformer-binding identifier-template-binding identifier-label-binding
         syntax-source-module %plain-module-path %resolve-module-path %folder-of)

(define (relative-path-text? value)
  (and (string? value) (regexp-match? #px"^[-+_.%a-zA-Z0-9]+(/[-+_.%a-zA-Z0-9]+)*$" value)))

(define (collection-name? value)
  (and (symbol? value) (regexp-match? #px"^[-+_%a-zA-Z0-9]+(/[-+_%a-zA-Z0-9]+)*$" (symbol->string value))))

(define (module-path? value)
  (or (path? value)
      (relative-path-text? value)
      (collection-name? value)
      (and (list? value)
           (>= (length value) 2)
           (let ([only (and (null? (cddr value)) (cadr value))])
             (case (car value)
               [(quote) (symbol? only)]
               [(file) (and (string? only) (path-string? only))]
               [(lib) (andmap relative-path-text? (cdr value))]
               [(planet) (or (symbol? only) (string? (cadr value)))]
               [else #f])))))

;;; Resolved paths

(define-struct resolved-module-path (name) #:omit-define-syntaxes)

(define resolved-paths (make-hash))

(define (intern-resolved-path name)
  (%check 'make-resolved-module-path (lambda (name) (or (symbol? name) (and (path? name) (complete-path? name))))
          "a symbol or a complete path" name)
  (hash-ref! resolved-paths name (lambda () (make-resolved-module-path name))))

;; `path` is complete.
(define (%folder-of path)
  (let-values ([(folder name directory?) (split-path path)]) folder))

;; A module of a collection is known by its name, as a bundled one has no file.
(define (%resolve-module-path path base)
  (define (file name)
    (let* ([outer (and base (resolved-module-path-name base))]
           [folder (if (path? outer) (%folder-of outer) (current-directory))])
      (simplify-path (path->complete-path name folder) #f)))
  (intern-resolved-path
   (cond [(or (path? path) (string? path)) (file path)]
         [(symbol? path) path]
         [(eq? (car path) 'quote) (cadr path)]
         [(eq? (car path) 'file) (file (cadr path))]
         [(eq? (car path) 'lib)
          (let ([whole (foldr (lambda (folder rest) (string-append folder "/" rest)) (cadr path) (cddr path))])
            (string->symbol (regexp-replace #rx"[.]ss$" whole "")))]
         [else (assertion-violation 'module-name-resolver "PLaneT packages are not supported" path)])))

(define standard-resolver
  (case-lambda
    [(resolved) (void)]
    [(path base form) (%resolve-module-path path base)]
    [(path base form load?) (%resolve-module-path path base)]))

(%define-plt-parameter current-module-name-resolver name-resolver standard-resolver
  (%checking 'current-module-name-resolver procedure? "a procedure"))

(%define-plt-parameter current-module-declare-name declare-name #f
  (%checking 'current-module-declare-name (lambda (name) (or (not name) (resolved-module-path? name)))
             "a resolved module path or #f"))

;;; Indices

(define-struct module-path-index (path base) #:omit-define-syntaxes)

(define (module-path-index-join path base)
  (%check 'module-path-index-join (lambda (path) (or (not path) (module-path? path))) "a module path or #f" path)
  (make-module-path-index path base))

(define (module-path-index-split index)
  (values (module-path-index-path index) (module-path-index-base index)))

(define (module-path-index-resolve index)
  (let-values ([(path base) (module-path-index-split index)])
    (unless path (assertion-violation 'module-path-index-resolve "this index stands for no module" index))
    ((name-resolver) path (if (module-path-index? base) (module-path-index-resolve base) base) #f #f)))

;; Any way to name a module, as the datum that `require` takes.
(define (%plain-module-path who path)
  (cond [(path? path) (list 'file (path->string path))]
        [(module-path? path) path]
        [(module-path-index? path) (%plain-module-path who (module-path-index-resolve path))]
        [(resolved-module-path? path)
         (let ([name (resolved-module-path-name path)])
           (cond [(path? name) (%plain-module-path who name)]
                 [(regexp-match? #rx"/" (symbol->string name)) name]
                 [else (list 'quote name)]))]
        [else (%wrong-type who "a module path" path)]))

;;; Bindings. Only the module that defines a name is known, so it also stands for the one that it was imported from.

(define (binding-at name shift)
  (let ([binding (%describe-binding name shift)])
    (if (pair? binding)
        (let ([index (make-module-path-index (car binding) #f)])
          (list index (cadr binding) index (cadr binding) 0 shift 0))
        binding)))

(define (identifier-binding name [phase (syntax-local-phase-level)])
  (binding-at name (and phase (- phase (syntax-local-phase-level)))))

(define (identifier-transformer-binding name) (binding-at name 1))
(define (identifier-template-binding name) (binding-at name -1))
(define (identifier-label-binding name) (binding-at name #f))

(define (syntax-source-module form)
  (let ([path (%syntax-module form)])
    (and path (make-module-path-index path #f))))
