/**
 * The one representation of a port: buffers in front of a device.
 *
 * Input operations consume nothing until they can finish. A custom port's device cannot call Scheme, so it hands back
 * a procedure instead of data; the operation returns that, and its wrapper in Scheme calls it and starts again.
 */
import { isLinked, type Procedure, type Sym, type Value } from "../data/index.ts";
import type { PortState } from "../plt/ports/state.ts";
import { wrongType } from "../records/violation.ts";
import type { Mailbox } from "./devices/custom.ts";
import type { Reader } from "./reader/reader.ts";
import type { Transcoder } from "./transcoder.ts";

/** Text for a textual port, never ending inside a character, and bytes for a binary one. */
export type Chunk = string | Uint8Array;

/** What a port reads from or writes to. The port can do what its device has methods for. */
export interface Device<Data extends Chunk = Chunk> {
  /** Waits for some data, which the port may keep. They are empty at the end of the input. */
  read?(): Data | Procedure;
  /** Whether `read` would return without waiting. Without this method, it always would. */
  isReady?(): boolean;
  /** Whether PLT's `sync` may choose the port, or a procedure that Scheme must call to learn that. */
  isSyncReady?(): boolean | Procedure;
  /** A port of PLT is both textual and binary. This turns it from the one into the other. */
  changeKind?(): void;
  /** It is a file, which can be read ahead at no risk of waiting. */
  isSteady?: boolean;
  /** The data are only lent. */
  write?(data: Data): void;
  flush?(): void;
  /** The position of `unread`, which is the last that `read` gave and the program has not yet taken. */
  position?(unread: Data): Value;
  seek?(position: Value): void;
  /** The position of the end. */
  size?(): number;
  /** Steps back over `unread`, so that a write goes where the program stopped reading. False if it cannot. */
  rewind?(unread: Data): boolean;
  close?(): void;
  /** All that a device in memory has been given. */
  contents?(clear: boolean): Data;
  /** It is what `open-output-string` made. */
  isStringSink?: boolean;
  /** It is a standard port or a file, and takes bytes even for a textual port. */
  descriptor?: number;
  /** The port whose bytes this device decodes as UTF-8. */
  undecoded?: Port;
}

export type BufferMode = "none" | "line" | "block";

export const blockSize = 16384;
export const noBytes = /* @__PURE__ */ new Uint8Array(0);
const noCodes: number[] = [];

export class Port {
  // What the port can do now, each in one flag for the sake of the checks on every call.
  readsText: boolean;
  writesText: boolean;
  readsBytes: boolean;
  writesBytes: boolean;
  closed = false;

  /** Unread input starts at `position`, in `text` or in `bytes` up to `limit`. */
  text = "";
  bytes: Uint8Array = noBytes;
  position = 0;
  limit = 0;
  /** The line on which `text` starts, or 0 once the port has been moved and that is unknown. */
  firstLine = 1;
  /** The device has reported an end that the program has not yet taken. A terminal can go on after it. */
  atEnd = false;
  /** Holds the directives that `read` has seen, and a datum that waits for more text. */
  reader: Reader | undefined = undefined;

  /** Output that the device has not seen: `pendingText`, then `pendingCount` codes or bytes. */
  pendingText = "";
  pendingCodes: number[] = noCodes;
  pendingBytes: Uint8Array = noBytes;
  pendingCount = 0;
  /** Output beyond this length takes the slow path. */
  capacity = 0;
  /** False if the device must see each write at once, even though it buffers. */
  holdsOutput = true;

  transcoder: Transcoder | false = false;
  /** For a custom port, the Scheme procedure that runs its callbacks. */
  server: Procedure | false = false;
  mailbox: Mailbox | undefined = undefined;
  /** What PLT keeps for a port, once one of its procedures has used it. */
  plt: PortState | undefined = undefined;

  constructor(
    readonly name: string,
    public textual: boolean,
    public device: Device,
    public bufferMode: BufferMode = "block",
  ) {
    this.readsText = textual && "read" in device;
    this.writesText = textual && "write" in device;
    this.readsBytes = !textual && "read" in device;
    this.writesBytes = !textual && "write" in device;
  }

  toString(): string {
    const direction = "read" in this.device ? ("write" in this.device ? "input/output" : "input") : "output";
    return `#<${this.closed ? "closed " : ""}${this.textual ? "textual" : "binary"} ${direction} port ${this.name}>`;
  }
}

export function isPort(value: Value): value is Port {
  return value instanceof Port;
}

export function isInputPort(value: Value): value is Port {
  return value instanceof Port && "read" in value.device;
}

export function isOutputPort(value: Value): value is Port {
  return value instanceof Port && "write" in value.device;
}

export function isTextualPort(value: Value): value is Port {
  return value instanceof Port && (value.textual || "changeKind" in value.device);
}

export function isBinaryPort(value: Value): value is Port {
  return value instanceof Port && (!value.textual || "changeKind" in value.device);
}

export function isOpenPort(value: Value): value is Port {
  return value instanceof Port && !value.closed;
}

export function isOpenBinaryPort(value: Value): value is Port {
  return isOpenPort(value) && !value.textual;
}

export function isOpenInputPort(value: Value): value is Port {
  return value instanceof Port && (value.readsText || value.readsBytes);
}

export function isOpenOutputPort(value: Value): value is Port {
  return value instanceof Port && (value.writesText || value.writesBytes);
}

function adaptPort(port: Port, ability: "readsText" | "writesText" | "readsBytes" | "writesBytes"): boolean {
  port.device.changeKind?.();
  return port[ability];
}

export function requireTextInput(who: Sym, value: Value): Port {
  return value instanceof Port && (value.readsText || (isLinked("PortState") && adaptPort(value, "readsText")))
    ? value
    : wrongType(who.name, "an open textual input port", value);
}

export function requireTextOutput(who: Sym, value: Value): Port {
  return value instanceof Port && (value.writesText || (isLinked("PortState") && adaptPort(value, "writesText")))
    ? value
    : wrongType(who.name, "an open textual output port", value);
}

export function requireByteInput(who: Sym, value: Value): Port {
  return value instanceof Port && (value.readsBytes || (isLinked("PortState") && adaptPort(value, "readsBytes")))
    ? value
    : wrongType(who.name, "an open binary input port", value);
}

export function requireByteOutput(who: Sym, value: Value): Port {
  return value instanceof Port && (value.writesBytes || (isLinked("PortState") && adaptPort(value, "writesBytes")))
    ? value
    : wrongType(who.name, "an open binary output port", value);
}

export function unreadData(port: Port): Chunk {
  return port.textual ? port.text.slice(port.position) : port.bytes.subarray(port.position, port.limit);
}

export function discardInput(port: Port): void {
  port.text = "";
  port.bytes = noBytes;
  port.position = port.limit = port.firstLine = 0;
  port.atEnd = false;
}

/** Marks it closed, without a word to its device. */
export function retirePort(port: Port): void {
  port.readsText = port.writesText = port.readsBytes = port.writesBytes = false;
  port.closed = true;
  discardInput(port);
}
