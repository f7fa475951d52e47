#lang scheme/base
;;; Makes objects: hands each class of the chain its initialization arguments, and sees that each one runs once.
(require caper/plt/arguments scheme/private/class/slots scheme/private/class/types scheme/private/failures)
(provide make-object instantiate-class initialize-superclass superclass-initializer
         init-argument required-init-argument absent rest-arguments)

;; One class's turn at an object. `arguments` has a value, or `absent`, for each of its initialization variables.
;; `named` and `positional` are left over for the classes above, or for its `init-rest`.
(define-struct turn (class object arguments named positional [continued? #:mutable]))

(define absent (string->uninterned-symbol "absent"))

(define (fail class template . arguments)
  (raise-object-error 'instantiate "~a, for ~s" (apply format template arguments) class))

;; Names the positional arguments, going up the chain as far as a class with `init-rest`. Gives them and the others.
(define (name-arguments start arguments)
  (let loop ([class start] [names (class-init-names start)] [arguments arguments] [named '()])
    (cond [(null? arguments) (values (reverse named) '())]
          [(pair? names) (loop class (cdr names) (cdr arguments) (cons (cons (car names) (car arguments)) named))]
          [(eq? (class-rest class) 'list) (values (reverse named) arguments)]
          [(or (class-rest class) (not (class-parent class)))
           (fail start "too many initialization arguments: ~s" arguments)]
          [else (loop (class-parent class) (class-init-names (class-parent class)) arguments named)])))

(define (run-turn class object positional named left-over)
  (cond [(pair? positional)
         (let-values ([(converted extra) (name-arguments class positional)])
           (run-turn class object '() (append converted named) (append extra left-over)))]
        [(class-parent class)
         (let loop ([names (class-init-names class)] [arguments '()] [named named])
           (if (pair? names)
               (let ([found (assq (car names) named)])
                 (if found
                     (loop (cdr names) (cons (cdr found) arguments) (without found named))
                     (loop (cdr names) (cons absent arguments) named)))
               (let ([turn (make-turn class object (reverse arguments) named left-over #f)])
                 ((class-initializer class) object turn)
                 (unless (turn-continued? turn) (fail class "the superclass was never initialized")))))]
        [(pair? named) (fail (class-of object) "unused initialization arguments: ~a" (map car named))]
        [else (void)]))

(define (without item items)
  (if (eq? item (car items)) (cdr items) (cons (car items) (without item (cdr items)))))

(define (instantiate-class who class positional named)
  (%check who class? "a class" class)
  (let ([object (allocate-object (class-type class))])
    (run-turn class object positional named '())
    object))

(define (make-object class . arguments)
  (instantiate-class 'make-object class arguments '()))

(define (initialize-superclass turn positional named)
  (let ([class (turn-class turn)])
    (when (turn-continued? turn) (fail class "the superclass is initialized twice"))
    (set-turn-continued?! turn #t)
    (run-turn (class-parent class) (turn-object turn) positional (append named (turn-named turn))
              (if (class-rest class) '() (turn-positional turn)))))

(define (superclass-initializer turn)
  (let ([super-make-object (lambda arguments (initialize-superclass turn arguments '()))])
    super-make-object))

(define (init-argument turn index)
  (list-ref (turn-arguments turn) index))

(define (required-init-argument turn index)
  (let ([value (init-argument turn index)])
    (when (eq? value absent)
      (fail (turn-class turn) "no argument for the initialization variable ~a"
            (list-ref (class-init-names (turn-class turn)) index)))
    value))

(define (rest-arguments turn)
  (turn-positional turn))
