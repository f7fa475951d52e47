/** Strings and `|symbols|`, with their backslash escapes. */
import { isScalarValue } from "../../text/index.ts";
import {
  endOfText,
  isBlankCode,
  isLineEndCode,
  ReadError,
  refuseInR6rs,
  scanCharacter,
  scanCode,
  type Scanner,
} from "./scanner.ts";

const escapeLetters = 'abtnvfr"\\|';
const escapeMeanings = '\x07\b\t\n\v\f\r"\\|';

/** Reads the text between the quote or bar at the scanner's position and the one that closes it. */
export function scanQuoted(scanner: Scanner): string {
  const { text, position: start } = scanner;
  const quote = text.charCodeAt(start);
  let result = "";
  let plainStart = start + 1;
  for (let index = plainStart; ;) {
    const code = scanCode(scanner, index);
    if (code === quote) {
      scanner.position = index + 1;
      return result + text.slice(plainStart, index);
    }
    if (code === endOfText) throw neverClosed(text, start);
    if (code !== 92 /* \ */ && (code === 10 || !isLineEndCode(code))) {
      index++;
      continue;
    }
    const [meaning, end] = code === 92 ? scanEscape(scanner, index) : ["\n", afterLineEnd(scanner, index)];
    result += text.slice(plainStart, index) + meaning;
    index = plainStart = end;
  }
}

function neverClosed(text: string, start: number): ReadError {
  const isString = text[start] === '"';
  const hasCurlyQuote = isString && /[\u201c\u201d]/.test(text.slice(start));
  return new ReadError(`this ${isString ? "string" : "symbol"} is never closed`, start, start + 1, {
    incomplete: true,
    hint: `end it with \`${text[start]}\`${hasCurlyQuote ? "; a curly quote does not end a string" : ""}`,
  });
}

/** What the escape at `start` stands for, and where it ends. */
function scanEscape(scanner: Scanner, start: number): [string, number] {
  const letter = scanCharacter(scanner, start + 1);
  if (letter === "") return ["", start + 1];
  if (letter === "x" || (letter === "X" && scanner.dialect !== "r6rs")) return scanHexEscape(scanner, start);
  if (letter === "|") refuseInR6rs(scanner, "the escape `\\|`", start, start + 2);
  const known = escapeLetters.indexOf(letter);
  if (known >= 0) return [escapeMeanings[known], start + 2];

  const lineEnd = afterSpaces(scanner, start + 1);
  const code = scanCode(scanner, lineEnd);
  if (code === endOfText) return ["", lineEnd];
  if (isLineEndCode(code)) return ["", afterSpaces(scanner, afterLineEnd(scanner, lineEnd))];
  throw new ReadError(`\`\\${letter}\` is not an escape`, start, start + 1 + letter.length, {
    hint: `write \`\\\\\` for a backslash${letter === "u" ? ", or a code point as in `\\x3bb;`" : ""}`,
  });
}

/** The character of the `\x41;` at `start`, and where it ends. */
export function scanHexEscape(scanner: Scanner, start: number): [string, number] {
  let end = start + 2;
  while (/[\da-f]/i.test(scanCharacter(scanner, end))) end++;
  if (end === start + 2 || scanCharacter(scanner, end) !== ";") {
    throw new ReadError("`\\x` needs hexadecimal digits and then `;`, as in `\\x41;`", start, end);
  }
  return [String.fromCodePoint(hexScalarValue(scanner.text.slice(start + 2, end), start, end + 1)), end + 1];
}

export function hexScalarValue(digits: string, start: number, end: number): number {
  const code = parseInt(digits, 16);
  if (isScalarValue(code)) return code;
  throw new ReadError(`#x${digits} is not a Unicode scalar value`, start, end, {
    hint: "characters run from #x0 to #xD7FF and from #xE000 to #x10FFFF",
  });
}

function afterLineEnd(scanner: Scanner, index: number): number {
  if (scanCode(scanner, index) !== 13) return index + 1;
  const next = scanCode(scanner, index + 1);
  return next === 10 || next === 0x85 ? index + 2 : index + 1;
}

function afterSpaces(scanner: Scanner, start: number): number {
  for (let index = start; ; index++) {
    const code = scanCode(scanner, index);
    if (!isBlankCode(code) || isLineEndCode(code)) return index;
  }
}
