#lang scheme/base
;; Ports made from other ports, events on ports, and copying between ports.

(require (only-in caper/plt/io/pipes [%make-pipe-with-specials make-pipe-with-specials])
         (only-in caper/plt/io/custom %make-input-port)
         (only-in caper/plt/io/port-events
                  eof-evt read-bytes-evt read-bytes!-evt read-bytes-avail!-evt read-string-evt read-string!-evt
                  read-line-evt read-bytes-line-evt peek-bytes-evt peek-bytes!-evt peek-bytes-avail!-evt
                  peek-string-evt peek-string!-evt)
         (only-in caper/plt/blocking %poll-evt)
         caper/plt/arguments
         "private/reencoding.ss")

(provide input-port-append merge-input make-input-port/read-to-peek make-limited-input-port make-pipe-with-specials
         open-output-nowhere peeking-input-port
         relocate-input-port relocate-output-port transplant-input-port transplant-output-port
         reencode-input-port reencode-output-port convert-stream copy-port
         port->bytes port->string port->lines call-with-output-string with-output-to-string
         call-with-input-string with-input-from-string
         eof-evt read-bytes-evt read-bytes!-evt read-bytes-avail!-evt read-string-evt read-string!-evt
         read-line-evt read-bytes-line-evt peek-bytes-evt peek-bytes!-evt peek-bytes-avail!-evt
         peek-string-evt peek-string!-evt regexp-match-evt)

;;; Copying

(define (copy-port in out . more)
  (%check 'copy-port input-port? "an input port" in)
  (for ([out (cons out more)]) (%check 'copy-port output-port? "an output port" out))
  (let ([buffer (make-bytes 4096)])
    (let copy ()
      (let ([count (read-bytes-avail! buffer in)])
        (unless (eof-object? count)
          (let ([special (and (procedure? count) (count #f #f #f #f))])
            (for ([out (in-list (cons out more))])
              (if (procedure? count) (write-special special out) (write-bytes buffer out 0 count))))
          (copy))))))

(define (call-with-output-string receiver)
  (let ([out (open-output-string)])
    (receiver out)
    (get-output-string out)))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (out) (parameterize ([current-output-port out]) (thunk)))))

(define (call-with-input-string string receiver)
  (receiver (open-input-string string)))

(define (with-input-from-string string thunk)
  (parameterize ([current-input-port (open-input-string string)]) (thunk)))

(define (port->bytes [in (current-input-port)])
  (let ([out (open-output-bytes)])
    (copy-port in out)
    (get-output-bytes out)))

(define (port->string [in (current-input-port)])
  (call-with-output-string (lambda (out) (copy-port in out))))

(define (port->lines [in (current-input-port)] #:line-mode [mode 'any])
  (let ([line (read-line in mode)])
    (if (eof-object? line) '() (cons line (port->lines in #:line-mode mode)))))

;;; Input ports over others

;; What a custom port's callback gives for the result of an attempt on `in`.
(define (or-wait result in)
  (if (eqv? result 0) (wrap-evt in (lambda (ready) 0)) result))

(define (read-some buffer in [most (bytes-length buffer)])
  (or-wait (read-bytes-avail!* buffer in 0 (min most (bytes-length buffer))) in))

(define (peek-some buffer skip in [most (bytes-length buffer)])
  (let ([result (peek-bytes-avail!* buffer skip #f in 0 (min most (bytes-length buffer)))])
    (if (eqv? result 0)
        (wrap-evt (peek-bytes-avail!-evt (make-bytes 1) skip #f in) (lambda (ready) 0))
        result)))

(define (positions-in result)
  (cond [(number? result) result]
        [(procedure? result) 1]
        [else 0]))

;; The port's own buffer does the peeking, so it needs neither `fast-peek` nor help with specials.
(define (make-input-port/read-to-peek name read-in fast-peek close [location #f] [count-lines! void] [first-position 1]
                                      [buffer-mode #f] [buffering? #f] [on-consume #f])
  (when on-consume
    (%unsupported 'make-input-port/read-to-peek "on-consume is not supported"))
  (%check-procedure 'make-input-port/read-to-peek read-in)
  (%check-procedure 'make-input-port/read-to-peek close)
  (%check 'make-input-port/read-to-peek exact-positive-integer? "a positive exact integer" first-position)
  (%make-input-port name read-in #f close #t first-position
                    `((location . ,location) (count-lines! . ,count-lines!) (buffer-mode . ,buffer-mode))))

(define (input-port-append close-at-eof? . ports)
  (for ([in ports]) (%check 'input-port-append input-port? "an input port" in))
  (define (read-in buffer)
    (let ([result (if (null? ports) eof (read-some buffer (car ports)))])
      (cond [(and (eof-object? result) (pair? ports))
             (when close-at-eof? (close-input-port (car ports)))
             (set! ports (cdr ports))
             (read-in buffer)]
            [else result])))
  (make-input-port/read-to-peek (map object-name ports) read-in #f
                                (lambda () (when close-at-eof? (for-each close-input-port ports)))))

(define (merge-input first second [limit 4096])
  (for ([in (list first second)]) (%check 'merge-input input-port? "an input port" in))
  (let-values ([(in out) (make-pipe-with-specials limit)])
    (let ([copiers (for/list ([source (list first second)]) (thread (lambda () (copy-port source out))))])
      (thread (lambda () (for-each thread-wait copiers) (close-output-port out)))
      in)))

(define (make-limited-input-port in limit [close? #t])
  (%check 'make-limited-input-port input-port? "an input port" in)
  (%check 'make-limited-input-port %natural? "a count" limit)
  (make-input-port (object-name in)
                   (lambda (buffer)
                     (let ([result (if (= limit 0) eof (read-some buffer in limit))])
                       (set! limit (- limit (positions-in result)))
                       result))
                   (lambda (buffer skip progress)
                     (if (>= skip limit) eof (peek-some buffer skip in (- limit skip))))
                   (lambda () (when close? (close-input-port in)))))

(define (peeking-input-port in [name (object-name in)] [skip 0])
  (%check 'peeking-input-port input-port? "an input port" in)
  (make-input-port/read-to-peek name
                                (lambda (buffer)
                                  (let ([result (peek-some buffer skip in)])
                                    (set! skip (+ skip (positions-in result)))
                                    result))
                                #f
                                void))

(define (open-output-nowhere [name 'nowhere] [specials? #t])
  (define (at-once result) (wrap-evt always-evt (lambda (ready) result)))
  (make-output-port name always-evt (lambda (bytes start end hurry? breaks?) (- end start)) void
                    (and specials? (lambda (value hurry? breaks?) #t))
                    (lambda (bytes start end) (at-once (- end start)))
                    (and specials? (lambda (value) (at-once #t)))))

;;; Other locations

(define (transplant-input-port in location first-position [close? #t] [count-lines! void])
  (%check 'transplant-input-port input-port? "an input port" in)
  (make-input-port (object-name in)
                   (lambda (buffer) (read-some buffer in))
                   (lambda (buffer skip progress) (peek-some buffer skip in))
                   (lambda () (when close? (close-input-port in)))
                   (and (port-provides-progress-evts? in) (lambda () (port-progress-evt in)))
                   (and (port-provides-progress-evts? in)
                        (lambda (count progress done) (port-commit-peeked count progress done in)))
                   location count-lines! first-position))

(define (transplant-output-port out location first-position [close? #t] [count-lines! void])
  (%check 'transplant-output-port output-port? "an output port" out)
  (make-output-port (object-name out) out
                    (lambda (bytes start end hurry? breaks?)
                      (cond [(= start end) (flush-output out) 0]
                            [hurry? (write-bytes-avail* bytes out start end)]
                            [else (write-bytes bytes out start end)]))
                    (lambda () (when close? (close-output-port out)))
                    (and (port-writes-special? out)
                         (lambda (value hurry? breaks?) ((if hurry? write-special-avail* write-special) value out)))
                    (and (port-writes-atomic? out)
                         (lambda (bytes start end) (write-bytes-avail-evt bytes out start end)))
                    (and (port-writes-special? out) (lambda (value) (write-special-evt value out)))
                    location count-lines! first-position))

;; The location of `port`, moved so that where it is now has the given line, column and position.
(define (shifted-location port line column position)
  (let-values ([(first-line first-column first-position) (port-next-location port)])
    (lambda ()
      (let-values ([(now-line now-column now-position) (port-next-location port)])
        (values (and line first-line (+ line (- now-line first-line)))
                (and column first-line (if (= now-line first-line) (+ column (- now-column first-column)) now-column))
                (and now-position (+ position (- now-position first-position))))))))

(define (relocate-input-port in line column position [close? #t])
  (transplant-input-port in (shifted-location in line column position) position close?))

(define (relocate-output-port out line column position [close? #t])
  (transplant-output-port out (shifted-location out line column position) position close?))

;;; Matching

;; It matches against what has arrived, and gives up for now as soon as the pattern asks for more than that.
(define (regexp-match-evt pattern in)
  (%check 'regexp-match-evt input-port? "an input port" in)
  (define (try)
    (define starved? #f)
    (define (peek buffer skip progress)
      (let ([result (peek-bytes-avail!* buffer skip #f in)])
        (cond [(eqv? result 0) (set! starved? #t) eof]
              [else result])))
    (let ([found (regexp-match-peek-positions pattern (make-input-port 'arrived (lambda (buffer) eof) peek void))])
      (and found
           (not starved?)
           (let ([text (peek-bytes (apply max (map cdr (filter values found))) 0 in)])
             (read-bytes (cdar found) in)
             (map (lambda (span) (and span (subbytes text (car span) (cdr span)))) found)))))
  (%poll-evt try))
