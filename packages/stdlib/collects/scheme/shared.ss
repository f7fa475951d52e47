#lang scheme/private/core
;; `shared` makes each pair, vector, box and structure first, with nothing in it, and fills them in afterwards: the
;; immutable ones as early as it can, and the mutable ones when every name has its value.

(require (only-in caper/primitives set-car! set-cdr! %fill-immutable! %new-undefined)
         (for-syntax scheme/private/core caper/internal/identifiers "private/struct-info.ss"))

(provide shared)

(define undefined (%new-undefined))

(begin-for-syntax
  ;; `empty` is an expression. Each of `stores` takes the container and a part to the code that puts that part in it.
  (define-struct shell (empty mutable? stores parts))

  (define (new-shell constructor mutable? stores parts)
    (let ([parts (syntax->list parts)])
      (make-shell #`(#,constructor #,@(map (lambda (part) #'undefined) parts)) mutable? (stores parts) parts)))

  (define ((by-index store) parts)
    (for/list ([index (length parts)])
      (lambda (container value) #`(#,store #,container #,index #,value))))

  (define ((by-field . setters) parts)
    (for/list ([setter setters])
      (lambda (container value) #`(#,setter #,container #,value))))

  ;; The mutators of the type whose constructor `name` is, if it has `count` fields and each has one.
  (define (mutators-behind name count)
    (let* ([text (symbol->string (syntax-e name))]
           [type (join-names name (regexp-replace #rx"make-" text ""))]
           [info (syntax-local-value type (lambda () #f))]
           [parts (and (struct-info? info) (extract-struct-info info))]
           [mutators (and parts (cadr parts) (free-identifier=? (cadr parts) name) (list-ref parts 4))])
      (and mutators (= (length mutators) count) (andmap values mutators) (reverse mutators))))

  ;; Gives #f for an expression that makes no container.
  (define (parse-shell form)
    (syntax-case form (cons list list* mcons vector vector-immutable box box-immutable)
      [(cons a b) (new-shell #'cons #f (by-field #'set-car! #'set-cdr!) #'(a b))]
      [(list a b ...) (parse-shell #'(cons a (list b ...)))]
      [(list* a b) (parse-shell #'(cons a b))]
      [(list* a b c ...) (parse-shell #'(cons a (list* b c ...)))]
      [(vector-immutable a ...) (new-shell #'vector-immutable #f (by-index #'%fill-immutable!) #'(a ...))]
      [(box-immutable a) (new-shell #'box-immutable #f (by-index #'%fill-immutable!) #'(a))]
      [(mcons a b) (new-shell #'mcons #t (by-field #'set-mcar! #'set-mcdr!) #'(a b))]
      [(vector a ...) (new-shell #'vector #t (by-index #'vector-set!) #'(a ...))]
      [(box a) (new-shell #'box #t (by-field #'set-box!) #'(a))]
      [(make a ...)
       (identifier? #'make)
       (let ([mutators (mutators-behind #'make (length (syntax->list #'(a ...))))])
         (and mutators (new-shell #'make #t (apply by-field mutators) #'(a ...))))]
      [_ #f]))

  (define (mentions? names form)
    (syntax-case form ()
      [(first . rest) (or (mentions? names #'first) (mentions? names #'rest))]
      [_ (and (identifier? form) (bound-among? form names))])))

(define-syntax (shared form)
  (syntax-case form ()
    [(_ ([name value] ...) body0 body ...)
     (andmap identifier? (syntax->list #'(name ...)))
     (let* ([names (syntax->list #'(name ...))]
            [expressions (for/list ([each (syntax->list #'(value ...))])
                           (local-expand each 'expression (cons #'quote names)))]
            [shells (map parse-shell expressions)]
            [plain (for/list ([name names] [shell shells] #:when (not shell)) name)])
       (define (fills late?)
         (for/list ([name names] [shell shells]
                    #:when shell
                    [store (shell-stores shell)] [part (shell-parts shell)]
                    #:when (eq? late? (or (shell-mutable? shell) (mentions? plain part))))
           (store name part)))
       #`(letrec-values (#,@(for/list ([name names] [shell shells] #:when shell) #`[(#,name) #,(shell-empty shell)])
                         [(filled) (begin #,@(fills #f) #t)]
                         #,@(for/list ([name names] [shell shells] [expression expressions] #:when (not shell))
                              #`[(#,name) #,expression]))
           #,@(fills #t)
           (let () body0 body ...)))]))
