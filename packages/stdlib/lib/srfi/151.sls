;;; SRFI 151: bitwise operations. The names that R6RS also has mean the same, and are the same bindings.
(library (srfi 151)
  (export bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv
          bitwise-nand bitwise-nor bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2
          bit-count bitwise-if bit-set? copy-bit bit-swap any-bit-set? every-bit-set?
          bit-field-any? bit-field-every? bit-field-clear bit-field-set
          bit-field-replace bit-field-replace-same bit-field-rotate
          bits->list list->bits bits->vector vector->bits bits
          bitwise-fold bitwise-for-each bitwise-unfold make-bitwise-generator
          (rename (bitwise-arithmetic-shift arithmetic-shift)
                  (bitwise-length integer-length)
                  (bitwise-first-bit-set first-set-bit)
                  (bitwise-bit-field bit-field)
                  (bitwise-reverse-bit-field bit-field-reverse)))
  (import (caper core)
          (caper primitives)
          (caper internal arguments)
          (only (caper internal lists) fold-left for-each map))

  (define (bitwise-eqv . integers)
    (fold-left (lambda (i j) (bitwise-not (bitwise-xor i j))) -1 integers))

  (define (bitwise-nand i j) (bitwise-not (bitwise-and i j)))
  (define (bitwise-nor i j) (bitwise-not (bitwise-ior i j)))
  (define (bitwise-andc1 i j) (bitwise-and (bitwise-not i) j))
  (define (bitwise-andc2 i j) (bitwise-and i (bitwise-not j)))
  (define (bitwise-orc1 i j) (bitwise-ior (bitwise-not i) j))
  (define (bitwise-orc2 i j) (bitwise-ior i (bitwise-not j)))

  (define (bit-count i)
    (let ((count (bitwise-bit-count i)))
      (if (negative? count) (bitwise-not count) count)))

  ;;; Single bits

  (define (bit-set? index i) (bitwise-bit-set? i index))

  (define (copy-bit index i bit)
    (%check 'copy-bit boolean? "a boolean" bit)
    (bitwise-copy-bit i index (if bit 1 0)))

  (define (bit-swap index1 index2 i)
    (copy-bit index2 (copy-bit index1 i (bit-set? index2 i)) (bit-set? index1 i)))

  (define (any-bit-set? mask i) (not (zero? (bitwise-and mask i))))
  (define (every-bit-set? mask i) (= mask (bitwise-and mask i)))

  ;;; Fields

  (define (bit-field-any? i start end) (not (zero? (bitwise-bit-field i start end))))
  (define (bit-field-every? i start end) (not (bit-field-any? (bitwise-not i) start end)))
  (define (bit-field-clear i start end) (bitwise-copy-bit-field i start end 0))
  (define (bit-field-set i start end) (bitwise-copy-bit-field i start end -1))
  (define (bit-field-replace to from start end) (bitwise-copy-bit-field to start end from))

  (define (bit-field-replace-same to from start end)
    (bitwise-copy-bit-field to start end (bitwise-bit-field from start end)))

  (define (bit-field-rotate i count start end)
    (bitwise-rotate-bit-field i start end (if (< start end) (modulo count (- end start)) 0)))

  ;;; Sequences of booleans, lowest bit first. They go through numerals, where a shift for each bit would be quadratic.

  (define bits->list
    (case-lambda
      ((i) (bits->list i (bitwise-length i)))
      ((i count)
       (%check 'bits->list %natural? "a length" count)
       ;; The digit above the field keeps its leading zeros.
       (let ((numeral (number->string (bitwise-copy-bit (bitwise-bit-field i 0 count) count 1) 2)))
         (map (lambda (digit) (eq? digit #\1))
              (reverse (cdr (string->list numeral))))))))

  (define bits->vector
    (case-lambda
      ((i) (list->vector (bits->list i)))
      ((i count) (list->vector (bits->list i count)))))

  (define (list->bits booleans)
    (define (push-digit digits bit)
      (%check 'list->bits boolean? "a boolean" bit)
      (cons (if bit #\1 #\0) digits))
    (%check 'list->bits list? "a list" booleans)
    (string->number (list->string (cons #\0 (fold-left push-digit '() booleans))) 2))

  (define (vector->bits booleans) (list->bits (vector->list booleans)))
  (define (bits . booleans) (list->bits booleans))

  (define (bitwise-fold combine seed i)
    (%check-procedure 'bitwise-fold combine)
    (fold-left (lambda (result bit) (combine bit result)) seed (bits->list i)))

  (define (bitwise-for-each visit i)
    (%check-procedure 'bitwise-for-each visit)
    (for-each visit (bits->list i)))

  (define (bitwise-unfold stop? mapper successor seed)
    (let loop ((state seed) (booleans '()))
      (if (stop? state)
          (list->bits (reverse booleans))
          (let ((bit (and (mapper state) #t)))
            (loop (successor state) (cons bit booleans))))))

  (define (make-bitwise-generator i)
    (let ((remaining (bits->list i)))
      (lambda ()
        (if (null? remaining)
            (negative? i)
            (let ((bit (car remaining)))
              (set! remaining (cdr remaining))
              bit))))))
