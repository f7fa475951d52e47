#lang scheme/base
;; Ports that convert between UTF-8 and another encoding.

(provide reencode-input-port reencode-output-port convert-stream)

;; Gives a procedure that converts each piece of a stream in turn, and takes eof for its end. It keeps back a
;; character that is cut short, and calls `on-error` for what to put in place of a bad byte.
(define (make-conversion who from to on-error)
  (define converter (or (bytes-open-converter from to) (error who "there is no conversion from ~a to ~a" from to)))
  (define kept #"")
  (lambda (piece)
    (let ([input (if (bytes? piece) (bytes-append kept piece) kept)]
          [out (open-output-bytes)])
      (let convert ([start 0])
        (let-values ([(converted used status) (bytes-convert converter input start)])
          (write-bytes converted out)
          (set! kept (subbytes input (+ start used)))
          (when (or (eq? status 'error) (and (eq? status 'aborts) (eof-object? piece)))
            (set! kept (subbytes kept 1))
            (write-bytes (on-error) out)
            (convert (+ start used 1)))))
      (get-output-bytes out))))

(define (convert-stream from in to out)
  (let ([convert (make-conversion 'convert-stream from to (lambda () (error 'convert-stream "bad encoding in ~e" in)))])
    (let copy ()
      (let ([piece (read-bytes 4096 in)])
        (write-bytes (convert piece) out)
        (unless (eof-object? piece) (copy))))))

(define (complain who)
  (lambda (message port) (error who "~a: ~e" message port)))

;; Gives a procedure that makes every line of its pieces end in a linefeed.
(define (make-newline-conversion)
  (define after-return? #f)
  (lambda (piece)
    (let ([rest (if after-return? (regexp-replace #rx#"^(\n|\302\205)" piece #"") piece)])
      (unless (equal? piece #"") (set! after-return? (regexp-match? #rx#"\r$" piece)))
      (regexp-replace* #rx#"\r\n|\r\302\205|\r|\302\205|\342\200\250" rest #"\n"))))

(define (reencode-input-port in encoding [error-bytes #f] [close? #t] [name (object-name in)] [newlines? #f]
                             [on-error (complain 'reencode-input-port)])
  (define convert
    (make-conversion 'reencode-input-port encoding "UTF-8"
                     (lambda () (or error-bytes (on-error "decoding error in input stream" in)))))
  (define convert-newlines (if newlines? (make-newline-conversion) values))
  (define-values (ready collected) (make-pipe))
  (define (read-in buffer)
    (if (byte-ready? ready)
        (read-bytes-avail!* buffer ready)
        (let ([count (read-bytes-avail!* buffer in)])
          (cond [(eqv? count 0) (wrap-evt in (lambda (in) 0))]
                [(procedure? count) (error 'reencode-input-port "a special value has no encoding")]
                [else
                 (let ([piece (if (eof-object? count) eof (subbytes buffer 0 count))])
                   (write-bytes (convert-newlines (convert piece)) collected))
                 (if (and (eof-object? count) (not (byte-ready? ready))) eof (read-in buffer))]))))
  (make-input-port name read-in #f (lambda () (when close? (close-input-port in)))))

(define (reencode-output-port out encoding [error-bytes #f] [close? #t] [name (object-name out)] [newline-bytes #f]
                              [on-error (complain 'reencode-output-port)])
  (define convert
    (make-conversion 'reencode-output-port "UTF-8" encoding
                     (lambda () (or error-bytes (on-error "encoding error in output stream" out)))))
  (define (write-out bytes start end hurry? breaks?)
    (let ([piece (subbytes bytes start end)])
      (write-bytes (convert (if newline-bytes (regexp-replace* #rx#"\n" piece (lambda (all) newline-bytes)) piece)) out)
      (when (= start end) (flush-output out))
      (- end start)))
  (make-output-port name out write-out
                    (lambda ()
                      (write-bytes (convert eof) out)
                      (when close? (close-output-port out)))))
