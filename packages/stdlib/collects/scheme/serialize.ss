#lang scheme/base
;; Serialization, and the forms that define structures for it.

(require "private/serialization.ss"
         (only-in caper/primitives %record-field %record-set! %record-type-size %struct)
         (for-syntax scheme/base))

(provide serializable? serialize deserialize deserialize-module-guard prop:serializable make-serialize-info
         make-deserialize-info define-serializable-struct define-serializable-struct/versions)

;; The name of the source file, without its directory, so that data outlive a move of the program.
(define-for-syntax (module-key form)
  (let ([source (syntax-source form)])
    (and source (string->bytes/utf-8 (regexp-replace #rx"^.*[/\\]" (format "~a" source) "")))))

;; It is syntax only to learn the name that it is defined as, by which serialized data refer to it.
(define-syntax (make-deserialize-info form)
  (syntax-case form ()
    [(_ make make-shell)
     (let ([name (syntax-local-name)])
       #`(%make-deserializer '#,(module-key form) '#,name make make-shell))]))

(define (all-fields type instance)
  (build-vector (%record-type-size type) (lambda (index) (%record-field instance index))))

(define (instance-with type fields)
  (unless (= (length fields) (%record-type-size type))
    (raise-mismatch-error 'deserialize "wrong number of fields for the structure: " fields))
  (apply %struct type fields))

(define (shell-of type)
  (let ([shell (instance-with type (build-list (%record-type-size type) not))])
    (values shell
            (lambda (model)
              (for ([field (all-fields type model)] [index (in-naturals)]) (%record-set! shell index field))))))

(define-syntax (define-versioned form)
  (syntax-case form ()
    [(_ original head version (field ...) ([old-version make make-shell] ...) option ...)
     (let* ([name (syntax-case #'head () [(name parent) #'name] [name #'name])]
            [named (lambda (pattern . more)
                     (datum->syntax name (string->symbol (apply format pattern (syntax-e name) more)) name))]
            [info-name (lambda (version) (named "deserialize-info:~a-v~a" (syntax-e version)))]
            [mutable? (lambda (parts) (and (pair? parts) (memq '#:mutable parts) #t))])
       (for ([each (syntax->list #'(version old-version ...))])
         (unless (exact-nonnegative-integer? (syntax-e each))
           (raise-syntax-error #f "expected a version number" #'original each)))
       (with-syntax ([type (named "struct:~a")]
                     [info (info-name #'version)]
                     [(old-info ...) (map info-name (syntax->list #'(old-version ...)))]
                     [module (module-key #'original)]
                     [cycles? (or (mutable? (syntax->datum #'(option ...)))
                                  (andmap mutable? (syntax->datum #'(field ...))))])
         #`(begin
             (define-struct/derived original head (field ...) option ...
               #:property prop:serializable
               (make-serialize-info (lambda (instance) (all-fields type instance)) '(info . module) cycles? #f))
             (define info
               (%make-deserializer 'module 'info (lambda fields (instance-with type fields))
                                   (lambda () (shell-of type))))
             (define old-info (%make-deserializer 'module 'old-info make make-shell)) ...
             #,@(if (eq? (syntax-local-context) 'module) (list #'(provide info old-info ...)) '()))))]))

(define-syntax (define-serializable-struct form)
  (syntax-case form ()
    [(_ head (field ...) option ...) #`(define-versioned #,form head 0 (field ...) () option ...)]))

(define-syntax (define-serializable-struct/versions form)
  (syntax-case form ()
    [(_ head version (field ...) ([old-version make make-shell] ...) option ...)
     #`(define-versioned #,form head version (field ...) ([old-version make make-shell] ...) option ...)]))
