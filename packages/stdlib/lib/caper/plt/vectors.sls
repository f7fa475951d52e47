;; Vectors and boxes, as `scheme/base` has them.
(library (caper plt vectors)
  (export immutable? vector? make-vector vector vector-immutable vector-length vector-ref vector-set!
          vector->list list->vector vector->immutable-vector vector-fill! vector-copy! vector->values build-vector
          (rename (plt:box? box?) (plt:box box) (plt:unbox unbox) (plt:set-box! set-box!)) box-immutable)
  (import (caper core)
          (rename (caper primitives)
                  (vector-set! r6rs:vector-set!) (vector-fill! r6rs:vector-fill!) (vector-copy! r7rs:vector-copy!))
          (caper plt arguments) (caper internal vectors))

  (define-syntax check-mutable
    (syntax-rules ()
      ((_ who v)
       (unless (and (vector? v) (not (%marked-immutable? v))) (%wrong-type who "a mutable vector" v)))))

  (define (vector-set! v index x)
    (check-mutable 'vector-set! v)
    (r6rs:vector-set! v index x))

  (define (vector-fill! v x)
    (check-mutable 'vector-fill! v)
    (r6rs:vector-fill! v x))

  (%define-on-subvector (vector-copy! target at source) (source start end)
    (check-mutable 'vector-copy! target)
    (r7rs:vector-copy! target at source start end))

  (%define-on-subvector (vector->values v) (v start end)
    (apply values (vector->list v start end)))

  (define (build-vector size element)
    (%check-index 'build-vector size)
    (%check-procedure 'build-vector element)
    (%build-vector (i size) (element i))))
