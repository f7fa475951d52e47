;; A procedure has the name of the binding where it is written, wherever inlining takes it.
(import (rnrs) (testing))

(define (printed value) (call-with-string-output-port (lambda (port) (write value port))))

(define (identity parameter) parameter)
(define (adder n) (lambda (x) (+ x n)))
(define returned (adder 1))
(define counter (let ((count 0)) (lambda () (set! count (+ count 1)) count)))

(check (printed counter) "#<procedure counter>")
(check (printed returned) "#<procedure>")
(check (let* ((first (lambda () 1)) (second first)) (printed second)) "#<procedure first>")
(check (let ((result (identity (lambda () 1)))) (printed result)) "#<procedure>")
(check (let ((chosen (if (= 1 1) (lambda () 1) car))) (printed chosen)) "#<procedure chosen>")

(define (call-with-two receiver) (receiver 1 2))

(check (guard (failure (#t (condition-who failure))) (call-with-two (lambda () 1))) 'lambda)

(finish)
