/** Byte strings to and from characters. Unlike those of R6RS, these procedures tell a bad encoding from a good one. */
import { rangeEnd } from "../../collections/index.ts";
import { Char, makeChar, type Str, type Value } from "../../data/index.ts";
import { stringToUtf8 } from "../../numbers/index.ts";
import { assertionViolation, wrongType } from "../../records/violation.ts";
import { codeInString, stringOfCodes, utf8CodeAt, utf8Size } from "../../text/index.ts";

/** Calls `visit` on each character until it says to stop. False if a byte is bad and nothing stands in for it. */
function walkUtf8(
  who: string,
  bytes: Uint8Array,
  standIn: Value,
  start: number,
  end: number | undefined,
  visit: (code: number, at: number) => boolean,
): boolean {
  if (standIn !== false && !(standIn instanceof Char)) wrongType(who, "a character or #f", standIn);
  const stop = rangeEnd(who, bytes, bytes.length, start, end);
  for (let at = start; at < stop;) {
    const code = utf8CodeAt(bytes, at, stop);
    if (code < 0 && standIn === false) return false;
    if (!visit(code < 0 ? (standIn as Char).code : code, at)) break;
    at += code < 0 ? 1 : utf8Size(code);
  }
  return true;
}

export function strictUtf8String(bytes: Uint8Array, standIn: Value = false, start = 0, end?: number): Str {
  const who = "bytes->string/utf-8";
  const codes: number[] = [];
  if (walkUtf8(who, bytes, standIn, start, end, (code) => codes.push(code) > 0)) return stringOfCodes(codes);
  return assertionViolation(who, "the byte string is not a well-formed UTF-8 encoding", bytes);
}

export function utf8CharCount(bytes: Uint8Array, standIn: Value = false, start = 0, end?: number): number | false {
  let count = 0;
  return walkUtf8("bytes-utf-8-length", bytes, standIn, start, end, () => ++count > 0) && count;
}

export function utf8CharAt(bytes: Uint8Array, skip = 0, standIn: Value = false, start = 0, end?: number): Value {
  let found: Value = false;
  walkUtf8("bytes-utf-8-ref", bytes, standIn, start, end, (code) => skip-- > 0 || !(found = makeChar(code)));
  return found;
}

export function utf8CharIndex(bytes: Uint8Array, skip = 0, standIn: Value = false, start = 0, end?: number): Value {
  let found: Value = false;
  walkUtf8("bytes-utf-8-index", bytes, standIn, start, end, (_, at) => skip-- > 0 || (found = at) < 0);
  return found;
}

export function utf8BytesOfString(string: Str, _standIn?: Value, start = 0, end?: number): Uint8Array {
  return stringToUtf8(string, start, rangeEnd("string->bytes/utf-8", string, string.length, start, end));
}

export function utf8LengthOfString(string: Str, start = 0, end?: number): number {
  const stop = rangeEnd("string-utf-8-length", string, string.length, start, end);
  let length = 0;
  for (let i = start; i < stop; i++) length += utf8Size(codeInString(string, i));
  return length;
}

export function latin1String(bytes: Uint8Array, _standIn?: Value, start = 0, end?: number): Str {
  const stop = rangeEnd("bytes->string/latin-1", bytes, bytes.length, start, end);
  return stringOfCodes(Array.from(bytes.subarray(start, stop)));
}

export function latin1Bytes(string: Str, standIn: Value = false, start = 0, end?: number): Uint8Array {
  const who = "string->bytes/latin-1";
  const isByte = typeof standIn === "number" && standIn >= 0 && standIn < 256;
  if (standIn !== false && !isByte) wrongType(who, "a byte or #f", standIn);
  return new Uint8Array(rangeEnd(who, string, string.length, start, end) - start).map((_, i) => {
    const code = codeInString(string, start + i);
    if (code < 256) return code;
    return isByte ? standIn : assertionViolation(who, "the string cannot be encoded in Latin-1", string);
  });
}

export function bytesPrecede(a: Uint8Array, b: Uint8Array): boolean {
  const common = Math.min(a.length, b.length);
  for (let i = 0; i < common; i++) if (a[i] !== b[i]) return a[i] < b[i];
  return a.length < b.length;
}
