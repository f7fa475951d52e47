/** How PLT writes symbols, strings, byte strings and characters so that they read back. */
import { r6rsCharNames } from "../../io/reader/lexicon.ts";

function unicodeEscape(code: number): string {
  const digits = code.toString(16).toUpperCase();
  return code > 0xffff ? `U${digits.padStart(8, "0")}` : `u${digits.padStart(4, "0")}`;
}

function namedEscape(character: string): string | undefined {
  return 'abtnvfre"\\'['\x07\b\t\n\v\f\r\x1b"\\'.indexOf(character)];
}

export function pltWrittenString(text: string): string {
  const escape = (character: string) => namedEscape(character) ?? unicodeEscape(character.codePointAt(0) as number);
  return `"${text.replace(/["\\\p{C}\p{Zl}\p{Zp}]/gu, (character) => `\\${escape(character)}`)}"`;
}

export function pltWrittenBytes(bytes: Uint8Array): string {
  let text = '#"';
  bytes.forEach((byte, index) => {
    const character = String.fromCharCode(byte);
    const escape = namedEscape(character);
    if (escape === undefined && byte >= 32 && byte < 127) text += character;
    else text += `\\${escape ?? byte.toString(8).padStart(bytes[index + 1] >> 3 === 6 ? 3 : 1, "0")}`;
  });
  return `${text}"`;
}

export function pltWrittenChar(code: number): string {
  const character = String.fromCodePoint(code);
  if (!/[\p{C}\p{Z}]/u.test(character)) return `#\\${character}`;
  if (code === 127) return "#\\rubout";
  // PLT has the names of R6RS, but for those of the alarm and the escape.
  for (const [name, named] of r6rsCharNames) if (named === code && code !== 7 && code !== 27) return `#\\${name}`;
  return `#\\${unicodeEscape(code)}`;
}

/** The parser would say the same, but is far larger. */
function looksLikeNumber(name: string): boolean {
  if (!/^[\d+.-]/.test(name)) return false;
  const shape = name
    .replace(/([+-])(?:inf|nan)\.[0f]/gi, "$10")
    .replace(/(?:\d+#*\/\d+#*|\d*\.\d+#*|\d+#*\.?#*)(?:[esfdl][+-]?\d+)?/gi, "0");
  return /^(?:[+-]?0(?:@[+-]?0)?|(?:[+-]?0)?[+-]0?i)$/i.test(shape);
}

/** It needs no quoting, however the reader is set. */
export function isPlainName(name: string): boolean {
  return /^[a-z*<=>!?_][a-z\d_*<=>!?/:+.-]*$/.test(name);
}

export function pltWrittenName(name: string, isKeyword: boolean, caseSensitive: boolean, barQuote: boolean): string {
  const needsEscape = (character: string) =>
    /[\p{White_Space}\ufeff()[\]{}",'`;\\]/u.test(character) ||
    (barQuote && character === "|") ||
    (!caseSensitive && character !== character.toLowerCase());
  const characters = Array.from(name);
  const startsOddly = !isKeyword && (name === "" || name === "." || /^#(?!%)/.test(name) || looksLikeNumber(name));
  if (!startsOddly && !characters.some(needsEscape)) return name;
  if (barQuote && !name.includes("|")) return `|${name}|`;
  return characters
    .map((each, index) => (needsEscape(each) || (startsOddly && index === 0) ? `\\${each}` : each))
    .join("");
}
