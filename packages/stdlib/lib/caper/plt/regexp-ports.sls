;; Runs a regular expression over the bytes of a port, peeking no further than it needs to settle the match.
(library (caper plt regexp-ports)
  (export input-port? output-port? search-port peek-whole-port consume write-part)
  (import (caper core)
          (only (caper primitives)
                + - < = >= max eq? not values fixnum? vector? string? string->utf8 bytevector? bytevector-copy
                bytevector-length make-bytevector
                %extend-search! %next-match %pattern->regexp %search-end %start-open-search)
          (caper plt arguments)
          (only (caper plt io ports) input-port? output-port?)
          (only (caper plt io input) %peek-available peek-bytes-avail!* read-bytes)
          (only (caper plt io output) write-bytes))

  (define (open-search who pattern port start end)
    (%check who input-port? "an input port" port)
    (%check-index who start)
    (when end (%check who (lambda (end) (and (%index? end) (>= end start))) "an index past the start, or #f" end))
    (%start-open-search (%pattern->regexp who pattern #f)))

  ;; Gives the search more bytes, or tells it that there are none. `peek` gives #f if it cannot tell which.
  (define (feed! search peek start end)
    (let* ((skip (+ start (%search-end search)))
           (more (if (and end (>= skip end)) 'end (peek skip))))
      (and more
           (begin
             (%extend-search! search
                              (if (and end (bytevector? more) (< end (+ skip (bytevector-length more))))
                                  (bytevector-copy more 0 (- end skip))
                                  more))
             (if (bytevector? more) 'more 'end)))))

  (define (peek-ready port skip progress)
    (let* ((buffer (make-bytevector (max skip 256)))
           (count (peek-bytes-avail!* buffer skip progress port)))
      (cond ((not (fixnum? count)) count)
            ((= count 0) #f)
            (else (bytevector-copy buffer 0 count)))))

  ;; The search and the bounds of its first match, or #f. The bounds count from `start`. There is no match once the
  ;; event `progress` is ready.
  (define (search-port who pattern port start end may-block? progress)
    (define search (open-search who pattern port start end))
    (define (peek skip)
      (let ((more (and may-block? (%peek-available port skip))))
        (if (and more (not progress)) more (peek-ready port skip progress))))
    (let loop ((from 0))
      (let ((outcome (%next-match search from)))
        (if (and (fixnum? outcome) (feed! search peek start end))
            (loop outcome)
            (values search (and (vector? outcome) outcome))))))

  (define (peek-whole-port who pattern port start end)
    (let ((search (open-search who pattern port start end)))
      (let loop ()
        (if (eq? (feed! search (lambda (skip) (%peek-available port skip)) start end) 'more) (loop) search))))

  (define (consume port count) (read-bytes count port))

  (define (write-part part port)
    (write-bytes (if (string? part) (string->utf8 part) part) port)))
