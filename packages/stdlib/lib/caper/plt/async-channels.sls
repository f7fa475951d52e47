#!r6rs
;;; Buffered channels. One is the same queue as a thread's mailbox, so it needs no thread to manage it.
(library (caper plt async-channels)
  (export async-channel? make-async-channel async-channel-get async-channel-try-get async-channel-put
          async-channel-put-evt)
  (import (caper core)
          (caper primitives)
          (caper plt arguments)
          (only (caper plt blocking) %await-event))

  (define (check-channel who value) (%check who async-channel? "an asynchronous channel" value))

  (%define-optional (make-async-channel) ((limit #f))
    (unless (or (not limit) (and (fixnum? limit) (> limit 0)))
      (%wrong-type 'make-async-channel "a positive exact integer or #f" limit))
    (%new-mailbox limit))

  (define (async-channel-get channel)
    (check-channel 'async-channel-get channel)
    (%await-event channel #f #f))

  (define (async-channel-try-get channel)
    (check-channel 'async-channel-try-get channel)
    (%await-event channel 0.0 #f))

  (define (async-channel-put channel value)
    (check-channel 'async-channel-put channel)
    (%await-event (async-channel-put-evt channel value) #f #f)
    (void)))
