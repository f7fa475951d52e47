#lang scheme/base
;;; Expands the body of a class or a unit just far enough to see what it defines.
(require scheme/private/names
         (for-template scheme/base))
(provide make-scanner scan-form enter-scanner scanner-bind! head-in? expression-macro)

;; A form that scans its body must wait until every name of the body around it is defined.
(define ((expression-macro expand) form)
  (if (eq? (syntax-local-context) 'expression) (expand form) (quasisyntax/loc form (#%expression #,form))))

;; `stops` are the keywords to leave unexpanded. `binds?` says whether a defined name should shadow its outer meaning;
;; one that should not is left unexpanded instead.
(define-struct state (definitions context [stops #:mutable] binds? [bound #:mutable]))

(define (make-scanner stops binds?)
  (make-state (syntax-local-make-definition-context)
              (list (gensym))
              (list* #'begin #'define-values #'define-syntaxes #'quote #'#%app stops)
              binds?
              '()))

(define (head-in? form keywords)
  (syntax-case form ()
    [(head . _) (identifier? #'head) (ormap (lambda (keyword) (free-identifier=? #'head keyword)) keywords)]
    [_ #f]))

(define (expand-head scanner form)
  (local-expand form (state-context scanner) (state-stops scanner) (state-definitions scanner)))

;; The form as it would be inside the body.
(define (enter-scanner scanner form)
  (cadr (syntax->list (expand-head scanner #`(quote #,form)))))

(define (scanner-bind! scanner ids)
  (for-each (lambda (id)
              (unless (bound-among? id (state-bound scanner))
                (set-state-bound! scanner (cons id (state-bound scanner)))
                (if ((state-binds? scanner) id)
                    (syntax-local-bind-syntaxes (list id) #f (state-definitions scanner))
                    (set-state-stops! scanner (cons id (state-stops scanner))))))
            ids))

;; Calls `visit` on each form that `form` splices into the body, once its names are bound.
(define (scan-form scanner form visit)
  (let ([expanded (expand-head scanner form)])
    (define (names-of ids)
      (let ([names (syntax->list ids)])
        (check-identifiers expanded names)
        names))
    (syntax-case expanded (begin define-values define-syntaxes)
      [(begin part ...) (for-each (lambda (part) (scan-form scanner part visit)) (syntax->list #'(part ...)))]
      [(define-values (id ...) value)
       (begin (scanner-bind! scanner (names-of #'(id ...)))
              (visit expanded))]
      [(define-syntaxes (id ...) value)
       (begin (syntax-local-bind-syntaxes (names-of #'(id ...)) #'value (state-definitions scanner))
              (visit expanded))]
      [_ (if (head-in? expanded (list #'begin #'define-values #'define-syntaxes))
             (raise-syntax-error #f "bad syntax" expanded)
             (visit expanded))])))
