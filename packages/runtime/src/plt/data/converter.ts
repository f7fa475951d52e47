/** Converters from one encoding of characters to another. None of the encodings has shift sequences. */
import { rangeEnd } from "../../collections/index.ts";
import { intern, type Value } from "../../data/index.ts";
import { noBytes } from "../../io/port.ts";
import { readField32, stringToUtf16, stringToUtf32 } from "../../numbers/index.ts";
import { assertionViolation, wrongType } from "../../records/violation.ts";
import { isScalarValue, malformedCode, stringOfCodes, truncatedCode, utf16Step, utf8Step } from "../../text/index.ts";
import { encodeLossless } from "../ports/utf8.ts";
import { requireMutable } from "./immutability.ts";

interface CharEncoding {
  /** The step that starts at `at`, as `text/encodings.ts` packs one. */
  readonly decode: (bytes: Uint8Array, at: number, end: number) => number;
  /** Empty if the encoding lacks the character. */
  readonly encode: (code: number) => Uint8Array;
}

function singleByteEncoding(limit: number): CharEncoding {
  return {
    decode: (bytes, at) => (bytes[at] < limit ? bytes[at] : malformedCode) * 8 + 1,
    encode: (code) => (code < limit ? Uint8Array.of(code) : noBytes),
  };
}

const utf8Encoding: CharEncoding = { decode: utf8Step, encode: (code) => encodeLossless(String.fromCodePoint(code)) };

function utf16Encoding(big: boolean): CharEncoding {
  return {
    decode: (bytes, at, end) => utf16Step(bytes, at, end, !big),
    encode: (code) => stringToUtf16(String.fromCodePoint(code), intern(big ? "big" : "little")),
  };
}

function utf32Encoding(big: boolean): CharEncoding {
  return {
    decode(bytes, at, end) {
      if (at + 4 > end) return truncatedCode * 8;
      const code = readField32(bytes, at, big) >>> 0;
      return (isScalarValue(code) ? code : malformedCode) * 8 + 4;
    },
    encode: (code) => stringToUtf32(stringOfCodes([code]), intern(big ? "big" : "little")),
  };
}

function encodingNamed(name: string): CharEncoding | undefined {
  if (/^(|(platform-)?utf-?8)$/i.test(name)) return utf8Encoding;
  if (/^(platform-utf-16|utf-?16[lb]e)$/i.test(name)) return utf16Encoding(/be$/i.test(name));
  if (/^(utf-?32|ucs-4)[lb]e$/i.test(name)) return utf32Encoding(/be$/i.test(name));
  if (/^(latin-?1|iso-?8859-1)$/i.test(name)) return singleByteEncoding(256);
  return /^(us-)?ascii$/i.test(name) ? singleByteEncoding(128) : undefined;
}

export class BytesConverter {
  isOpen = true;

  constructor(
    readonly from: CharEncoding,
    readonly to: CharEncoding,
    /** Whether a byte that encodes nothing becomes U+FFFD. */
    readonly isPermissive: boolean,
  ) {}

  toString(): string {
    return "#<bytes-converter>";
  }
}

export function isBytesConverter(value: Value): value is BytesConverter {
  return value instanceof BytesConverter;
}

export function openBytesConverter(fromName: string, toName: string): BytesConverter | false {
  const strictName = fromName.replace(/(?<=UTF-8)-permissive$/, "");
  const [from, to] = [encodingNamed(strictName), encodingNamed(toName)];
  return from !== undefined && to !== undefined && new BytesConverter(from, to, strictName !== fromName);
}

function roomInTarget(who: string, converter: BytesConverter, target: Value, start: number, end: Value): number {
  if (!converter.isOpen) assertionViolation(who, "the converter is closed", converter);
  if (end !== false && (typeof end !== "number" || end < start)) wrongType(who, "an index past the start, or #f", end);
  if (target === false) return end === false ? Infinity : end - start;
  if (!(target instanceof Uint8Array)) return wrongType(who, "a mutable byte string or #f", target);
  return rangeEnd(who, requireMutable(who, target), target.length, start, end === false ? undefined : end) - start;
}

/** Gives the output or its length, how many bytes were read, and why it stopped. */
export function convertBytes(
  converter: BytesConverter,
  source: Uint8Array,
  start: number,
  end: number,
  target: Value,
  targetStart: number,
  targetEnd: Value,
): Value[] {
  const stop = rangeEnd("bytes-convert", source, source.length, start, end);
  const room = roomInTarget("bytes-convert", converter, target, targetStart, targetEnd);
  const { from, to, isPermissive } = converter;
  const output: number[] = [];
  let at = start;
  let status = "complete";
  while (at < stop && status === "complete") {
    const step = from.decode(source, at, stop);
    const isReplaced = isPermissive && step >> 3 === malformedCode;
    const code = isReplaced ? 0xfffd : step >> 3;
    const encoded = code < malformedCode ? to.encode(code) : noBytes;
    if (encoded.length === 0) status = code === truncatedCode ? "aborts" : "error";
    else if (output.length + encoded.length > room) status = "continues";
    else {
      output.push(...encoded);
      at += isReplaced ? 1 : step & 7;
    }
  }
  if (target instanceof Uint8Array) target.set(output, targetStart);
  return [target === false ? Uint8Array.from(output) : output.length, at - start, intern(status)];
}
