#lang scheme/base
;; More ways to take paths apart and to compare them.

(require (only-in caper/primitives %as-path %path-like? %real-path)
         caper/plt/arguments)

(provide explode-path file-name-from-path filename-extension find-relative-path normalize-path path-only
         simple-form-path)

(define (split who path)
  (%check who %path-like? "a path or a string that names one" path)
  (split-path path))

(define (file-name who path)
  (let-values ([(base name directory?) (split who path)])
    (and (not directory?) name)))

(define (file-name-from-path path)
  (file-name 'file-name-from-path path))

(define (filename-extension path)
  (let* ([name (file-name 'filename-extension path)]
         [found (and name (regexp-match #rx#"[.]([^.]+)$" (path->bytes name)))])
    (and found (cadr found))))

(define (path-only path)
  (let-values ([(base name directory?) (split 'path-only path)])
    (cond [directory? (%as-path path)]
          [else (and (path-for-some-system? base) base)])))

(define (simple-form-path path)
  (simplify-path (path->complete-path path)))

(define (find-relative-path base path)
  (let drop-common ([from (explode-path base)] [to (explode-path path)] [shared? #f])
    (cond [(and (pair? from) (pair? to) (equal? (car from) (car to))) (drop-common (cdr from) (cdr to) #t)]
          [(or (and (not shared?) (absolute-path? path)) (and (null? from) (null? to))) (%as-path path)]
          [else (apply build-path (append (map (lambda (name) 'up) from) to))])))

;; All but the last element must exist.
(define (normalize-path path [directory (current-directory)])
  (let ([complete (path->complete-path (expand-user-path path) directory)])
    (if (or (file-exists? complete) (directory-exists? complete))
        (%real-path 'normalize-path complete)
        (let-values ([(base name directory?) (split-path complete)])
          (build-path (%real-path 'normalize-path base) name)))))
