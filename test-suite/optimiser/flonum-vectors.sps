;; The compiler guesses that these vectors, cells and results hold flonums. Other values must go through them unharmed.
(import (rnrs) (testing))

(define hiders (vector (lambda (x) x)))
(define (hide x) ((vector-ref hiders 0) x))

(define (halve! v)
  (do ((i 0 (+ i 1))) ((= i (vector-length v)))
    (vector-set! v i (* 0.5 (vector-ref v i)))))

(define (stored-and-halved x)
  (let ((v (make-vector 3 0)) (w (vector 1.0 x)))
    (vector-set! v 0 x)
    (vector-set! v 1 (vector-ref w 0))
    (let ((before (vector->list v)))
      (halve! v)
      (halve! w)
      (list before (vector->list v) (vector-ref w 1)))))

(check (stored-and-halved (hide 3)) '((3 1.0 0) (1.5 0.5 0.0) 1.5))
(check (stored-and-halved (hide -0.0)) '((-0.0 1.0 0) (-0.0 0.5 0.0) -0.0))
(check (stored-and-halved (hide 1/2)) '((1/2 1.0 0) (0.25 0.5 0.0) 0.25))
(check (stored-and-halved (hide 2+4i)) '((2+4i 1.0 0) (1.0+2.0i 0.5 0.0) 1.0+2.0i))
(check-raises assertion-violation? (stored-and-halved (hide '())))

(define (irritants-of thunk) (guard (c (else (condition-irritants c))) (thunk)))

(define (make-matrix x)
  (let ((rows (make-vector 2 #f)))
    (do ((i 0 (+ i 1))) ((= i 2) rows)
      (vector-set! rows i (make-vector 2 0))
      (vector-set! (vector-ref rows i) i (* 2.0 x)))))

(check (irritants-of (lambda () (vector-ref (vector-ref (make-matrix 1) 0) (hide 2)) #f)) '(2 #(2.0 0)))
(check (irritants-of (lambda () (vector-ref (make-matrix 1) (hide -1)) #f)) '(-1 #(#(2.0 0) #(0 2.0))))
(check (irritants-of (lambda () (error 'solve "singular" (make-matrix 2)))) '(#(#(4.0 0) #(0 4.0))))

;; Reflection reaches the very vector that the record's own accessor gives.
(define-record-type series (fields (mutable samples)))
(define (first-sample s) (vector-ref (series-samples s) 0))
(define (double! s) (vector-set! (series-samples s) 0 (* 2.0 (first-sample s))))

(let* ((s (make-series (make-vector 1 1.0)))
       (type (record-rtd s))
       (samples (record-accessor type 0))
       (outside (hide (vector 4))))
  (double! s)
  (check (list (samples s) (eq? (samples s) (samples s))) '(#(2.0) #t))
  (vector-set! (samples s) 0 7)
  (check (first-sample s) 7)
  ((record-mutator type 0) s outside)
  (double! s)
  (check (list outside (eq? (samples s) outside)) '(#(8.0) #t)))

(define total 0)
(define (add! x) (set! total (+ total (* x 0.5))))
(check total 0)
(for-each add! '(1 2.0))
(check total 1.5)

(define (root-or-false x) (and (> x -10.0) (sqrt (* x 1.0))))
(check (map (lambda (x) (let ((root (root-or-false x))) (and root (+ root (or (root-or-false 4) 0))))) '(9 -4 -20))
       (list 5.0 (make-rectangular 2.0 2.0) #f))

(finish)
