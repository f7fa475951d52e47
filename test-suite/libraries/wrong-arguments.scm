;; Walks over the arguments of every procedure that the libraries in the given files export.
(import (rnrs) (rnrs eval) (argument-walk) (library-exports))

(define (walk-library library)
  (let ((imports (environment (library-name library))))
    (for-each (lambda (name)
                (unless (memq name '(exit emergency-exit))
                  (walk-procedure name
                                  (guard (keyword ((syntax-violation? keyword) #f)) (eval name imports))
                                  common-samples
                                  3)))
              (library-exports library))))

(for-each (lambda (file) (walk-library (read-library file))) (cdr (command-line)))
(report-count)
