;; Byte strings, which are bytevectors, and their converters. Every locale's encoding is UTF-8.
(library (caper plt bytes)
  (export (rename (bytevector? bytes?) (bytevector-length bytes-length) (bytevector-u8-ref bytes-ref))
          make-bytes bytes bytes->immutable-bytes (rename (%byte? byte?)) bytes-set! subbytes bytes-copy bytes-copy!
          bytes-fill! bytes-append bytes->list list->bytes bytes=? bytes<? bytes>?
          bytes->string/utf-8 bytes->string/latin-1 string->bytes/utf-8 string->bytes/latin-1
          (rename (bytes->string/utf-8 bytes->string/locale) (string->bytes/utf-8 string->bytes/locale))
          string-utf-8-length bytes-utf-8-length bytes-utf-8-ref bytes-utf-8-index
          bytes-open-converter bytes-close-converter bytes-convert bytes-convert-end bytes-converter?
          locale-string-encoding)
  (import (caper core) (caper primitives) (caper plt arguments))

  (define-syntax check-mutable
    (syntax-rules ()
      ((_ who target)
       (unless (and (bytevector? target) (not (%marked-immutable? target)))
         (%wrong-type who "a mutable byte string" target)))))

  (define (bytes-set! target index byte)
    (check-mutable 'bytes-set! target)
    (%check 'bytes-set! %byte? "a byte" byte)
    (bytevector-u8-set! target index byte))

  (define (bytes-end who source)
    (%check who bytevector? "a byte string" source)
    (bytevector-length source))

  (%define-optional (bytes-copy! target at source) ((start 0) (end (bytes-end 'bytes-copy! source)))
    (check-mutable 'bytes-copy! target)
    (r7rs:bytevector-copy! target at source start end))

  (%define-optional (bytes-convert converter source)
                    ((start 0) (end (bytes-end 'bytes-convert source)) (target #f) (target-start 0) (target-end #f))
    (apply values (vector->list (%bytes-convert converter source start end target target-start target-end))))

  (%define-optional (bytes-convert-end converter) ((target #f) (start 0) (end #f))
    (let ((results (%bytes-convert converter (bytes) 0 0 target start end)))
      (values (vector-ref results 0) (vector-ref results 2))))

  (define (locale-string-encoding) "UTF-8"))
