/** The source, line, column, position and span of a syntax object, as PLT Scheme gives and takes them. */
import { listToArray, makeString, properLength, type SourceFile, type Value } from "../../data/index.ts";
import { wrongType } from "../../records/violation.ts";
import { placeKey, Syntax } from "../../syntax/syntax.ts";

/** `content` with the place of `place`, which is a syntax object, a list or vector of five, or false. */
export function relocateSyntax(place: Value, content: Syntax): Syntax {
  const fields = properLength(place) === 5 ? listToArray(place) : place;
  const given = place instanceof Syntax ? place.properties?.get(placeKey) : fields;
  if (given !== undefined && given !== false && !(Array.isArray(given) && given.length === 5)) {
    wrongType("datum->syntax", "a syntax object, a list or a vector of five, or #f", place);
  }
  const properties = new Map(content.properties);
  if (given) properties.set(placeKey, given);
  else properties.delete(placeKey);
  const span = place instanceof Syntax ? place.span : undefined;
  return new Syntax(content.datum, content.scopes, content.pending, span, properties.size > 0 ? properties : undefined);
}

const lineStartTables = /* @__PURE__ */ new WeakMap<SourceFile, number[]>();

function lineStartsOf(source: SourceFile): number[] {
  let starts = lineStartTables.get(source);
  if (starts === undefined) {
    starts = [0, ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1)];
    lineStartTables.set(source, starts);
  }
  return starts;
}

/** The source, line, column, position or span, by its index in that list. */
export function syntaxPlaceField({ span, properties }: Syntax, index: number): Value {
  const given = properties?.get(placeKey) as Value[] | undefined;
  if (given !== undefined || span === undefined) return given?.[index] ?? false;
  const { source, start, end } = span;
  const starts = lineStartsOf(source);
  const line = starts.findLastIndex((lineStart) => lineStart <= start);
  return [makeString(source.path), line + 1, start - starts[line], start + 1, end - start][index];
}
