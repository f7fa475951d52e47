/** Searches a string or a byte string, and takes the results out of it. */
import { rangeEnd } from "../../collections/index.ts";
import { arrayToList, makeString, Pair, Str, type Value } from "../../data/index.ts";
import { stringToUtf8 } from "../../numbers/index.ts";
import { wrongType } from "../../records/violation.ts";
import { codeInString, stringSlice, substring, utf8CodeAt, utf8Size } from "../../text/index.ts";
import { utf8LengthOfString } from "../data/byte-strings.ts";
import { Path } from "../system/path.ts";
import { RegexpMatcher, type MatchInput } from "./matcher.ts";
import { nativeSource, searchNatively } from "./native.ts";
import { compileRegexp } from "./program.ts";
import { isStringOrBytes, ofUnitText, unitText, type PltRegexp } from "./regexp.ts";

/** One regexp at work on one input. The input is a byte string unless both were given as characters. */
export class RegexpSearch implements MatchInput {
  bytes: Uint8Array | null;
  /** The range, if the engine's matcher can take it. */
  readonly text: string | null = null;

  constructor(
    readonly regexp: PltRegexp,
    readonly input: Str | Uint8Array,
    readonly start: number,
    public end: number,
    public isComplete: boolean,
  ) {
    this.bytes = input instanceof Str ? null : input;
    if (input instanceof Str) {
      const text = stringSlice(input, start, end);
      if (text.length === end - start) this.text = text;
    }
  }

  unitAt(index: number): number {
    return this.bytes === null ? codeInString(this.input as Str, index) : this.bytes[index];
  }
}

export function startSearch(who: string, regexp: PltRegexp, given: Value, start: number, end: Value): RegexpSearch {
  const input = given instanceof Path ? makeString(given.text) : given;
  if (!isStringOrBytes(input)) return wrongType(who, "a string, a byte string, a path or an input port", input);
  if (end !== false && (typeof end !== "number" || end < 0)) return wrongType(who, "an index or #f", end);
  const stop = rangeEnd(who, input, input.length, start, end === false ? undefined : end);
  if (input instanceof Uint8Array || !regexp.isBytes) return new RegexpSearch(regexp, input, start, stop, true);
  const bytes = stringToUtf8(input, 0, stop);
  return new RegexpSearch(regexp, bytes, utf8LengthOfString(input, 0, start), bytes.length, true);
}

/** A search of bytes that have yet to come. */
export function startOpenSearch(regexp: PltRegexp): RegexpSearch {
  return new RegexpSearch(regexp, new Uint8Array(0), 0, 0, false);
}

/** Anything but a byte string ends the input. */
export function extendSearch(search: RegexpSearch, more: Value): void {
  if (!(more instanceof Uint8Array)) {
    search.isComplete = true;
    return;
  }
  let bytes = search.bytes as Uint8Array;
  if (search.end + more.length > bytes.length) {
    const larger = new Uint8Array(2 * search.end + more.length);
    larger.set(bytes);
    search.bytes = bytes = larger;
  }
  bytes.set(more, search.end);
  search.end += more.length;
}

function nativePattern({ tree, groupCount }: PltRegexp): RegExp | false {
  const source = nativeSource(tree);
  try {
    return source !== undefined && new RegExp(source, groupCount > 0 ? "gud" : "gu");
  } catch {
    return false;
  }
}

/** See `RegexpMatcher.search`. */
export function nextRegexpMatch(search: RegexpSearch, from: number): number[] | false | number {
  const { regexp, text, start } = search;
  const pattern = text !== null && (regexp.native ??= nativePattern(regexp));
  const bounds = pattern === false ? undefined : searchNatively(pattern, text, from - start);
  if (bounds !== undefined) return bounds && start > 0 ? bounds.map((at) => (at < 0 ? at : at + start)) : bounds;
  return matcherFor(search).search(from);
}

function matcherFor(search: RegexpSearch): RegexpMatcher {
  const { regexp } = search;
  return new RegexpMatcher((regexp.program ??= compileRegexp(regexp.tree, regexp.groupCount, regexp.isBytes)), search);
}

/** Another empty match may not follow an empty one in the same place. */
function matchAfterEmpty(search: RegexpSearch, at: number): number[] | false | number {
  const { bytes, regexp, end } = search;
  if (at === end) return false;
  const step = bytes === null || regexp.isBytes ? 1 : utf8Size(utf8CodeAt(bytes, at, end));
  return matcherFor(search).matchNonEmpty(at) || nextRegexpMatch(search, at + step);
}

/** The bounds of each match in a complete input. */
export function allRegexpMatches(search: RegexpSearch): Value {
  const matches: number[][] = [];
  for (let bounds = nextRegexpMatch(search, search.start); Array.isArray(bounds);) {
    matches.push(bounds);
    bounds = (bounds[0] === bounds[1] ? matchAfterEmpty : nextRegexpMatch)(search, bounds[1]);
  }
  return arrayToList(matches);
}

export function searchedPart({ bytes, input }: RegexpSearch, start: number, end: number): Str | Uint8Array {
  return bytes === null ? substring(input as Str, start, end) : bytes.slice(start, end);
}

function listOfGroups(bounds: readonly number[], describe: (start: number, end: number) => Value): Value {
  let list: Value = null;
  for (let i = bounds.length - 2; i >= 0; i -= 2)
    list = new Pair(bounds[i] >= 0 && describe(bounds[i], bounds[i + 1]), list);
  return list;
}

export function matchedParts(search: RegexpSearch, bounds: readonly number[]): Value {
  return listOfGroups(bounds, (start, end) => searchedPart(search, start, end));
}

export function matchedRanges(bounds: readonly number[], offset: number): Value {
  return listOfGroups(bounds, (start, end) => new Pair(start + offset, end + offset));
}

/** A replacement in the type of the search's results. */
export function replacementFor(who: string, search: RegexpSearch, replacement: Value): Str | Uint8Array {
  if (replacement instanceof Str) return search.bytes === null ? replacement : stringToUtf8(replacement);
  if (replacement instanceof Uint8Array && search.bytes !== null) return replacement;
  return wrongType(
    who,
    search.bytes === null ? "a string as the replacement" : "a string or a byte string",
    replacement,
  );
}

/** Fills in `&` and `\n`. `\&` and `\\` stand for their second characters, and `\$` for nothing. */
export function expandReplacement(search: RegexpSearch, bounds: readonly number[], template: Str | Uint8Array): Value {
  const text = unitText(template);
  if (!/[&\\]/.test(text)) return template;
  const expanded = text.replace(/&|\\(?:\d+|[&\\$])?/g, (escape) => {
    if (/^\\[&\\$]/.test(escape)) return escape === "\\$" ? "" : escape[1];
    const at = 2 * Number(escape.slice(1));
    return at < bounds.length && bounds[at] >= 0 ? unitText(searchedPart(search, bounds[at], bounds[at + 1])) : "";
  });
  return ofUnitText(expanded, search.bytes !== null);
}
