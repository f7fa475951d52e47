/**
 * UTF-8 that loses nothing. PLT writes bytes and characters to the same port, so a byte that is not part of a
 * character travels in the port's text as a lone surrogate, from U+DC80 to U+DCFF.
 */
import { codesToText } from "../../data/index.ts";
import { badEncoding, cutEncoding, utf8CodeAt, utf8Size } from "../../text/index.ts";

const strayBase = 0xdc00;

export function encodeLossless(text: string): Uint8Array {
  if (text.length > 64 && text.isWellFormed()) return new TextEncoder().encode(text);
  const bytes = new Uint8Array(losslessSize(text, 0, text.length));
  for (let i = 0, at = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    const size = encodedSize(code);
    bytes[at++] = size === 1 ? code : (0xff00 >> size) | (code >> (6 * size - 6));
    for (let shift = 6 * size - 12; shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((code >> shift) & 63);
    if (size === 4) i++;
  }
  return bytes;
}

function encodedSize(code: number): number {
  return code >> 8 === strayBase >> 8 ? 1 : utf8Size(code);
}

export function losslessSize(text: string, start: number, end: number): number {
  let size = 0;
  for (let i = start; i < end; i++) {
    const code = text.codePointAt(i) as number;
    size += encodedSize(code);
    if (code > 0xffff) i++;
  }
  return size;
}

/** The size of the character at `start`: 1 for a stray byte, and 0 if `end` comes too soon to tell. */
export function utf8SizeAt(bytes: Uint8Array, start: number, end: number): number {
  const code = utf8CodeAt(bytes, start, end);
  return code === cutEncoding ? 0 : code === badEncoding ? 1 : utf8Size(code);
}

/** `makeString` turns each stray byte of the result into U+FFFD, which is how PLT decodes it. */
export function decodeLossless(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start > 512) {
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(start, end));
    if (!text.includes("\ufffd")) return text;
  }
  const codes: number[] = [];
  for (let at = start; at < end;) {
    if (bytes[at] < 0x80) {
      codes.push(bytes[at++]);
      continue;
    }
    const code = utf8CodeAt(bytes, at, end);
    codes.push(code < 0 ? strayBase + bytes[at] : code);
    at += code < 0 ? 1 : utf8Size(code);
  }
  return codesToText(codes);
}
