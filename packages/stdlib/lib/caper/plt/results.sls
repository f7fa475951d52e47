;; What a module does with the values of each expression at its top level.
(library (caper plt results)
  (export print-results current-print)
  (import (caper core)
          (caper primitives)
          (only (caper internal lists) for-each)
          (caper plt arguments)
          (only (caper plt parameters) %define-plt-parameter)
          (only (caper plt printing) newline print))

  (define (print-result value)
    (unless (eq? value (void)) (print value) (newline)))

  (%define-plt-parameter current-print printer print-result (%checking 'current-print procedure? "a procedure"))

  ;; Where the optimiser can tell that there is no result, nothing is left of this.
  (define print-results
    (case-lambda
      ((value) (unless (eq? value (void)) ((printer) value)))
      (all (for-each (printer) all)))))
