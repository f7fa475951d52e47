/** Between bytes and text, for each codec, end-of-line style and error mode. */
import { codesToText, intern } from "../data/index.ts";
import { stringToUtf16 } from "../numbers/index.ts";
import { malformedCode, truncatedCode, utf16Step, utf8Step } from "../text/index.ts";
import { latin1Codec, lineEndings, utf16Codec, utf8Codec, type Transcoder } from "./transcoder.ts";

export interface Decoding {
  readonly transcoder: Transcoder;
  /** For UTF-16, as its byte-order mark says. */
  littleEndian: boolean;
}

export interface Decoded {
  readonly text: string;
  /** The number of bytes that it came from. */
  readonly size: number;
  /** In `raise` mode, the size of the malformed sequence at which decoding stopped, if it did. */
  readonly malformedSize: number;
}

function decodeStep({ transcoder: { codec }, littleEndian }: Decoding, bytes: Uint8Array, start: number): number {
  if (start === bytes.length) return truncatedCode * 8;
  if (codec === utf8Codec) return utf8Step(bytes, start);
  return codec === utf16Codec ? utf16Step(bytes, start, bytes.length, littleEndian) : bytes[start] * 8 + 1;
}

/**
 * Decodes up to `maxUnits` code units. Unless the bytes are the last, it leaves those that more bytes could change the
 * meaning of: an unfinished character, or a carriage return.
 */
export function decodeExactly(decoding: Decoding, bytes: Uint8Array, isLast: boolean, maxUnits = Infinity): Decoded {
  const { eolStyle, errorMode } = decoding.transcoder;
  const codes = new Int32Array(Math.min(bytes.length, maxUnits));
  let count = 0;
  let size = 0;
  let malformedSize = 0;
  for (let units = 0; size < bytes.length && units < maxUnits;) {
    const step = decodeStep(decoding, bytes, size);
    let code = step >> 3;
    let end = size + (step & 7);
    if (code === truncatedCode && !isLast) break;
    if (code >= malformedCode) {
      if (errorMode === "raise") {
        malformedSize = end - size;
        break;
      }
      code = errorMode === "replace" ? 0xfffd : -1;
    } else if (eolStyle !== "none" && (code === 13 || code === 0x85 || code === 0x2028)) {
      const next = code === 13 ? decodeStep(decoding, bytes, end) : 0;
      if (next >> 3 === truncatedCode && !isLast) break;
      if (next >> 3 === 10 || next >> 3 === 0x85) end += next & 7;
      code = 10;
    }
    size = end;
    if (code < 0) continue;
    codes[count++] = code;
    units += code > 0xffff ? 2 : 1;
  }
  return { text: codesToText(codes.subarray(0, count)), size, malformedSize };
}

const lenientUtf8Decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** As `decodeExactly`, but leaves UTF-8 that needs no repair to the host. */
export function decodeBytes(decoding: Decoding, bytes: Uint8Array, isLast: boolean): Decoded {
  const { codec, eolStyle } = decoding.transcoder;
  if (codec === utf8Codec && bytes.length > 0) {
    let last = bytes.length - 1;
    while (last > 0 && last > bytes.length - 4 && (bytes[last] & 0xc0) === 0x80) last--;
    const size = !isLast && utf8Step(bytes, last) >> 3 === truncatedCode ? last : bytes.length;
    const text = lenientUtf8Decoder.decode(bytes.subarray(0, size));
    const isPlain = !text.includes("\ufffd") && (eolStyle === "none" || !/[\r\x85\u2028]/.test(text));
    if (isPlain) return { text, size, malformedSize: 0 };
  }
  return decodeExactly(decoding, bytes, isLast);
}

const beyondLatin1 = /[\u0100-\u{10ffff}]/gu;

/** The first character that the codec has no bytes for, as an index, or -1. */
export function findUnencodable({ codec }: Transcoder, text: string): number {
  return codec === latin1Codec ? text.search(beyondLatin1) : -1;
}

export function translateLineEnds({ eolStyle }: Transcoder, text: string): string {
  return lineEndings[eolStyle] === "\n" ? text : text.replaceAll("\n", lineEndings[eolStyle]);
}

export function encodeText({ transcoder, littleEndian }: Decoding, text: string): Uint8Array {
  if (transcoder.codec === utf8Codec) return new TextEncoder().encode(text);
  if (transcoder.codec === latin1Codec) {
    const encodable = text.replace(beyondLatin1, transcoder.errorMode === "replace" ? "?" : "");
    return new Uint8Array(encodable.length).map((_, i) => encodable.charCodeAt(i));
  }
  return stringToUtf16(text, intern(littleEndian ? "little" : "big"));
}
