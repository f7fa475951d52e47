;; `(gather path ...)` requires modules or libraries, and provides all their names but those that start with `%`.
(module gather '#%kernel
  (require (for-syntax '#%kernel caper/plt/lists caper/plt/strings caper/plt/symbols caper/plt/syntax))
  (provide gather)

  (define-for-syntax (public-names path)
    (map (lambda (name) (datum->syntax path name path))
         (filter (lambda (name) (not (eqv? (string-ref (symbol->string name) 0) #\%)))
                 (cdr (assv 0 (syntax-local-module-exports path))))))

  (define-syntax (gather form)
    (syntax-case form ()
      [(_ path ...)
       (with-syntax ([((name ...) ...) (map public-names (syntax->list #'(path ...)))])
         #'(begin (require path ...) (provide name ... ...)))])))
