/**
 * Reading and peeking bytes, characters and lines. `skip` is false to read, and otherwise how many bytes to peek past.
 * A result may be the end of the input, a `Special`, or a procedure to call first.
 */
import { eof, makeChar, makeString, type Procedure, type Sym, type Value } from "../../data/index.ts";
import { assertionViolation, wrongType } from "../../records/violation.ts";
import { utf8CodeAt, utf8Size } from "../../text/index.ts";
import {
  awaitBytes,
  awaitCharacters,
  consumeBytes,
  specialAt,
  specialByte,
  takeStreamEnd,
  type ByteStream,
} from "./stream.ts";
import { decodeLossless, utf8SizeAt } from "./utf8.ts";

type Skip = number | bigint | false;

/** The number of buffered bytes to pass over. A port that peeks for itself is left to skip the rest. */
function bufferedSkip(stream: ByteStream, skip: Skip): number {
  const owned = stream.end - stream.start - stream.peeked;
  if (skip === false || !stream.sourcePeeks || skip <= owned) return Number(skip);
  const beyond = BigInt(skip) - BigInt(owned);
  stream.skipped = beyond > Number.MAX_SAFE_INTEGER ? beyond : Number(beyond);
  return owned;
}

/** What there is instead of bytes. `who` is false if a special is welcome. */
function obstacle(stream: ByteStream, offset: number, skip: Skip, who: Sym | false): Value {
  const special = specialAt(stream, offset);
  if (special === undefined) return skip === false ? takeStreamEnd(stream) : eof;
  if (skip === false) consumeBytes(stream, 1);
  return who ? assertionViolation(who.name, "found a special value instead of a byte", stream.port) : special;
}

export function streamByte(stream: ByteStream, skip: Skip, who: Sym | false): Value {
  if (skip === false && stream.start < stream.end && stream.state.location === undefined) {
    if (stream.bytes[stream.start] !== specialByte) return stream.bytes[stream.start++];
  }
  const offset = bufferedSkip(stream, skip);
  const count = awaitBytes(stream, offset, 1, skip !== false);
  if (count === 0) return obstacle(stream, offset, skip, who);
  if (typeof count === "function") return count;
  const byte = stream.bytes[stream.start + offset];
  if (skip === false) consumeBytes(stream, 1);
  return byte;
}

export function streamChar(stream: ByteStream, skip: Skip, who: Sym | false): Value {
  if (!skip && stream.start < stream.end && stream.bytes[stream.start] < 0x80) {
    if (skip === 0) return makeChar(stream.bytes[stream.start]);
    if (stream.state.location === undefined) return makeChar(stream.bytes[stream.start++]);
  }
  const offset = bufferedSkip(stream, skip);
  const count = awaitCharacters(stream, offset, 1, skip !== false);
  if (count === 0) return obstacle(stream, offset, skip, who);
  if (typeof count === "function") return count;
  const start = stream.start + offset;
  const code = utf8CodeAt(stream.bytes, start, start + count);
  if (skip === false) consumeBytes(stream, code < 0 ? 1 : utf8Size(code));
  return makeChar(code < 0 ? 0xfffd : code);
}

/** Waits for `least` bytes, and gives up to `most`. */
export function streamBytes(stream: ByteStream, skip: Skip, who: Sym | false, least: number, most: number): Value {
  if (most === 0) return new Uint8Array(0);
  const offset = bufferedSkip(stream, skip);
  const count = awaitBytes(stream, offset, least, skip !== false);
  if (count === 0) return obstacle(stream, offset, skip, who);
  if (typeof count === "function") return count;
  const bytes = stream.bytes.slice(stream.start + offset, stream.start + offset + Math.min(count, most));
  if (skip === false) consumeBytes(stream, bytes.length);
  return bytes;
}

export function streamString(stream: ByteStream, skip: Skip, who: Sym, length: number): Value {
  const offset = bufferedSkip(stream, skip);
  let size = 0;
  for (let left = length, least = length; left > 0;) {
    const count = awaitBytes(stream, offset, least, skip !== false);
    if (count === 0) return obstacle(stream, offset, skip, who);
    if (typeof count === "function") return count;
    const start = stream.start + offset;
    const isLast = count < least;
    for (; left > 0 && size < count; left--) {
      const step = utf8SizeAt(stream.bytes, start + size, start + count) || Number(isLast);
      if (step === 0) break;
      size += step;
    }
    if (isLast) break;
    least = count + left;
  }
  const text = decodeLossless(stream.bytes, stream.start + offset, stream.start + offset + size);
  if (skip === false) consumeBytes(stream, size);
  return makeString(text);
}

const lineModes = ["linefeed", "return", "return-linefeed", "any", "any-one"];

export function checkLineMode(who: Sym, mode: Value): void {
  if (!lineModes.includes((mode as Sym | null)?.name as string))
    wrongType(who.name, `one of ${lineModes.join(", ")}`, mode);
}

/** The sizes of the next line and of its end, which is 0 for a last line that has none. */
export function measureLine(stream: ByteStream, { name: mode }: Sym): [number, number] | Procedure {
  const endsAtFeed = mode === "linefeed" || mode.startsWith("any");
  const joinsBoth = mode === "return-linefeed" || mode === "any";
  for (let size = stream.searched; ;) {
    const count = awaitBytes(stream, 0, size + 1, false);
    if (typeof count === "function") return count;
    if (count <= size) return [count, 0];
    const { bytes, start } = stream;
    for (; size < count; size++) {
      const byte = bytes[start + size];
      if (byte === 10 ? endsAtFeed : byte === 13 && mode !== "linefeed") break;
    }
    stream.searched = size;
    stream.isUnsettled = true;
    if (size === count) continue;
    if (!joinsBoth || bytes[start + size] === 10) return [size, 1];
    const more = awaitBytes(stream, 0, size + 2, false);
    if (typeof more === "function") return more;
    if (more > size + 1 && stream.bytes[stream.start + size + 1] === 10) return [size, 2];
    if (mode === "any") return [size, 1];
    size++;
  }
}

export function streamLine(stream: ByteStream, who: Sym, mode: Sym, asBytes: boolean): Value {
  const sizes = measureLine(stream, mode);
  if (typeof sizes === "function") return sizes;
  const [size, endSize] = sizes;
  if (size + endSize === 0) return obstacle(stream, 0, false, who);
  const { bytes, start } = stream;
  consumeBytes(stream, size + endSize);
  return asBytes ? bytes.slice(start, start + size) : makeString(decodeLossless(bytes, start, start + size));
}

/** Consumes up to `count` bytes that have been peeked. */
export function commitPeeked(stream: ByteStream, count: number): void {
  const unread = stream.end - stream.start;
  consumeBytes(stream, Math.min(count, unread));
  if (count > 0 && unread === 0 && stream.atEnd) takeStreamEnd(stream);
}

/** A number that changes whenever something is read, or the port is closed. */
export function streamProgress(stream: ByteStream): number {
  return stream.port.closed ? -1 : stream.base + stream.start + stream.endsTaken;
}
