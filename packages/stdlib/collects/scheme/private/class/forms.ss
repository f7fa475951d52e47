#lang scheme/base
;;; The forms that make classes, interfaces and mixins.
(require (only-in scheme/private/class/types create-interface)
         scheme/private/class/compose scheme/private/class/serialization scheme/private/class/slots
         (for-syntax scheme/base scheme/private/class/generate scheme/private/class/member-syntax
                     scheme/private/class/parse scheme/private/body-scan scheme/private/names))
(provide class class* class/derived interface mixin define-serializable-class define-serializable-class*)

(define-for-syntax (inferred-name)
  (let ([name (syntax-local-name)])
    (cond [(identifier? name) (syntax-e name)] [(symbol? name) name] [else #f])))

;; `maker` is `compose-class`, or a procedure that takes the same.
(define-for-syntax (class-expression form maker name parent interfaces body)
  (quasisyntax/loc form
    (#,maker '#,name #,parent #,interfaces #,(or (body-inspector body) #'(current-inspector)) '() (make-layout)
             #,(class-declarations form body) '#,(body-rest body) #,(class-builder form body))))

(define-for-syntax (expand-class form maker name parent interfaces clauses)
  (class-expression form maker name parent #`(list . #,interfaces) (parse-clauses form (syntax->list clauses))))

(define-syntax class
  (expression-macro
   (lambda (form)
     (syntax-case form ()
       [(_ parent clause ...) (expand-class form #'compose-class (inferred-name) #'parent #'() #'(clause ...))]))))

(define-syntax class*
  (expression-macro
   (lambda (form)
     (syntax-case form ()
       [(_ parent (interface ...) clause ...)
        (expand-class form #'compose-class (inferred-name) #'parent #'(interface ...) #'(clause ...))]))))

(define-syntax class/derived
  (expression-macro
   (lambda (form)
     (syntax-case form ()
       [(_ original [name parent (interface ...) deserialize-id] clause ...)
        (expand-class #'original
                      (if (syntax-e #'deserialize-id) #'(serializable-composer deserialize-id) #'compose-class)
                      (or (syntax-e #'name) (inferred-name))
                      #'parent #'(interface ...) #'(clause ...))]))))

(define-for-syntax (expand-serializable form name parent interfaces clauses)
  (check-identifiers form (list name))
  (unless (memq (syntax-local-context) '(module module-begin top-level))
    (raise-syntax-error #f "allowed only at the top level" form))
  (with-syntax ([info (join-names name "deserialize-info:" name)]
                [module (let ([file (source-file-name form)]) (and file (string->bytes/utf-8 file)))])
    #`(begin (define-values (#,name info)
               (class/derived #,form [#,name #,parent #,interfaces '(info . module)] . #,clauses))
             #,@(if (eq? (syntax-local-context) 'top-level) '() (list #'(provide info))))))

(define-syntax (define-serializable-class form)
  (syntax-case form ()
    [(_ name parent clause ...) (expand-serializable form #'name #'parent #'() #'(clause ...))]))

(define-syntax (define-serializable-class* form)
  (syntax-case form ()
    [(_ name parent (interface ...) clause ...)
     (expand-serializable form #'name #'parent #'(interface ...) #'(clause ...))]))

(define-syntax (interface form)
  (syntax-case form ()
    [(_ (parent ...) name ...)
     (let ([names (syntax->list #'(name ...))])
       (check-identifiers form names)
       (check-distinct form names "this method is named twice")
       #`(create-interface '#,(inferred-name) (list parent ...)
                           (list #,@(map (lambda (name) (external-name form name)) names))))]))

(define-for-syntax (needs-superclass? part)
  (memq (part-kind part)
        '(override overment override-final augment augride augment-final
          inherit inherit/super inherit/inner rename-super)))

(define-syntax mixin
  (expression-macro
   (lambda (form)
     (syntax-case form ()
       [(_ (from ...) (to ...) clause ...)
        (let* ([name (inferred-name)]
               [body (parse-clauses form (syntax->list #'(clause ...)))])
          #`(make-mixin (list from ...) (list to ...)
                        (list #,@(for/list ([part (in-list (body-parts body))] #:when (needs-superclass? part))
                                   (external-name form (part-external part))))
                        (lambda (parent interfaces)
                          #,(class-expression form #'compose-class name #'parent #'interfaces body))))]))))
