#lang scheme/base
;; Generators, handlers, parameters, marks and threads, each in a loop.
(require scheme/control)

(define (generate count)
  (let next ([step (reset (for ([i (in-range count)]) (shift k (cons i k))) #f)] [sum 0])
    (if step (next ((cdr step) #f) (+ sum (car step))) sum)))

(define (handle count)
  (for/fold ([sum 0]) ([i (in-range count)])
    (+ sum (with-handlers ([number? values]) (if (even? i) (raise i) 1)))))

(define depth (make-parameter 0))

(define (bind count)
  (for/fold ([sum 0]) ([i (in-range count)])
    (+ sum (parameterize ([depth i]) (with-continuation-mark 'key (depth) (continuation-mark-set-first #f 'key))))))

(define (rally count)
  (let ([out (make-channel)] [back (make-channel)])
    (thread (lambda () (let echo () (channel-put back (+ (channel-get out) 1)) (echo))))
    (for/fold ([ball 0]) ([i (in-range count)])
      (channel-put out ball)
      (channel-get back))))

(write (list (generate 500000) (handle 500000) (bind 1000000) (rally 200000)))
(newline)
