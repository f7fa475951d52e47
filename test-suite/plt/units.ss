#lang scheme/base
(require scheme/unit plt-handlers plt-parties/clock-sig plt-parties/clock-unit (prefix-in shared: plt-parties/clock)
         (for-syntax scheme/base scheme/unit-exptime))

(define-signature source^ (read-item))
(define-signature sized^ extends source^
  (size (define-values (empty?) (zero? size)) (define-syntaxes (both) (syntax-rules () [(_) (list size (read-item))]))))
(define-signature sink^ (write-item))
(define-signature-form (accessors form)
  (map (lambda (name) (datum->syntax name (string->symbol (format "get-~a" (syntax-e name)))))
       (cdr (syntax->list form))))
(define-signature pipe^ ((open (prefix in: sized^)) (open (only sink^ write-item)) (accessors name)))

(define-unit zeros@ (import) (export sized^) (define size 0) (define (read-item) 0))
(define-unit printer@ (import source^) (export sink^) (init-depend source^)
  (define first (read-item))
  (define (write-item item) (list first item)))
(define-unit copier@ (import source^ sink^) (export) (write-item (read-item)))

;;; Imports and exports

(check (list (unit? zeros@) (unit? car)) '(#t #f))
(check (let ([in:size 2] [in:read-item list] [write-item 3] [get-name 4])
         (invoke-unit (unit (import (except pipe^ get-name)) (export) (define size 'own)
                        (list size in:empty? (in:both) write-item))
                      (import pipe^)))
       '(own #f (2 ()) 3))
(check (let ()
         (define-values/invoke-unit zeros@ (import) (export (rename sized^ [count size])))
         (list count empty? (both)))
       '(0 #t (0 0)))
(check (let ()
         (define-syntax-rule (define-constant name value) (begin (define hidden value) (define (name) hidden)))
         (define-values/invoke-unit
           (unit (import) (export (tag a (prefix a: source^)) (tag b source^))
             (define-constant a:read-item 1)
             (define-constant read-item 2))
           (import) (export (tag b (prefix b: source^)) (tag a source^)))
         (list (read-item) (b:read-item)))
       '(1 2))
(check-exn exn:fail:contract? (invoke-unit printer@))

;;; Linking

(check (invoke-unit (compound-unit (import) (export)
                                   (link [([S : source^]) zeros@] [([K : sink^]) printer@ S] [() copier@ K S])))
       '(0 0))
(define-compound-unit/infer printing@ (import source^) (export sink^) (link printer@ copier@))
(check (let ([read-item (lambda () 5)]) (invoke-unit/infer printing@)) '(5 5))
(check-exn exn:fail:contract? (compound-unit/infer (import) (export) (link printing@ zeros@)))
(define-compound-unit whole@ (import) (export S (tag out K)) (link [([S : sized^]) zeros@] [([K : sink^]) printing@ S]))
(check (let () (define-values/invoke-unit/infer whole@) (write-item size)) '(0 0))
(check (let ([read-item (lambda () 'mine)])
         (define-unit-from-context mine@ source^)
         (invoke-unit (compound-unit/infer (import) (export)
                        (link [([Z : sized^]) zeros@] [([M : source^]) mine@] [() printer@ M] [() copier@ Z]))))
       '(mine 0))
(define-unit eager@ (import source^) (export) (read-item))
(check-exn exn:fail:contract:variable? (invoke-unit (compound-unit/infer (import) (export) (link eager@ zeros@))))
(check-exn exn:fail:contract? (compound-unit (import) (export) (link [([K : sink^]) zeros@])))

;;; Units from other units

(define-signature feed^ (next))
(define-unit-binding feed@ (let ([next (lambda () 'fed)]) (unit-from-context feed^)) (import) (export feed^))
(define-unit/new-import-export adapter@ (import) (export source^) (((rename feed^ [read-item next])) feed@))
(check (invoke-unit (compound-unit/infer (import) (export) (link adapter@ printing@))) '(fed fed))
(check (let ([next (lambda () 1)])
         (invoke-unit (unit/new-import-export (import feed^) (export) (() eager@ (rename source^ [next read-item])))
                      (import feed^)))
       1)
(check-exn exn:fail:contract? (let () (define-unit-binding wrong@ printer@ (import source^) (export sink^)) wrong@))

;;; Signatures and units as modules

(check (let ()
         (define-values/invoke-unit/infer clock@)
         (let ([now (struct-copy moment (make-moment 9 0) [hour 10])])
           (set-moment-minute! now (ticking (tick!)))
           (list (moment-hour now) (moment-minute now) (shared:moment? now))))
       '(10 2 #f))
(check (shared:ticking (shared:tick!)) 2)

(define-syntax (describe form)
  (syntax-case form ()
    [(_ signature unit)
     #`'(#,(call-with-values (lambda () (signature-members #'signature form)) list)
         #,(call-with-values (lambda () (unit-static-signatures #'unit form)) list))]))
(check (describe sized^ whole@) '((source^ (read-item size) (empty?) (both)) (() ((#f . sized^) (out . sink^)))))

(finish)
