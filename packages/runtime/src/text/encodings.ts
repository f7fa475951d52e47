/**
 * Decoding one character of UTF-8 or UTF-16, for every dialect. A step is packed into an integer, so that none is
 * allocated: the code point or a fault, times eight, plus the size in bytes.
 */

export function isScalarValue(code: number): boolean {
  return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
}

export const malformedCode = 0x110000;
export const truncatedCode = 0x110001;

export function utf8Step(bytes: Uint8Array, start: number, end = bytes.length): number {
  const lead = bytes[start];
  if (lead < 0x80) return lead * 8 + 1;
  if (lead < 0xc2 || lead > 0xf4) return malformedCode * 8 + 1;
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let code = lead & (0x7f >> size);
  // The second byte's range rules out overlong forms, surrogates and what is beyond Unicode.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let i = 1; i < size; i++, low = 0x80, high = 0xbf) {
    if (start + i >= end) return truncatedCode * 8 + i;
    const byte = bytes[start + i];
    if (byte < low || byte > high) return malformedCode * 8 + i;
    code = (code << 6) | (byte & 0x3f);
  }
  return code * 8 + size;
}

export function utf16Step(bytes: Uint8Array, start: number, end: number, littleEndian: boolean): number {
  const unitAt = (at: number) => (littleEndian ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1]);
  const left = end - start;
  if (left < 2) return truncatedCode * 8 + left;
  const first = unitAt(start);
  if ((first & 0xf800) !== 0xd800) return first * 8 + 2;
  if (first >= 0xdc00) return malformedCode * 8 + 2;
  if (left < 4) return truncatedCode * 8 + left;
  const second = unitAt(start + 2);
  if ((second & 0xfc00) !== 0xdc00) return malformedCode * 8 + 2;
  return (0x10000 + ((first & 0x3ff) << 10) + (second & 0x3ff)) * 8 + 4;
}

export function utf8Size(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

export const badEncoding = -1;
export const cutEncoding = -2;

/** The character that starts at `at`, or `badEncoding`, or `cutEncoding` if it would go on past `end`. */
export function utf8CodeAt(bytes: Uint8Array, at: number, end: number): number {
  const code = utf8Step(bytes, at, end) >> 3;
  return code < malformedCode ? code : code === malformedCode ? badEncoding : cutEncoding;
}
