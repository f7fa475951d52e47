#!r6rs
;;; Paths, and the current directory that completes them.
(library (caper plt system paths)
  (export path? path-string? path-for-some-system? absolute-path? relative-path? complete-path?
          string->path bytes->path path->string path->bytes
          string->path-element bytes->path-element path-element->string path-element->bytes
          path-convention-type system-path-convention-type build-path build-path/convention-type
          split-path explode-path path->complete-path path->directory-path resolve-path cleanse-path expand-user-path
          simplify-path normal-case-path path-replace-suffix path-add-suffix
          current-directory current-drive %accessed-path)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper plt parameters) %define-plt-parameter)
          (only (caper plt security-guards) %check-file-access))

  (define (check-path who path)
    (%check who path-string? "a path or a string that names one" path))

  (define (check-any-path who path)
    (%check who %path-like? "a path or a string that names one" path))

  (define (as-directory path)
    (check-path 'current-directory path)
    (path->directory-path (%simplify-on-disk 'current-directory (path->complete-path path) (directory))))

  (%define-plt-parameter current-directory directory (%working-directory) as-directory)

  (define (current-drive)
    (unless (eq? (system-path-convention-type) 'windows)
      (%unsupported 'current-drive "only Windows has drives"))
    (car (explode-path (directory))))

  ;; The complete path of a file that is about to be used in these ways, if the security guard allows them.
  (define (%accessed-path who path modes)
    (check-path who path)
    (let ((complete (%complete-path path (directory))))
      (%check-file-access who complete modes)
      complete))

  (%define-optional (path->complete-path path) ((base (directory)))
    (check-any-path 'path->complete-path path)
    (%complete-path path base))

  (define (split-path path)
    (check-any-path 'split-path path)
    (let ((parts (%split-path path)))
      (values (vector-ref parts 0) (vector-ref parts 1) (vector-ref parts 2))))

  (define (resolve-path path)
    (or (%link-target 'resolve-path (%accessed-path 'resolve-path path '(exists)))
        (cleanse-path path)))

  (define (expand-user-path path)
    (check-path 'expand-user-path path)
    (let* ((elements (explode-path path))
           (first (if (path? (car elements)) (path->string (car elements)) ".")))
      (cond ((string=? first "~") (apply build-path (%system-directory 'home-dir) (cdr elements)))
            ((char=? (string-ref first 0) #\~)
             (%unsupported 'expand-user-path "the home directory of a named user cannot be found"))
            (else (cleanse-path path)))))

  (%define-optional (simplify-path path) ((use-filesystem? #t))
    (cond (use-filesystem?
           (%accessed-path 'simplify-path path '(exists))
           (%simplify-on-disk 'simplify-path (%as-path path) (directory)))
          (else
           (check-any-path 'simplify-path path)
           (%simplify-path path)))))
