#lang scheme/base
;;; Contracts.
(require scheme/private/contract/arrow
         scheme/private/contract/attach
         scheme/private/contract/blame
         scheme/private/contract/compound
         scheme/private/contract/core
         scheme/private/contract/exports
         scheme/private/contract/flat
         scheme/private/contract/lazy-struct)
(provide (all-from-out scheme/private/contract/attach
                       scheme/private/contract/compound
                       scheme/private/contract/flat
                       scheme/private/contract/lazy-struct)
         provide/contract any -> ->* ->d case-> unconstrained-domain->
         raise-contract-error guilty-party contract-violation->string
         contract? flat-contract? flat-contract flat-named-contract flat-contract-predicate flat-contract/predicate?
         make-proj-contract coerce-contract build-compound-type-name contract-first-order-passes?)
