/** Ports over Node's streams, for sockets and the pipes of subprocesses. */
import type { Socket } from "node:net";
import type { Value } from "../../data/index.ts";
import { noBytes, type Port } from "../../io/port.ts";
import { exnNetworkType, raiseExn } from "../exceptions/exn-types.ts";
import { openSink } from "../ports/output.ts";
import { writeToPipe, type Pipe } from "../ports/pipe.ts";
import { portState } from "../ports/state.ts";
import { awaitHandle, noteHandleEvent } from "./handles.ts";

/** Beyond this many unread bytes, the sender is left to wait. */
const backlogLimit = 1 << 20;

/** Fills `pipe` from `socket`. `close` runs when its port is closed. */
export function feedPipe(pipe: Pipe, socket: Socket, close: () => void): Port {
  const { stream } = pipe;
  let failure: Error | undefined;
  const finish = (error?: Error) => {
    failure ??= error;
    pipe.isFinished = true;
    noteHandleEvent(socket);
  };
  socket.on("data", (data: Buffer) => {
    writeToPipe(pipe, new Uint8Array(data.buffer, data.byteOffset, data.length), 0, data.length);
    if (stream.end - stream.start > backlogLimit) socket.pause();
    noteHandleEvent(socket);
  });
  socket.on("end", finish).on("error", finish).unref();
  socket.on("close", () => {
    finish();
  });
  pipe.onStarved = () => {
    if (!pipe.isFinished) awaitHandle(socket.resume());
  };
  pipe.end = () => (failure ? raiseExn(exnNetworkType, `read: ${failure.message}`) : noBytes);
  stream.source.close = close;
  stream.state.isFileStream = true;
  return stream.port;
}

/** Node queues what the peer is not ready for, so a write never waits. */
export function openSocketSink(name: Value, socket: Socket, close: () => void): Port {
  let failure: Error | undefined;
  socket.on("error", (error) => (failure = error)).unref();
  const write = (bytes: Uint8Array) => {
    if (failure ?? socket.destroyed)
      raiseExn(exnNetworkType, `write: ${failure?.message ?? "the other end has closed"}`);
    socket.write(bytes.slice());
  };
  const port = openSink(name, { write, close }, "block");
  portState(port).isFileStream = true;
  return port;
}
