#lang scheme/private/core
;; `scheme/base` only gathers. A name that is gathered here replaces the one that the language has.

(require "private/gather.ss")

(provide (all-from-out scheme/private/core))

(gather "private/sort.ss")
(gather "private/file-ports.ss")
(gather "private/exn-info.ss")

(gather "private/module-paths.ss" "private/evaluation.ss" "private/namespaces.ss" "private/loading.ss")
(gather "private/read-eval-print.ss")
(gather "private/dates.ss")
