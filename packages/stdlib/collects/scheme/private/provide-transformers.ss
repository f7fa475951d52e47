#lang scheme/private/kernel
;; Provide transformers. The expander calls `apply-provide-transformer`, and deals in vectors of fields.

(require (only-in caper/primitives %ask-expander) "spec-structures.ss")

(provide (except-out (all-defined-out) provide-procedure))

(define-spec-structure export struct:export make-export export?
  [export-local-id identifier? "an identifier"]
  [export-out-sym symbol? "a symbol"]
  [export-mode phase? "a phase"]
  [export-protect? anything? "any value"]
  [export-orig-stx syntax? "a syntax object"])

(define-transformer-kind provide-transformer prop:provide-transformer provide-transformer? make-provide-transformer
  provide-procedure)

(define (expand-export spec modes)
  (map (lambda (fields) (apply make-export (vector->list fields))) (%ask-expander 'expand-export spec modes)))

(define (syntax-local-provide-certifier) (syntax-local-certifier))

(define (apply-provide-transformer transformer spec modes)
  (and (provide-transformer? transformer)
       (spec-fields 'provide export? "a list of exports" ((provide-procedure transformer) spec modes))))
