;; Composition, and the arity of procedures. Inside, an arity is a mask in which bit n stands for n arguments.
(library (caper plt procedures)
  (export compose compose1 procedure-rename
          procedure-arity procedure-arity? procedure-arity-includes? procedure-reduce-arity prop:arity-string
          struct:arity-at-least make-arity-at-least arity-at-least? arity-at-least-value
          primitive? primitive-closure? primitive-result-arity)
  (import (caper core) (caper primitives) (caper plt arguments) (caper internal lists)
          (only (rnrs lists) for-all))

  (define compose
    (case-lambda
      (() values)
      ((f) (%check-procedure 'compose f) f)
      ((f g)
       (%check-procedure 'compose f)
       (%check-procedure 'compose g)
       (let ((composed (case-lambda
                         ((x) (call-with-values (lambda () (g x)) f))
                         (arguments (call-with-values (lambda () (apply g arguments)) f)))))
         (%borrow-arity! composed g)))
      ((f g . others) (compose f (apply compose g others)))))

  (define (compose1 . procedures)
    (for-each (lambda (f) (%check-procedure 'compose1 f)) procedures)
    (apply compose procedures))

  (define (procedure-rename f name)
    (%check 'procedure-rename symbol? "a symbol" name)
    (%restrict-arity f (mask-of 'procedure-rename f) name))

  (define struct:arity-at-least (%simple-struct-type 'arity-at-least #f 1 #f '(0) (%record-constructor 1)))

  (define (make-arity-at-least count)
    (%check-index 'make-arity-at-least count)
    (%struct struct:arity-at-least count))

  (define (arity-at-least? x) (%struct? x struct:arity-at-least))

  (define (arity-at-least-value arity)
    (unless (arity-at-least? arity) (%wrong-struct-type 'arity-at-least-value struct:arity-at-least arity))
    (%record-ref arity 0))

  (define (simple-arity? x) (or (%index? x) (arity-at-least? x)))
  (define (procedure-arity? x) (if (list? x) (for-all simple-arity? x) (simple-arity? x)))

  (define (arity->mask arity)
    (cond ((list? arity) (fold-left bitwise-ior 0 (map arity->mask arity)))
          ((fixnum? arity) (bitwise-arithmetic-shift 1 arity))
          (else (bitwise-arithmetic-shift -1 (arity-at-least-value arity)))))

  (define (mask-of who f)
    (%check-procedure who f)
    (%arity-mask f))

  (define (procedure-arity f)
    (let ((parts (let next ((mask (mask-of 'procedure-arity f)) (count 0))
                   (cond ((= mask 0) '())
                         ((= mask -1) (list (make-arity-at-least count)))
                         (else (let ((rest (next (bitwise-arithmetic-shift mask -1) (+ count 1))))
                                 (if (odd? mask) (cons count rest) rest)))))))
      (if (= (length parts) 1) (car parts) parts)))

  (define (procedure-arity-includes? f count)
    (%check-natural 'procedure-arity-includes? count)
    (bitwise-bit-set? (mask-of 'procedure-arity-includes? f) count))

  (define (procedure-reduce-arity f arity)
    (%check 'procedure-reduce-arity procedure-arity? "an arity" arity)
    (let ((mask (arity->mask arity)))
      (unless (= (bitwise-and mask (mask-of 'procedure-reduce-arity f)) mask)
        (assertion-violation 'procedure-reduce-arity "the procedure's arity does not include the one requested" f
                             arity))
      (%restrict-arity f mask #f)))

  (define prop:arity-string (%prop:arity-string))

  ;; The primitives are the procedures that the compiler knows. None is a closure.
  (define (primitive-closure? x) #f)

  (define (primitive-result-arity f)
    (%check 'primitive-result-arity primitive? "a primitive" f)
    (if (memq f (list values apply call-with-values)) (make-arity-at-least 0) 1)))
