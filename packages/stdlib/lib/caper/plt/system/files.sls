#!r6rs
;;; Files and directories, and where to look for them.
(library (caper plt system files)
  (export file-exists? link-exists? directory-exists? delete-file delete-directory make-directory directory-list
          rename-file-or-directory copy-file make-file-or-directory-link file-size file-or-directory-permissions
          file-or-directory-modify-seconds filesystem-root-list
          find-system-path find-executable-path path-list-string->path-list)
  (import (caper core) (except (caper primitives) file-exists? delete-file) (caper plt arguments)
          (only (caper internal lists) map)
          (only (rnrs lists) exists filter)
          (only (caper internal control) guard)
          (only (caper internal conditions) i/o-error?)
          (only (caper plt security-guards) %check-file-access %check-link-access)
          (only (caper plt system paths) %accessed-path current-directory path->complete-path resolve-path split-path))

  (define (kind-of who path follow?)
    (%file-kind who (%accessed-path who path '(exists)) follow?))

  (define (file-exists? path) (eq? (kind-of 'file-exists? path #t) 'file))
  (define (directory-exists? path) (eq? (kind-of 'directory-exists? path #t) 'directory))
  (define (link-exists? path) (eq? (kind-of 'link-exists? path #f) 'link))

  (define-syntax define-file-operation
    (syntax-rules ()
      ((_ name modes primitive argument ...)
       (define (name path) (primitive 'name (%accessed-path 'name path 'modes) argument ...)))))

  (define-file-operation delete-file (delete) %remove-file! #f)
  (define-file-operation delete-directory (delete) %remove-file! #t)
  (define-file-operation make-directory (write) %make-directory!)
  (define-file-operation file-size (read) %file-size)
  (define-file-operation file-or-directory-permissions (read) %file-permissions)

  (%define-optional (directory-list) ((path (current-directory)))
    (%list-directory 'directory-list (%accessed-path 'directory-list path '(read))))

  (%define-optional (rename-file-or-directory old new) ((replace? #f))
    (let ((who 'rename-file-or-directory))
      (%rename-file! who (%accessed-path who old '(read)) (%accessed-path who new '(write)) replace?)))

  (define (copy-file source destination)
    (%copy-file! 'copy-file
                 (%accessed-path 'copy-file source '(read))
                 (%accessed-path 'copy-file destination '(write delete))))

  (define (make-file-or-directory-link target path)
    (%check 'make-file-or-directory-link path-string? "a path or a string that names one" target)
    (let* ((who 'make-file-or-directory-link)
           (link (%accessed-path who path '(write))))
      (%check-link-access who link (%as-path target))
      (%make-link! who (%as-path target) link)))

  (%define-optional (file-or-directory-modify-seconds path) ((seconds #f) (on-failure #f))
    (define who 'file-or-directory-modify-seconds)
    (define (access)
      (if seconds
          (%set-modified-seconds! who (%accessed-path who path '(write)) seconds)
          (%modified-seconds who (%accessed-path who path '(read)))))
    (when seconds (%check who fixnum? "an exact integer or #f" seconds))
    (if on-failure
        (guard (failure ((i/o-error? failure) (on-failure))) (access))
        (access)))

  (define (windows?) (eq? (system-path-convention-type) 'windows))

  (define (filesystem-root-list)
    (%check-file-access 'filesystem-root-list #f '(exists))
    (if (windows?)
        (filter directory-exists?
                (map (lambda (letter) (string->path (string letter #\: #\\)))
                     (string->list "ABCDEFGHIJKLMNOPQRSTUVWXYZ")))
        (list (string->path "/"))))

  ;;; Locating paths

  (define (find-system-path kind)
    (define (in-home . names) (apply build-path (%system-directory 'home-dir) names))
    (%check-file-access 'find-system-path #f '(exists))
    (case kind
      ((home-dir init-dir doc-dir desk-dir) (in-home))
      ((pref-dir addon-dir) (in-home ".plt-scheme/"))
      ((pref-file) (in-home ".plt-scheme" "plt-prefs.ss"))
      ((init-file) (in-home ".mzschemerc"))
      ((temp-dir) (%system-directory kind))
      ((sys-dir) (car (explode-path (%working-directory))))
      ((orig-dir) (%working-directory))
      ((exec-file run-file) (let ((name (car (command-line)))) (string->path (if (path-string? name) name "caper"))))
      ((collects-dir)
       (%unsupported 'find-system-path "collections are compiled into the program, and have no directory"))
      (else (%wrong-type 'find-system-path "a kind of system path" kind))))

  (define (path-list-string->path-list text defaults)
    (define who 'path-list-string->path-list)
    (unless (or (string? text) (bytevector? text)) (%wrong-type who "a string or a byte string" text))
    (%check who list? "a list of paths" defaults)
    (let ((bytes (if (string? text) (string->utf8 text) text))
          (separator (char->integer (if (windows?) #\; #\:))))
      (let next ((start 0) (end 0))
        (cond ((> start (bytevector-length bytes)) '())
              ((and (< end (bytevector-length bytes)) (not (= (bytevector-u8-ref bytes end) separator)))
               (next start (+ end 1)))
              (else (append (if (= start end) defaults (list (bytes->path (bytevector-copy bytes start end))))
                            (next (+ end 1) (+ end 1))))))))

  ;; Looks for `related` beside `program`, and beside each file that it links to.
  (define (find-related program related deepest?)
    (let follow ((program program) (links 0))
      (let-values (((base name directory?) (split-path program)))
        (let* ((candidate (build-path base related))
               (here (and (or (file-exists? candidate) (directory-exists? candidate)) candidate)))
          (define (deeper)
            (and (link-exists? program)
                 (< links 40)
                 (follow (path->complete-path (resolve-path program) base) (+ links 1))))
          (if deepest? (or (deeper) here) (or here (deeper)))))))

  (%define-optional (find-executable-path program) ((related #f) (deepest? #f))
    (%check 'find-executable-path path-string? "a path or a string that names one" program)
    (let ((search-path (get-environment-variable "PATH")))
      (exists (lambda (directory)
                (let ((path (path->complete-path program (path->complete-path directory))))
                  (and (file-exists? path) (if related (find-related path related deepest?) path))))
              (if (and search-path (relative-path? program) (null? (cdr (explode-path program))))
                  (path-list-string->path-list search-path '())
                  (list (current-directory)))))))
