/** The directives of `format`. */
import { arrayToList, Char, listToArray, makeChar, makeString, Pair, type Sym, type Value } from "../../data/index.ts";
import { CompoundNumber, type Numeric } from "../../numbers/index.ts";
import { assertionViolation, wrongType } from "../../records/violation.ts";

/** Text, or a value with the letter of the directive that prints it: `a`, `s`, `v` or `e`. */
type FormatPiece = string | readonly [letter: string, value: Value];

function exactInRadix(who: string, value: Value, radix: number): string {
  if (typeof value === "number" || typeof value === "bigint") return value.toString(radix);
  if (!(value instanceof CompoundNumber)) wrongType(who, "an exact number", value);
  return value.format((part: Numeric) => exactInRadix(who, part, radix));
}

/** Most programs use a few patterns many times. */
const splitPatterns = /* @__PURE__ */ new Map<string, string[]>();

/** Text and directives in turn. Whitespace after a tilde is part of the directive, up to the second end of a line. */
function splitPattern(pattern: string): string[] {
  let parts = splitPatterns.get(pattern);
  if (parts !== undefined) return parts;
  parts = pattern.split(/(~(?:(?=\s)[^\S\n\r]*(?:\r\n?|\n)?[^\S\n\r]*|\.[asv]|.?))/is);
  if (splitPatterns.size === 256) splitPatterns.clear();
  if (pattern.length < 1000) splitPatterns.set(pattern, parts);
  return parts;
}

function formatPieces(who: string, pattern: string, values: readonly Value[]): FormatPiece[] {
  const pieces: FormatPiece[] = [];
  let used = 0;
  splitPattern(pattern).forEach((part, index) => {
    const letter = index % 2 === 0 ? "" : part.slice(1).toLowerCase();
    if (index % 2 === 0) pieces.push(part);
    else if (letter === "~" || letter === "n" || letter === "%") pieces.push(letter === "~" ? "~" : "\n");
    else if (/^(?:\.?[asv]|[ecbox])$/.test(letter)) {
      if (used++ >= values.length) return;
      const value = values[used - 1];
      if (letter === "c" && !(value instanceof Char)) wrongType(who, "a character for ~c", value);
      if ("box".includes(letter)) pieces.push(exactInRadix(who, value, [2, 8, 16]["box".indexOf(letter)]));
      else pieces.push([letter === "c" ? "a" : letter.slice(-1), value]);
    } else if (!/^\s/.test(letter)) assertionViolation(who, `\`${part}\` is not a directive`, makeString(pattern));
  });
  if (used !== values.length) {
    const message = `the format string takes ${used} argument${used === 1 ? "" : "s"}, but was given ${values.length}`;
    assertionViolation(who, message, makeString(pattern), ...values.slice(0, 10));
  }
  return pieces.filter((piece) => piece !== "");
}

/** A list of pairs, each the letter of a directive and its value. Plain text has the letter `t`. */
export function parseFormat(who: Sym, pattern: string, values: Value): Value {
  const pairs = formatPieces(who.name, pattern, listToArray(values)).map((piece) => {
    const [letter, value] = typeof piece === "string" ? ["t", makeString(piece)] : piece;
    return new Pair(makeChar(letter.charCodeAt(0)), value);
  });
  return arrayToList(pairs);
}
