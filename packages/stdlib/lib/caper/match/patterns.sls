#!r6rs
;;; The patterns that every surface syntax is parsed to. They know nothing of pairs, vectors or records: a parser
;;; spells those as tests and projections, whose procedures are expressions.
(library (caper match patterns)
  (export make-binder binder? binder-name binder-kind
          make-test test? test-predicate test-key
          make-projection projection? projection-getter projection-setter projection-pattern projection-key
          make-conjunction conjunction? conjunction-patterns
          make-disjunction disjunction? disjunction-patterns
          make-negation negation? negation-pattern
          make-repetition repetition? repetition-item repetition-minimum repetition-maximum repetition-tail
          make-search search? search-head search-goal
          make-selection selection? selection-item selection-others
          wildcard literal-pattern pair-pattern vector-pattern vector-as-list-pattern pattern-variables
          ellipsis-minimum invalid)
  (import (rnrs) (rnrs mutable-pairs) (only (caper internal identifiers) bound-among? spelling))

  ;; The kind is value, getter or setter. The last two bind a procedure that reads or writes the matched place.
  (define-record-type binder (fields name kind))
  ;; A key says that a test has no effect, and tells it from others. It is the identifier of a record's predicate, or
  ;; else a list, and then no value passes two tests whose lists differ.
  (define-record-type test (fields predicate key)
    (protocol (lambda (new) (case-lambda ((predicate) (new predicate #f)) ((predicate key) (new predicate key))))))
  ;; Matches the pattern against (getter subject). The setter is #f where that is not a place. Projections that
  ;; have one key read the same part, with no effect.
  (define-record-type projection (fields getter setter pattern key)
    (protocol (lambda (new)
                (case-lambda
                  ((getter setter pattern) (new getter setter pattern #f))
                  ((getter setter pattern key) (new getter setter pattern key))))))
  (define-record-type conjunction (fields patterns))
  (define-record-type disjunction (fields patterns))
  (define-record-type negation (fields pattern))
  ;; As many list elements as can match the item, and then the tail. #f is no maximum, and a tail of #f is the end.
  (define-record-type repetition (fields item minimum maximum tail))
  ;; The first subtree that matches the goal, reached through lists whose first elements match the head.
  (define-record-type search (fields head goal))
  ;; Some element of a proper list matches the item, and the list without it matches the others.
  (define-record-type selection (fields item others))

  (define (invalid message form) (syntax-violation 'match message form))

  ;; The least number of repeats that `...`, `___`, `..k` or `__k` asks for, or #f for anything else.
  (define (ellipsis-minimum form)
    (case (spelling form)
      ((#f) #f)
      ((... ___) 0)
      (else
       (let* ((text (symbol->string (spelling form)))
              (size (string-length text)))
         (and (> size 2)
              (member (substring text 0 2) '(".." "__"))
              (for-all (lambda (char) (char<=? #\0 char #\9)) (cddr (string->list text)))
              (string->number (substring text 2 size)))))))

  (define wildcard (make-conjunction '()))

  (define (literal-pattern form)
    (let ((datum (syntax->datum form)))
      (make-test (cond ((null? datum) #'null?)
                       ((or (symbol? datum) (boolean? datum)) #`(lambda (value) (eq? value '#,form)))
                       ((or (number? datum) (char? datum)) #`(lambda (value) (eqv? value '#,form)))
                       (else #`(lambda (value) (equal? value '#,form))))
                 (and (exists (lambda (type?) (type? datum)) (list null? symbol? boolean? number? char? string?))
                      (list 'literal datum)))))

  (define (pair-pattern first rest)
    (make-conjunction
     (list (make-test #'pair? '(pair))
           (make-projection #'car #'set-car! first 'car)
           (make-projection #'cdr #'set-cdr! rest 'cdr))))

  (define (vector-pattern elements)
    (make-conjunction
     (cons (make-test #`(lambda (value) (and (vector? value) (= (vector-length value) #,(length elements))))
                      (list 'vector (length elements)))
           (let next ((elements elements) (index 0))
             (if (null? elements)
                 '()
                 (cons (make-projection #`(lambda (vector) (vector-ref vector #,index))
                                        #`(lambda (vector value) (vector-set! vector #,index value))
                                        (car elements)
                                        index)
                       (next (cdr elements) (+ index 1))))))))

  (define (vector-as-list-pattern pattern)
    (make-conjunction (list (make-test #'vector?) (make-projection #'vector->list #f pattern))))

  ;; The identifiers that a match binds, each once, in order.
  (define (pattern-variables pattern)
    (define (collect found pattern)
      (cond ((binder? pattern)
             (if (bound-among? (binder-name pattern) found) found (cons (binder-name pattern) found)))
            ((projection? pattern) (collect found (projection-pattern pattern)))
            ((conjunction? pattern) (fold-left collect found (conjunction-patterns pattern)))
            ((disjunction? pattern) (fold-left collect found (disjunction-patterns pattern)))
            ((repetition? pattern)
             (collect (collect found (repetition-item pattern)) (or (repetition-tail pattern) wildcard)))
            ((search? pattern) (collect (collect found (search-head pattern)) (search-goal pattern)))
            ((selection? pattern) (collect (collect found (selection-item pattern)) (selection-others pattern)))
            (else found)))
    (reverse (collect '() pattern))))
