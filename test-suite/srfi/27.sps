(import (rnrs) (srfi 27) (testing))

(define (draws count draw)
  (if (= count 0) '() (let ((first (draw))) (cons first (draws (- count 1) draw)))))

(define (sample source)
  (let ((below (random-source-make-integers source)))
    (draws 5 (lambda () (below 1000000)))))

(define (seeded i j)
  (let ((source (make-random-source)))
    (random-source-pseudo-randomize! source i j)
    source))

(check (map random-source? (list default-random-source (make-random-source) 5)) '(#t #t #f))
(check (draws 5 (lambda () (random-integer 1000000))) (sample (make-random-source)))
(check (sample (seeded 1 (expt 2 70))) (sample (seeded 1 (expt 2 70))))
(check (equal? (sample (seeded 1 2)) (sample (seeded 2 1))) #f)
(check (let ((source (make-random-source)))
         (random-source-randomize! source)
         (equal? (sample source) (sample (make-random-source))))
       #f)

(let* ((source (seeded 3 4))
       (state (random-source-state-ref source))
       (first (sample source))
       (other (make-random-source)))
  (random-source-state-set! other state)
  (check (sample other) first))

;; A state that was saved must always give the same numbers.
(let ((source (make-random-source)))
  (random-source-state-set! source '(xoshiro128**-1 1 2 3 4))
  (check (draws 4 (lambda () ((random-source-make-integers source) #xffffffff))) '(11520 0 5927040 70819200)))

;; Each third of the range gets about a third of the draws, for small and large ranges.
(for-each (lambda (third)
            (let ((thirds (draws 3000 (lambda () (div (random-integer (* 3 third)) third)))))
              (check (map (lambda (k) (< 900 (length (filter (lambda (n) (= n k)) thirds)) 1100)) '(0 1 2))
                     '(#t #t #t))))
          (list 1 (expt 2 30) (expt 2 45) (expt 10 40)))
(check (random-integer 1) 0)

(define (within-unit? x) (< 0 x 1))
(let ((reals (draws 3000 random-real)))
  (check (list (for-all within-unit? reals) (< 1440 (apply + reals) 1560)) '(#t #t)))
(check (flonum? ((random-source-make-reals (seeded 0 1)))) #t)
(check (for-all (lambda (x) (and (memv x '(1/4 1/2 3/4)) #t)) (draws 50 (random-source-make-reals (seeded 0 1) 1/4)))
       #t)

(check-raises assertion-violation? (random-integer 0))
(check-raises assertion-violation? (random-integer 2.0))
(check-raises assertion-violation? (random-source-make-reals default-random-source 1))
(check-raises assertion-violation? (random-source-state-set! default-random-source '(xoshiro128**-1 0 0 0 0)))
(finish)
