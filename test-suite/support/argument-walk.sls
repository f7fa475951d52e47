;; Calls a procedure with arguments of every kind and number. Each call must return Scheme values, or raise a
;; condition other than the one that stands for an error of the engine. Any other call is reported.
(library (argument-walk)
  (export makers common-samples walk-procedure report-count)
  (import (rnrs)
          (only (scheme base) parameterize open-input-string open-output-string open-input-bytevector
                open-output-bytevector get-output-string)
          (only (scheme write) write-shared)
          (only (caper primitives) js-error?))

  (define-record-type sample-record (fields field))

  ;; It raises in the end, so that what calls it until it says stop does not go on for ever.
  (define (sample-procedure result)
    (let ((calls 0))
      (lambda arguments
        (set! calls (+ calls 1))
        (if (> calls 20) (error 'sample-procedure "called too often") result))))

  ;; Each call gets new samples, because it may change or close them.
  (define-syntax makers
    (syntax-rules () ((_ expression ...) (vector (cons 'expression (lambda () expression)) ...))))

  (define common-samples
    (makers 0 2 -1 2.5 +nan.0 1/2 +i (expt 2 70) #f #\a 'symbol (string #\a #\b) '() (list 1 2) (cons 1 2)
            (list (cons 1 2)) (vector 1 2) (make-bytevector 8 1) (sample-procedure 1) (sample-procedure #f)
            (make-sample-record 1) (record-type-descriptor sample-record) (make-eqv-hashtable) (make-error)
            (open-input-string "a b") (open-output-string) (open-input-bytevector #vu8(1 2)) (open-output-bytevector)))

  (define seed 1)
  (define (random limit)
    (set! seed (mod (* seed 48271) 2147483647))
    (mod seed limit))

  (define (random-sample samples) (vector-ref samples (random (vector-length samples))))

  (define (contains? text part)
    (let search ((end (string-length part)))
      (and (<= end (string-length text))
           (or (string=? (substring text (- end (string-length part)) end) part) (search (+ end 1))))))

  ;; What is no Scheme value is written as JavaScript spells it.
  (define (sound? value)
    (let ((port (open-output-string)))
      (write-shared value port)
      (let ((text (get-output-string port)))
        (not (exists (lambda (part) (contains? text part)) '("(undefined" " undefined" "NaN" "Infinity" "[object"))))))

  (define (irritants-of outcome)
    (if (irritants-condition? outcome) (condition-irritants outcome) '()))

  ;; Gives the values as a list, or what was raised.
  (define (attempt procedure arguments)
    (guard (raised (else raised))
      (parameterize ((current-input-port (open-input-string ""))
                     (current-output-port (open-output-string))
                     (current-error-port (open-output-string)))
        (call-with-values (lambda () (apply procedure arguments)) list))))

  (define (report-fault name chosen)
    (write (cons name (map car chosen)))
    (newline))

  ;; Gives the position of the argument that the procedure complained of, if it did.
  (define (try name procedure chosen)
    (let* ((arguments (map (lambda (sample) ((cdr sample))) chosen))
           (outcome (attempt procedure arguments))
           (irritants (irritants-of outcome)))
      (unless (if (condition? outcome) (and (list? irritants) (not (js-error? outcome))) (sound? outcome))
        (report-fault name chosen))
      (let ((blamed (and (pair? irritants) (memv (car irritants) arguments))))
        (and blamed (- (length arguments) (length blamed))))))

  (define (replace-at items index item)
    (if (= index 0) (cons item (cdr items)) (cons (car items) (replace-at (cdr items) (- index 1) item))))

  ;; Replacing the argument that was blamed gets past the first checks and on to the later ones.
  (define (explore name procedure samples count steps)
    (let step ((steps steps)
               (chosen (vector->list (vector-map (lambda (_) (random-sample samples)) (make-vector count)))))
      (let ((blamed (try name procedure chosen)))
        (when (> steps 0)
          (step (- steps 1) (replace-at chosen (or blamed (random count)) (random-sample samples)))))))

  (define (walk name procedure samples effort)
    (try name procedure '())
    (vector-for-each (lambda (sample) (try name procedure (list sample))) samples)
    (for-each (lambda (count steps) (explore name procedure samples count (* effort steps)))
              '(2 3 4 5 6 9) '(50 33 20 13 4 1)))

  (define walked (make-eq-hashtable))

  ;; `value` may be anything. A procedure that has several names is walked once. Each unit of `effort` is some 120 calls.
  (define (walk-procedure name value samples effort)
    (when (and (procedure? value) (not (hashtable-contains? walked value)))
      (hashtable-set! walked value #t)
      (walk name value samples effort)))

  (define (report-count)
    (display (hashtable-size walked))
    (display " procedures\n")))
