(import (rnrs) (testing))

(define-record-type point (fields x (mutable y)))
(define-record-type (pixel new-pixel is-pixel?)
  (parent point)
  (fields (immutable colour colour-of) (mutable lit? lit? light!))
  (sealed #t))

(define pixel-1 (new-pixel 1 2 'red #f))
(check (list (point-x pixel-1) (point-y pixel-1) (colour-of pixel-1)) '(1 2 red))
(check (begin (point-y-set! pixel-1 5) (light! pixel-1 #t) (list (point-y pixel-1) (lit? pixel-1))) '(5 #t))
(check (map point? (list pixel-1 (make-point 1 2) 1 '() (vector 1 2))) '(#t #t #f #f #f))
(check (is-pixel? (make-point 1 2)) #f)
(check (guard (e (#t (condition-who e))) (colour-of (make-point 1 2))) 'colour-of)
(check-raises assertion-violation? (light! 'nothing #t))
(check-raises assertion-violation? (apply make-point '(1)))
(check-raises assertion-violation? (let () (define-record-type child (parent pixel)) #f))

;; Protocols, at every level and under a default constructor
(define-record-type labelled
  (parent point)
  (fields label)
  (protocol (lambda (new) (lambda (label) ((new 0 0) label)))))
(define-record-type counted
  (parent labelled)
  (fields count)
  (protocol (let ((count 0))
              (lambda (new) (lambda () (set! count (+ count 1)) ((new 'counted) count))))))
(define-record-type interval
  (fields low high)
  (protocol (lambda (new) (case-lambda ((a) (new a a)) ((a b) (new (min a b) (max a b)))))))
(define-record-type span
  (parent interval)
  (fields unit)
  (protocol (lambda (new) (lambda (unit . ends) ((apply new ends) unit)))))

(check (let ((second (begin (make-counted) (make-counted))))
         (list (point-x second) (labelled-label second) (counted-count second)))
       '(0 counted 2))
(check (let () (define-record-type plain (fields x) (protocol #f)) (plain-x (make-plain 1))) 1)
(check (interval-low (make-interval 9 3)) 3)
(check (let ((span (make-span 'm 4))) (list (interval-low span) (interval-high span) (span-unit span))) '(4 4 m))
(check (interval-high ((record-constructor (record-constructor-descriptor span)) 'm 8 2)) 8)
(check-raises assertion-violation? (let () (define-record-type child (parent interval)) #f))

(define-record-type titled
  (parent labelled)
  (fields title)
  (protocol (lambda (new) (lambda (label title) ((new label) title)))))
(check (let ((record (make-titled 'a 'b))) (list (labelled-label record) (titled-title record))) '(a b))
(check (guard (e (#t (condition-who e))) (apply make-titled '())) 'make-titled)

;; A parent that is known only when the program runs, and a child of its child
(define-record-type tagged
  (parent-rtd (record-type-descriptor interval) (record-constructor-descriptor interval))
  (fields (mutable tag))
  (protocol (lambda (new) (lambda (tag) ((new 2 1) tag)))))
(define-record-type noted
  (parent tagged)
  (fields note)
  (protocol (lambda (new) (lambda (note) ((new 'noted) note)))))

(check (let ((record (make-noted "hi")))
         (tagged-tag-set! record 'changed)
         (list (interval-low record) (tagged-tag record) (noted-note record)))
       '(1 changed "hi"))

;; Generativity
(define (generative) (define-record-type local) (record-type-descriptor local))
(define (nongenerative-1) (define-record-type local (nongenerative)) (record-type-descriptor local))
(define (nongenerative-2) (define-record-type local (nongenerative)) (record-type-descriptor local))
(define (named) (define-record-type local (fields a) (nongenerative local-uid)) (record-type-descriptor local))

(check (eq? (generative) (generative)) #f)
(check (eq? (nongenerative-1) (nongenerative-1)) #t)
(check (eq? (nongenerative-1) (nongenerative-2)) #f)
(check (eq? (named) (make-record-type-descriptor 'local #f 'local-uid #f #f '#((immutable a)))) #t)

(define-record-type secret (opaque #t))
(define-record-type deeper-secret (parent secret))
(check (map record? (list (make-secret) (make-deeper-secret) pixel-1)) '(#f #f #t))

(finish)
