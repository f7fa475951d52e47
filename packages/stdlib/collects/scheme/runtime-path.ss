#lang scheme/base
;; Paths relative to the directory that a module's source was in when it was compiled.

(require (only-in caper/plt/arguments %unsupported)
         (only-in "private/module-paths.ss" %folder-of)
         (for-syntax scheme/base))

(provide define-runtime-path define-runtime-paths define-runtime-path-list runtime-paths)

(define (resolve source wanted)
  (cond [(path-string? wanted)
         (let ([folder (if source (%folder-of (path->complete-path source)) (current-directory))])
           (simplify-path (path->complete-path wanted folder) #f))]
        [(and (list? wanted) (= (length wanted) 2) (eq? (car wanted) 'so)) (cadr wanted)]
        [(and (pair? wanted) (eq? (car wanted) 'lib))
         (%unsupported 'define-runtime-path "collections have no files at run time")]
        [else (raise-type-error 'define-runtime-path "path, or list that starts with lib or so" wanted)]))

(define-for-syntax (resolver form)
  (let ([source (syntax-source form)])
    #`(lambda (wanted) (resolve #,(and source (format "~a" source)) wanted))))

(define-syntax (define-runtime-path form)
  (syntax-case form ()
    [(_ name wanted) #`(define name (#,(resolver form) wanted))]))

(define-syntax (define-runtime-paths form)
  (syntax-case form ()
    [(_ (name ...) wanted)
     #`(define-values (name ...) (apply values (map #,(resolver form) (call-with-values (lambda () wanted) list))))]))

(define-syntax (define-runtime-path-list form)
  (syntax-case form ()
    [(_ name wanted) #`(define name (map #,(resolver form) wanted))]))

(define-syntax (runtime-paths form)
  (raise-syntax-error #f "is not supported: it serves tools that build executables" form))
