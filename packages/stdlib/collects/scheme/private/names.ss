#lang scheme/base
;;; What the macros of contracts, classes and units do with identifiers.
(require caper/internal/identifiers (only-in scheme/private/struct-info struct-info-of))
(provide (all-from-out caper/internal/identifiers)
         struct-info-of fresh-id defined-name keyword-syntax? misplaced-keyword source-file-name)

;; It has the spelling of `id`, so that a procedure bound to it keeps its name.
(define (fresh-id id)
  ((make-syntax-introducer) (datum->syntax #f (syntax-e id) id)))

;; The name in the header of a `define`, however curried.
(define (defined-name header)
  (syntax-case header ()
    [(inner . _) (defined-name #'inner)]
    [_ header]))

(define (keyword-syntax? form)
  (keyword? (syntax-e form)))

;; The transformer of a keyword that only other forms give a meaning.
(define ((misplaced-keyword place) form)
  (raise-syntax-error #f (string-append "allowed only " place) form))

;; Without its folder, which means nothing where the program runs. It is #f for a form that no file holds.
(define (source-file-name form)
  (let ([source (syntax-source form)])
    (and source (regexp-replace #rx"^.*[/\\]" (format "~a" source) ""))))
