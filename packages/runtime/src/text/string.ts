/** Making, taking apart, changing and comparing strings. */
import { allocatableSize, blankVectorFor, rangeEnd, requireListLength, requireRoom } from "../collections/index.ts";
import {
  allocateCodes,
  Char,
  type Codes,
  codesToText,
  literalString,
  makeChar,
  makeString,
  Pair,
  Str,
  stringText,
  type Sym,
  type Value,
} from "../data/index.ts";
import { assertionViolation, implementationRestriction, outOfRange, wrongType } from "../records/index.ts";
import { isScalarValue } from "./encodings.ts";

/** The most code units that V8 puts in one string. */
const maxTextLength = 2 ** 29 - 24;

/** A string whose length in characters is known, which saves the search for surrogates. */
function stringOfLength(text: string, length: number): Str {
  return text.length === length ? new Str(text, null, length, true) : makeString(text);
}

export function stringRef(string: Str, index: number): number {
  if (index >= string.length) outOfRange("string-ref", index, string);
  return codeInString(string, index);
}

export function codeInString(string: Str, index: number): number {
  const codes = string.codes;
  return codes === null ? (string.text as string).charCodeAt(index) : codes[index];
}

/** The text of the characters from `start` to `end`, which must be in range. */
export function stringSlice(string: Str, start: number, end: number): string {
  if (start === 0 && end === string.length) return stringText(string);
  const text = string.text;
  if (text !== null && text.length === string.length) return text.slice(start, end);
  return codesToText(string.codes as Codes, start, end);
}

/** The text of a range that has yet to be checked. */
export function textInRange(who: string, string: Str, start = 0, end?: number): string {
  return stringSlice(string, start, rangeEnd(who, string, string.length, start, end));
}

/** The codes of a string that is about to change. */
function codesToChange(who: string, string: Str): Codes {
  if (!string.mutable) assertionViolation(who, "the string is immutable", string);
  const codes = (string.codes ??= unitsOfText(string.text as string));
  string.text = null;
  return codes;
}

function unitsOfText(text: string): Codes {
  const codes = allocateCodes(text.length);
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return codes;
}

export function stringSet(string: Str, index: number, code: number): void {
  if (index >= string.length) outOfRange("string-set!", index, string);
  // Only a string that has been changed before has no text.
  const codes = string.text === null ? (string.codes as Codes) : codesToChange("string-set!", string);
  codes[index] = code;
}

export function fillString(string: Str, fill: Char, start = 0, end?: number): void {
  const stop = rangeEnd("string-fill!", string, string.length, start, end);
  if (start < stop) codesToChange("string-fill!", string).fill(fill.code, start, stop);
}

export function copyIntoString(target: Str, at: number, source: Str, start = 0, end?: number): void {
  const count = rangeEnd("string-copy!", source, source.length, start, end) - start;
  requireRoom("string-copy!", target, target.length, at, count);
  if (count === 0) return;
  const codes = codesToChange("string-copy!", target);
  if (source === target) codes.copyWithin(at, start, start + count);
  else for (let i = 0; i < count; i++) codes[at + i] = codeInString(source, start + i);
}

export function makeFilledString(size: number | bigint, fill?: Char): Str {
  const unit = fill === undefined ? " " : String.fromCodePoint(fill.code);
  const length = allocatableSize("make-string", size, maxTextLength / unit.length);
  return stringOfLength(unit.repeat(length), length);
}

function copyOfRange(who: string, string: Str, start: number, end?: number): Str {
  const stop = rangeEnd(who, string, string.length, start, end);
  return stringOfLength(stringSlice(string, start, stop), stop - start);
}

export function substring(string: Str, start: number, end: number): Str {
  return copyOfRange("substring", string, start, end);
}

export function copyString(string: Str, start = 0, end?: number): Str {
  return copyOfRange("string-copy", string, start, end);
}

/** The engine joins texts without copying them, so appending to a string in a loop takes linear time. */
export function appendStrings(strings: readonly Str[]): Str {
  let text = "";
  let length = 0;
  for (let i = 0; i < strings.length; i++) {
    const part = stringText(strings[i]);
    if (text.length + part.length > maxTextLength) {
      implementationRestriction("string-append", "the result is longer than JavaScript can hold");
    }
    text += part;
    length += strings[i].length;
  }
  return stringOfLength(text, length);
}

function codeOfElement(who: string, element: Value): number {
  return element instanceof Char ? element.code : wrongType(who, "a character", element);
}

export function stringOfCodes(codes: readonly number[]): Str {
  return stringOfLength(codesToText(codes), codes.length);
}

export function stringOfChars(chars: readonly Char[]): Str {
  if (chars.length === 1 && chars[0].code <= 0xffff) return stringOfLength(String.fromCharCode(chars[0].code), 1);
  return stringOfCodes(chars.map((char) => char.code));
}

export function listToString(list: Value): Str {
  const codes = new Array<number>(requireListLength("list->string", list));
  for (let i = 0, rest = list as Pair; i < codes.length; i++, rest = rest.cdr as Pair) {
    codes[i] = codeOfElement("list->string", rest.car);
  }
  return stringOfCodes(codes);
}

export function stringToList(string: Str, start = 0, end?: number): Value {
  let list: Value = null;
  for (let i = rangeEnd("string->list", string, string.length, start, end); i > start; i--) {
    list = new Pair(makeChar(codeInString(string, i - 1)), list);
  }
  return list;
}

export function vectorToString(vector: Value[], start = 0, end?: number): Str {
  const codes = new Array<number>(rangeEnd("vector->string", vector, vector.length, start, end) - start);
  for (let i = 0; i < codes.length; i++) codes[i] = codeOfElement("vector->string", vector[start + i]);
  return stringOfCodes(codes);
}

export function stringToVector(string: Str, start = 0, end?: number): Value[] {
  const length = rangeEnd("string->vector", string, string.length, start, end) - start;
  const vector = blankVectorFor("string->vector", length);
  for (let i = 0; i < length; i++) vector[i] = makeChar(codeInString(string, start + i));
  return vector;
}

export function stringsAreEqual(a: Str, b: Str): boolean {
  return a.length === b.length && stringText(a) === stringText(b);
}

/** JavaScript orders code units, which is the order of code points only where there are no surrogates. */
export function stringPrecedes(a: Str, b: Str): boolean {
  if (a.codes === null && b.codes === null) return (a.text as string) < (b.text as string);
  const common = Math.min(a.length, b.length);
  for (let i = 0; i < common; i++) {
    const difference = codeInString(a, i) - codeInString(b, i);
    if (difference !== 0) return difference < 0;
  }
  return a.length < b.length;
}

/** Where `pattern` first occurs in a range of `string`, which must be in bounds, or false. */
export function searchString(string: Str, pattern: string, start: number, end: number): number | false {
  const text = stringSlice(string, start, end);
  const unitIndex = text.indexOf(pattern);
  if (unitIndex < 0) return false;
  return start + (text.length === end - start ? unitIndex : makeString(text.slice(0, unitIndex)).length);
}

/** The least length in a list of strings, which must all have that length if `exactly` is set. */
export function commonStringLength(who: Sym, strings: Value, exactly: boolean): number {
  let shortest = -1;
  for (let rest = strings; rest instanceof Pair; rest = rest.cdr) {
    const string = rest.car;
    if (!(string instanceof Str)) return wrongType(who.name, "a string", string);
    if (exactly && shortest >= 0 && string.length !== shortest) {
      assertionViolation(who.name, "the strings differ in length", (strings as Pair).car, string);
    }
    if (shortest < 0 || string.length < shortest) shortest = string.length;
  }
  return shortest;
}

export function symbolToString(symbol: Sym): Str {
  return (symbol.string ??= literalString(symbol.name));
}

export function requireScalarValue(code: number): number {
  return isScalarValue(code) ? code : wrongType("integer->char", "a Unicode scalar value", code);
}
