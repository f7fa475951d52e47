#!r6rs
;;; `match` and the forms that are built on it, for any syntax of patterns.
(library (caper match forms)
  (export define-match-forms)
  (import (rnrs)
          (only (caper core) define-values)
          (only (caper internal control) parameterize)
          (only (caper internal identifiers) spelling)
          (only (caper match patterns) pattern-variables)
          (caper match generate)
          (caper match decision-tree))

  ;; `parse` makes a pattern of a form. The procedure `same?` compares the values of a variable that appears twice, and
  ;; `mismatch` is called on a value that no clause matches. A clause with `(=> next)` becomes
  ;; `(with-next ((next thunk)) body ...)`, where the thunk tries the remaining clauses.
  (define-syntax define-match-forms
    (syntax-rules ()
      ((_ (match match-lambda match-lambda* match-let match-let* match-letrec match-define)
          parse same? mismatch with-next)
       (begin
         (define-syntax match (lambda (form) (expand-match form parse #'same? #'mismatch #'with-next)))
         (define-syntax match-lambda
           (syntax-rules () ((_ . clauses) (lambda (argument) (match argument . clauses)))))
         (define-syntax match-lambda*
           (syntax-rules () ((_ . clauses) (lambda arguments (match arguments . clauses)))))
         (define-syntax match-let*
           (syntax-rules ()
             ((_ () body . rest) (let () body . rest))
             ((_ ((pattern value) . bindings) body . rest) (match value (pattern (match-let* bindings body . rest))))))
         (define-syntax match-let (lambda (form) (expand-match-let form #'match-let*)))
         (define-syntax match-define (lambda (form) (expand-match-define form parse #'same? #'mismatch)))
         (define-syntax match-letrec (lambda (form) (expand-match-letrec form #'match-define)))))))

  (define (generate-match expression clauses same? mismatch)
    (with-syntax (((subject fail) (generate-temporaries '(subject fail))))
      #`(let* ((subject #,expression) (fail (lambda () (#,mismatch subject))))
          #,(parameterize ((equality-test same?))
              (generate-clauses clauses #'subject #'fail)))))

  (define (expand-match form parse same? mismatch with-next)
    (define (parse-clause clause)
      (syntax-case clause ()
        ((pattern (arrow next) body rest ...)
         (and (eq? (spelling #'arrow) '=>) (identifier? #'next))
         (cons (parse #'pattern) (lambda (fail) #`(#,with-next ((next #,fail)) body rest ...))))
        ((pattern body rest ...) (cons (parse #'pattern) (lambda (fail) #'(let () body rest ...))))
        (_ (syntax-violation #f "expected (pattern body ...)" form clause))))
    (syntax-case form ()
      ((_ expression clause ...) (generate-match #'expression (map parse-clause #'(clause ...)) same? mismatch))))

  (define (expand-match-let form match-let*)
    (define (expand loop-name patterns inits body)
      (with-syntax (((pattern ...) patterns)
                    ((init ...) inits)
                    ((subject ...) (generate-temporaries patterns)))
        #`(let #,@loop-name ((subject init) ...)
            (#,match-let* ((pattern subject) ...) #,@body))))
    (syntax-case form ()
      ((_ ((pattern init) ...) body rest ...) (expand '() #'(pattern ...) #'(init ...) #'(body rest ...)))
      ((_ name ((pattern init) ...) body rest ...)
       (identifier? #'name)
       (expand (list #'name) #'(pattern ...) #'(init ...) #'(body rest ...)))))

  (define (expand-match-define form parse same? mismatch)
    (syntax-case form ()
      ((_ pattern value)
       (let* ((parsed (parse #'pattern))
              (names (pattern-variables parsed)))
         #`(define-values #,names
             #,(generate-match #'value (list (cons parsed (lambda (fail) #`(values #,@names)))) same? mismatch))))))

  (define (expand-match-letrec form match-define)
    (syntax-case form ()
      ((_ ((pattern value) ...) body rest ...)
       (with-syntax ((define-pattern match-define))
         #'(let () (define-pattern pattern value) ... (let () body rest ...)))))))
