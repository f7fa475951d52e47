#lang scheme/base
;;; Expands the forms that link units, with the links written out or inferred. The expanders are as in single.ss.
(require scheme/private/names scheme/private/unit/specs
         (for-template scheme/base scheme/private/unit/keywords scheme/private/unit/linker))
(provide expand-compound expand-inferred-compound)

;; One signature that flows between units. An inferred link has no name.
(define-struct wire (name port))

;; `exports` are wires. `imports` are still syntax, as they may name the wires of later clauses. `info` is #f unless
;; links are to be inferred.
(define-struct clause (unit info exports imports))

(define (wire-signature wire)
  (cdr (wire-port wire)))

(define (parse-port form part)
  (let-values ([(tag id) (parse-tagged part)])
    (cons tag (lookup-signature form id))))

(define (parse-binding form part infer?)
  (syntax-case part ()
    [(name colon signature)
     (and (identifier? #'name) (eq? (syntax-e #'colon) ':))
     (make-wire #'name (parse-port form #'signature))]
    [_ (if infer?
           (make-wire #f (parse-port form part))
           (raise-syntax-error #f "expected [link : signature]" form part))]))

(define (static-ports form ports)
  (map (lambda (port) (cons (car port) (lookup-signature form (cdr port)))) ports))

(define (serves? offered wanted)
  (and (eq? (car offered) (car wanted)) (extends-signature? (cdr offered) (cdr wanted))))

(define (parse-clause form part infer?)
  (define (build bindings unit imports)
    (let* ([info (and infer? (lookup-unit form unit))]
           [named (map (lambda (binding) (parse-binding form binding #f)) bindings)]
           [unnamed (for/list ([port (in-list (if info (static-ports form (unit-info-exports info)) '()))]
                               #:when (not (ormap (lambda (wire) (serves? port (wire-port wire))) named)))
                      (make-wire #f port))])
      (make-clause unit info (append named unnamed) imports)))
  (syntax-case part ()
    [((binding ...) unit import ...) (build (syntax->list #'(binding ...)) #'unit (syntax->list #'(import ...)))]
    [_ (if (and infer? (identifier? part))
           (build '() part '())
           (raise-syntax-error #f "expected [([link : signature] ...) unit link ...]" form part))]))

(define (expand-links form parts who infer?)
  (syntax-case parts (import export link)
    [((import in ...) (export out ...) (link part ...))
     (let* ([imports (map (lambda (part) (parse-binding form part infer?)) (syntax->list #'(in ...)))]
            [clauses (map (lambda (part) (parse-clause form part infer?)) (syntax->list #'(part ...)))]
            [inner (apply append (map clause-exports clauses))]
            [wires (append imports inner)])
       ;; A reference pairs a tag with a wire.
       (define (reference-port reference)
         (cons (car reference) (wire-signature (cdr reference))))
       (define (numbered references)
         (for/list ([reference (in-list references)])
           (cons (car reference) (- (length wires) (length (memq (cdr reference) wires))))))
       (define (wire-named id)
         (and (identifier? id)
              (findf (lambda (wire) (and (wire-name wire) (bound-identifier=? (wire-name wire) id))) wires)))
       (define (infer signature candidates culprit)
         (let ([found (filter (lambda (wire) (extends-signature? (wire-signature wire) signature)) candidates)])
           (unless (= (length found) 1)
             (raise-syntax-error #f (format "~a supplies ~a" (if (null? found) "no link" "more than one link")
                                            (syntax-e (signature-id signature)))
                                 form culprit))
           (car found)))
       (define (parse-reference part candidates)
         (let*-values ([(tag id) (parse-tagged part)]
                       [(wire) (or (wire-named id)
                                   (and infer? (infer (lookup-signature form id) candidates id))
                                   (raise-syntax-error #f "expected the name of a link" form id))])
           (unless (memq wire candidates) (raise-syntax-error #f "an import cannot be exported" form id))
           (cons tag wire)))
       (define (clause-references clause)
         (let ([written (map (lambda (part) (parse-reference part wires)) (clause-imports clause))]
               [info (clause-info clause)])
           (append written
                   (for/list ([port (in-list (if info (static-ports form (unit-info-imports info)) '()))]
                              #:when (not (ormap (lambda (each) (serves? (reference-port each) port)) written)))
                     (cons (car port) (infer (cdr port) wires (clause-unit clause)))))))
       (check-distinct form (filter values (map wire-name wires)) "this link is bound twice")
       (let ([exports (map (lambda (part) (parse-reference part inner)) (syntax->list #'(out ...)))])
         (check-ports form (map wire-port imports))
         (check-ports form (map reference-port exports))
         (values (quasisyntax/loc form
                   (link-units '#,who #,(ports-expression (map wire-port imports)) '#,(numbered exports)
                               (list #,@(for/list ([clause (in-list clauses)])
                                          #`(list #,(clause-unit clause)
                                                  #,(ports-expression (map wire-port (clause-exports clause)))
                                                  '#,(numbered (clause-references clause)))))))
                 (map wire-port imports)
                 (map reference-port exports))))]
    [_ (raise-syntax-error #f "expected (import ...), (export ...) and (link ...) clauses" form)]))

(define (expand-compound form parts)
  (expand-links form parts 'compound-unit #f))

(define (expand-inferred-compound form parts)
  (expand-links form parts 'compound-unit/infer #t))
