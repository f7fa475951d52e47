#lang scheme/private/kernel
;; The language of the modules that `scheme/base` gathers: all of its syntax, and most of its procedures.

(require "gather.ss"
         (only-in "sequences.ss"
                  sequence? make-do-sequence sequence-generate in-hash-pairs in-indexed in-parallel in-sequences in-cycle
                  stop-before stop-after prop:sequence in-mlist in-producer
                  in-port in-input-port-bytes in-input-port-chars in-lines)
         (except-in "define-struct.ss" define-struct-info)
         (for-syntax (only-in "derived-forms.ss" syntax-id-rules)))

(provide (all-from-out scheme/private/kernel "sequences.ss" "define-struct.ss")
         (for-syntax syntax-id-rules))

(gather "derived-forms.ss" "keyword-procedures.ss" "for.ss")
