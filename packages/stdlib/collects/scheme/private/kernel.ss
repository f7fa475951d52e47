;; The first language: the built-in forms, and the procedures of `scheme/base` that are written as R6RS libraries.
(module kernel '#%kernel
  (require "gather.ss"
           (only-in caper/primitives apply values call-with-values procedure?)
           (for-syntax (only-in '#%kernel syntax-rules ... _ set!)))
  (provide (except-out (all-from-out '#%kernel) syntax-parameterize)
           apply values call-with-values procedure?
           (for-syntax syntax-rules ... _ set!))

  (gather caper/plt/lists)
  (gather caper/plt/numbers)
  (gather caper/plt/strings caper/plt/locales caper/plt/characters caper/plt/symbols)
  (gather caper/plt/bytes)
  (gather caper/plt/vectors)
  (gather caper/plt/hashes)
  (gather caper/plt/regexps)
  (gather caper/plt/procedures)

  (gather caper/plt/structs)
  (gather caper/plt/exns)
  (gather caper/plt/exceptions caper/plt/uncaught)
  (gather caper/plt/errors caper/plt/error-values)
  (gather caper/plt/parameters)
  (gather caper/plt/continuations)
  (gather caper/plt/threads)
  (gather caper/plt/events)
  (gather caper/plt/custodians caper/plt/security-guards)
  (gather caper/plt/memory)

  (gather caper/plt/printing caper/plt/format)
  (gather caper/plt/io/ports caper/plt/io/input caper/plt/io/output caper/plt/io/pipes caper/plt/io/custom
          caper/plt/io/events caper/plt/io/reading)
  (gather caper/plt/system/paths caper/plt/system/files caper/plt/system/clocks caper/plt/system/environment
          caper/plt/system/subprocesses)

  (gather caper/plt/syntax))
