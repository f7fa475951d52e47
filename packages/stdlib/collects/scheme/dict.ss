#lang scheme/base
;; The generic operations on dictionaries.
(require caper/plt/arguments "private/dict-operations.ss" "private/custom-hash.ss")
(provide dict? dict-mutable? dict-can-remove-keys? dict-can-functional-set? prop:dict
         dict-ref dict-set! dict-set dict-remove! dict-remove dict-count dict-map dict-for-each
         dict-iterate-first dict-iterate-next dict-iterate-key dict-iterate-value
         in-dict in-dict-keys in-dict-values in-dict-pairs
         make-custom-hash make-immutable-custom-hash make-weak-custom-hash)

(define (supports? who dict slot) (and (vector-ref (operations-of who dict) slot) #t))

(define (dict-mutable? dict) (supports? 'dict-mutable? dict 1))
(define (dict-can-functional-set? dict) (supports? 'dict-can-functional-set? dict 2))
(define (dict-can-remove-keys? dict)
  (or (supports? 'dict-can-remove-keys? dict 3) (supports? 'dict-can-remove-keys? dict 4)))

(define (dict-ref dict key [failure (missing-key key)])
  ((vector-ref (operations-of 'dict-ref dict) 0) dict key failure))

(define (operation who dict slot noun)
  (or (vector-ref (operations-of who dict) slot) (%wrong-type who noun dict)))

(define (dict-set! dict key value) ((operation 'dict-set! dict 1 "a mutable dictionary") dict key value))
(define (dict-set dict key value) ((operation 'dict-set dict 2 "an immutable dictionary") dict key value))
(define (dict-remove! dict key)
  ((operation 'dict-remove! dict 3 "a mutable dictionary that can lose keys") dict key))
(define (dict-remove dict key)
  ((operation 'dict-remove dict 4 "an immutable dictionary that can lose keys") dict key))
(define (dict-count dict) ((operation 'dict-count dict 5 "a dictionary") dict))
(define (dict-iterate-first dict) ((operation 'dict-iterate-first dict 6 "a dictionary") dict))

(define (at-position who slot dict position)
  ((vector-ref (operations-of who dict position) slot) dict position))

(define (dict-iterate-next dict position) (at-position 'dict-iterate-next 7 dict position))
(define (dict-iterate-key dict position) (at-position 'dict-iterate-key 8 dict position))
(define (dict-iterate-value dict position) (at-position 'dict-iterate-value 9 dict position))

(define (call-at f dict position)
  (f (dict-iterate-key dict position) (dict-iterate-value dict position)))

(define (dict-map dict f)
  (%check-procedure 'dict-map f)
  (let loop ([position (dict-iterate-first dict)])
    (if position
        (let ([result (call-at f dict position)])
          (cons result (loop (dict-iterate-next dict position))))
        '())))

(define (dict-for-each dict f)
  (%check-procedure 'dict-for-each f)
  (let loop ([position (dict-iterate-first dict)])
    (when position
      (call-at f dict position)
      (loop (dict-iterate-next dict position)))))

(define (dict-sequence who dict element)
  (operations-of who dict)
  (make-do-sequence
   (lambda ()
     (values (lambda (position) (call-at element dict position))
             (lambda (position) (dict-iterate-next dict position))
             (dict-iterate-first dict)
             values
             (lambda elements #t)
             (lambda position-and-elements #t)))))

(define (in-dict dict) (dict-sequence 'in-dict dict values))
(define (in-dict-keys dict) (dict-sequence 'in-dict-keys dict (lambda (key value) key)))
(define (in-dict-values dict) (dict-sequence 'in-dict-values dict (lambda (key value) value)))
(define (in-dict-pairs dict) (dict-sequence 'in-dict-pairs dict cons))
