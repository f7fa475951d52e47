(import (rnrs) (srfi 4) (testing))

;; `low` and `high` are elements of the type, and `beyond` is not.
(define (check-type is? make construct size fetch store! to-list from-list low high beyond)
  (let ((v (make 3 high)))
    (store! v 1 low)
    (check (list (is? v) (is? (vector low)) (vector? v)) '(#t #f #f))
    (check (list (size v) (size (make 0)) (fetch v 0) (fetch v 1)) (list 3 0 high low))
    (check (to-list v) (list high low high))
    (check (to-list (construct low high)) (list low high))
    (check (from-list (list high low high)) v)
    (check (equal? (construct low) (construct high)) #f)
    (check-raises assertion-violation? (fetch v 3))
    (check-raises assertion-violation? (store! v 3 low))
    (check-raises assertion-violation? (store! v 0 beyond))
    (check-raises assertion-violation? (from-list (list low beyond)))
    (check-raises assertion-violation? (make -1))))

(check-type u8vector? make-u8vector u8vector u8vector-length u8vector-ref u8vector-set! u8vector->list list->u8vector
            0 255 256)
(check-type s8vector? make-s8vector s8vector s8vector-length s8vector-ref s8vector-set! s8vector->list list->s8vector
            -128 127 -129)
(check-type u16vector? make-u16vector u16vector u16vector-length u16vector-ref u16vector-set! u16vector->list
            list->u16vector 0 65535 -1)
(check-type s16vector? make-s16vector s16vector s16vector-length s16vector-ref s16vector-set! s16vector->list
            list->s16vector -32768 32767 32768)
(check-type u32vector? make-u32vector u32vector u32vector-length u32vector-ref u32vector-set! u32vector->list
            list->u32vector 0 #xffffffff #x100000000)
(check-type s32vector? make-s32vector s32vector s32vector-length s32vector-ref s32vector-set! s32vector->list
            list->s32vector #x-80000000 #x7fffffff 1.0)
(check-type u64vector? make-u64vector u64vector u64vector-length u64vector-ref u64vector-set! u64vector->list
            list->u64vector 0 #xffffffffffffffff #x10000000000000000)
(check-type s64vector? make-s64vector s64vector s64vector-length s64vector-ref s64vector-set! s64vector->list
            list->s64vector #x-8000000000000000 #x7fffffffffffffff #x8000000000000000)
(check-type f32vector? make-f32vector f32vector f32vector-length f32vector-ref f32vector-set! f32vector->list
            list->f32vector -0.0 1.5 1)
(check-type f64vector? make-f64vector f64vector f64vector-length f64vector-ref f64vector-set! f64vector->list
            list->f64vector -inf.0 0.1 1/2)

(check (list (bytevector? (u8vector)) (bytevector? (s8vector)) (s8vector? (u8vector))) '(#t #f #f))
(check (equal? (u16vector 1) (s16vector 1)) #f)
(check (f32vector-ref (f32vector 16777217.0) 0) 16777216.0)
(finish)
