;;; SRFI 27: sources of random bits. Every new source, the default one too, starts from the same state.
(library (srfi 27)
  (export random-integer random-real default-random-source make-random-source random-source?
          random-source-state-ref random-source-state-set! random-source-randomize!
          random-source-pseudo-randomize! random-source-make-integers random-source-make-reals)
  (import (caper core)
          (caper primitives)
          (caper internal arguments)
          (only (caper internal records) r7rs:define-record-type)
          (only (srfi 4) u32vector->list list->u32vector))

  (r7rs:define-record-type random-source
    (source-with-state state)
    random-source?
    (state source-state set-source-state!))

  (define-syntax check-source
    (syntax-rules ()
      ((_ who source) (%check 'who random-source? "a random source" source))))

  (define (make-random-source) (source-with-state (%seeded-random-state 0 0)))

  (define default-random-source (make-random-source))

  (define (random-integer n) (%random-integer (source-state default-random-source) n))
  (define (random-real) (%random-real (source-state default-random-source)))

  ;; A saved state is this tag, which names the generator and the version of the format, and then four words.
  (define state-tag 'xoshiro128**-1)

  (define (saved-state? state)
    (and (list? state)
         (= (length state) 5)
         (eq? (car state) state-tag)
         (let words? ((rest (cdr state)) (sum 0))
           (if (null? rest)
               (> sum 0)
               (and (exact-integer? (car rest))
                    (<= 0 (car rest) #xffffffff)
                    (words? (cdr rest) (+ sum (car rest))))))))

  (define (random-source-state-ref source)
    (check-source random-source-state-ref source)
    (cons state-tag (u32vector->list (source-state source))))

  (define (random-source-state-set! source state)
    (check-source random-source-state-set! source)
    (%check 'random-source-state-set! saved-state? "the state of a random source" state)
    (set-source-state! source (list->u32vector (cdr state))))

  (define (random-source-randomize! source)
    (check-source random-source-randomize! source)
    (set-source-state! source (%unpredictable-random-state)))

  (define (random-source-pseudo-randomize! source i j)
    (check-source random-source-pseudo-randomize! source)
    (%check 'random-source-pseudo-randomize! %natural? "an exact integer that is not negative" i)
    (%check 'random-source-pseudo-randomize! %natural? "an exact integer that is not negative" j)
    (set-source-state! source (%seeded-random-state i j)))

  (define (random-source-make-integers source)
    (check-source random-source-make-integers source)
    (lambda (n) (%random-integer (source-state source) n)))

  (define (unit? x) (and (real? x) (< 0 x 1)))

  (define random-source-make-reals
    (case-lambda
      ((source)
       (check-source random-source-make-reals source)
       (lambda () (%random-real (source-state source))))
      ((source unit)
       (check-source random-source-make-reals source)
       (%check 'random-source-make-reals unit? "a real number between 0 and 1" unit)
       (if (exact? unit)
           (let ((steps (ceiling (/ unit))))
             (lambda () (/ (+ 1 (%random-integer (source-state source) (- steps 1))) steps)))
           (random-source-make-reals source))))))
