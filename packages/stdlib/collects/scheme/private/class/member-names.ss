#lang scheme/base
;;; The external names of members, as keys and as scoped names. A name is a symbol, and a hidden one is uninterned.
(require caper/plt/arguments
         (for-syntax scheme/base scheme/private/class/member-syntax scheme/private/names))
(provide define-local-member-name define-member-name member-name-key hidden-name?
         member-name-key? member-name-key=? member-name-key-hash-code generate-member-key)

(define-struct member-key (name))

(define (hidden-name name)
  (string->uninterned-symbol (symbol->string name)))

(define (hidden-name? name)
  (not (eq? name (string->symbol (symbol->string name)))))

(define (member-name-key? value)
  (member-key? value))

(define (key->name who key)
  (%check who member-key? "a member name key" key)
  (member-key-name key))

(define (generate-member-key)
  (make-member-key (hidden-name 'member)))

(define (member-name-key=? a b)
  (eq? (key->name 'member-name-key=? a) (key->name 'member-name-key=? b)))

(define (member-name-key-hash-code key)
  (eq-hash-code (key->name 'member-name-key-hash-code key)))

(define-for-syntax (member-name-definition form name value)
  (check-identifiers form (list name))
  (with-syntax ([variable (fresh-id name)])
    #`(begin (define variable #,value)
             (define-syntax #,name (member-name-transformer (quote-syntax variable))))))

(define-syntax (define-local-member-name form)
  (syntax-case form ()
    [(_ name ...)
     #`(begin #,@(for/list ([name (in-list (syntax->list #'(name ...)))])
                   (member-name-definition
                    form name (if (eq? (syntax-local-context) 'top-level) #`'#,name #`(hidden-name '#,name)))))]))

(define-syntax (define-member-name form)
  (syntax-case form ()
    [(_ name key) (member-name-definition form #'name #'(key->name 'define-member-name key))]))

(define-syntax (member-name-key form)
  (syntax-case form ()
    [(_ name) #`(make-member-key #,(external-name form #'name))]))
