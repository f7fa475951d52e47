#lang scheme/base
;;; Classes and objects.
(require scheme/private/class/access
         scheme/private/class/contracts
         scheme/private/class/forms
         scheme/private/class/inside
         scheme/private/class/instances
         scheme/private/class/keywords
         (except-in scheme/private/class/member-names hidden-name?)
         scheme/private/class/outside
         scheme/private/class/reflection
         scheme/private/class/serialization
         (except-in scheme/private/class/types class interface)
         scheme/private/failures)
(provide (all-from-out scheme/private/class/contracts
                       scheme/private/class/forms
                       scheme/private/class/keywords
                       scheme/private/class/member-names
                       scheme/private/class/outside)
         this super inner super-new super-instantiate super-make-object
         object% make-object externalizable<%> (struct-out exn:fail:object)
         object? class? interface? object=? is-a? subclass? implementation? interface-extension?
         class->interface object-interface generic? make-generic
         method-in-interface? interface->method-names object-method-arity-includes? field-names
         object->vector object-info class-info)
