#lang scheme/base
;;; The body of a `unit`: binds the imports to their cells, and fills the cells of the exports as they are defined.
(require scheme/private/unit/linker
         (for-syntax scheme/base scheme/private/body-scan scheme/private/names scheme/private/static-info))
(provide define-imports unit-body)

(define-for-syntax (import-transformer cell name)
  (make-set!-transformer
   (variable-like (lambda (use) #`(cell-ref #,cell '#,name)) "cannot assign a variable that a unit imports")))

(define-for-syntax (export-transformer variable)
  (make-set!-transformer (variable-like (lambda (use) variable) "cannot assign a variable that a unit exports")))

(define-syntax (define-imports form)
  (syntax-case form ()
    [(_ table (name ...))
     (with-syntax ([(cell ...) (generate-temporaries #'(name ...))]
                   [(index ...) (build-list (length (syntax->list #'(name ...))) values)])
       #'(begin (define cell (vector-ref table index)) ...
                (define-syntaxes (name ...) (values (import-transformer (quote-syntax cell) 'name) ...))))]))

;; `variable` holds the value, since the name itself becomes a macro that refuses `set!`.
(define-for-syntax (make-export name cell)
  (list name cell (fresh-id name)))

(define-for-syntax (expand-body form imported exported forms)
  (define scanner (make-scanner '() (lambda (id) #t)))
  (define imports (map (lambda (id) (enter-scanner scanner id)) imported))
  (define exports
    (map (lambda (entry) (syntax-case entry () [(name cell) (make-export (enter-scanner scanner #'name) #'cell)]))
         exported))
  (define output '())
  (define defined '())
  (define guarded '())
  ;; Exports that are macros, as a constructor may be. They are evaluated after the form that defines them.
  (define waiting '())
  (define ends-in-expression? #f)

  (define (emit! . forms)
    (set! output (append (reverse forms) output)))

  (define (export-named id)
    (findf (lambda (export) (bound-identifier=? (car export) id)) exports))

  (define (note-definitions! ids)
    (for ([id (in-list ids)])
      (when (bound-among? id imports)
        (raise-syntax-error #f "a unit cannot define what it imports" form id)))
    (set! defined (append ids defined))
    (set! ends-in-expression? #f)
    (filter values (map export-named ids)))

  (define (visit item)
    (syntax-case item (define-values define-syntaxes)
      [(define-values (id ...) value)
       (let* ([ids (syntax->list #'(id ...))]
              [here (note-definitions! ids)])
         (set! guarded (append here guarded))
         (emit! (quasisyntax/loc item
                  (define-values #,(map (lambda (id) (cond [(export-named id) => caddr] [else id])) ids) value)))
         (for ([export (in-list here)])
           (emit! #`(cell-set! #,(cadr export) #,(caddr export)))))]
      [(define-syntaxes (id ...) value)
       (begin (set! waiting (append (note-definitions! (syntax->list #'(id ...))) waiting))
              (emit! item))]
      [_ (begin (set! ends-in-expression? #t)
                (emit! #`(#%expression #,item)))]))

  (for ([item (in-list forms)])
    (scan-form scanner item visit)
    (for ([export (in-list waiting)])
      (emit! #`(cell-set! #,(cadr export) #,(car export))))
    (set! waiting '()))
  (check-distinct form (reverse defined) "this name is defined twice")
  (for ([export (in-list exports)])
    (unless (bound-among? (car export) defined)
      (raise-syntax-error #f (format "the unit exports ~a, but does not define it" (syntax-e (car export)))
                          form (car export))))
  (with-syntax ([((name cell variable) ...) guarded])
    #`(let ()
        (define-syntaxes (name ...) (values (export-transformer (quote-syntax variable)) ...))
        #,@(reverse output)
        #,@(if ends-in-expression? '() (list #'(void))))))

;; `original` is the form that errors are reported in. Each export is the name to define and its cell.
(define-syntax unit-body
  (expression-macro
   (lambda (form)
     (syntax-case form ()
       [(_ original (import ...) (export ...) item ...)
        (apply expand-body #'original (map syntax->list (list #'(import ...) #'(export ...) #'(item ...))))]))))
