#lang scheme/base
;; What an error's message names, and how it shows values.
(require plt-handlers scheme/list scheme/mpair scheme/string)

(define-syntax-rule (message expression) (exn-message (caught expression)))
(define (opaquely value) (car (reverse (list value))))

;; A procedure that is written over others reports a wrong argument under its own name.
(define (blamed procedure . arguments)
  (string->symbol (car (regexp-match #rx"^[^:]*" (message (apply procedure arguments))))))
(define-syntax-rule (check-blamed (name argument ...) ...) (begin (check (blamed name argument ...) 'name) ...))
(check-blamed (andmap odd? 1) (ormap + '(1) '()) (memf odd? '(2 . 3)) (findf 1 '()) (assf odd? '(1))
              (count odd? 1) (filter-map 1 '()) (append-map + '(1) '()) (filter-not odd? 1) (argmin 1 '(1))
              (hash-keys 1) (hash-values 1) (hash->list 1) (hash-ref! #hash() 1 2) (hash-update! #hash() 1 add1 0)
              (hash-update (make-hash) 1 add1 0) (mmemq 1 '(1)) (massoc 1 '(1)) (list->mlist 1) (mmap 1 '())
              (string-join '("a") 1) (string-append* '(1)) (bytes-set! (bytes 1) 0 256) (displayln 1 2))
(check (map object-name (list andmap ormap memf findf assf)) '(andmap ormap memf findf assf))

;; A procedure that will be called later is refused at once if it cannot take its arguments.
(check-blamed (make-parameter 1 cons) (thread car) (guard-evt car) (nack-guard-evt cons)
              (make-struct-type-property 'p car) (make-struct-type 's #f 1 0 #f '() #f #f '() car)
              (make-security-guard (current-security-guard) car car))

(define-struct shown (label)
  #:property prop:custom-write (lambda (self port write?) (fprintf port "<~a>" (shown-label self))))
(define-struct clear (field) #:transparent)
(check (format "~e" (list (make-shown 1) "s")) "(<1> \"s\")")
(check (message (error "bad:" (make-shown 2))) "bad: <2>")
(check (parameterize ([print-struct #f] [print-unreadable #f]) (format "~e" (make-clear 1))) "#<clear>")
(check (message (raise-argument-error 'who "pair?" 1)) "who: contract violation\n  expected: pair?\n  given: 1")

;; The values that a primitive complains of are in PLT's notation.
(check (message (car (opaquely (vector (box #"a") (mcons 1 2) (make-clear 1e21) '|a b|))))
       "car: expected a pair: #(#&#\"a\" {1 . 2} #(struct:clear 1e+21) |a b|)")
(define (shown-length value) (- (string-length (message (unbox value))) (string-length "unbox: expected a box: ")))
(define ring (let ([hole (make-placeholder #f)]) (placeholder-set! hole (cons 1 hole)) (make-reader-graph hole)))
(check (map shown-length (list ring (build-list 1000 values) (let ([v (vector 0)]) (vector-set! v 0 v) v)))
       '(256 256 256))
(check (message (/ 1 (opaquely 0))) "/: division by zero")
(check (message (letrec ([early (opaquely late)] [late 1]) early)) "late: variable used before its definition")

(define (λ→name) 1)
(check (list (object-name λ→name) (format "~a" (procedure-rename car 'first!))) '(λ→name "#<procedure:first!>"))

(finish)
