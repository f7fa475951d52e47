/**
 * Reads data from text, for `read` and for the compiler alike.
 *
 * Unfinished data wait on an explicit stack. So they nest to any depth, and a port can hand over its text piece by
 * piece: when a partial text runs out the reader returns, and goes on from the same token once it has more.
 */
import { intern, makeString, Pair, type Value } from "../../data/index.ts";
import { isDelimiterCode, ordinaryEnd, scanAtom, scanChar, scanHashAtom } from "./atoms.ts";
import { missingDatum, strayCloser, unclosedDatum, wrongCloser } from "./bracket-errors.ts";
import { scanQuoted } from "./escapes.ts";
import { blameIndentation, type Nesting } from "./indentation.ts";
import { awaitLabels, DatumLabel, resolveLabel } from "./labels.ts";
import { abbreviations, type ReaderDialect } from "./lexicon.ts";
import {
  endOfText,
  ReadError,
  refuseInR6rs,
  scanCharacter,
  scanCode,
  skipBlanks,
  skipBlockComment,
  skipLine,
  textRanOut,
  type Scanner,
} from "./scanner.ts";

export interface ReaderOptions {
  readonly dialect?: ReaderDialect;
  readonly foldCase?: boolean;
  /** More text may follow this. */
  readonly partial?: boolean;
  /**
   * Replaces each datum, innermost first; strings are then immutable, as in source code. It must keep the list or
   * vector that it is given, not a copy, because references to datum labels are filled in later.
   */
  readonly wrap?: (datum: Value, start: number, end: number) => Value;
}

type OpenKind = "list" | "vector" | "bytevector" | "abbreviation" | "label" | "comment";

/** A datum that has begun with `token`, at `start`. Its elements so far are the items from `base` on. */
class OpenDatum {
  /** How many items there were at the dot of a dotted list. */
  dot = -1;

  constructor(
    readonly kind: OpenKind,
    readonly token: string,
    readonly start: number,
    readonly base: number,
    readonly outer: OpenDatum | null,
  ) {}
}

export class Reader implements Scanner {
  position = 0;
  partial: boolean;
  dialect: ReaderDialect;
  foldCase: boolean;
  readonly startsFolded: boolean;
  /** The last datum had a label, so it may be shared or cyclic. */
  labelled = false;
  readonly wrap: ReaderOptions["wrap"];
  open: OpenDatum | null = null;
  readonly items: Value[] = [];
  labels: Map<number, DatumLabel> | undefined = undefined;
  /** For a port to note where the outermost open datum starts, before it drops that text. */
  openLine: number | undefined = undefined;

  constructor(
    public text: string,
    options: ReaderOptions = {},
  ) {
    this.partial = options.partial ?? false;
    this.dialect = options.dialect ?? "mixed";
    this.foldCase = this.startsFolded = options.foldCase ?? false;
    this.wrap = options.wrap;
  }
}

export function readAll(text: string, options?: ReaderOptions): Value[] {
  const reader = new Reader(text, options);
  const data: Value[] = [];
  for (let datum = readDatum(reader); datum !== undefined; datum = readDatum(reader)) data.push(datum);
  return data;
}

/** The next datum, or `undefined` at the end of the text. Throws `ReadError`. */
export function readDatum(reader: Reader): Value | undefined {
  try {
    for (;;) {
      const code = skipBlanks(reader);
      if (code === endOfText) break;
      const datum = readToken(reader, code);
      if (datum === undefined) continue;
      reader.labelled = reader.labels !== undefined;
      reader.labels = undefined;
      return datum;
    }
  } catch (error) {
    if (error === textRanOut) return undefined;
    throw error;
  }
  if (reader.open !== null) throw unfinishedDatum(reader, reader.open);
  return undefined;
}

/** Takes the token that starts with `code`, and returns the outermost datum if that completes it. */
function readToken(reader: Reader, code: number): Value | undefined {
  const start = reader.position;
  switch (code) {
    case 40:
      beginDatum(reader, "list", "(");
      return undefined;
    case 91:
      beginDatum(reader, "list", "[");
      return undefined;
    case 41:
      return closeDatum(reader, ")");
    case 93:
      return closeDatum(reader, "]");
    case 34 /* " */:
      return completeDatum(reader, makeString(scanQuoted(reader), reader.wrap === undefined), start);
    case 124 /* | */:
      refuseInR6rs(reader, "a symbol between bars", start, start + 1, "escape each odd character, as in `a\\x20;b`");
      return completeDatum(reader, intern(scanQuoted(reader)), start);
    case 39 /* ' */:
    case 96 /* ` */:
    case 44 /* , */:
      beginAbbreviation(reader, start);
      return undefined;
    case 35 /* # */:
      return readHashToken(reader);
    case 46 /* . */:
      if (!isDelimiterCode(scanCode(reader, start + 1))) break;
      takeDot(reader);
      return undefined;
  }
  return completeDatum(reader, scanAtom(reader), start);
}

function readHashToken(reader: Reader): Value | undefined {
  const start = reader.position;
  const next = scanCharacter(reader, start + 1);
  if (next === "\\") return completeDatum(reader, scanChar(reader), start);
  if (next >= "0" && next <= "9") return readLabel(reader);
  if (next === "(") beginDatum(reader, "vector", "#(");
  else if (next === ";") beginDatum(reader, "comment", "#;");
  else if (next === "|") skipBlockComment(reader);
  else if (next === "!") readDirective(reader);
  else if (next === "'" || next === "`" || next === ",") beginAbbreviation(reader, start + 1);
  else {
    const end = ordinaryEnd(reader, start + 1);
    const token = reader.text.slice(start, end + 1);
    if (!/^#v?u8\($/i.test(token)) return completeDatum(reader, scanHashAtom(reader), start);
    if (token !== "#vu8(") refuseInR6rs(reader, `\`${token}\``, start, end + 1, "write `#vu8(`");
    beginDatum(reader, "bytevector", token);
  }
  return undefined;
}

function readDirective(reader: Reader): void {
  const { text, position: start } = reader;
  if (start <= 1 && /[/ ]/.test(scanCharacter(reader, start + 2))) {
    skipLine(reader);
    return;
  }
  const end = ordinaryEnd(reader, start + 2);
  const name = text.slice(start + 2, end);
  if (name === "r6rs") reader.dialect = "r6rs";
  else if (/^(?:no-)?fold-case$/i.test(name)) reader.foldCase = name.length === "fold-case".length;
  else {
    const hint = "the directives are `#!r6rs`, `#!fold-case` and `#!no-fold-case`";
    throw new ReadError(`\`#!${name}\` is not supported`, start, end, { hint });
  }
  reader.position = end;
}

function readLabel(reader: Reader): Value | undefined {
  const { text, position: start } = reader;
  let end = start + 1;
  while (/\d/.test(scanCharacter(reader, end))) end++;
  const number = Number(text.slice(start + 1, end));
  const token = text.slice(start, ++end);
  if (!/[=#]$/.test(token)) throw new ReadError(`\`${token}\` is not valid syntax`, start, start + token.length);
  refuseInR6rs(reader, "a datum label", start, end);
  if (token.endsWith("=")) {
    const label = new DatumLabel();
    (reader.labels ??= new Map()).set(number, label);
    beginDatum(reader, "label", token);
    reader.items.push(label);
    return undefined;
  }
  const label = reader.labels?.get(number);
  if (label === undefined) throw new ReadError(`\`${token}\` has no \`#${number}=\` before it`, start, end);
  reader.position = end;
  if (reader.open?.kind === "bytevector") throw notAByte(reader, start);
  return deliverDatum(reader, label.value === undefined ? label : label.value, start);
}

function beginDatum(reader: Reader, kind: OpenKind, token: string): void {
  if (reader.open?.kind === "bytevector" && kind !== "comment") throw notAByte(reader, reader.position);
  if (reader.open === null) reader.openLine = undefined;
  reader.open = new OpenDatum(kind, token, reader.position, reader.items.length, reader.open);
  reader.position += token.length;
}

/** `mark` is the offset of the quote, backquote or comma. */
function beginAbbreviation(reader: Reader, mark: number): void {
  const { text, position: start } = reader;
  const isSplicing = text[mark] === "," && scanCode(reader, mark + 1) === 64; /* @ */
  const token = text.slice(start, mark + (isSplicing ? 2 : 1));
  beginDatum(reader, "abbreviation", token);
  reader.items.push(wrapDatum(reader, intern(abbreviations[token]), start));
}

function takeDot(reader: Reader): void {
  const { open, items, position: start } = reader;
  if (open?.kind !== "list" || open.dot >= 0 || items.length === open.base) {
    throw new ReadError("a dot belongs only before the last of two or more elements of a list", start, start + 1);
  }
  open.dot = items.length;
  reader.position++;
}

function isBracketed({ kind }: OpenDatum): boolean {
  return kind === "list" || kind === "vector" || kind === "bytevector";
}

function closerOf({ token }: OpenDatum): string {
  return token === "[" ? "]" : ")";
}

function closeDatum(reader: Reader, closer: string): Value | undefined {
  const { open, items } = reader;
  if (open === null || !isBracketed(open) || closer !== closerOf(open) || open.dot === items.length) {
    throw misplacedCloser(reader, closer);
  }
  const length = items.length - open.base;
  let datum: Value;
  if (open.kind === "list") {
    datum = open.dot < 0 ? null : (items.pop() as Value);
    while (items.length > open.base) datum = new Pair(items.pop() as Value, datum);
  } else {
    const elements = items.splice(open.base);
    datum = open.kind === "vector" ? elements : Uint8Array.from(elements as number[]);
  }
  if (reader.labels !== undefined) awaitLabels(datum, length);
  reader.open = open.outer;
  reader.position++;
  return completeDatum(reader, datum, open.start);
}

function wrapDatum(reader: Reader, datum: Value, start: number): Value {
  return reader.wrap === undefined ? datum : reader.wrap(datum, start, reader.position);
}

function completeDatum(reader: Reader, datum: Value, start: number): Value | undefined {
  if (reader.open?.kind !== "bytevector") return deliverDatum(reader, wrapDatum(reader, datum, start), start);
  if (typeof datum !== "number" || datum < 0 || datum > 255) throw notAByte(reader, start);
  reader.items.push(datum);
  return undefined;
}

/** Hands a finished datum to those that wait for it, and returns it if none does. */
function deliverDatum(reader: Reader, finished: Value, finishedStart: number): Value | undefined {
  const { items } = reader;
  let datum = finished;
  let start = finishedStart;
  for (let open = reader.open; open !== null; open = open.outer) {
    if (isBracketed(open)) {
      if (open.dot >= 0 && items.length > open.dot) {
        throw new ReadError("only one datum may follow the dot in a list", start, reader.position);
      }
      items.push(datum);
      return undefined;
    }
    reader.open = open.outer;
    start = open.start;
    if (open.kind === "comment") return undefined;
    const head = items.pop() as Value;
    if (head instanceof DatumLabel) {
      if (head === datum) throw new ReadError("this label names nothing but itself", start, reader.position);
      resolveLabel(head, datum);
    } else {
      const form = new Pair(head, new Pair(datum, null));
      if (datum instanceof DatumLabel) awaitLabels(form, 2);
      datum = wrapDatum(reader, form, start);
    }
  }
  return datum;
}

function notAByte(reader: Reader, start: number): ReadError {
  const end = Math.max(reader.position, start + 1);
  return new ReadError("a bytevector holds only exact integers from 0 to 255", start, end);
}

function misplacedCloser({ open, position: start }: Reader, closer: string): ReadError {
  if (open === null) return strayCloser(closer, start);
  if (!isBracketed(open)) return missingDatum(open, false);
  if (closer !== closerOf(open)) return wrongCloser(open, closerOf(open), closer, start);
  return new ReadError("a datum must follow the dot in a list", start, start + 1);
}

function unfinishedDatum(reader: Reader, open: OpenDatum): ReadError {
  if (!isBracketed(open)) return missingDatum(open, true);
  return unclosedDatum(open, reader.wrap && blameIndentation(reader.text, nestingsOf(reader)));
}

/** Reads the text again to learn how the lists of its last datum nest, so that the first reading need not record it. */
function nestingsOf({ text, startsFolded }: Reader): Nesting[] {
  let nestings: Nesting[] = [];
  const note = (start: number, outer: OpenDatum | null) => {
    if (outer?.kind === "list" && (text[start] === "(" || text[start] === "[")) nestings.push([start, outer.start]);
  };
  const reader: Reader = new Reader(`${text}\n`, {
    partial: true,
    foldCase: startsFolded,
    wrap: (datum, start) => {
      note(start, reader.open);
      return datum;
    },
  });
  while (readDatum(reader) !== undefined) nestings = [];
  for (let open = reader.open; open !== null; open = open.outer) note(open.start, open.outer);
  return nestings;
}
