#lang scheme/base
;; Turns data into plain trees and back, in the format that the Reference gives as version 1.
;;
;; A compiled program cannot load the module that a serialized structure names. So each deserializer enters itself
;; in a table when it is made, and a structure can be deserialized wherever its definition is part of the program.

(require caper/plt/arguments
         (only-in caper/plt/parameters %define-plt-parameter))

(provide serializable? serialize deserialize deserialize-module-guard prop:serializable make-serialize-info
         %make-deserializer)

(define format-version 1)

;;; Structures

;; `key` is the pair that names the deserializer in serialized data.
(define-struct description (to-vector key cycles?))
(define-struct deserializer (module make make-shell))

(define-values (prop:serializable described? description-of) (make-struct-type-property 'serializable))

(define (make-serialize-info to-vector name cycles? directory)
  (make-description to-vector
                    (cond [(identifier? name) (cons #f (syntax-e name))]
                          [(symbol? name) (cons #f name)]
                          [(and (pair? name) (symbol? (car name)))
                           (cons (and (bytes? (cdr name)) (cdr name)) (car name))]
                          [else (%wrong-type 'make-serialize-info "an identifier, a symbol or a pair" name)])
                    cycles?))

(define deserializers (make-hasheq))

(define (%make-deserializer module name make make-shell)
  (let ([new (make-deserializer module make make-shell)])
    (hash-set! deserializers name (cons new (hash-ref deserializers name '())))
    new))

(%define-plt-parameter deserialize-module-guard module-guard void
                       (%checking 'deserialize-module-guard procedure? "a procedure"))

(define (find-deserializer key)
  (when (car key)
    ((module-guard) (if (bytes? (car key)) (bytes->string/utf-8 (car key) #\?) (car key)) (cdr key)))
  (let ([named (hash-ref deserializers (cdr key) '())])
    (cond [(findf (lambda (each) (equal? (deserializer-module each) (car key))) named)]
          [(and (pair? named) (null? (cdr named))) (car named)]
          [else (error 'deserialize "this program has no definition of ~a from ~a"
                       (cdr key) (or (car key) "the top level"))])))

;;; Serializing

(define (serializable? value)
  (or (%atom? value) (described? value) (string? value) (bytes? value) (path-for-some-system? value)
      (pair? value) (mpair? value) (vector? value) (box? value) (hash? value) (date? value) (arity-at-least? value)
      (regexp? value) (byte-regexp? value) (and (prefab-struct-key value) #t)))

(define (fields-of structure)
  (cdr (vector->list (struct->vector structure))))

(define (parts-of value)
  (cond [(described? value) (vector->list ((description-to-vector (description-of value)) value))]
        [(pair? value) (list (car value) (cdr value))]
        [(mpair? value) (list (mcar value) (mcdr value))]
        [(vector? value) (vector->list value)]
        [(box? value) (list (unbox value))]
        [(hash? value) (apply append (hash-map value list))]
        [(or (date? value) (arity-at-least? value) (prefab-struct-key value)) (fields-of value)]
        [(serializable? value) '()]
        [else (%wrong-type 'serialize "a serializable value" value)]))

(define (hash-flags table)
  (append (cond [(hash-eq? table) '()] [(hash-eqv? table) '(eqv)] [else '(equal)])
          (if (hash-weak? table) '(weak) '())))

(define (can-be-shell? value)
  (if (described? value)
      (description-cycles? (description-of value))
      (or (mpair? value) (and (or (vector? value) (box? value) (hash? value)) (not (immutable? value))))))

;; Notes the parts of everything in `root`, and what is reached twice. Gives the values to make first as empty shells,
;; which between them break every cycle.
(define (survey root parts shared)
  (define shells '())
  (define open (make-hasheq))
  (define noted (make-hasheq))
  (define (visit value path)
    (cond [(%atom? value)]
          [(hash-ref parts value #f)
           (hash-set! shared value #t)
           (when (hash-ref open value #f) (note-cycle value path))]
          [else
           (hash-set! parts value (parts-of value))
           (hash-set! open value #t)
           (for ([part (hash-ref parts value)]) (visit part (cons value path)))
           (hash-remove! open value)]))
  (define (note-cycle start path)
    (when (can-be-shell? (car path))
      (unless (hash-ref noted (car path) #f) (set! shells (cons (car path) shells)))
      (hash-set! noted (car path) #t))
    (unless (eq? (car path) start) (note-cycle start (cdr path))))
  (visit root '())
  (reverse shells))

(define (pair-up items)
  (if (null? items) '() (cons (cons (car items) (cadr items)) (pair-up (cddr items)))))

(define (compound-serial value serials type-index)
  (define (tag fixed changing) (if (immutable? value) fixed changing))
  (cond [(described? value) (cons (type-index value) serials)]
        [(or (string? value) (bytes? value)) (tag value (cons 'u value))]
        [(path-for-some-system? value) (list* 'p+ (path->bytes value) (path-convention-type value))]
        [(pair? value) (list* 'c (car serials) (cadr serials))]
        [(mpair? value) (list* 'm (car serials) (cadr serials))]
        [(vector? value) (cons (tag 'v 'v!) serials)]
        [(box? value) (cons (tag 'b 'b!) (car serials))]
        [(hash? value) (list* 'h (tag '- '!) (hash-flags value) (pair-up serials))]
        [(date? value) (cons 'date serials)]
        [(arity-at-least? value) (cons 'arity-at-least (car serials))]
        [(prefab-struct-key value) (list* 'f (prefab-struct-key value) serials)]
        [else value]))

(define (shell-serial value type-index)
  (box (cond [(described? value) (type-index value)]
             [(mpair? value) 'm]
             [(box? value) 'b]
             [(vector? value) (cons 'v (vector-length value))]
             [else (cons 'h (hash-flags value))])))

(define (serialize root)
  (define parts (make-hasheq))
  (define shared (make-hasheq))
  (define shells (survey root parts shared))
  (define types '())
  (define graph '())
  (define indexes (make-hasheq))
  (define begun (make-hasheq))
  (define (type-index value)
    (let ([key (description-key (description-of value))])
      (unless (member key types) (set! types (cons key types)))
      (length (cdr (member key types)))))
  (define (add-to-graph! value serial)
    (hash-set! indexes value (hash-count indexes))
    (set! graph (cons serial graph)))
  (define (content value)
    (compound-serial value (map serial (hash-ref parts value)) type-index))
  (define (serial value)
    (cond [(%atom? value) (if (void? value) '(void) value)]
          [(hash-ref indexes value #f) => (lambda (index) (cons '? index))]
          [(not (hash-ref shared value #f)) (content value)]
          [(hash-ref begun value #f) (raise-mismatch-error 'serialize "a cycle has no mutable part: " value)]
          [else (hash-set! begun value #t) (add-to-graph! value (content value)) (serial value)]))
  (for ([shell shells]) (add-to-graph! shell (shell-serial shell type-index)))
  (let* ([fixes (for/list ([shell shells]) (cons (hash-ref indexes shell) (content shell)))]
         [result (serial root)])
    (list (list format-version) (length types) (reverse types) (length graph) (reverse graph) fixes result)))

;;; Deserializing

(define (malformed part)
  (raise-mismatch-error 'deserialize "this is not serialized data: " part))

(define (empty-table flags mutable?)
  (let ([weak? (memq 'weak flags)])
    (define (choose weak strong immutable) (cond [(not mutable?) (immutable '())] [weak? (weak)] [else (strong)]))
    (cond [(memq 'equal flags) (choose make-weak-hash make-hash make-immutable-hash)]
          [(memq 'eqv flags) (choose make-weak-hasheqv make-hasheqv make-immutable-hasheqv)]
          [else (choose make-weak-hasheq make-hasheq make-immutable-hasheq)])))

(define (rebuild serial types graph)
  (let build ([serial serial])
    (if (pair? serial)
        (let ([rest (cdr serial)])
          (case (car serial)
            [(?) (vector-ref graph rest)]
            [(void) (void)]
            [(q) rest]
            [(u) (if (string? rest) (string-copy rest) (bytes-copy rest))]
            [(p) (bytes->path rest)]
            [(p+) (bytes->path (car rest) (cdr rest))]
            [(c c!) (cons (build (car rest)) (build (cdr rest)))]
            [(m) (mcons (build (car rest)) (build (cdr rest)))]
            [(v) (apply vector-immutable (map build rest))]
            [(v!) (list->vector (map build rest))]
            [(b) (box-immutable (build rest))]
            [(b!) (box (build rest))]
            [(h) (for/fold ([table (empty-table (cadr rest) (eq? (car rest) '!))]) ([entry (cddr rest)])
                   (let ([key (build (car entry))] [value (build (cdr entry))])
                     (if (immutable? table) (hash-set table key value) (begin (hash-set! table key value) table))))]
            [(date) (apply make-date (map build rest))]
            [(arity-at-least) (make-arity-at-least (build rest))]
            [(f) (apply make-prefab-struct (car rest) (map build (cdr rest)))]
            [else (if (number? (car serial))
                      (apply (deserializer-make (vector-ref types (car serial))) (map build rest))
                      (malformed serial))]))
        (cond [(string? serial) (string->immutable-string serial)]
              [(bytes? serial) (bytes->immutable-bytes serial)]
              [else serial]))))

;; An empty value, and a procedure that fills it from a finished one.
(define (make-shell shape types)
  (cond [(number? shape) ((deserializer-make-shell (vector-ref types shape)))]
        [(eq? shape 'm)
         (let ([shell (mcons #f #f)])
           (values shell (lambda (model) (set-mcar! shell (mcar model)) (set-mcdr! shell (mcdr model)))))]
        [(eq? shape 'b)
         (let ([shell (box #f)]) (values shell (lambda (model) (set-box! shell (unbox model)))))]
        [(and (pair? shape) (eq? (car shape) 'v))
         (let ([shell (make-vector (cdr shape) #f)]) (values shell (lambda (model) (vector-copy! shell 0 model))))]
        [(and (pair? shape) (eq? (car shape) 'h))
         (let ([shell (empty-table (cdr shape) #t)])
           (values shell (lambda (model) (hash-for-each model (lambda (key value) (hash-set! shell key value))))))]
        [else (malformed shape)]))

(define (deserialize data)
  (let ([fields (if (and (pair? data) (pair? (car data))) (cdr data) data)])
    (unless (and (list? fields) (= (length fields) 6)) (malformed data))
    (let*-values ([(type-count keys graph-count entries fixes result) (apply values fields)]
                  [(types) (list->vector (map find-deserializer keys))]
                  [(graph) (make-vector (length entries) #f)]
                  [(fillers) (make-vector (length entries) #f)])
      (for ([entry entries] [index (in-naturals)])
        (let-values ([(value fill!) (if (box? entry)
                                        (make-shell (unbox entry) types)
                                        (values (rebuild entry types graph) #f))])
          (vector-set! graph index value)
          (vector-set! fillers index fill!)))
      (for ([fix fixes]) ((vector-ref fillers (car fix)) (rebuild (cdr fix) types graph)))
      (rebuild result types graph))))
