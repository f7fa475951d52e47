(import (rnrs) (testing))

(define (traced procedure)
  (let ((events '()))
    (procedure (lambda (event) (set! events (cons event events))))
    (reverse events)))

(define (extent note name thunk)
  (dynamic-wind (lambda () (note `(in ,name))) thunk (lambda () (note `(out ,name)))))

(check (+ 1 (call/cc (lambda (k) (* 100 (k 2))))) 3)
(check-values (call/cc (lambda (k) (k 1 2 3))) 1 2 3)
(check-values (call/cc (lambda (k) (k))))
(check-values (dynamic-wind list (lambda () (values 1 2)) list) 1 2)
(check (eq? call/cc call-with-current-continuation) #t)

;; Re-entry
(check (let ((again #f) (turns 0))
         (call/cc (lambda (k) (set! again k)))
         (set! turns (+ turns 1))
         (if (< turns 5) (again #f) turns))
       5)

;; An escape leaves the innermost extent first, and re-entry enters the outermost first.
(check (traced (lambda (note)
                 (let ((inside #f) (entered-again? #f))
                   (call/cc (lambda (escape)
                              (extent note 'a (lambda ()
                                                (extent note 'b (lambda ()
                                                                  (call/cc (lambda (k) (set! inside k) (escape #f)))
                                                                  (note 'resumed)))))))
                   (unless entered-again? (set! entered-again? #t) (inside #f)))))
       '((in a) (in b) (out b) (out a) (in a) (in b) resumed (out b) (out a)))

;; A jump between siblings stays in their common extent.
(check (traced (lambda (note)
                 (extent note 'common
                         (lambda ()
                           (let ((k (extent note 'left (lambda () (call/cc values)))))
                             (when k (extent note 'right (lambda () (k #f)))))))))
       '((in common) (in left) (out left) (in right) (out right) (in left) (out left) (out common)))

;; An after thunk runs outside its own extent, so leaving it does not run it again.
(check (traced (lambda (note)
                 (call/cc (lambda (k) (dynamic-wind list (lambda () (k 1)) (lambda () (note 'after) (k 2)))))))
       '(after))

;; It runs with the handlers of its dynamic-wind, and not with those of the jump.
(check (traced (lambda (note)
                 (call/cc
                  (lambda (k)
                    (with-exception-handler
                     (lambda (payload) 'outer)
                     (lambda ()
                       (dynamic-wind list
                                     (lambda () (with-exception-handler (lambda (payload) 'inner) (lambda () (k 1))))
                                     (lambda () (note (raise-continuable 'which))))))))))
       '(outer))

(check (let ((left 0))
         (call/cc (lambda (k)
                    (let nest ((depth 100000))
                      (if (= depth 0)
                          (k #f)
                          (dynamic-wind list (lambda () (nest (- depth 1))) (lambda () (set! left (+ left 1))))))))
         left)
       100000)

(check-raises assertion-violation? (call/cc 5))
(check-raises assertion-violation? (dynamic-wind list list 5))

;; Each return of a later value makes the earlier variables again.
(define (results-of-three-returns receive)
  (let* ((again #f) (results '()) (result (receive (lambda () (call/cc (lambda (k) (set! again k) 0))))))
    (set! results (cons result results))
    (if (< (length results) 3) (again 0) results)))
(check (results-of-three-returns (lambda (value) (let ((a 0) (b (value)) (c 0)) (set! a (+ a 1)) (set! c (+ c a)) c)))
       '(1 1 1))
(check (results-of-three-returns
        (lambda (value)
          (let-values (((a . more) (values 0)) ((b) (value))) (set! a (+ a 1)) (set! more (cons a more)) more)))
       '((1) (1) (1)))
(check (results-of-three-returns (lambda (value) (let* ((a 0) (b (value))) (set! a (+ a 1)) a))) '(3 2 1))

(finish)
