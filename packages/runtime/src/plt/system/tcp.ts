/** TCP listeners and connections, on Node's event loop. */
import type { AddressInfo, Server, Socket } from "node:net";
import { makeString, stringText, type Str, type Sym, type Value } from "../../data/index.ts";
import type { Port } from "../../io/port.ts";
import { exnNetworkType, raiseExn } from "../exceptions/exn-types.ts";
import type { Pipe } from "../ports/pipe.ts";
import { awaitHandle, completer, Completion, noteHandleEvent } from "./handles.ts";
import { feedPipe, openSocketSink } from "./node-streams.ts";
import { requireNode } from "./unsupported.ts";

export function raiseNetworkError(who: Sym, reason: string): never {
  return raiseExn(exnNetworkType, `${who.name}: ${reason}`);
}

export function checkNetworkOutcome(who: Sym, { outcome }: Completion): void {
  if (outcome?.error)
    raiseNetworkError(who, outcome.error.message || String((outcome.error as NodeJS.ErrnoException).code));
}

export class TcpListener {
  readonly arrivals: Socket[] = [];
  readonly opening: Completion;
  isClosed = false;

  constructor(readonly server: Server) {
    this.opening = new Completion(server);
  }

  isSyncReady(): boolean {
    return this.arrivals.length > 0 || this.isClosed || awaitHandle(this.server);
  }

  toString(): string {
    return "#<tcp-listener>";
  }
}

export function isTcpListener(value: Value): value is TcpListener {
  return value instanceof TcpListener;
}

export function listenTcp(port: number, backlog: number, host: Str | false): TcpListener {
  requireNode("tcp-listen");
  const server = process.getBuiltinModule("node:net").createServer({ allowHalfOpen: true, pauseOnConnect: true });
  const listener = new TcpListener(server);
  const done = completer(listener.opening);
  server.on("connection", (socket) => {
    listener.arrivals.push(socket.on("error", () => socket.destroy()).unref());
    noteHandleEvent(server);
  });
  server
    .on("error", done)
    .listen({ port, backlog, host: host ? stringText(host) : undefined }, done)
    .unref();
  return listener;
}

export function closeTcpListener(listener: TcpListener): void {
  listener.isClosed = true;
  listener.server.close();
  for (const socket of listener.arrivals.splice(0)) socket.destroy();
  noteHandleEvent(listener.server);
}

export function requireOpenListener(who: Sym, listener: TcpListener): void {
  if (listener.isClosed) raiseNetworkError(who, "the listener is closed");
}

export function connectTcp(host: string, port: number, localHost: Str | false, localPort: number | false): Completion {
  requireNode("tcp-connect");
  const local = { localAddress: localHost ? stringText(localHost) : undefined, localPort: localPort || undefined };
  const socket = process.getBuiltinModule("node:net").connect({ host, port, ...local, allowHalfOpen: true });
  const completion = new Completion(socket);
  const done = completer(completion);
  socket.on("connect", done).on("error", done).unref();
  return completion;
}

interface Connection {
  readonly socket: Socket;
  /** The socket forgets these when it closes. */
  readonly addresses: Value[];
  /** Closing its output does not tell the peer. */
  isAbandoned: boolean;
}

const connections = /* @__PURE__ */ new WeakMap<object, Connection>();

/** The input port and the output port of a connection. */
export function openTcpPorts(socket: Socket, pipe: Pipe): Port[] {
  const [local, remote] = [socket.localAddress, socket.remoteAddress].map((address) =>
    makeString(address?.replace(/^::ffff:/, "") ?? ""),
  );
  const connection = {
    socket,
    addresses: [local, socket.localPort ?? 0, remote, socket.remotePort ?? 0],
    isAbandoned: false,
  };
  let openCount = 2;
  const release = () => {
    if (--openCount === 0) socket.destroySoon();
  };
  const output = openSocketSink(pipe.stream.state.name, socket, () => {
    if (!connection.isAbandoned) socket.end();
    release();
  });
  const ports = [feedPipe(pipe, socket.setNoDelay().resume(), release), output];
  for (const port of ports) connections.set(port, connection);
  return ports;
}

export function isTcpPort(value: Value): boolean {
  return connections.has(value as object);
}

export function abandonTcpOutput(port: Port): void {
  (connections.get(port) as Connection).isAbandoned = true;
}

/** The local address and port, then the remote ones. */
export function tcpAddresses(value: Port | TcpListener): Value[] {
  if (!(value instanceof TcpListener)) return (connections.get(value) as Connection).addresses;
  const { address, port } = value.server.address() as AddressInfo;
  return [makeString(address), port, makeString("0.0.0.0"), 0];
}
