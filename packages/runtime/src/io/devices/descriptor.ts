/** Blocking reads and writes on file descriptors, and the conditions for their failures. */
import type { Value } from "../../data/index.ts";
import { describeCondition, simpleCondition } from "../../records/condition.ts";
import { ioPortType, ioReadType, ioWriteType } from "../../records/condition-types.ts";
import type { RecordType } from "../../records/record.ts";
import { raiseValue } from "../../records/violation.ts";
import { blockFor, nodeFs } from "../../system/host.ts";
import { flushAllPorts } from "../output.ts";
import type { Port } from "../port.ts";

export function systemErrorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Node's "ENOENT: no such file or directory, open 'x'" without its code and call. */
export function systemErrorReason(error: unknown): string {
  return (error as Error).message.replace(/^\w+: |, .*/gs, "");
}

function raiseTransferError(type: RecordType, action: string, port: Value, error: unknown): never {
  const kinds = [simpleCondition(type), simpleCondition(ioPortType, port)];
  return raiseValue(describeCondition(kinds, undefined, `cannot ${action} (${systemErrorReason(error)})`, [port]));
}

/**
 * Another process can leave a shared pipe or terminal non-blocking. Node has no way to wait for it without returning
 * to the event loop, so this sleeps between tries, for longer each time.
 */
function waitToRetry(error: unknown, tries: number): boolean {
  if (systemErrorCode(error) !== "EAGAIN" && systemErrorCode(error) !== "EINTR") return false;
  blockFor(Math.min(tries / 10, 20));
  return true;
}

/** Writes at `offset` in the file, or with null at the descriptor's own position. */
export function writeDescriptor(port: Port, descriptor: number, bytes: Uint8Array, offset: number | null): void {
  for (let done = 0, tries = 0; done < bytes.length;) {
    try {
      done += nodeFs().writeSync(descriptor, bytes, done, bytes.length - done, offset === null ? null : offset + done);
      tries = 0;
    } catch (error) {
      // As if by SIGPIPE, which Node ignores: nobody is left to read what the program has to say.
      if (descriptor <= 2 && systemErrorCode(error) === "EPIPE") endOnClosedPipe();
      if (!waitToRetry(error, ++tries)) raiseTransferError(ioWriteType, "write", port, error);
    }
  }
}

const readBuffers: Uint8Array[] = [];

export function readDescriptor(port: Port, descriptor: number, offset: number | null, most = 0x10000): Uint8Array {
  const buffer = (readBuffers[0] ??= new Uint8Array(0x10000));
  for (let tries = 1; ; tries++) {
    try {
      return buffer.slice(0, nodeFs().readSync(descriptor, buffer, 0, most, offset));
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (systemErrorCode(error) === "EOF") return buffer.slice(0, 0);
      if (!waitToRetry(error, tries)) raiseTransferError(ioReadType, "read", port, error);
    }
  }
}

function endOnClosedPipe(): never {
  try {
    flushAllPorts();
  } finally {
    process.exit(0);
  }
}
