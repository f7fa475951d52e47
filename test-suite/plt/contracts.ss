#lang scheme/base
(require scheme/contract scheme/promise plt-handlers plt-parties/bank)

(define (protect agreement value) (contract agreement value 'server 'client))
(define-syntax-rule (blamed expression) (with-handlers ([exn:fail:contract? guilty-party]) expression 'nobody))
(define-syntax-rule (check-split agreement (good ...) (bad ...))
  (begin (check (map (lambda (value) (blamed (protect agreement value))) (list good ...))
                (map (lambda (_) 'nobody) '(good ...)))
         (check (map (lambda (value) (blamed (protect agreement value))) (list bad ...))
                (map (lambda (_) 'server) '(bad ...)))))

;;; Flat contracts

(define-struct span (from to))
(check-split (flat-contract char?) (#\a) ("a"))
(check-split (flat-named-contract "short" null?) ('()) ('(1)))
(check-split (or/c 'off #f 3 "on") ('off #f 3.0 "on") ('on #t 4))
(check-split (and/c integer? (not/c zero?)) (1) (0 'one))
(check-split (and/c (>/c 0) (</c 5)) (1 4.5) (0 5 +i))
(check-split (and/c (>=/c 0) (<=/c 5) (not/c (=/c 3))) (0 5) (3.0 6))
(check-split (list/c (between/c 1 2) (real-in 0 1) (integer-in 0 1)) ('(3/2 0.5 1)) ('(1 1 1.0) '(1 1)))
(check-split (cons/c natural-number/c false/c) ('(0 . #f)) ('(-1 . #f) '(0)))
(check-split (vectorof (string-len/c 2)) ((vector) (vector "a")) ((vector "ab") '()))
(check-split (vector/c (symbols 'x 'y) (one-of/c '() 1)) ((vector 'y '())) ((vector 'y 1.0) (vector 'x)))
(check-split (box/c any/c) ((box 1)) (1))
(check-split (listof none/c) ('()) ('(1)))
(check-split (make-none/c 'never) () (1))
(check-split printable/c ((list (box "a") '#:k)) ((list (void)) (vector (make-span 1 2))))
(check-split (syntax/c number?) (#'1) (#'a 1))
(check-split (struct/c span zero? positive?) ((make-span 0 1)) ((make-span 1 1) 0))
(check-split (flat-rec-contract tree symbol? (list/c tree tree)) ('(a (b c))) ('(a (b))))
(check-split (flat-murec-contract ([as null? (cons/c 'a bs)] [bs (cons/c 'b as)]) as) ('(a b a b)) ('(a b a)))
(define-opt/c (at-most/c size) (if (= size 0) null? (or/c null? (cons/c any/c (at-most/c (- size 1))))))
(check-split (opt/c (at-most/c 2)) ('(1 2)) ('(1 2 3)))
(check ((flat-contract-predicate (listof even?)) '(2 4)) #t)
(check (filter (>/c 1) '(1 2)) '(2))
(check (map flat-contract? (list odd? (listof odd?) (listof (-> any)) cons)) '(#t #t #f #f))
(check (map contract? (list odd? (-> any) cons)) '(#t #t #f))
(check (map flat-contract/predicate? (list odd? cons)) '(#t #f))
(check-exn exn:fail:contract? (vectorof (-> any)))
(check-exn exn:fail:contract? (one-of/c "text"))

;;; Functions

(define step/c (-> integer? integer?))
(check (blamed ((protect step/c add1) 1/2)) 'client)
(check (blamed ((protect step/c sqrt) 2)) 'server)
(check (blamed ((protect step/c (lambda (n) (values n n))) 2)) 'server)
(check (blamed ((protect (-> step/c any) (lambda (f) (f 'a))) add1)) 'server)
(check (blamed ((protect (-> step/c any) (lambda (f) (f 1))) list)) 'client)
(check (object-name (protect step/c add1)) 'add1)
(check (procedure-arity (protect (->* (any/c) (any/c) any) list)) '(1 2))
(check ((protect (-> any/c any/c any/c any/c symbol? list?) list) 1 2 3 4 'e) '(1 2 3 4 e))
(check-split (-> any/c #:by any/c any) ((lambda (x #:by [by 1]) x)) (add1 (lambda (x #:by by #:to to) x)))
(check-split (->* () () #:rest list? any) (list) ((lambda (x . more) x) (lambda ([x 1]) x)))
(check (blamed ((protect (->* () () #:rest (listof odd?) any) list) 1 2)) 'client)
(check-values ((protect (-> any/c (values odd? odd?)) (lambda (n) (values n n))) 1) 1 1)
(check (let ([depth (protect (-> any) (lambda () (with-continuation-mark 'k 2 (current-continuation-marks))))])
         (continuation-mark-set->list (with-continuation-mark 'k 1 (depth)) 'k))
       '(2))

(define clamp
  (protect (->d ([low real?] [value real?]) (#:high [high (>=/c low)]) #:rest more null? #:pre-cond (not (= low 13))
                [result (>=/c low)] #:post-cond (integer? result))
           (lambda (low value #:high [high 100] . more) (min high value))))
(check (clamp 0 50 #:high 9) 9)
(check (list (blamed (clamp 5 6 #:high 4)) (blamed (clamp 13 20)) (blamed (clamp 1 2 3))) '(client client client))
(check (list (blamed (clamp 5 4)) (blamed (clamp 0 1/2))) '(server server))
(check (let* ([counter (box 0)]
              [bump (protect (->d () () [_ (=/c (unbox counter))])
                             (lambda () (begin0 (unbox counter) (set-box! counter 9))))])
         (bump))
       0)

(define overloaded
  (protect (case-> (-> symbol?) (-> odd? #:rest (listof even?) any)) (case-lambda [() 'none] [all all])))
(check (list (overloaded) (overloaded 1 2) (blamed (overloaded 1 3))) '(none (1 2) client))
(check (blamed ((protect (unconstrained-domain-> odd?) (lambda (#:n n) n)) #:n 2)) 'server)
(check (contract-first-order-passes? step/c cons) #f)
(check ((protect (or/c (-> odd?) step/c) add1) 1) 2)
(check-exn exn:fail? (protect (or/c (-> any) step/c) +))
(check (blamed ((protect (and/c step/c (-> positive? any)) add1) -1)) 'client)

;;; Containers of functions, and values that come later

(check (blamed ((vector-ref (protect (vector-immutableof step/c) (vector-immutable add1)) 0) 'a)) 'client)
(check (blamed ((vector-ref (protect (vector-immutable/c step/c) (vector-immutable list)) 0) 1)) 'server)
(check (blamed ((unbox (protect (box-immutable/c step/c) (box-immutable list))) 1)) 'server)
(check (blamed (force (protect (promise/c odd?) (delay 2)))) 'server)
(let ([level (protect (parameter/c odd?) (make-parameter 2))])
  (check (list (blamed (level)) (blamed (parameterize ([level 4]) 1)) (parameterize ([level 3]) (level)))
         '(server client 3)))
(define chain/c (-> odd? (recursive-contract chain/c)))
(check (blamed (((protect chain/c (letrec ([next (lambda (n) next)]) next)) 1) 2)) 'client)

(define-contract-struct link (value next))
(define (rising/c low) (or/c not (link/dc [value (>/c low)] [next (value) (rising/c value)])))
(let ([links (protect (rising/c 0) (make-link 1 (make-link 1 #f)))])
  (check (list (link? links) (link-value links) (blamed (link-value (link-next links)))) '(#t 1 server)))
(check (blamed (link-next (protect (link/c odd? any/c) (make-link 2 #f)))) 'server)

;;; New combinators and messages

(define (doubled/c part)
  (make-proj-contract (build-compound-type-name 'doubled/c (coerce-contract 'doubled/c part))
                      (lambda (positive negative site name)
                        (lambda (value)
                          (if (part value)
                              (* 2 value)
                              (raise-contract-error value site positive name "~e will not do" value))))
                      part))
(check ((protect (-> (doubled/c odd?) any) values) 3) 6)
(check (blamed ((protect (-> (doubled/c odd?) any) values) 4)) 'client)
(check (parameterize ([contract-violation->string
                       (lambda (value source guilty other name message)
                         (format "~a" (list value (syntax? source) guilty other name message)))])
         (exn-message (caught (protect (doubled/c odd?) 4))))
       "(4 #t server client (doubled/c odd?) 4 will not do)")

(define/contract (count-down n) (-> positive? symbol?) (if (= n 0) 'done (count-down (- n 1))))
(define/contract wrong (-> odd?) (lambda () 2))
(check (list (count-down 2) (blamed (count-down 0)) (blamed (wrong))) '(done contracts.ss (definition wrong)))

;;; Between modules

(check (list (fee 20) (unchecked-fee) limit (eq? fee fee) (transfer 1 #:urgent? #t)) '(2 -1 500 #t (1 #t)))
(check (list (blamed (fee 5)) (blamed (audit values)) (blamed (transfer 1 #:urgent? 1)))
       '(bank.ss contracts.ss contracts.ss))
(check (exn-message (caught (fee -1)))
       (string-append "fee: contract violation\n  expected: natural-number/c\n  given: -1\n"
                      "  in: (-> natural-number/c integer?)\n  contract from: bank.ss\n  blaming: contracts.ss\n"
                      "  at: bank.ss:10:2"))
(let ([debt (make-loan 'ann 10 1/2)])
  (set-holding-amount! debt 5)
  (check (list (holding? debt) (loan? debt) (holding-amount debt) (loan-rate debt)) '(#t #t 5 1/2))
  (check (holding-owner (struct-copy holding debt [owner 'bo])) 'bo)
  (check (list (blamed (set-holding-amount! debt -1)) (blamed (make-loan 'ann 1 2))
               (blamed (struct-copy holding debt [owner 1])))
         '(contracts.ss contracts.ss contracts.ss)))
(define-struct (deposit holding) (term))
(check (holding-amount (make-deposit 'cy 3 12)) 3)

(finish)
