#lang scheme/private/kernel
;; Parses parameters and arguments that have defaults or keywords, and writes the code that joins the two.
;;
;; Such a procedure has a core, which takes every parameter by position, with a marker for one that is left out:
;;
;;   (lambda (a [b 1] #:k [k 2]) ...)   has the core   (lambda (a b? k?) (let* ([b (or-default b? 1)] ...) ...))

(require (only-in caper/internal/sorting list-sort)
         (for-template scheme/private/kernel "keyword-procedures.ss"))

(provide parse-parameters parse-arguments core-lambda plain-lambda keyword-procedure signature-shape
         general-call known-procedure-transformer)

(define (keyword-syntax? form) (keyword? (syntax-e form)))

(define (sort-keywords keywords) (list-sort keyword<? keywords))

;;; Parameters

;; `keyword` and `default` may be #f. `given` is the parameter of the core.
(define (new-parameter keyword name default)
  (vector keyword name default (car (generate-temporaries (list name)))))
(define (parameter-keyword parameter) (vector-ref parameter 0))
(define (parameter-name parameter) (vector-ref parameter 1))
(define (parameter-default parameter) (vector-ref parameter 2))
(define (parameter-given parameter) (vector-ref parameter 3))

;; A list of the default, if that is a number or a boolean. Callers pass it, and the core has nothing to test.
(define (constant-default parameter)
  (let* ([default (parameter-default parameter)] [datum (and default (syntax-e default))])
    (and default
         (or (number? datum) (boolean? datum))
         (free-identifier=? (datum->syntax default '#%datum) #'#%datum)
         (list datum))))

(define (left-out constant) (if (pair? constant) #`'#,(car constant) #'%absent))

(define (positional parameters) (filter (lambda (each) (not (parameter-keyword each))) parameters))

;; Gives the parameters, and the name of the rest or #f.
(define (parse-parameters formals)
  (define (reject message part) (raise-syntax-error 'lambda message formals part))
  (define (parse keyword form earlier)
    (syntax-case form ()
      [(name default) (identifier? #'name) (new-parameter keyword #'name #'default)]
      [_ (cond [(not (identifier? form)) (reject "expected a name, or a name and a default" form)]
               [(and (not keyword) (ormap parameter-default (positional earlier)))
                (reject "this parameter needs a default, as one before it has" form)]
               [else (new-parameter keyword form #f)])]))
  (define (finish parameters rest)
    (let ([twice (check-duplicate-identifier (append (map parameter-name parameters) (if rest (list rest) '())))])
      (when twice (reject "this parameter is bound twice" twice))
      (values parameters rest)))
  (let next ([formals formals] [earlier '()])
    (syntax-case formals ()
      [() (finish (reverse earlier) #f)]
      [rest (identifier? #'rest) (finish (reverse earlier) #'rest)]
      [(keyword form . more)
       (keyword-syntax? #'keyword)
       (if (memq (syntax-e #'keyword) (map parameter-keyword earlier))
           (reject "this keyword is used twice" #'keyword)
           (next #'more (cons (parse (syntax-e #'keyword) #'form earlier) earlier)))]
      [(form . more) (next #'more (cons (parse #f #'form earlier) earlier))]
      [_ (reject "expected a name for the rest" formals)])))

(define (named name form) (syntax-property form 'inferred-name name))

(define (core-lambda name parameters rest body)
  (define (binding parameter)
    (with-syntax ([given (parameter-given parameter)] [default (parameter-default parameter)])
      #`[#,(parameter-name parameter)
         #,(if (and (parameter-default parameter) (not (constant-default parameter)))
               #'(if (eq? given %absent) default given)
               #'given)]))
  (named name
         #`(#%plain-lambda (#,@(map parameter-given parameters) #,@(if rest (list #'others) '()))
             (let* (#,@(map binding parameters) #,@(if rest (list #`[#,rest others]) '()))
               . #,body))))

;; A clause for each number of arguments by position. `call` gets the expression for each of the core's parameters.
(define (clauses leading parameters rest? keyword-argument call)
  (let next ([given (reverse (positional parameters))] [takes-rest? rest?] [later '()])
    (let* ([argument (lambda (parameter)
                       (cond [(parameter-keyword parameter) (keyword-argument parameter)]
                             [(memq parameter given) (parameter-given parameter)]
                             [else (left-out (constant-default parameter))]))]
           [others (cond [takes-rest? (list #'others)] [rest? (list #''())] [else '()])]
           [formals (append leading (map parameter-given (reverse given)) (if takes-rest? #'others '()))]
           [all (cons #`[#,formals #,(call (append (map argument parameters) others))] later)])
      (if (and (pair? given) (parameter-default (car given)))
          (next (cdr given) #f all)
          all))))

(define (required-keywords parameters)
  (sort-keywords (filter values (map (lambda (each) (and (not (parameter-default each)) (parameter-keyword each)))
                                     parameters))))

;; The procedure for calls without keywords.
(define (plain-lambda name core parameters rest?)
  (let ([required (required-keywords parameters)])
    (named name
           #`(case-lambda
               #,@(clauses '() parameters rest?
                           (lambda (parameter) (left-out (constant-default parameter)))
                           (lambda (arguments)
                             (if (null? required)
                                 #`(#,core #,@arguments)
                                 #`(%missing-keyword '#,name '#,(car required)))))))))

(define (keyword-procedure name core parameters rest?)
  #`(%make-keyword-procedure
     '#,name
     #,(plain-lambda name core parameters rest?)
     '#,(required-keywords parameters)
     '#,(sort-keywords (filter values (map parameter-keyword parameters)))
     #,(named name
              #`(case-lambda
                  #,@(clauses (list #'keywords #'arguments) parameters rest?
                              (lambda (parameter)
                                #`(%keyword-value '#,(parameter-keyword parameter) keywords arguments
                                                  #,(left-out (constant-default parameter))))
                              (lambda (arguments) #`(#,core #,@arguments)))))))

;; For each parameter, its keyword's name or #f, and if it is optional, its constant default or #t.
(define (signature-shape parameters)
  (map (lambda (each)
         (cons (and (parameter-keyword each) (keyword->string (parameter-keyword each)))
               (and (parameter-default each) (or (constant-default each) #t))))
       parameters))

;;; Arguments

;; Gives bindings that evaluate the arguments in order, the names of those by position, and an association list from
;; each keyword to the name of its argument.
(define (parse-arguments form arguments)
  (let next ([arguments arguments] [bindings '()] [plain '()] [keyed '()])
    (with-syntax ([(value) (generate-temporaries '(argument))])
      (syntax-case arguments ()
        [() (values (reverse bindings) (reverse plain) keyed)]
        [(keyword . more)
         (keyword-syntax? #'keyword)
         (syntax-case #'more ()
           [(expression . more)
            (not (keyword-syntax? #'expression))
            (if (assq (syntax-e #'keyword) keyed)
                (raise-syntax-error '#%app "this keyword is used twice" form #'keyword)
                (next #'more (cons #'[value expression] bindings) plain
                      (cons (cons (syntax-e #'keyword) #'value) keyed)))]
           [_ (raise-syntax-error '#%app "this keyword needs an argument after it" form #'keyword)])]
        [(expression . more) (next #'more (cons #'[value expression] bindings) (cons #'value plain) keyed)]
        [_ (raise-syntax-error '#%app "a call cannot have a dot among its arguments" form)]))))

(define (general-call procedure plain keyed)
  (let ([keywords (sort-keywords (map car keyed))])
    (if (null? keywords)
        #`(#,procedure #,@plain)
        #`((%keyword-target #,procedure '#,keywords)
           '#,keywords (list #,@(map (lambda (keyword) (cdr (assq keyword keyed))) keywords)) #,@plain))))

;; The arguments for a core, or #f if the call is a wrong one.
(define (core-arguments shape rest? plain keyed)
  (let next ([shape shape] [plain plain] [keyed keyed] [done '()])
    (cond [(null? shape)
           (and (null? keyed)
                (or rest? (null? plain))
                (reverse (if rest? (cons #`(list #,@plain) done) done)))]
          [(and (caar shape) (assq (string->keyword (caar shape)) keyed))
           => (lambda (entry) (next (cdr shape) plain (remq entry keyed) (cons (cdr entry) done)))]
          [(and (not (caar shape)) (pair? plain)) (next (cdr shape) (cdr plain) keyed (cons (car plain) done))]
          [else (and (cdar shape) (next (cdr shape) plain keyed (cons (left-out (cdar shape)) done)))])))

;; Transforms a use of a procedure's name. A call goes straight to `core`, until the name is assigned. Most never are,
;; and the optimiser then drops the test.
(define (known-procedure-transformer form core procedure assigned? shape rest?)
  (syntax-case form (set!)
    [(set! name value) #`(begin (set! #,procedure value) (set! #,assigned? #t))]
    [(name . arguments)
     (let*-values ([(bindings plain keyed) (parse-arguments form #'arguments)]
                   [(direct) (core-arguments shape rest? plain keyed)]
                   [(general) (general-call procedure plain keyed)])
       #`(let* #,bindings #,(if direct #`(if #,assigned? #,general (#,core #,@direct)) general)))]
    [_ procedure]))
