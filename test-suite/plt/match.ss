#lang scheme/base
(require plt-handlers scheme/match (for-syntax scheme/base))

(define-struct point (x y))
(define-struct (pixel point) (colour))

(define classify
  (match-lambda
    [(list 'add 0 x) x]
    [(list 'add x x) (list 'double x)]
    [(vector) 'empty]
    [(list 'neg (? number? n)) (- n)]
    [(struct pixel (_ _ 'red)) 'red]
    [(list 'add x y) (=> next) (if (number? x) (+ x y) (next))]
    [(struct point (x _)) x]
    [(cons 'add _) 'other-sum]
    [(or "text" #"bytes" #\c 2.5 '#:key '()) 'literal]
    [x (list 'unknown x)]))
(check (map classify
            (list '(add 0 a) '(add (b) (b)) (vector) '(neg 1) '(neg a) '(add 1 2) '(add a 2) '(add) 2.5 '#:key))
       '(a (double (b)) empty -1 (unknown (neg a)) 3 other-sum other-sum literal literal))
(check (map classify (list (make-pixel 1 2 'red) (make-pixel 1 2 'blue) (make-point 3 4))) '(red 1 3))
(check-exn exn:fail? (match 1 [(box _) 0]))

;; The failure procedure abandons its clause, whose last expression is still in tail position.
(check (match '(1 2) [items (=> next) (for ([n items]) (when (even? n) (next))) 'odd] [_ 'mixed]) 'mixed)
(check (let ([level (make-parameter 1)]) (match 0 [_ (=> next) (parameterize ([level 2]) (next))] [_ (level)])) 1)
(check-values (match 0 [_ (=> next) (+ 1 (next))] [_ (values 1 2)]) 1 2)
(check (with-continuation-mark 'k 1
         (match 0
           [_ (=> next) (with-continuation-mark 'k 2 (continuation-mark-set->list (current-continuation-marks) 'k))]))
       '(2))

;; A clause that shares tests with an earlier one does not see that one's variables.
(check (let ([x 'outer]) (match '(1 2) [(list x 3) x] [(list y 2) x])) 'outer)

(check (match '(1 2 x 3 x) [(list a ... 'x b ___) (list a b)]) '((1 2 x 3) ()))
(check (match '((a 1) (b)) [(list (list k v __1) ...) 'all] [(list (list k v ...) ..2) v]) '((1) ()))
(check (match '(1 2 . 3) [(list a ...) 'proper] [(list-rest a ... b) (list a b)]) '((1 2) 3))
(check (match '(3 1 2) [(list-no-order a (? even? b) 3) (list a b)]) '(1 2))
(check (match '(a 1 b) [(list-no-order (? number? n)) 'one] [(list-no-order (? number? n) rest ...) rest]) '(a b))
(check (match (vector 1 2 3) [(vector a ... b) a]) '(1 2))
(check (match #hash((a . 1) (b . 2)) [(hash-table ('c v)) 'c] [(hash-table ('b v)) v]) 2)
(check (match #hash(("k" . 1)) [(hash-table (key 1)) key]) "k")
(check (map (match-lambda [(hash-table) 'empty] [(hash-table (key 1)) key] [(hash-table ("b" v)) v])
            '(#hash() #hash(("a" . 1)) #hash(("a" . 1) ("b" . 2))))
       '(empty "a" 2))
(check (match #hash((1 . 2)) [(hash-table (keys values) ...) (list keys values)]) '((1) (2)))
(check (match (mcons (box 1) 2) [(mcons (box a) b) (+ a b)]) 3)
(check (map (match-lambda [(regexp "^a(.)" (list _ b)) b] [(pregexp "\\d") 'digit] [_ #f]) '("ab" "1" 1))
       '("b" digit #f))
(check (match 4 [(and (not 1 (? odd?)) (app sqrt root)) root]) 2)
(check (match '(f #(1 2) 3 4 end) [`(f #(,a ,b) ,@(list c d) end) (list a b c d)]) '(1 2 3 4))
(check (match '(1 2 3) [`(,a ... 3) a]) '(1 2))
(check (match '(a b 1 2 3 4 end) [`(,@'(a b) ,@`(,x ,y) ,@(cons z (list-rest w (list))) end) (list x y z w)])
       '(1 2 3 4))
(check (map (match-lambda [`#s(cell ,x) x] [`#&,x (- x)] [_ #f]) '(#s(cell 1) #&2 #s(other 3))) '(1 -2 #f))
(check (let () (define-struct app (operator operand)) (match (make-app 1 2) [(app f x) x])) 2)

(check ((match-lambda* [(list a) a] [(list _ b) b]) 1 2) 2)
(check (let ([a 1]) (match-let ([a 2] [(list b) (list a)]) (list a b))) '(2 1))
(check (match-let* ([(cons a b) '(1 2)] [(list c) b]) (define sum (+ a c)) sum) 3)
(check (match-letrec ([(box f) (box (lambda (n) (if (zero? n) 'done (f (sub1 n)))))]) (f 3)) 'done)
(match-define (vector left (list right)) #(1 (2)))
(check (list left right) '(1 2))

(define-match-expander polar
  (lambda (form) (syntax-case form () [(_ size) #'(? number? (app magnitude size))]))
  (lambda (form) (syntax-case form () [(_ size) #'(make-rectangular 0 size)])))
(define-match-expander two (syntax-rules () [(_ inner) (list temporary inner)]))
(check (match (polar 2) [(polar size) size]) 2)
(check (match '(1 (2 3)) [(two (two temporary)) temporary]) 3)
(check (parameterize ([match-equality-test =]) (match '(1 1.0) [(list a a) 'same] [_ 'different])) 'same)
(finish)
