/** Subprocesses. The arguments go to the program as they are, with no shell between. */
import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { intern, listToArray, stringText, type Str, type Value } from "../../data/index.ts";
import { flushPort } from "../../io/output.ts";
import type { Port } from "../../io/port.ts";
import { portDescriptor } from "../ports/control.ts";
import { streamBytes } from "../ports/input.ts";
import { putPltBytes } from "../ports/output.ts";
import type { Pipe } from "../ports/pipe.ts";
import { settleStream, streamOf } from "../ports/stream.ts";
import { awaitHandle, noteHandleEvent } from "./handles.ts";
import { feedPipe, openSocketSink } from "./node-streams.ts";
import type { Path } from "./path.ts";
import { requireNode } from "./unsupported.ts";

export class Subprocess {
  exitCode: number | undefined = undefined;
  /** Its outputs that are still being copied to files. */
  readonly copying = new Set<Socket>();

  constructor(readonly child: ChildProcess) {}

  isSyncReady(): boolean {
    for (const socket of this.copying) awaitHandle(socket);
    return this.exitCode === undefined ? awaitHandle(this.child) : this.copying.size === 0;
  }

  toString(): string {
    return "#<subprocess>";
  }
}

export function isSubprocess(value: Value): value is Subprocess {
  return value instanceof Subprocess;
}

/** A file port keeps its own position, which a child cannot share, so a file's bytes are copied through a pipe. */
function stdioFor(port: Port | false): number | "pipe" {
  if (port && port.device.write) flushPort(port);
  const descriptor = port && portDescriptor(port);
  return descriptor !== false && descriptor <= 2 ? descriptor : "pipe";
}

/** `ports` are those for its input, output and errors, each false for a new pipe. */
export function startSubprocess(command: Path, args: Value, directory: Path, ports: (Port | false)[]): Subprocess {
  requireNode("subprocess");
  const words = listToArray(args).map((word) => stringText(word as Str));
  const options = { cwd: directory.text, stdio: ports.map(stdioFor) };
  const child = process.getBuiltinModule("node:child_process").spawn(command.text, words, options);
  const subprocess = new Subprocess(child);
  const end = (code: number) => {
    subprocess.exitCode ??= code;
    noteHandleEvent(child);
  };
  child.on("exit", (code, signal) => {
    end(code ?? 128 + process.getBuiltinModule("node:os").constants.signals[signal ?? "SIGKILL"]);
  });
  // As on Unix, a program that cannot be started is one that fails.
  child.on("error", () => {
    if (child.pid === undefined) end(1);
  });
  child.unref();
  ports.forEach((port, index) => {
    const socket = child.stdio[index] as Socket | null;
    if (port && socket) (index === 0 ? copyFromFile : copyToFile)(subprocess, socket, port);
  });
  return subprocess;
}

function copyFromFile(_subprocess: Subprocess, socket: Socket, port: Port): void {
  const bytes = streamBytes(settleStream(streamOf(port)), false, false, Infinity, Infinity);
  // The child need not read it all.
  socket.on("error", () => socket.destroy()).end(bytes instanceof Uint8Array ? bytes : "");
}

function copyToFile({ copying }: Subprocess, socket: Socket, port: Port): void {
  copying.add(socket);
  socket.on("data", (data: Buffer) => {
    if (port.closed) return;
    putPltBytes(port, data, 0, data.length);
    flushPort(port);
  });
  socket.unref().on("close", () => {
    copying.delete(socket);
    noteHandleEvent(socket);
  });
}

/** `index` is 1 for its output and 2 for its errors. */
export function subprocessOutput({ child }: Subprocess, index: number, pipe: Pipe): Port {
  const socket = child.stdio[index] as Socket;
  return feedPipe(pipe, socket, () => socket.destroy());
}

export function subprocessInput({ child }: Subprocess): Port {
  const socket = child.stdin as Socket;
  return openSocketSink(intern("subprocess-stdin"), socket, () => socket.end());
}

export function subprocessStatus({ exitCode, copying }: Subprocess): Value {
  return exitCode === undefined || copying.size > 0 ? intern("running") : exitCode;
}

export function killSubprocess({ child }: Subprocess, force: Value): void {
  child.kill(force === false ? "SIGINT" : "SIGKILL");
}
