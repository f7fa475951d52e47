;; Numbers, as `scheme/base` has them.
(library (caper plt numbers)
  (export number? (rename (number? complex?)) real? rational? integer? exact-integer? exact-positive-integer?
          exact-nonnegative-integer? (rename (flonum? inexact-real?)) flonum? fixnum?
          zero? positive? negative? even? odd?
          exact? inexact? inexact->exact (rename (inexact exact->inexact))
          + - (rename (plt:* *) (plt:/ /)) quotient remainder quotient/remainder modulo add1 sub1 abs max min gcd lcm
          round floor ceiling truncate numerator denominator rationalize = < <= > >=
          sqrt integer-sqrt integer-sqrt/remainder expt exp log sin cos tan asin acos atan
          make-rectangular make-polar real-part imag-part magnitude angle
          bitwise-ior bitwise-and bitwise-xor bitwise-not bitwise-bit-set? bitwise-bit-field
          (rename (bitwise-arithmetic-shift arithmetic-shift) (bitwise-length integer-length))
          random random-seed make-pseudo-random-generator pseudo-random-generator? current-pseudo-random-generator
          pseudo-random-generator->vector vector->pseudo-random-generator vector->pseudo-random-generator!
          (rename (plt:number->string number->string) (plt:string->number string->number))
          real->decimal-string system-big-endian?
          integer-bytes->integer integer->integer-bytes floating-point-bytes->real real->floating-point-bytes)
  (import (caper core)
          (rename (caper primitives) (angle r6rs:angle) (atan r6rs:atan) (expt r6rs:expt) (log r6rs:log))
          (caper plt arguments)
          (only (caper plt parameters) %define-plt-parameter))

  (define (exact-nonnegative-integer? x) (%natural? x))
  (define (exact-positive-integer? x) (and (exact-integer? x) (> x 0)))
  (define (add1 z) (+ z 1))
  (define (sub1 z) (- z 1))
  (define (quotient/remainder n d) (values (quotient n d) (remainder n d)))

  (define (inexact->exact z)
    (%check 'inexact->exact (lambda (z) (and (number? z) (finite? z))) "a number with an exact form" z)
    (exact z))

  (define (divide-by-zero who value) (assertion-violation who "division by zero" value))

  (define (angle z)
    (when (eq? z 0) (divide-by-zero 'angle z))
    (if (and (flonum? z) (or (> z 0.0) (eqv? z 0.0))) 0 (r6rs:angle z)))

  (define (expt base power)
    (cond ((and (eq? base 1) (number? power)) 1)
          ((and (eq? base 0) (real? power) (positive? power)) 0)
          ((and (eq? base 0) (real? power) (negative? power)) (divide-by-zero 'expt power))
          (else (r6rs:expt base power))))

  (define atan
    (case-lambda
      ((z) (r6rs:atan z))
      ((y x) (cond ((not (eq? y 0)) (r6rs:atan y x))
                   ((eq? x 0) (divide-by-zero 'atan x))
                   ((flonum? x) (angle x))
                   (else (r6rs:atan y x))))))

  (define log
    (case-lambda
      ((z) (if (eq? z 0) (divide-by-zero 'log z) (r6rs:log z)))
      ((z base) (plt:/ (log z) (log base)))))

  (define (integer-sqrt n)
    (%check 'integer-sqrt integer? "an integer" n)
    (let* ((exact-root (%integer-sqrt (abs (exact n))))
           (root (if (exact? n) exact-root (inexact exact-root))))
      (if (negative? n) (make-rectangular 0 root) root)))

  (define (integer-sqrt/remainder n)
    (let ((root (integer-sqrt n)))
      (values root (- n (real-part (* root root))))))

  ;;; Random numbers

  (%define-plt-parameter current-pseudo-random-generator current-generator (%initial-generator)
    (lambda (generator) (checked-generator 'current-pseudo-random-generator generator)))

  (define (checked-generator who generator)
    (%check who pseudo-random-generator? "a pseudo-random generator" generator)
    generator)

  (define random
    (case-lambda
      (() (%draw-real (current-generator)))
      ((x) (if (pseudo-random-generator? x) (%draw-real x) (%draw-integer x (current-generator))))
      ((limit generator) (%draw-integer limit (checked-generator 'random generator)))))

  (define (random-seed seed) (%seed-generator! (current-generator) seed))

  ;;; Text

  (%define-optional (real->decimal-string x) ((places 2))
    (%check 'real->decimal-string rational? "a finite real number" x)
    (%check-index 'real->decimal-string places)
    (let* ((scale (expt 10 places))
           (scaled (round (* (abs (exact x)) scale)))
           (fraction (number->string (+ scale (remainder scaled scale)))))
      (string-append (if (or (negative? x) (eqv? x -0.0)) "-" "")
                     (number->string (quotient scaled scale))
                     "."
                     (substring fraction 1 (string-length fraction)))))

  ;;; Machine formats

  (define (system-big-endian?) #f)

  (define (byte-order big-endian?) (if big-endian? 'big 'little))

  (define (bytes-size who bytes)
    (%check who bytevector? "a byte string" bytes)
    (bytevector-length bytes))

  (define (check-size who sizes size)
    (unless (memv size sizes) (assertion-violation who "the size in bytes is not one of these" size sizes)))

  (define (checked-size who sizes bytes start end)
    (%check-range who bytes (bytes-size who bytes) start end)
    (check-size who sizes (- end start))
    (- end start))

  (define (fresh-target who sizes size)
    (check-size who sizes size)
    (make-bytevector size))

  (define (check-target who sizes size target start)
    (check-size who sizes size)
    (%check-index who start)
    (%check-range who target (bytes-size who target) start (+ start size))
    (when (%marked-immutable? target) (%wrong-type who "a mutable byte string" target)))

  (%define-optional (integer-bytes->integer bytes signed?)
                    ((big-endian? (system-big-endian?)) (start 0) (end (bytes-size 'integer-bytes->integer bytes)))
    (let ((size (checked-size 'integer-bytes->integer '(1 2 4 8) bytes start end)))
      ((if signed? bytevector-sint-ref bytevector-uint-ref) bytes start (byte-order big-endian?) size)))

  (%define-optional (integer->integer-bytes n size signed?)
                    ((big-endian? (system-big-endian?))
                     (target (fresh-target 'integer->integer-bytes '(1 2 4 8) size))
                     (start 0))
    (%check 'integer->integer-bytes exact-integer? "an exact integer" n)
    (check-target 'integer->integer-bytes '(1 2 4 8) size target start)
    (unless (if signed? (< (bitwise-length n) (* 8 size)) (and (>= n 0) (<= (bitwise-length n) (* 8 size))))
      (assertion-violation 'integer->integer-bytes "the integer does not fit into this many bytes" n size))
    ((if signed? bytevector-sint-set! bytevector-uint-set!) target start n (byte-order big-endian?) size)
    target)

  (%define-optional (floating-point-bytes->real bytes)
                    ((big-endian? (system-big-endian?)) (start 0) (end (bytes-size 'floating-point-bytes->real bytes)))
    (if (= (checked-size 'floating-point-bytes->real '(4 8) bytes start end) 4)
        (bytevector-ieee-single-ref bytes start (byte-order big-endian?))
        (bytevector-ieee-double-ref bytes start (byte-order big-endian?))))

  (%define-optional (real->floating-point-bytes x size)
                    ((big-endian? (system-big-endian?))
                     (target (fresh-target 'real->floating-point-bytes '(4 8) size))
                     (start 0))
    (%check 'real->floating-point-bytes real? "a real number" x)
    (check-target 'real->floating-point-bytes '(4 8) size target start)
    (if (= size 4)
        (bytevector-ieee-single-set! target start x (byte-order big-endian?))
        (bytevector-ieee-double-set! target start x (byte-order big-endian?)))
    target))
