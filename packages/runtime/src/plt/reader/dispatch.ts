/**
 * PLT's reader, for `read` and for the compiler alike: it chooses what to do by each token's first characters.
 *
 * As in the reader of R6RS, it returns when a partial text runs out, and goes on from the same token once it has more.
 * It also returns for each macro of a readtable, since only Scheme can call those.
 */
import { intern, literalString, makeString, type Value } from "../../data/index.ts";
import { missingDatum, strayCloser, unclosedDatum, wrongCloser } from "../../io/reader/bracket-errors.ts";
import { blameIndentation, type Nesting } from "../../io/reader/indentation.ts";
import { DatumLabel } from "../../io/reader/labels.ts";
import { ReadError, scanCharacter, skipBlockComment, skipLine, textRanOut } from "../../io/reader/scanner.ts";
import { abbreviations } from "../../io/reader/lexicon.ts";
import { internKeyword } from "../datum/index.ts";
import {
  checkedLiteral,
  closePltDatum,
  deliverPltDatum,
  MacroCall,
  openLanguage,
  openPltDatum,
  PltReader,
  takePltDot,
  wrapPltDatum,
  type PltOpenDatum,
  type PltReaderOptions,
} from "./assembly.ts";
import { scanByteString, scanHereString, scanPltString } from "./strings.ts";
import { endsPltToken, isPltBlank, roleOf } from "./syntax-settings.ts";
import { runEnd, scanPltAtom, scanPltChar, scanPltName } from "./tokens.ts";

/** Whether the first token of a source text is `#lang`, or the short form `#!name` for a language that is not R6RS. */
export function startsWithLanguage(text: string): boolean {
  const reader = new PltReader(text);
  try {
    for (;;) {
      const character = skipPltBlanks(reader);
      const rest = text.slice(reader.position, reader.position + 16);
      if (character !== "#" || !/^#(?:\||![ /])/.test(rest))
        return /^#(?:lang |!(?!r6rs|(?:no-)?fold-case)\w)/i.test(rest);
      readPltToken(reader, character);
    }
  } catch (error) {
    if (error instanceof ReadError) return false;
    throw error;
  }
}

/** Throws `ReadError`. */
export function readAllPlt(text: string, options?: PltReaderOptions): Value[] {
  const reader = new PltReader(text, options);
  const data: Value[] = [];
  for (let datum = readPltDatum(reader); datum !== undefined; datum = readPltDatum(reader)) data.push(datum);
  return data;
}

/** The next datum, a `MacroCall`, or `undefined` at the end of the text. Throws `ReadError`. */
export function readPltDatum(reader: PltReader): Value | undefined {
  try {
    for (let character = skipPltBlanks(reader); character !== ""; character = skipPltBlanks(reader)) {
      const datum = readPltToken(reader, character);
      if (reader.laterReadtable !== undefined) reader.readtable = reader.laterReadtable || undefined;
      reader.laterReadtable = undefined;
      if (datum !== undefined) return datum;
    }
  } catch (error) {
    if (error === textRanOut) return undefined;
    throw error;
  }
  const { open } = reader;
  if (open === null) return undefined;
  if (open.kind === "module") return closePltDatum(reader, open);
  if (open.opener === undefined) throw missingDatum(open, true);
  const isSource = reader.options.moduleName !== undefined;
  throw unclosedDatum(open, isSource ? blameIndentation(reader.text, pltNestings(reader)) : undefined);
}

function skipPltBlanks(reader: PltReader): string {
  for (;;) {
    const character = scanCharacter(reader, reader.position);
    const role = roleOf(reader, character);
    if (role === ";") skipLine(reader);
    else if (typeof role === "string" && isPltBlank(role)) reader.position += character.length;
    else return character;
  }
}

/** Takes the token that starts with `character`, and returns the outermost datum if that completes it. */
function readPltToken(reader: PltReader, character: string): Value | undefined {
  const start = reader.position;
  const next = start + character.length;
  const role = roleOf(reader, character);
  if (typeof role !== "string") {
    reader.position = next;
    return new MacroCall(role.procedure, character, start);
  }
  if (role === "#") return readPltHashToken(reader);
  if (role === '"') return completeString(reader, scanPltString(reader, next - 1), start);
  if (")]}".includes(role)) return takeCloser(reader, role, next);
  if (openBracket(reader, "list", start)) return undefined;
  if ("'`,".includes(role)) openQuote(reader, role, next);
  else if (role === "." && endsPltToken(reader, next)) takePltDot(reader);
  else if (reader.readtable?.atomReader && role !== "|") {
    reader.position = next;
    return new MacroCall(reader.readtable.atomReader, character, start);
  } else return completePltDatum(reader, scanPltAtom(reader), start);
  return undefined;
}

function completePltDatum(reader: PltReader, datum: Value, start: number): Value | undefined {
  return deliverPltDatum(reader, wrapPltDatum(reader, datum, start));
}

function completeString(reader: PltReader, text: string, start: number): Value | undefined {
  return completePltDatum(reader, makeString(text, reader.options.wrap === undefined), start);
}

function requireSetting(reader: PltReader, isEnabled: boolean, end: number): void {
  if (isEnabled) return;
  throw new ReadError(`\`${reader.text.slice(reader.position, end)}\` is not allowed here`, reader.position, end);
}

/** Begins a datum if there is an opening bracket at `index`. */
function openBracket(reader: PltReader, kind: PltOpenDatum["kind"], index: number): boolean {
  const character = scanCharacter(reader, index);
  const role = roleOf(reader, character);
  if (role !== "(" && role !== "[" && role !== "{") return false;
  const { squareBrackets, curlyBraces } = reader.settings;
  requireSetting(reader, role === "(" || (role === "[" ? squareBrackets : curlyBraces), index + 1);
  openPltDatum(reader, kind, index + character.length, role);
  return true;
}

function takeCloser(reader: PltReader, closer: string, end: number): Value | undefined {
  const { open, position: start } = reader;
  if (open === null || open.kind === "module") throw strayCloser(closer, start);
  if (open.opener === undefined) throw missingDatum(open, false);
  const expected = ")]}"["([{".indexOf(open.opener)];
  if (closer !== expected) throw wrongCloser(open, expected, closer, start);
  reader.position = end;
  return closePltDatum(reader, open);
}

function openQuote(reader: PltReader, mark: string, markEnd: number): void {
  const start = reader.position;
  const splice = mark.endsWith(",") && scanCharacter(reader, markEnd) === "@" ? "@" : "";
  requireSetting(reader, reader.settings.quasiquote || (mark !== "`" && mark !== ","), markEnd);
  const items = openPltDatum(reader, "quote", markEnd + splice.length);
  items.push(wrapPltDatum(reader, intern(abbreviations[mark + splice]), start));
}

function readPltHashToken(reader: PltReader): Value | undefined {
  const start = reader.position;
  const second = scanCharacter(reader, start + 1);
  const dispatcher = reader.readtable?.dispatchers.get(second);
  if (dispatcher !== undefined) {
    reader.position += 1 + second.length;
    return new MacroCall(dispatcher, second, start);
  }
  if (second === "\\") return completePltDatum(reader, scanPltChar(reader), start);
  if (second === '"') return completePltDatum(reader, scanByteString(reader, start + 1), start);
  if (second === ":") return completePltDatum(reader, internKeyword(scanPltName(reader, start + 2)[0]), start);
  if (/[%bodxei]/i.test(second)) return completePltDatum(reader, scanPltAtom(reader), start);
  if (/\d/.test(second)) return readNumbered(reader);
  if (second === "<" && scanCharacter(reader, start + 2) === "<") {
    return completeString(reader, scanHereString(reader), start);
  }
  if (/['`,]/.test(second)) openQuote(reader, `#${second}`, start + 2);
  else if (second === ";") openPltDatum(reader, "comment", start + 2);
  else if (second === "|") skipBlockComment(reader);
  else if (second === "!") readScriptLine(reader);
  else if (second === "&") {
    requireSetting(reader, reader.settings.box, start + 2);
    openPltDatum(reader, "box", start + 2);
  } else if (/c/i.test(second) && /[is]/i.test(scanCharacter(reader, start + 2))) {
    openPltDatum(reader, "case", start + 3);
    reader.foldCase = /i/i.test(reader.text[start + 2]);
  } else if (!openBracket(reader, "vector", start + 1)) return readHashWord(reader);
  return undefined;
}

/** Reads what starts with `#` and letters. */
function readHashWord(reader: PltReader): Value | undefined {
  const { text, position: start } = reader;
  const end = runEnd(reader, start + 1, /[a-z]/i);
  const word = text.slice(start + 1, end);
  const next = scanCharacter(reader, end);
  if (/^(?:[tfTF]|true|false)$/.test(word) && endsPltToken(reader, end)) {
    reader.position = end;
    return completePltDatum(reader, /^t/i.test(word), start);
  }
  if (word === "s" && openBracket(reader, "prefab", end)) return undefined;
  if ((word === "hash" || word === "hasheq" || word === "hasheqv") && openBracket(reader, word, end)) return undefined;
  if (/^[rp]x$/.test(word) && (next === '"' || (next === "#" && scanCharacter(reader, end + 1) === '"'))) {
    const source = next === "#" ? scanByteString(reader, end + 1) : literalString(scanPltString(reader, end));
    const regexp = checkedLiteral(reader, word === "rx" ? "regexp" : "pregexp", [source], start);
    return completePltDatum(reader, regexp, start);
  }
  if (word === "lang" && next === " ") {
    readLanguage(reader, end + 1);
    return undefined;
  }
  const fail = (message: string) => new ReadError(message, start, Math.max(end, start + 2));
  if (word === "reader") throw fail("`#reader` is not supported");
  if (word === "" && next === "~") throw fail("compiled code, which starts with `#~`, is not supported");
  if (/^(?:hx|sx|honu)/.test(word)) throw fail("Honu syntax is not supported");
  const spelling = `#${word || next}`;
  throw new ReadError(`\`${spelling}\` is not valid syntax`, start, start + spelling.length, {
    incomplete: spelling === "#",
  });
}

function readLanguage(reader: PltReader, nameStart: number): void {
  const end = runEnd(reader, nameStart, /\S/);
  requireSetting(reader, reader.settings.reader && reader.open === null, end);
  if (!/^[\w+-](?:[\w+/-]*[\w+-])?$/.test(reader.text.slice(nameStart, end))) {
    throw new ReadError("expected the name of a language, as in `#lang scheme/base`", reader.position, end);
  }
  openLanguage(reader, nameStart, end);
}

/** `#!` starts a comment before a space or a slash, which a backslash continues on the next line. */
function readScriptLine(reader: PltReader): void {
  let end = reader.position + 2;
  if (!/[ /]/.test(scanCharacter(reader, end))) {
    readLanguage(reader, end);
    return;
  }
  while (reader.text[(end = runEnd(reader, end, /[^\n]/)) - 1] === "\\" && end < reader.text.length) end++;
  reader.position = end;
}

/** Reads a label, a reference to one, or the start of a vector with a length. */
function readNumbered(reader: PltReader): Value | undefined {
  const { text, position: start, labels } = reader;
  const end = runEnd(reader, start + 1, /\d/) + 1;
  if (openBracket(reader, "vector", end - 1)) return undefined;
  const token = text.slice(start, end);
  if (!/^#\d{1,8}[=#]$/.test(token)) throw new ReadError(`\`${token}\` is not valid syntax`, start, end);
  requireSetting(reader, reader.settings.graph, end);
  const number = parseInt(token.slice(1));
  const known = labels.get(number);
  if (token.endsWith("=")) {
    if (known !== undefined) throw new ReadError(`\`${token}\` occurs twice`, start, end);
    const label = new DatumLabel();
    labels.set(number, label);
    openPltDatum(reader, "label", end).push(label);
    return undefined;
  }
  if (known === undefined) throw new ReadError(`\`${token}\` has no \`#${number}=\` before it`, start, end);
  reader.position = end;
  return deliverPltDatum(reader, known.value === undefined ? known : known.value);
}

/** Reads the text again to learn how its unclosed lists nest. */
function pltNestings({ text }: PltReader): Nesting[] {
  let nestings: Nesting[] = [];
  const note = (start: number, outer: PltOpenDatum | null) => {
    if (outer?.kind === "list") nestings.push([start, outer.start]);
  };
  const reader: PltReader = new PltReader(`${text}\n`, {
    wrap: (datum, start, _end, opener) => {
      if (reader.open === null || reader.open.kind === "module") nestings = [];
      else if (opener === text[start]) note(start, reader.open);
      return datum;
    },
  });
  reader.partial = true;
  while (readPltDatum(reader) !== undefined);
  for (let open = reader.open; open !== null; open = open.outer) if (open.kind === "list") note(open.start, open.outer);
  return nestings;
}
