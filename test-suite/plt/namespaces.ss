#lang scheme/base
;; `eval`, `expand`, `load`, and modules that are declared in namespaces.

(require testing)

(define space (make-base-namespace))
(define-syntax-rule (inside body ...) (parameterize ([current-namespace space]) body ...))
(define (run . forms) (for/last ([form forms]) (eval form space)))
(define (failure . forms)
  (with-handlers ([exn:fail:syntax? (lambda (e) 'syntax)] [exn:fail:contract:variable? (lambda (e) 'variable)])
    (apply run forms)))

;;; The top level

(check (run '(define (f) (g)) '(define (g) 1) '(define (g) 2) '(f)) 2)
(check (run '(begin (require (for-syntax scheme/base)) (define-for-syntax n 3) (define-syntax (m s) #`#,n) (m))) 3)
(check (run '(define (k #:a [a 1]) a) '(define-struct p (x)) '(p-x (make-p (k #:a 5)))) 5)
(check (map failure '(missing (if 1 2) (#%top-interaction . 1) (provide f))) '(variable syntax 1 syntax))
(define (own) 'own)
(check (eval #'(own) space) 'own)
(check (inside (namespace-set-variable-value! 'car 5 #t) (list (eval 'car) (namespace-variable-value 'cdr)))
       (list 5 cdr))
(check (inside (namespace-undefine-variable! 'car) (namespace-variable-value 'car #f (lambda () 'gone))) 'gone)
(check (inside (namespace-require 'scheme/base) (eval-syntax (namespace-symbol->identifier 'car))) car)
(check (list (namespace? space) (namespace-mapped-symbols (make-base-empty-namespace))) '(#t ()))
(check (parameterize ([compile-allow-set!-undefined #t]) (run '(set! new 1) 'new)) 1)
(check (parameterize ([current-eval (lambda (form) 'handled)]) (run 1)) 'handled)
(check (let ([code (inside (compile '(set! new (+ new 1))))])
         (run code code)
         (list (compiled-expression? code) (run 'new)))
       '(#t 3))
(check (inside (eval (compile-syntax (namespace-syntax-introduce (datum->syntax #f '(- 1)))))) -1)
(check (list (compile-enforce-module-constants) (eval-jit-enabled) (load-on-demand-enabled)
             (procedure? (current-compile)))
       '(#t #t #t #t))

;;; Expansion

(run '(define-syntax-rule (outer x) (inner x)) '(define-syntax-rule (inner x) (if x (outer 1) y)))
(define (shown expander form) (inside (syntax->datum (expander (namespace-syntax-introduce (datum->syntax #f form))))))
(check (for/list ([expander (list expand-once expand-syntax-once expand-to-top-form expand-syntax-to-top-form)])
         (shown expander '(outer 2)))
       '((inner 2) (inner 2) (if 2 (outer 1) y) (if 2 (outer 1) y)))
(check (shown expand '(define (h a) (car b))) '(define-values (h) (lambda (a) (#%app car (#%top . b)))))
(check (inside (eval (expand-syntax (expand '(for/list ([i 2]) i))))) '(0 1))

;;; Modules

(run '(module counter scheme/base
        (provide next! (rename-out [limit most]))
        (define limit 9)
        (define n 0)
        (define (next!) (set! n (+ n 1)) n))
     '(module user scheme/base (require 'counter) (provide first) (define first (next!))))
(check (run '(require 'user 'counter) '(list first (next!) most)) '(1 2 9))
(check (inside (eval 'limit (module->namespace ''counter))) 9)
(check (inside (list (dynamic-require ''counter 'most) (dynamic-require-for-syntax ''counter 'none (lambda () 'none))))
       '(9 none))
(check (inside (list (module-provide-protected? ''counter 'most) (module-provide-protected? ''counter 'n))) '(#f #t))
(check (parameterize ([current-namespace (make-empty-namespace)])
         (namespace-attach-module space ''counter)
         (namespace-unprotect-module (current-code-inspector) ''counter)
         (namespace-require/expansion-time 'scheme/base)
         (namespace-require/copy ''counter)
         (eval '(begin (set! most 1) (+ most (next!)))))
       4)
(define code (inside (compile '(module spare scheme/base (provide v m) (define v 1) (define-syntax-rule (m) 2)))))
(check (list (compiled-module-expression? code) (module-compiled-name code) (map car (module-compiled-imports code)))
       '(#t spare (0)))
(check-values (module-compiled-exports code) '((0 (v ()))) '((0 (m ()))))
(check (failure '(require 'spare)) 'syntax)
(check (parameterize ([current-module-declare-name (make-resolved-module-path 'renamed)])
         (run code '(require 'renamed) '(m)))
       2)

(check (map module-path? '(a/b "../a.ss" (lib "a.ss" "b") "a b" (quote 1))) '(#t #t #t #f #f))
(check (let* ([base (make-resolved-module-path (path->complete-path "x/a.ss"))]
              [resolved (module-path-index-resolve (module-path-index-join "b.ss" base))])
         (list (resolved-module-path? resolved) (resolved-module-path-name resolved)))
       (list #t (path->complete-path "x/b.ss")))
(check (let ([index (car (identifier-binding #'for/list))])
         (list (module-path-index? index) (call-with-values (lambda () (module-path-index-split index)) list)))
       '(#t (scheme/private/for #f)))
(check (resolved-module-path-name ((current-module-name-resolver) '(quote m) #f #f #f)) 'm)

;;; Anchors

(define-namespace-anchor anchor)
(define secret 'secret)
(check (list (namespace-anchor? anchor) (eval '(inside secret) (namespace-anchor->namespace anchor))) '(#t secret))
(check (namespace-mapped-symbols (namespace-anchor->empty-namespace anchor)) '())
(define reference (run '(#%variable-reference new)))
(check (eq? (namespace-module-registry (variable-reference->empty-namespace reference))
            (namespace-module-registry space))
       #t)
(check (eval 'new (variable-reference->top-level-namespace reference)) 3)
(check (path? (resolved-module-path-name (variable-reference->resolved-module-path (#%variable-reference secret)))) #t)

;;; Loading

(define (save file text) (with-output-to-file file (lambda () (display text))))
(make-directory "sub")
(save "sub/m.ss" "#lang scheme/base (provide from-file) (define from-file 7)")
(save "sub/inner.ss" "(require \"m.ss\") from-file")
(save "sub/outer.ss" "(+ 1 (load-relative \"inner.ss\"))")
(save "sub/where.ss" "(equal? (current-directory) (current-load-relative-directory))")
(check (inside (list (load "sub/outer.ss") (load/use-compiled "sub/inner.ss")
                     (load "sub/where.ss") (load/cd "sub/where.ss")))
       '(8 7 #f #t))
(check (parameterize ([current-load (lambda (path name) 'a)] [current-load/use-compiled (lambda (path name) 'b)]
                      [current-load-extension (lambda (path name) 'c)])
         (list (load "x") (load-relative "x") (load-relative-extension "x") (length (use-compiled-file-paths))))
       '(a b c 1))
(check (with-handlers ([exn:fail:unsupported? (lambda (e) 'unsupported)]) (load-extension "x.so")) 'unsupported)
(check (let ([output (open-output-string)])
         (parameterize ([current-input-port (open-input-string "(car 1) (values 1 'two)")]
                        [current-output-port output]
                        [current-error-port (open-output-string)])
           (inside (read-eval-print-loop)))
         (list (get-output-string output) (procedure? (current-print)) (procedure? (current-prompt-read))))
       '("> > 1\ntwo\n> " #t #t))

(finish)
