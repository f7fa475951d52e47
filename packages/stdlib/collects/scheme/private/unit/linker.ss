#lang scheme/base
;;; Units at run time: what they are, and how they are linked and invoked.
;;;
;;; A unit passes each variable in a cell, and a signature's cells in a vector, with those of its parent first.
(require caper/plt/arguments scheme/private/failures)
(provide unit? make-signature-key make-port make-unit
         fresh-cells filled-cell cell-ref cell-set! invoke link-units adapt-unit restrict-unit)

(define-struct signature-key (name parent))

;; An import or an export: a signature, with a tag or #f.
(define-struct port (tag key))

;; `dependencies` are the imports whose units must run first. `instantiate` gives two values: a vector of cells for
;; each export, and a procedure that takes one for each import and runs the body.
(define-struct unit (imports exports dependencies instantiate))

;;; Cells

(define-struct cell ([value #:mutable]))

(define unset (string->uninterned-symbol "unset"))

(define (fresh-cells count)
  (build-vector count (lambda (index) (make-cell unset))))

(define (filled-cell value)
  (make-cell value))

(define (cell-set! cell value)
  (set-cell-value! cell value))

(define (cell-ref cell name)
  (let ([value (cell-value cell)])
    (if (eq? value unset) (raise-unset name) value)))

;;; Matching ports

(define (describe port)
  (let ([name (signature-key-name (port-key port))])
    (if (port-tag port) (format "~a with the tag ~a" name (port-tag port)) (format "~a" name))))

(define (satisfies? offered wanted)
  (and (eq? (port-tag offered) (port-tag wanted))
       (let climb ([key (port-key offered)])
         (and key (or (eq? key (port-key wanted)) (climb (signature-key-parent key)))))))

;; For each wanted port, the position of the one that is offered for it.
(define (match-ports who wanted offered complaint)
  (for/list ([port (in-list wanted)])
    (let ([found (for/list ([offer (in-list offered)] [index (in-naturals)] #:when (satisfies? offer port)) index)])
      (cond [(null? found) (raise-linking-error who complaint (describe port))]
            [(pair? (cdr found)) (raise-linking-error who "more than one signature can serve as ~a" (describe port))]
            [else (car found)]))))

(define (pick positions items)
  (map (lambda (position) (list-ref items position)) positions))

;; A unit as its user sees it. `instantiate` deals in the user's ports, and `dependencies` are positions among the
;; user's imports.
(define-struct view (dependencies instantiate))

(define (view-unit who unit imports exports)
  (%check who unit? "a unit" unit)
  (let ([inputs (match-ports who (unit-imports unit) imports "the unit imports ~a, which is not supplied")]
        [outputs (match-ports who exports (unit-exports unit) "the unit does not export ~a")])
    (make-view (match-ports who (unit-dependencies unit) imports "the unit depends on ~a, which is not supplied")
               (lambda ()
                 (let-values ([(tables run) ((unit-instantiate unit))])
                   (values (pick outputs tables) (lambda supplied (apply run (pick inputs supplied)))))))))

;; Gives the cells of the exports, and a thunk that runs the unit.
(define (invoke who unit imports tables exports)
  (let-values ([(exported run) ((view-instantiate (view-unit who unit imports exports)))])
    (values exported (lambda () (apply run tables)))))

;; The same unit, with the ports that have been declared for it.
(define (restrict-unit who unit imports exports dependencies)
  (let* ([view (view-unit who unit imports exports)]
         [declared (match-ports who dependencies imports "~a is not imported")])
    (for ([position (in-list (view-dependencies view))])
      (unless (memv position declared)
        (raise-linking-error who "the unit has an init-depend on ~a, which is not declared"
                             (describe (list-ref imports position)))))
    (make-unit imports exports dependencies (view-instantiate view))))

;; Each wiring has a list for each table to make, with a pair for each cell: its table and its index on the other side.
(define (adapt-unit who unit imports exports dependencies inner-imports inner-exports import-wiring export-wiring)
  (define (rewire wiring tables)
    (for/list ([sources (in-list wiring)])
      (list->vector (map (lambda (source) (vector-ref (list-ref tables (car source)) (cdr source))) sources))))
  (let ([view (view-unit who unit inner-imports inner-exports)])
    (make-unit imports exports dependencies
               (lambda ()
                 (let-values ([(tables run) ((view-instantiate view))])
                   (values (rewire export-wiring tables)
                           (lambda supplied (apply run (rewire import-wiring supplied)))))))))

;;; Compound units

;; Links are numbered: first the imports, then the exports of each clause in turn. `exports` and the imports of a
;; clause pair a tag with such a number. A clause is a list of a unit, its exported ports and its imports.
(define (link-units who imports exports clauses)
  (define links (list->vector (apply append imports (map cadr clauses))))
  (define (ports-of references)
    (map (lambda (reference) (make-port (car reference) (port-key (vector-ref links (cdr reference))))) references))
  (define views
    (map (lambda (clause) (view-unit who (car clause) (ports-of (caddr clause)) (cadr clause))) clauses))

  (define-values (link-count dependencies)
    (for/fold ([ready (length imports)] [dependencies '()]) ([clause (in-list clauses)] [view (in-list views)])
      (let ([needed (map cdr (pick (view-dependencies view) (caddr clause)))])
        (for ([link (in-list needed)] #:when (>= link ready))
          (raise-linking-error who "a unit has an init-depend on ~a, but is not linked after the unit that exports it"
                               (describe (vector-ref links link))))
        (values (+ ready (length (cadr clause)))
                (append (pick (filter (lambda (link) (< link (length imports))) needed) imports) dependencies)))))

  (define (instantiate)
    (let* ([instances (map (lambda (view) (call-with-values (view-instantiate view) cons)) views)]
           [inner (apply append (map car instances))])
      (values (pick (map (lambda (export) (- (cdr export) (length imports))) exports) inner)
              (lambda supplied
                (let ([tables (append supplied inner)])
                  (let loop ([clauses clauses] [instances instances])
                    (define (run-first)
                      (apply (cdar instances) (pick (map cdr (caddr (car clauses))) tables)))
                    (cond [(null? clauses) (void)]
                          [(null? (cdr clauses)) (run-first)]
                          [else (run-first) (loop (cdr clauses) (cdr instances))])))))))

  (make-unit imports (ports-of exports) dependencies instantiate))
