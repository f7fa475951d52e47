/** Strings to and from UTF-8, UTF-16 and UTF-32. Bytes that encode no character decode as U+FFFD. */
import { codesToText, makeString, stringText, type Str, type Sym, type Value } from "../data/index.ts";
import { outOfRange } from "../records/violation.ts";
import { isScalarValue } from "../text/encodings.ts";
import { checkByteRange } from "./bytevector.ts";
import { isBigEndian, readField16, readField32, writeField16, writeField32 } from "./bytevector-fields.ts";

const bytevectorEncoder = /* @__PURE__ */ new TextEncoder();
const bytevectorDecoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** Up to this length, a loop over ASCII beats a call of the host's converters. */
const shortAsciiLength = 64;

export function stringToUtf8(string: Str, start = 0, end = string.length): Uint8Array {
  if (end > string.length) outOfRange("string->utf8", end, string);
  if (start > end) outOfRange("string->utf8", start, string);
  const text =
    string.codes === null ? stringText(string).slice(start, end) : codesToText(string.codes.slice(start, end));
  if (text.length > shortAsciiLength) return bytevectorEncoder.encode(text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 127) return bytevectorEncoder.encode(text);
    bytes[i] = unit;
  }
  return bytes;
}

export function utf8ToString(bytes: Uint8Array, start = 0, end = bytes.length): Str {
  checkByteRange("utf8->string", bytes, start, end);
  if (end - start <= shortAsciiLength) {
    const units: number[] = [];
    for (let i = start; i < end && bytes[i] < 128; i++) units.push(bytes[i]);
    if (units.length === end - start) return makeString(String.fromCharCode(...units));
  }
  return makeString(bytevectorDecoder.decode(bytes.subarray(start, end)));
}

export function stringToUtf16(text: string, order?: Sym): Uint8Array {
  const big = order === undefined || isBigEndian("string->utf16", order);
  const bytes = new Uint8Array(2 * text.length);
  for (let i = 0; i < text.length; i++) writeField16(bytes, 2 * i, big, text.charCodeAt(i));
  return bytes;
}

export function stringToUtf32(string: Str, order?: Sym): Uint8Array {
  const big = order === undefined || isBigEndian("string->utf32", order);
  const bytes = new Uint8Array(4 * string.length);
  for (let i = 0; i < string.length; i++) {
    writeField32(bytes, 4 * i, big, string.codes?.[i] ?? stringText(string).charCodeAt(i));
  }
  return bytes;
}

export function utf16ToString(bytes: Uint8Array, order: Sym, isMandatory: Value = false): Str {
  return decodeUnits(bytes, 2, readField16, isBigEndian("utf16->string", order), isMandatory !== false);
}

export function utf32ToString(bytes: Uint8Array, order: Sym, isMandatory: Value = false): Str {
  return decodeUnits(bytes, 4, readScalarField, isBigEndian("utf32->string", order), isMandatory !== false);
}

function readScalarField(bytes: Uint8Array, at: number, big: boolean): number {
  const code = readField32(bytes, at, big) >>> 0;
  return isScalarValue(code) ? code : 0xfffd;
}

/** `makeString` joins the surrogates that pair up, and replaces the others. */
function decodeUnits(
  bytes: Uint8Array,
  size: number,
  read: typeof readField16,
  big: boolean,
  ignoreMark: boolean,
): Str {
  const startsWithMark = (order: boolean): boolean => bytes.length >= size && read(bytes, 0, order) === 0xfeff;
  const markedOrder = ignoreMark ? undefined : [true, false].find(startsWithMark);
  const start = markedOrder === undefined ? 0 : size;
  const units = new Int32Array(Math.ceil((bytes.length - start) / size));
  for (let i = 0, at = start; i < units.length; i++, at += size) {
    units[i] = at + size <= bytes.length ? read(bytes, at, markedOrder ?? big) : 0xfffd;
  }
  return makeString(codesToText(units));
}
