#lang scheme/private/kernel
;; Require transformers. The expander calls `apply-require-transformer`, and deals in vectors of fields.

(require (only-in caper/primitives %ask-expander) "spec-structures.ss")

(provide (except-out (all-defined-out) require-procedure))

(define-spec-structure import struct:import make-import import?
  [import-local-id identifier? "an identifier"]
  [import-src-sym symbol? "a symbol"]
  [import-src-mod-path anything? "a module path"]
  [import-mode phase? "a phase"]
  [import-req-mode phase? "a phase"]
  [import-orig-mode phase? "a phase"]
  [import-orig-stx syntax? "a syntax object"])

(define-spec-structure import-source struct:import-source make-import-source import-source?
  [import-source-mod-path-stx syntax? "a syntax object"]
  [import-source-mode phase? "a phase"])

(define-transformer-kind require-transformer prop:require-transformer require-transformer? make-require-transformer
  require-procedure)

(define (expand-import spec)
  (let ([both (%ask-expander 'expand-import spec)])
    (values (map (lambda (fields) (apply make-import (vector->list fields))) (vector-ref both 0))
            (map (lambda (fields) (apply make-import-source (vector->list fields))) (vector-ref both 1)))))

(define (syntax-local-require-certifier) (syntax-local-certifier))

(define (apply-require-transformer transformer spec)
  (and (require-transformer? transformer)
       (let-values ([(imports sources) ((require-procedure transformer) spec)])
         (cons (spec-fields 'require import? "a list of imports" imports)
               (spec-fields 'require import-source? "a list of import sources" sources)))))
