#!r6rs
;;; TCP and UDP.
(library (caper plt system network)
  (export tcp-listen tcp-listener? tcp-close tcp-connect tcp-connect/enable-break tcp-accept tcp-accept/enable-break
          tcp-accept-ready? tcp-accept-evt tcp-abandon-port tcp-port? tcp-addresses
          udp-open-socket udp? udp-close udp-bind! udp-bound? udp-connect! udp-connected?
          udp-send udp-send* udp-send/enable-break udp-send-evt udp-send-ready-evt
          udp-send-to udp-send-to* udp-send-to/enable-break udp-send-to-evt
          udp-receive! udp-receive!* udp-receive!/enable-break udp-receive!-evt udp-receive-ready-evt)
  (import (caper core) (caper primitives) (caper plt arguments)
          (only (caper plt blocking) %block-until %poll-evt)
          (only (caper plt custodians) %manage! %unmanage!)
          (only (caper plt security-guards) %check-network-access)
          (only (caper plt events) always-evt sync sync/timeout wrap-evt)
          (only (caper plt io ports) close-input-port close-output-port)
          (only (caper plt io output) %bytes-end)
          (only (caper plt io events) %with-breaks)
          (only (caper plt io pipes) %open-pipe)
          (only (caper plt io file-ports) %managed-port))

  (define (check-port-number who number least)
    (unless (and (fixnum? number) (<= least number 65535))
      (%wrong-type who (if (= least 0) "a port number" "a port number above 0") number)))

  (define (check-optional-host who host)
    (when host (%check who string? "a host name or #f" host)))

  (define (complete who completion)
    (%block-until (lambda () (%completed? completion)))
    (%check-network-outcome who completion))

  ;; Only the event loop hears of arrivals, so a program that polls must give it a turn.
  (define polling-seconds 1/1000)

  ;;; TCP

  (%define-optional (tcp-listen number) ((backlog 4) (reuse? #f) (host #f))
    (check-port-number 'tcp-listen number 0)
    (%check-index 'tcp-listen backlog)
    (check-optional-host 'tcp-listen host)
    (%check-network-access 'tcp-listen host number 'server)
    (let ((listener (%listen-tcp number backlog host)))
      (complete 'tcp-listen (%listener-opening listener))
      (%manage! 'tcp-listen listener (lambda () (%close-listener! listener)))
      listener))

  (define (check-listener who listener)
    (%check who tcp-listener? "a TCP listener" listener)
    (%require-open-listener who listener))

  (define (tcp-close listener)
    (check-listener 'tcp-close listener)
    (%unmanage! listener)
    (%close-listener! listener))

  (define (connection-ports who socket name)
    (let ((ports (%open-tcp-ports socket (%open-pipe name #f))))
      (list (%managed-port who (vector-ref ports 0)) (%managed-port who (vector-ref ports 1)))))

  (%define-optional (tcp-connect host number) ((local-host #f) (local-number #f))
    (%check 'tcp-connect string? "a host name" host)
    (check-port-number 'tcp-connect number 1)
    (check-optional-host 'tcp-connect local-host)
    (when local-number (check-port-number 'tcp-connect local-number 1))
    (%check-network-access 'tcp-connect host number 'client)
    (let ((completion (%connect-tcp host number local-host local-number)))
      (complete 'tcp-connect completion)
      (apply values (connection-ports 'tcp-connect (%completion-socket completion) host))))

  (define (tcp-accept listener)
    (check-listener 'tcp-accept listener)
    (let ((socket (%next-connection! listener)))
      (if socket
          (apply values (connection-ports 'tcp-accept socket 'tcp-accepted))
          (begin (sync listener) (tcp-accept listener)))))

  (define (tcp-accept-ready? listener)
    (check-listener 'tcp-accept-ready? listener)
    (and (sync/timeout polling-seconds listener) #t))

  (define (tcp-accept-evt listener)
    (check-listener 'tcp-accept-evt listener)
    (wrap-evt (%poll-evt (lambda () (%next-connection! listener)))
              (lambda (socket) (connection-ports 'tcp-accept-evt socket 'tcp-accepted))))

  (define (tcp-connect/enable-break . arguments) (%with-breaks tcp-connect arguments))
  (define (tcp-accept/enable-break . arguments) (%with-breaks tcp-accept arguments))

  (define (tcp-abandon-port port)
    (%check 'tcp-abandon-port tcp-port? "a TCP port" port)
    (cond ((input-port? port) (close-input-port port))
          (else (%abandon-tcp-output! port) (close-output-port port))))

  (%define-optional (tcp-addresses port) ((numbers? #f))
    (unless (and (tcp-port? port) (%port-open? port))
      (if (tcp-listener? port)
          (check-listener 'tcp-addresses port)
          (%wrong-type 'tcp-addresses "an open TCP port or listener" port)))
    (let ((addresses (%tcp-addresses port)))
      (if numbers?
          (apply values (vector->list addresses))
          (values (vector-ref addresses 0) (vector-ref addresses 2)))))

  ;;; UDP

  (define (check-socket who socket)
    (%check who udp? "a UDP socket" socket)
    (%require-open-udp who socket))

  (%define-optional (udp-open-socket) ((family-host #f) (family-number #f))
    (check-optional-host 'udp-open-socket family-host)
    (%check-network-access 'udp-open-socket family-host family-number 'server)
    (let ((socket (%open-udp family-host)))
      (%manage! 'udp-open-socket socket (lambda () (%close-udp! socket)))
      socket))

  (define (udp-close socket)
    (check-socket 'udp-close socket)
    (%unmanage! socket)
    (%close-udp! socket))

  (define (udp-bind! socket host number)
    (check-socket 'udp-bind! socket)
    (check-optional-host 'udp-bind! host)
    (check-port-number 'udp-bind! number 0)
    (%check-network-access 'udp-bind! host number 'server)
    (complete 'udp-bind! (%bind-udp 'udp-bind! socket host number)))

  (define (check-destination who host number)
    (%check who string? "a host name" host)
    (check-port-number who number 1)
    (%check-network-access who host number 'client))

  (define (udp-connect! socket host number)
    (check-socket 'udp-connect! socket)
    (when (or host number) (check-destination 'udp-connect! host number))
    (complete 'udp-connect! (%connect-udp 'udp-connect! socket host number)))

  ;; Checks the arguments, and gives a thunk that sends. The system takes a datagram at once, so it is always ready.
  (define (sender who socket host number bytes start end)
    (check-socket who socket)
    (let ((end (%bytes-end who bytes start end)))
      (lambda () (complete who (%send-udp who socket host number (bytevector-copy bytes start end))))))

  (define-syntax define-senders
    (syntax-rules ()
      ((_ (name to-name send) result ...)
       (begin
         (%define-optional (name socket bytes) ((start 0) (end #f))
           (let ((send (sender 'name socket #f #f bytes start end))) result ...))
         (%define-optional (to-name socket host number bytes) ((start 0) (end #f))
           (check-destination 'to-name host number)
           (let ((send (sender 'to-name socket host number bytes start end))) result ...))))))

  (define-senders (udp-send udp-send-to send) (send))
  (define-senders (udp-send* udp-send-to* send) (send) #t)
  (define-senders (udp-send/enable-break udp-send-to/enable-break send) (%with-breaks send '()))
  (define-senders (udp-send-evt udp-send-to-evt send) (wrap-evt always-evt (lambda (ready) (send))))

  (define (self-evt who socket ready?)
    (define event (%poll-evt (lambda () (and (ready?) event))))
    (%check who udp? "a UDP socket" socket)
    event)

  (define (udp-send-ready-evt socket)
    (self-evt 'udp-send-ready-evt socket (lambda () #t)))

  (define (udp-receive-ready-evt socket)
    (self-evt 'udp-receive-ready-evt socket (lambda () (%has-datagram? socket))))

  ;; A list of the count, the sender's host and its port number; or #f.
  (define (receive who socket bytes start end)
    (check-socket who socket)
    (let ((result (%receive-udp! who socket bytes start (%bytes-end who bytes start end))))
      (and result (vector->list result))))

  (%define-optional (udp-receive! socket bytes) ((start 0) (end #f))
    (let ((result (receive 'udp-receive! socket bytes start end)))
      (if result
          (apply values result)
          (begin (sync (udp-receive-ready-evt socket)) (udp-receive! socket bytes start end)))))

  (%define-optional (udp-receive!* socket bytes) ((start 0) (end #f))
    (check-socket 'udp-receive!* socket)
    (sync/timeout polling-seconds (udp-receive-ready-evt socket))
    (apply values (or (receive 'udp-receive!* socket bytes start end) '(#f #f #f))))

  (define (udp-receive!/enable-break . arguments) (%with-breaks udp-receive! arguments))

  (%define-optional (udp-receive!-evt socket bytes) ((start 0) (end #f))
    (check-socket 'udp-receive!-evt socket)
    (%bytes-end 'udp-receive!-evt bytes start end)
    (%poll-evt (lambda () (and (%has-datagram? socket) (receive 'udp-receive!-evt socket bytes start end))))))
