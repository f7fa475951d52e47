;; Matching, splitting and replacing by regular expressions, on strings, byte strings, paths and ports.
(library (caper plt regexps)
  (export regexp? pregexp? byte-regexp? byte-pregexp? regexp pregexp byte-regexp byte-pregexp
          regexp-quote regexp-replace-quote
          regexp-match regexp-match* regexp-try-match regexp-match-positions regexp-match-positions*
          regexp-match? regexp-match-exact? regexp-match-peek regexp-match-peek-positions regexp-match-peek-positions*
          regexp-match-peek-immediate regexp-match-peek-positions-immediate
          regexp-split regexp-replace regexp-replace*)
  (import (caper core) (except (caper primitives) input-port? output-port?) (caper plt arguments)
          (caper internal lists)
          (caper plt regexp-ports))

  (define (start-search who pattern input start end)
    (%check-index who start)
    (%start-search who (%pattern->regexp who pattern #f) input start end))

  (define (match-start bounds) (vector-ref bounds 0))
  (define (match-end bounds) (vector-ref bounds 1))

  ;; Each way to report a match takes the search, the bounds, and how many bytes of a port came before the search.
  (define (as-parts search bounds skipped) (%matched-parts search bounds))
  (define (as-ranges search bounds skipped) (%matched-ranges bounds skipped))

  (define (copy-skipped search bounds output)
    (when output
      (write-part (%searched-part search (%search-start search) (if bounds (match-start bounds) (%search-end search)))
                  output)))

  (define (check-output who output)
    (when output (%check who output-port? "an output port or #f" output)))

  (define (match-and-consume who report pattern input start end output)
    (check-output who output)
    (if (input-port? input)
        (let-values (((search bounds) (search-port who pattern input start end #t #f)))
          (consume input (+ start (if bounds (match-end bounds) (%search-end search))))
          (copy-skipped search bounds output)
          (and bounds (report search bounds start)))
        (let* ((search (start-search who pattern input start end))
               (bounds (%next-match search (%search-start search))))
          (copy-skipped search bounds output)
          (and bounds (report search bounds 0)))))

  (define-syntax define-matchers
    (syntax-rules ()
      ((_ (name report) ...)
       (begin (%define-optional (name pattern input) ((start 0) (end #f) (output #f))
                (match-and-consume 'name report pattern input start end output))
              ...))))

  (define-matchers
    (regexp-match as-parts)
    (regexp-match-positions as-ranges)
    (regexp-match? (lambda (search bounds skipped) #t)))

  (define (regexp-match-exact? pattern input)
    (let* ((search (start-search 'regexp-match-exact? pattern input 0 #f))
           (bounds (%next-match search 0)))
      (and bounds (= (match-start bounds) 0) (= (match-end bounds) (%search-end search)))))

  (%define-optional (regexp-try-match pattern input) ((start 0) (end #f) (output #f))
    (check-output 'regexp-try-match output)
    (let-values (((search bounds) (search-port 'regexp-try-match pattern input start end #t #f)))
      (and bounds
           (begin
             (consume input (+ start (match-end bounds)))
             (copy-skipped search bounds output)
             (%matched-parts search bounds)))))

  (define-syntax define-peekers
    (syntax-rules ()
      ((_ (name report may-block?) ...)
       (begin (%define-optional (name pattern input) ((start 0) (end #f) (progress #f))
                (let-values (((search bounds) (search-port 'name pattern input start end may-block? progress)))
                  (and bounds (report search bounds start))))
              ...))))

  (define-peekers
    (regexp-match-peek as-parts #t)
    (regexp-match-peek-positions as-ranges #t)
    (regexp-match-peek-immediate as-parts #f)
    (regexp-match-peek-positions-immediate as-ranges #f))

  ;;; Every match

  (define (whole-search who pattern input start end)
    (if (input-port? input)
        (let ((search (peek-whole-port who pattern input start end)))
          (consume input (+ start (%search-end search)))
          search)
        (start-search who pattern input start end)))

  (define (all-ranges search skipped)
    (map (lambda (bounds) (cons (+ (match-start bounds) skipped) (+ (match-end bounds) skipped)))
         (%all-matches search)))

  (%define-optional (regexp-match* pattern input) ((start 0) (end #f))
    (let ((search (whole-search 'regexp-match* pattern input start end)))
      (map (lambda (bounds) (%searched-part search (match-start bounds) (match-end bounds))) (%all-matches search))))

  (%define-optional (regexp-match-positions* pattern input) ((start 0) (end #f))
    (all-ranges (whole-search 'regexp-match-positions* pattern input start end) (if (input-port? input) start 0)))

  (%define-optional (regexp-match-peek-positions* pattern input) ((start 0) (end #f))
    (all-ranges (peek-whole-port 'regexp-match-peek-positions* pattern input start end) start))

  ;; The parts around the matches. `(between bounds parts)` may add to the parts so far, which are in reverse.
  (define (parts-around search matches between)
    (let loop ((from (%search-start search)) (matches matches) (parts '()))
      (if (null? matches)
          (reverse (cons (%searched-part search from (%search-end search)) parts))
          (let ((bounds (car matches)))
            (loop (match-end bounds)
                  (cdr matches)
                  (between bounds (cons (%searched-part search from (match-start bounds)) parts)))))))

  (%define-optional (regexp-split pattern input) ((start 0) (end #f))
    (let ((search (whole-search 'regexp-split pattern input start end)))
      (parts-around search (%all-matches search) (lambda (bounds parts) parts))))

  (define (replace who search matches insert)
    (define template (and (not (procedure? insert)) (%replacement-for who search insert)))
    (define (replacement bounds)
      (if template
          (%expand-replacement search bounds template)
          (%replacement-for who search (apply insert (%matched-parts search bounds)))))
    (let ((parts (parts-around search matches (lambda (bounds parts) (cons (replacement bounds) parts)))))
      (apply (if (string? (car parts)) string-append bytevector-append) parts)))

  (define (regexp-replace pattern input insert)
    (let* ((search (start-search 'regexp-replace pattern input 0 #f))
           (bounds (%next-match search 0)))
      (replace 'regexp-replace search (if bounds (list bounds) '()) insert)))

  (define (regexp-replace* pattern input insert)
    (let ((search (start-search 'regexp-replace* pattern input 0 #f)))
      (replace 'regexp-replace* search (%all-matches search) insert))))
