#lang scheme/base
;; Syntax objects, and what transformers can ask of the expander.

(require testing scheme/stxparam (for-syntax scheme/base scheme/stxparam-exptime))

(define-syntax-rule (while-expanding expression)
  (let-syntax ([value (lambda (form) #`(quote #,expression))]) (value)))

;;; Syntax objects

(check (map syntax? (list #'(a) (with-syntax ([x 1]) #'(x)) #`#,1 (car (syntax-e #'(a))) 'a)) '(#t #t #t #t #f))
(check (syntax->datum (syntax-case #'(#&1 #s(p 2 3 4)) () [(#&a #s(p b c ...)) #'(#s(q a c ...) #&b)]))
       '(#s(q 1 3 4) #&2))
(check (syntax-case* #'(X) (x) (lambda (a b) (string-ci=? (format "~a" (syntax-e a)) (format "~a" (syntax-e b))))
         [(x) 'same] [_ 'other])
       'same)
(define placed (datum->syntax #f 'x (vector 'file 3 4 50 1)))
(check (for/list ([field (list syntax-source syntax-line syntax-column syntax-position syntax-span)])
         (field (quasisyntax/loc placed (#,1))))
       '(file 3 4 50 1))
(check (list (syntax-line (syntax/loc placed ())) (syntax-original? placed) (syntax-source-module placed)) '(3 #f #f))
(check (map syntax-column (list #'a (with-syntax ([b 1]) #'(b)))) '(34 59))
(check (with-handlers ([exn:fail:syntax? exn-message]) (raise-syntax-error #f "too odd" #'(even 1) #'1))
       "even: too odd\n  at: 1\n  in: (even 1)")
(check (with-handlers ([exn:fail:syntax? exn-message]) (raise-syntax-error #f "odd" #'(1))) "?: odd\n  in: (1)")
(define-syntax (shape form) #`'#,(syntax-property (cadr (syntax->list form)) 'paren-shape))
(check (list (shape []) (shape {a}) (shape (a))) '(#\[ #\{ #f))
(check (syntax-property (syntax-property #'a 'k '()) 'k) '())
(check (let ([tracked (syntax-track-origin (syntax-property #'a 'k 1) (syntax-property #'b 'k 2) #'m)])
         (list (syntax-property tracked 'k) (length (syntax-property-symbol-keys tracked))))
       '((1 . 2) 2))
(check (syntax-e (check-duplicate-identifier (append (generate-temporaries '(a a)) (list #'b (quote-syntax b))))) 'b)
(check (syntax-e (syntax-recertify #'a #'b (current-code-inspector) #f)) 'a)

;;; Phases

(define (twice x) (list 'run x))
(define-for-syntax (twice x) (* x (factor)))
(define-values-for-syntax (factor) (lambda () 2))
(check (list (twice 1) (while-expanding (twice 4))) '((run 1) 8))
(check (list (free-identifier=? #'lambda #'λ) (free-transformer-identifier=? #'car #'car)
             (free-template-identifier=? #'car #'cdr) (free-label-identifier=? #'car #'car))
       '(#t #t #f #t))
(check (map (lambda (binding) (and (binding #'car) #t))
            (list identifier-binding identifier-transformer-binding
                  identifier-template-binding identifier-label-binding))
       '(#t #t #f #f))
(check (let ([x 1]) (while-expanding (identifier-binding #'x))) 'lexical)
(require (for-meta 2 scheme/base))
(begin-for-syntax
  (define-syntax (while-expanding-again form) (datum->syntax (quote-syntax here) (syntax-local-phase-level))))
(check (while-expanding (list (syntax-local-phase-level) (while-expanding-again))) '(0 1))

;;; Transformers

(define hidden 0)
(define-syntax shown (make-rename-transformer #'hidden))
(define-syntax doubled (syntax-id-rules (set!) [(set! _ value) (set! shown (/ value 2))] [_ (* 2 shown)]))
(check (begin (set! doubled 8) (list hidden doubled)) '(4 8))
(define-syntax also-doubled (make-rename-transformer #'doubled))
(check (begin (set! hidden 0) (set! also-doubled 8) hidden) 4)
(define-syntax otherwise (make-rename-transformer #'else))
(check (while-expanding (free-identifier=? #'otherwise #'else)) #t)
(check (cond [#f 1] [otherwise 2]) 2)
(check (list (rename-transformer? 1) (syntax-e (rename-transformer-target (make-rename-transformer #'a)))
             (set!-transformer? car) (eq? car (set!-transformer-procedure (make-set!-transformer car))))
       '(#f a #f #t))
(define-syntaxes (one two) (values 1 (make-rename-transformer #'one)))
(check (while-expanding (list (syntax-local-value #'two) (syntax-local-value #'hidden (lambda () 'variable))))
       '(1 variable))
(check (list (syntax-transforming?) (while-expanding (syntax-transforming?))) '(#f #t))

(define-syntax (define-place form) #`(define #,(cadr (syntax->list form)) '#,(symbol? (syntax-local-context))))
(define-place in-module?)
(check (list in-module? (let () (define-place inner) inner)) '(#t #f))
(define-syntax (own-name form) #`'#,(syntax-local-name))
(check (let* ([first (own-name)] [second (list (own-name))]) (list first second)) '(first (#f)))
(define-syntax (unhygienic form) (syntax-local-introduce #'hidden))
(check (let ([other 1]) (unhygienic)) 4)
(define-syntax (shadower form) (syntax-local-get-shadower (datum->syntax #f 'x)))
(check (let ([x 5]) (shadower)) 5)
(check (while-expanding (let ([mark (make-syntax-introducer)])
                          (list (bound-identifier=? (mark #'a) #'a) (syntax-e ((syntax-local-certifier) #'a)))))
       '(#f a))

;;; Expansion by macros

;; Lists the names that a body defines, as the class and unit forms must.
(define-syntax (defined-names form)
  (let ([definitions (syntax-local-make-definition-context)])
    (let next ([forms (cdr (syntax->list form))] [names '()])
      (if (null? forms)
          #`'#,(reverse names)
          (syntax-case (local-expand (car forms) (list 'body) (list #'define-values) definitions)
              (begin define-values define-syntaxes)
            [(begin . inner) (next (append (syntax->list #'inner) (cdr forms)) names)]
            [(define-values (name ...) value)
             (begin (syntax-local-bind-syntaxes (syntax->list #'(name ...)) #f definitions)
                    (next (cdr forms) (append (reverse (syntax->list #'(name ...))) names)))]
            [(define-syntaxes (name ...) value)
             (begin (syntax-local-bind-syntaxes (syntax->list #'(name ...)) #'value definitions)
                    (next (cdr forms) names))]
            [_ (next (cdr forms) names)])))))
(check (defined-names (define-syntax-rule (pair a b) (begin (define a 1) (define (b) 2))) (pair x y) (y) (define z 3))
       '(x y z))

(define-syntax (expanded form) (local-expand (cadr (syntax->list form)) 'expression '()))
(check (let ([n 0])
         (expanded (let loop ([i 0]) (define-values (a b) (values i 1)) (when (< a 3) (set! n (+ n a)) (loop (+ a b)))))
         (list n (expanded (syntax->datum (with-syntax ([x n]) #'(x))))))
       '(3 (3)))
(check (while-expanding (local-expand #'(lambda (x) (or x)) 'expression '())) '(lambda (x) x))
(check (while-expanding (local-transformer-expand #'(and 1) 'expression '())) ''1)
(check (while-expanding (with-handlers ([exn:fail:syntax? (lambda (e) 'caught)]) (local-expand #'(if) 'expression '())))
       'caught)
(define-syntax (opaque form)
  (let-values ([(whole opaque) (syntax-local-expand-expression (cadr (syntax->list form)))]) opaque))
(check (let ([x 2]) (opaque (* x x))) 4)

(define-syntax (lifted form) (syntax-local-lift-expression (cadr (syntax->list form))))
(define (shared-box) (lifted (box (lifted (box 1)))))
(check (eq? (shared-box) (shared-box)) #t)
(define-syntax (lifting-here form) #`(let () #,(local-expand/capture-lifts (cadr (syntax->list form)) 'expression '())))
(define (fresh-box) (lifting-here (lifted (box 1))))
(check (eq? (fresh-box) (fresh-box)) #f)
(check (while-expanding (list (syntax-e (car (syntax-e (local-transformer-expand/capture-lifts #'1 'expression '()))))
                              (eq? (syntax-local-lift-context) (syntax-local-lift-context))))
       '(begin #t))

;;; Syntax parameters

(define-syntax-parameter depth 0)
(define-syntax-parameter self (syntax-rules () [(_) 'none]))
(define-syntax (current-depth form) #`#,(syntax-parameter-value #'depth))
(define-syntax-rule (deeper body) (syntax-parameterize ([depth (+ (syntax-parameter-value #'depth) 1)]) body))
(define-syntax me (make-parameter-rename-transformer #'self))
(check (list (current-depth) (deeper (deeper (current-depth)))) '(0 2))
(check (list (me) (syntax-parameterize ([self (make-rename-transformer #'list)]) (me))) '(none ()))

;; The expander puts off what is nested this deeply, and must remember the parameters for it.
(define-syntax (buried form)
  (for/fold ([inner (cadr (syntax->list form))]) ([i 300]) #`(values #,inner)))
(check (deeper (buried (current-depth))) 1)

(define-syntax (last-of-all form)
  (syntax-local-lift-module-end-declaration #'(finish))
  #'(void))
(last-of-all)
(check (syntax->list #'(a . b)) #f)
