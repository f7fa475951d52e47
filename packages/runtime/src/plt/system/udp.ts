/** UDP sockets, on Node's event loop. */
import type { RemoteInfo, Socket } from "node:dgram";
import { makeString, stringText, type Str, type Sym, type Value } from "../../data/index.ts";
import { awaitHandle, completer, Completion, noteHandleEvent } from "./handles.ts";
import { raiseNetworkError } from "./tcp.ts";
import { requireNode } from "./unsupported.ts";

/** Later datagrams are dropped, as the system would drop them. */
const datagramsKept = 4096;

export class UdpSocket {
  readonly arrivals: [Buffer, RemoteInfo][] = [];
  isBound = false;
  isConnected = false;
  isClosed = false;
  /** Hears of the next error, which is how Node reports a failure to bind. */
  onError: ((error: Error) => void) | undefined = undefined;

  constructor(readonly socket: Socket) {}

  toString(): string {
    return "#<udp>";
  }
}

export function isUdpSocket(value: Value): value is UdpSocket {
  return value instanceof UdpSocket;
}

export function openUdp(familyHost: Str | false): UdpSocket {
  requireNode("udp-open-socket");
  const type = familyHost && stringText(familyHost).includes(":") ? "udp6" : "udp4";
  const socket = process.getBuiltinModule("node:dgram").createSocket(type);
  const udp = new UdpSocket(socket);
  socket.on("message", (data, sender) => {
    if (udp.arrivals.length < datagramsKept) udp.arrivals.push([data, sender]);
    noteHandleEvent(socket);
  });
  socket.on("listening", () => (udp.isBound = true));
  socket.on("error", (error) => udp.onError?.(error)).unref();
  return udp;
}

export function requireOpenUdp(who: Sym, udp: UdpSocket): void {
  if (udp.isClosed) raiseNetworkError(who, "the socket is closed");
}

function startUdp(who: Sym, udp: UdpSocket, start: (done: (error?: Error | null) => void) => void): Completion {
  requireOpenUdp(who, udp);
  const completion = new Completion(udp.socket);
  const done = (udp.onError = completer(completion));
  try {
    start(done);
  } catch (error) {
    done(error as Error);
  }
  return completion;
}

export function bindUdp(who: Sym, udp: UdpSocket, host: Str | false, port: number): Completion {
  return startUdp(who, udp, (done) => udp.socket.bind(port, host ? stringText(host) : undefined, done));
}

/** Without a host, it only ends the connection that there is. */
export function connectUdp(who: Sym, udp: UdpSocket, host: Str | false, port: number): Completion {
  return startUdp(who, udp, (done) => {
    if (udp.isConnected) udp.socket.disconnect();
    udp.isConnected = false;
    if (host === false) done();
    else {
      udp.socket.connect(port, stringText(host), (error?: Error) => {
        udp.isConnected = !error;
        done(error);
      });
    }
  });
}

/** Without a host, it goes where the socket is connected. */
export function sendUdp(who: Sym, udp: UdpSocket, host: Str | false, port: number, bytes: Uint8Array): Completion {
  if (udp.isConnected === (host !== false)) raiseNetworkError(who, `the socket is ${host ? "" : "not "}connected`);
  return startUdp(who, udp, (done) => {
    if (host === false) udp.socket.send(bytes, done);
    else udp.socket.send(bytes, port, stringText(host), done);
  });
}

export function hasDatagram({ arrivals, isClosed, socket }: UdpSocket): boolean {
  return arrivals.length > 0 || isClosed || awaitHandle(socket);
}

/** The count, the sender's address and its port, or false if nothing has come. */
export function receiveUdp(who: Sym, udp: UdpSocket, target: Uint8Array, start: number, end: number): Value {
  requireOpenUdp(who, udp);
  if (!udp.isBound) raiseNetworkError(who, "the socket is not bound");
  const arrival = udp.arrivals.shift();
  if (arrival === undefined) return false;
  const [data, { address, port }] = arrival;
  return [data.copy(target, start, 0, Math.min(data.length, end - start)), makeString(address), port];
}

export function closeUdp(udp: UdpSocket): void {
  udp.isClosed = true;
  udp.socket.close();
  noteHandleEvent(udp.socket);
}
