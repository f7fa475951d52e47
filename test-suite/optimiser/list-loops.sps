;; Recursion that the compiler turns into a loop which builds its list forwards.
(import (rnrs) (rnrs mutable-pairs) (testing))

(define (count-from i n) (if (= i n) '() (cons i (count-from (+ i 1) n))))
(define (twice xs) (if (null? xs) 'end (let ((x (car xs))) (cons x (cons (- x) (twice (cdr xs)))))))
(define (evens xs tail)
  (cond ((null? xs) (count-from 0 tail))
        ((even? (car xs)) (let ((x (car xs))) (cons x (evens (cdr xs) tail))))
        (else (evens (cdr xs) tail))))

(check (length (count-from 0 300000)) 300000)
(check (map twice '(() (1 2))) '(end (1 -1 2 -2 . end)))
(check (list (evens '(1 3) 2) (evens '(1 2 3 4) 1)) '((0 1) (2 4 0)))
(check-raises assertion-violation? (twice '(1 . 2)))

;; A second return leaves the first result alone.
(let ((again #f) (results '()))
  (set! results (let ((made (map (lambda (x) (call/cc (lambda (k) (when (= x 2) (set! again k)) x))) '(1 2 3))))
                  (cons made results)))
  (when (null? (cdr results)) (again 0))
  (check results '((1 0 3) (1 2 3))))

(finish)
