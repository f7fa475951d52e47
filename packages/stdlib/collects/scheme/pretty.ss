#lang scheme/base
;; Prints data over several lines. It takes each datum's brackets, parts and labels from the ordinary printer, and
;; chooses only where lines break.

(require caper/plt/arguments
         (only-in caper/primitives %custom-writer %forget-labels! %labels-shown %port-hooks %printed-label
                  %printed-layout %set-port-hooks! %start-printing)
         (only-in caper/plt/printing %printer-flags %survey)
         (only-in caper/plt/io/ports %checked-output %port-hook)
         "private/pretty-options.ss")

(provide pretty-print pretty-display pretty-format pretty-print-handler pretty-print-newline
         make-tentative-pretty-print-output-port tentative-pretty-print-port-transfer tentative-pretty-print-port-cancel
         (except-out (all-from-out "private/pretty-options.ss") %style-of))

;; Where the printer is. `width` is +inf.0 if lines never break.
(define-struct place (port job display? width [line #:mutable] [column #:mutable]))

(define (emit place text)
  (write-string text (place-port place))
  (set-place-column! place (+ (place-column place) (string-length text))))

(define (run-line-hook place number)
  (set-place-column! place ((pretty-print-print-line) number (place-port place) (place-column place)
                                                      (pretty-print-columns))))

(define (fresh-line place indent)
  (set-place-line! place (+ (place-line place) 1))
  (run-line-hook place (place-line place))
  (emit place (make-string (max 0 (- indent (place-column place))) #\space)))

;;; What stands for a value

(define (decimal-text number)
  (let shift ([places 1])
    (let ([scaled (* (abs number) (expt 10 places))])
      (cond [(integer? scaled)
             (let ([digits (number->string (+ (expt 10 places) (remainder scaled (expt 10 places))))])
               (format "~a~a.~a" (if (< number 0) "-" "") (truncate (abs number)) (substring digits 1)))]
            [else (and (< places (integer-length (denominator number))) (shift (+ places 1)))]))))

(define (abbreviation value)
  (and (pair? value) (pair? (cdr value)) (null? (cddr value)) (pretty-print-abbreviate-read-macros)
       (case (car value)
         [(quote) "'"] [(quasiquote) "`"] [(unquote) ","] [(unquote-splicing) ",@"]
         [(syntax) "#'"] [(quasisyntax) "#`"] [(unsyntax) "#,"] [(unsyntax-splicing) "#,@"]
         [else #f])))

;; A string; a number, which is the size from the hook; `custom`; or a list of the opener, the closer and the items.
;; An item is a list of a value, or a vector of a string to print as it is.
(define (layout place value depth)
  (cond [((pretty-print-size-hook) value (place-display? place) (place-port place))]
        [(and (number? value) (inexact? value) (pretty-print-show-inexactness)) (format "#i~a" value)]
        [(and (rational? value) (exact? value) (not (integer? value)) (pretty-print-exact-as-decimal)
              (decimal-text value))]
        [(and (eq? value '|.|) (pretty-print-.-symbol-without-bars)) "."]
        [(%custom-writer value) 'custom]
        [(and (abbreviation value) (equal? (%printed-label (place-job place) (cdr value) #t) ""))
         (list (abbreviation value) "" (cdr value))]
        [else
         (let ([plain (%printed-layout (place-job place) value)])
           (if (and (pair? plain) (pair? (cddr plain)) (eqv? depth 0))
               (string-append (car plain) "..." (cadr plain))
               plain))]))

(define (deeper depth)
  (and depth (max 0 (- depth 1))))

(define (reference? label)
  (and (not (equal? label "")) (char=? (string-ref label (- (string-length label) 1)) #\#)))

;; What is left of `room` after an item on one line. It stops counting once that is negative.
(define (room-after place item depth room)
  (cond [(< room 0) room]
        [(vector? item) (- room (string-length (vector-ref item 0)))]
        [else
         (let* ([label (%printed-label (place-job place) (car item) #t)]
                [room (- room (string-length label))]
                [shape (if (reference? label) "" (layout place (car item) depth))])
           (cond [(string? shape) (- room (string-length shape))]
                 [(number? shape) (- room shape)]
                 [(eq? shape 'custom)
                  (- room (string-length (format (if (place-display? place) "~a" "~s") (car item))))]
                 [else
                  (let next ([items (cddr shape)]
                             [room (- room (string-length (car shape)) (string-length (cadr shape)))])
                    (if (or (null? items) (< room 0))
                        room
                        (let ([room (if (null? (cdr items)) room (- room 1))])
                          (next (cdr items) (room-after place (car items) (deeper depth) room)))))]))]))

(define (fits? place item depth closers)
  (or (eqv? (place-width place) +inf.0)
      (>= (room-after place item depth (- (place-width place) (place-column place) closers)) 0)))

;;; Printing. `closers` counts the characters that must fit after an item, and is #f to keep it on one line.

(define (print-item place item depth closers)
  (if (vector? item)
      (emit place (vector-ref item 0))
      (let* ([value (car item)]
             [closers (and closers (not (fits? place item depth closers)) closers)]
             [label (%printed-label (place-job place) value #f)])
        ((pretty-print-pre-print-hook) value (place-port place))
        (emit place label)
        (unless (reference? label) (print-value place value depth closers))
        ((pretty-print-post-print-hook) value (place-port place)))))

(define (print-value place value depth closers)
  (let ([shape (layout place value depth)])
    (cond [(string? shape) (emit place shape)]
          [(number? shape)
           ((pretty-print-print-hook) value (place-display? place) (place-port place))
           (set-place-column! place (+ (place-column place) shape))]
          [(eq? shape 'custom) (print-custom place value depth closers)]
          [else
           (emit place (car shape))
           (print-items place (cddr shape) (and closers (style-of value (cddr shape))) (deeper depth)
                        (and closers (+ closers (string-length (cadr shape)))))
           (emit place (cadr shape))])))

(define (print-items place items style depth closers)
  (define first-column (place-column place))
  (let next ([items items] [index 0] [second-column #f])
    (unless (null? items)
      (cond [(= index 0)]
            [(or (not closers) (and style (<= index (car style)))) (emit place " ")]
            [(not style) (fresh-line place first-column)]
            [else (fresh-line place (if (<= index (+ (car style) (cdr style))) second-column (+ first-column 1)))])
      (let ([column (place-column place)])
        (print-item place (car items) depth (and closers (if (null? (cdr items)) closers 0)))
        (next (cdr items) (+ index 1) (if (= index 1) column second-column))))))

;; How many items follow the first on its line, and how many of the others go under the second; or #f to put all of
;; them under the first.
(define (style-of value items)
  (let ([head (and (pair? value) (pair? (cdr value)) (pair? (cdr items))
                   (or ((pretty-print-remap-stylable) (car value)) (car value)))])
    (and (symbol? head) (%style-of head (cadr value)))))

;;; Structures that print themselves

;; A port for a structure's own printer. It starts at the place's column, and what is printed to it is pretty too.
(define (open-nested-port place port depth width)
  (define (here)
    (let-values ([(line column position) (port-next-location port)])
      (make-place port (place-job place) (place-display? place) width (+ (place-line place) line -1) column)))
  (define (handler value port)
    (print-item (here) (list value) (deeper depth) 0))
  (port-count-lines! port)
  (write-string (make-string (place-column place) #\space) port)
  (for ([install (list port-display-handler port-write-handler port-print-handler)]) (install port handler))
  (add-hook! port 'pretty-place here)
  port)

(define (add-hook! port name hook)
  (%set-port-hooks! port (cons (cons name hook) (%port-hooks port))))

(define (print-custom place value depth closers)
  (let ([port (open-nested-port place (open-output-bytes) depth (if closers (place-width place) +inf.0))])
    (parameterize ([pretty-printing #t])
      ((%custom-writer value) value port (not (place-display? place))))
    (write-bytes (get-output-bytes port #f (place-column place)) (place-port place))
    (let ([end ((%port-hook port 'pretty-place))])
      (set-place-line! place (place-line end))
      (set-place-column! place (place-column end)))))

(define (hook-of who port name)
  (%port-hook (%checked-output who port) name))

(define (pretty-print-newline port width)
  (let ([here (hook-of 'pretty-print-newline port 'pretty-place)])
    (if here (fresh-line (here) 0) (newline port))))

(define (make-tentative-pretty-print-output-port out width on-overflow)
  (let* ([who 'make-tentative-pretty-print-output-port]
         [place ((or (hook-of who out 'pretty-place) (%wrong-type who "a pretty-printing port" out)))]
         [labels (%labels-shown (place-job place))]
         [text (open-output-bytes)]
         [watching? #f])
    (define (write-out bytes start end hurry? breaks?)
      (write-bytes bytes text start end)
      (let-values ([(line column position) (port-next-location text)])
        (when (and watching? (or (> line 1) (> column width)))
          (set! watching? #f)
          (on-overflow)))
      (- end start))
    (port-count-lines! text)
    (let ([port (open-nested-port place (make-output-port 'tentative always-evt write-out void) #f +inf.0)])
      (set! watching? #t)
      (add-hook! port 'transfer (lambda (out) (write-bytes (get-output-bytes text #f (place-column place)) out)))
      (add-hook! port 'cancel (lambda () (%forget-labels! (place-job place) labels)))
      port)))

(define (tentative-hook who port name)
  (or (hook-of who port name) (%wrong-type who "a tentative pretty-printing port" port)))

(define (tentative-pretty-print-port-transfer port out)
  ((tentative-hook 'tentative-pretty-print-port-transfer port 'transfer) out)
  (void))

(define (tentative-pretty-print-port-cancel port)
  ((tentative-hook 'tentative-pretty-print-port-cancel port 'cancel)))

;;; Entry points

(define (print-whole who value port display? ends-line?)
  (let* ([job (%start-printing value (not display?) (%printer-flags))]
         [columns (pretty-print-columns)]
         [place (make-place (%checked-output who port) job display? (if (eq? columns 'infinity) +inf.0 columns) 0 0)])
    (parameterize ([pretty-printing #f]) (%survey job))
    (run-line-hook place 0)
    (print-item place (list value) (pretty-print-depth) 0)
    (when ends-line? (run-line-hook place #f))))

(define (pretty-print value [port (current-output-port)])
  (print-whole 'pretty-print value port #f #t))

(define (pretty-display value [port (current-output-port)])
  (print-whole 'pretty-display value port #t #t))

(define (pretty-format value [columns (pretty-print-columns)])
  (let ([port (open-output-string)])
    (parameterize ([pretty-print-columns columns]) (print-whole 'pretty-format value port #f #f))
    (get-output-string port)))

(define (pretty-print-handler value)
  (unless (void? value) (pretty-print value)))
