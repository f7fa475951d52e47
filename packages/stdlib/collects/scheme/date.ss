#lang scheme/base
;; Dates as text, and from their fields.

(require (only-in caper/primitives %seconds-of-date)
         caper/plt/arguments)

(provide date->string date-display-format find-seconds date->julian/scalinger julian/scalinger->string)

(define formats '(american chinese german indian irish iso-8601 rfc2822 julian))

(define date-display-format
  (make-parameter 'american (%checking 'date-display-format (lambda (style) (memq style formats)) "a date format")))

(define weekdays '#("Sunday" "Monday" "Tuesday" "Wednesday" "Thursday" "Friday" "Saturday"))
(define months
  '#("January" "February" "March" "April" "May" "June" "July" "August" "September" "October" "November" "December"))
(define german-months
  '#("Januar" "Februar" "März" "April" "Mai" "Juni" "Juli" "August" "September" "Oktober" "November" "Dezember"))

(define (padded number [width 2])
  (let ([digits (number->string number)])
    (string-append (make-string (max 0 (- width (string-length digits))) #\0) digits)))

(define (ordinal day)
  (format "~a~a" day (case day [(1 21 31) "st"] [(2 22) "nd"] [(3 23) "rd"] [else "th"])))

(define (zone-text offset)
  (let ([minutes (quotient (abs offset) 60)])
    (string-append (if (< offset 0) "-" "+") (padded (quotient minutes 60)) (padded (remainder minutes 60)))))

(define (day-text date style)
  (let* ([year (date-year date)]
         [month (date-month date)]
         [day (date-day date)]
         [weekday (vector-ref weekdays (date-week-day date))]
         [month-name (vector-ref months (- month 1))])
    (case style
      [(american) (format "~a, ~a ~a, ~a" weekday month-name (ordinal day) year)]
      [(chinese) (format "~a/~a/~a 星期~a" year month day (string-ref "天一二三四五六" (date-week-day date)))]
      [(german) (format "~a. ~a ~a" day (vector-ref german-months (- month 1)) year)]
      [(indian) (format "~a-~a-~a" day month year)]
      [(irish) (format "~a, ~a ~a ~a" weekday (ordinal day) month-name year)]
      [(iso-8601) (format "~a-~a-~a" year (padded month) (padded day))]
      [(rfc2822) (format "~a, ~a ~a ~a" (substring weekday 0 3) day (substring month-name 0 3) year)]
      [else (julian/scalinger->string (date->julian/scalinger date))])))

(define (time-text date style)
  (let* ([hour (date-hour date)]
         [minute (padded (date-minute date))]
         [second (padded (date-second date))]
         [dial-hour (+ (modulo (- hour 1) 12) 1)]
         [half (if (< hour 12) "am" "pm")]
         [clock (format "~a:~a:~a" (padded hour) minute second)])
    (case style
      [(american indian) (format " ~a:~a:~a~a" dial-hour minute second half)]
      [(chinese) (format " ~a" clock)]
      [(german) (format ", ~a:~a" (padded hour) minute)]
      [(irish) (format ", ~a:~a~a" dial-hour minute half)]
      [(iso-8601) (format "T~a" clock)]
      [(rfc2822) (format " ~a ~a" clock (zone-text (date-time-zone-offset date)))]
      [else (format ", ~a" clock)])))

(define (date->string date [time? #f])
  (%check 'date->string date? "a date" date)
  (string-append (day-text date (date-display-format)) (if time? (time-text date (date-display-format)) "")))

(define (find-seconds second minute hour day month year)
  (let ([fields (list second minute hour day month year)])
    (for ([field fields]) (%check 'find-seconds fixnum? "an exact integer" field))
    (or (%seconds-of-date (list->vector fields))
        (error 'find-seconds "there is no such time: ~a-~a-~a ~a:~a:~a" year month day hour minute second))))

;; The calendar is the Gregorian from 15 October 1582 on, and the Julian before.
(define (date->julian/scalinger date)
  (%check 'date->julian/scalinger date? "a date" date)
  (let* ([early? (<= (date-month date) 2)]
         [year (+ (date-year date) (if early? 4799 4800) (if (< (date-year date) 0) 1 0))]
         [month (+ (date-month date) (if early? 9 -3))]
         [days (+ (date-day date) (quotient (+ (* 153 month) 2) 5) (* 365 year) (quotient year 4))]
         [gregorian (+ days (- (quotient year 400) (quotient year 100)) -32045)])
    (if (>= gregorian 2299161) gregorian (- days 32083))))

(define (julian/scalinger->string number)
  (%check 'julian/scalinger->string exact-integer? "an exact integer" number)
  (let group ([number number])
    (if (< (abs number) 1000)
        (format "JD ~a" number)
        (format "~a ~a" (group (quotient number 1000)) (padded (abs (remainder number 1000)) 3)))))
