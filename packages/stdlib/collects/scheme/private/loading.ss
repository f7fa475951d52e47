#lang scheme/private/core
;; Evaluating the forms of a file.

(require (only-in caper/plt/arguments %check %check-list-of %unsupported)
         (only-in caper/plt/parameters %define-plt-parameter)
         (only-in caper/plt/system/paths %accessed-path)
         "evaluation.ss"
         (only-in "module-paths.ss" %folder-of))

(provide current-load load load-relative load/cd current-load/use-compiled load/use-compiled use-compiled-file-paths
         current-load-extension load-extension load-relative-extension)

(define (standard-load path module-name)
  (unless (file-exists? path)
    (raise (make-exn:fail:filesystem (format "load: cannot open ~a" path) (current-continuation-marks))))
  (let next ([forms (%ask 'load 'read (current-namespace) (%accessed-path 'load path '(read)))])
    (cond [(null? forms) (void)]
          [(null? (cdr forms)) (%eval-interaction (car forms))]
          [else (%eval-interaction (car forms)) (next (cdr forms))])))

(define (load-with who handler file [name #f])
  (%check who path-string? "a path or a string" file)
  (let ([path (path->complete-path file)])
    (parameterize ([current-load-relative-directory (%folder-of path)])
      (handler path name))))

(define (relative-to-load file)
  (path->complete-path file (or (current-load-relative-directory) (current-directory))))

(%define-handler current-load standard-load)
(%define-handler current-load/use-compiled (lambda (path name) (load-with 'load/use-compiled (current-load) path name)))

(%define-handler current-load-extension
  (lambda (path name) (%unsupported 'load-extension "native extensions are not supported")))

(%define-plt-parameter use-compiled-file-paths compiled-paths (list (string->path "compiled"))
  (lambda (paths) (%check-list-of 'use-compiled-file-paths path-string? "a list of paths" paths) paths))

(define (load file) (load-with 'load (current-load) file))
(define (load/use-compiled file) ((current-load/use-compiled) (path->complete-path file) #f))
(define (load-relative file) (load/use-compiled (relative-to-load file)))
(define (load-extension file) (load-with 'load-extension (current-load-extension) file))
(define (load-relative-extension file) (load-extension (relative-to-load file)))

(define (load/cd file)
  (let ([path (path->complete-path file)])
    (parameterize ([current-directory (%folder-of path)]) (load path))))
