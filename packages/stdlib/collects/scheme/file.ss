#lang scheme/base
;; Whole trees of files, temporary files, and the preferences file.

(provide copy-directory/files delete-directory/files find-files fold-files pathlist-closure make-directory*
         make-temporary-file get-preference put-preferences file->string file->bytes file->lines)

(require caper/plt/arguments (only-in "port.ss" port->bytes port->lines port->string))

(define (file->string path #:mode [mode 'binary]) (call-with-input-file* path port->string #:mode mode))
(define (file->bytes path #:mode [mode 'binary]) (call-with-input-file* path port->bytes #:mode mode))
(define (file->lines path #:mode [mode 'binary]) (call-with-input-file* path port->lines #:mode mode))

(define (fail-on-file who reason path)
  (raise (make-exn:fail:filesystem (format "~a: ~a: ~a" who reason path) (current-continuation-marks))))

(define (children directory)
  (map (lambda (name) (build-path directory name)) (directory-list directory)))

(define (copy-directory/files source destination)
  (cond [(directory-exists? source)
         (make-directory destination)
         (for ([name (directory-list source)])
           (copy-directory/files (build-path source name) (build-path destination name)))]
        [else (copy-file source destination)]))

(define (delete-directory/files path)
  (cond [(and (directory-exists? path) (not (link-exists? path)))
         (for-each delete-directory/files (children path))
         (delete-directory path)]
        [else (delete-file path)]))

(define (fold-files combine initial [start #f] [follow-links? #t])
  (define (visit path result)
    (cond [(and (not follow-links?) (link-exists? path)) (combine path 'link result)]
          [(directory-exists? path)
           (call-with-values (lambda () (combine path 'dir result))
             (lambda (result [descend? #t])
               (if descend? (foldl visit result (children path)) result)))]
          [(file-exists? path) (combine path 'file result)]
          [(link-exists? path) (combine path 'link result)]
          [else (fail-on-file 'fold-files "no such file or directory" path)]))
  (if start (visit (build-path start) initial) (foldl visit initial (directory-list))))

(define (find-files wanted? [start #f])
  (reverse (fold-files (lambda (path kind found) (if (wanted? path) (cons path found) found)) '() start)))

(define (parent-of path)
  (let-values ([(base name directory?) (split-path path)])
    (and (path? base) base)))

(define (pathlist-closure paths)
  (define seen (make-hash))
  (define (add path found)
    (let ([elements (explode-path path)])
      (cond [(hash-ref seen elements #f) found]
            [else
             (hash-set! seen elements #t)
             (cons (apply build-path elements) (if (parent-of path) (add (parent-of path) found) found))])))
  (reverse (for/fold ([found '()]) ([path paths])
             (fold-files (lambda (path kind found) (add path found)) found (simplify-path path #f)))))

(define (make-directory* path)
  (unless (directory-exists? path)
    (when (parent-of path) (make-directory* (parent-of path)))
    (unless (directory-exists? path) (make-directory path))))

(define (make-temporary-file [template "mztmp~a"] [model #f] [directory #f])
  (let* ([name (format template (format "~a~a" (current-milliseconds) (random 1000000 (make-pseudo-random-generator))))]
         [path (path->complete-path name (path->complete-path (or directory (find-system-path 'temp-dir))))])
    (with-handlers ([exn:fail:filesystem:exists? (lambda (taken) (make-temporary-file template model directory))])
      (cond [(eq? model 'directory) (make-directory path)]
            [model (copy-file model path)]
            [else (close-output-port (open-output-file path))])
      path)))

;;; Preferences

(define (read-preferences path)
  (let ([entries (if (file-exists? path)
                     (parameterize ([current-readtable #f] [read-case-sensitive #t] [read-accept-reader #f])
                       (call-with-input-file* path read))
                     '())])
    (cond [(eof-object? entries) '()]
          [(and (list? entries) (andmap (lambda (entry) (and (list? entry) (= (length entry) 2))) entries)) entries]
          [else (fail-on-file 'get-preference "not a list of preferences" path)])))

;; The file is read each time, so there is no cache for `flush-mode` to control.
(define (get-preference name [on-missing (lambda () #f)] [flush-mode 'timestamp] [path #f])
  (let ([entry (assq name (read-preferences (or path (find-system-path 'pref-file))))])
    (if entry (cadr entry) (on-missing))))

;; The new preferences are written to the lock file, which then takes the place of the old ones in one step.
(define (put-preferences names settings [on-locked #f] [file #f])
  (%check-list-of 'put-preferences symbol? "a list of symbols" names)
  (unless (= (%check-list 'put-preferences settings) (length names))
    (%wrong-type 'put-preferences "one value for each name" settings))
  (let* ([path (path->complete-path (or file (find-system-path 'pref-file)))]
         [lock (bytes->path (bytes-append (path->bytes path) #".LOCK"))]
         [out (begin (make-directory* (parent-of path))
                     (with-handlers ([exn:fail:filesystem:exists? (lambda (taken) #f)]) (open-output-file lock)))])
    (cond [out
           (with-handlers ([exn:fail? (lambda (failure) (close-output-port out) (delete-file lock) (raise failure))])
             (let ([kept (filter (lambda (entry) (not (memq (car entry) names))) (read-preferences path))])
               (parameterize ([print-unreadable #f] [print-struct #f] [print-box #t] [print-hash-table #t])
                 (write (append (map list names settings) kept) out))
               (close-output-port out)
               (rename-file-or-directory lock path #t)))]
          [on-locked (on-locked lock)]
          [else (fail-on-file 'put-preferences "another process holds the lock" lock)])))
