/** Vector procedures that take no procedure. */
import { Pair, type Sym, type Value } from "../data/index.ts";
import { assertionViolation, wrongType } from "../records/index.ts";
import { allocatableSize, rangeEnd, requireRoom } from "./bounds.ts";
import { requireListLength } from "./list.ts";

/** V8 cannot allocate the elements of a longer array. */
export const maxVectorLength = 2 ** 27 - 16;

const blankRunLength = 1024;
const blankRun = /* @__PURE__ */ Array.from<undefined>({ length: blankRunLength });

/**
 * An array of `undefined`, for the caller to fill. It is cut from a template because `new Array(n)` has holes and
 * changes representation with its contents, which makes every `vector-ref` that meets it polymorphic.
 */
export function blankVector(length: number): Value[] {
  return (shortBlankVector(length, undefined) ?? longBlankVector(length)) as unknown as Value[];
}

/** The engine allocates a literal in line, which is several times as fast as any call. */
function shortBlankVector(length: number, _: undefined): undefined[] | null {
  switch (length) {
    case 1:
      return [_];
    case 2:
      return [_, _];
    case 3:
      return [_, _, _];
    case 4:
      return [_, _, _, _];
    case 5:
      return [_, _, _, _, _];
    case 6:
      return [_, _, _, _, _, _];
    case 7:
      return [_, _, _, _, _, _, _];
    case 8:
      return [_, _, _, _, _, _, _, _];
    default:
      return null;
  }
}

function longBlankVector(length: number): undefined[] {
  if (length <= blankRunLength) return blankRun.slice(0, length);
  // Longer runs keep down the number of arguments to `concat`.
  const run = length > blankRunLength ** 2 ? longBlankVector(blankRunLength * 128) : blankRun;
  const wholeRuns = Array.from({ length: Math.floor(length / run.length) }, () => run);
  return run.slice(0, length % run.length).concat(...wholeRuns);
}

export function blankVectorFor(who: string, size: number | bigint): Value[] {
  return blankVector(allocatableSize(who, size, maxVectorLength));
}

/**
 * Fills the next element of a blank vector, and returns the vector to go on with. An element that is already there
 * means that a continuation has been re-entered, so the work goes on in a copy and the earlier result stays as it was.
 */
export function fillNextElement(vector: Value[], index: number, value: Value): Value[] {
  const target = (vector[index] as Value | undefined) === undefined ? vector : blankFrom(vector, index);
  target[index] = value;
  return target;
}

function blankFrom(vector: readonly Value[], index: number): Value[] {
  const copy = blankVector(vector.length);
  for (let i = 0; i < index; i++) copy[i] = vector[i];
  return copy;
}

export function makeVector(size: number | bigint, fill: Value = 0): Value[] {
  const vector = blankVectorFor("make-vector", size);
  for (let i = 0; i < vector.length; i++) vector[i] = fill;
  return vector;
}

/** The engine keeps this one as raw numbers for as long as it holds nothing else. */
export function makeNumberVector(size: number | bigint, fill: Value = 0): Value[] {
  const vector: Value[] = [];
  for (let left = allocatableSize("make-vector", size, maxVectorLength); left > 0; left--) vector.push(fill);
  return vector;
}

export function listToVector(list: Value): Value[] {
  const vector = blankVectorFor("list->vector", requireListLength("list->vector", list));
  for (let i = 0, rest = list as Pair; i < vector.length; i++, rest = rest.cdr as Pair) vector[i] = rest.car;
  return vector;
}

export function vectorToList(vector: Value[], start = 0, end?: number): Value {
  let list: Value = null;
  for (let i = rangeEnd("vector->list", vector, vector.length, start, end); i > start; i--) {
    list = new Pair(vector[i - 1], list);
  }
  return list;
}

export function fillVector(vector: Value[], fill: Value, start = 0, end?: number): void {
  const stop = rangeEnd("vector-fill!", vector, vector.length, start, end);
  for (let i = start; i < stop; i++) vector[i] = fill;
}

export function copyVector(vector: Value[], start = 0, end?: number): Value[] {
  return vector.slice(start, rangeEnd("vector-copy", vector, vector.length, start, end));
}

export function copyIntoVector(target: Value[], at: number, source: Value[], start = 0, end?: number): void {
  const count = rangeEnd("vector-copy!", source, source.length, start, end) - start;
  requireRoom("vector-copy!", target, target.length, at, count);
  if (at <= start) for (let i = 0; i < count; i++) target[at + i] = source[start + i];
  else for (let i = count - 1; i >= 0; i--) target[at + i] = source[start + i];
}

export function appendVectors(vectors: readonly Value[][]): Value[] {
  let length = 0;
  for (const vector of vectors) length += vector.length;
  const result = blankVectorFor("vector-append", length);
  let at = 0;
  for (const vector of vectors) for (let i = 0; i < vector.length; i++) result[at++] = vector[i];
  return result;
}

/** The least length in a list of vectors, which must all have that length if `exactly` is set. */
export function commonVectorLength(who: Sym, vectors: Value, exactly: boolean): number {
  let shortest = -1;
  for (let rest = vectors; rest instanceof Pair; rest = rest.cdr) {
    const vector = rest.car;
    if (!Array.isArray(vector)) return wrongType(who.name, "a vector", vector);
    if (exactly && shortest >= 0 && vector.length !== shortest) {
      assertionViolation(who.name, "the vectors differ in length", (vectors as Pair).car, vector);
    }
    if (shortest < 0 || vector.length < shortest) shortest = vector.length;
  }
  return shortest;
}

/** Checks a range whose bounds a Scheme procedure was given, and which may therefore be anything. */
export function requireRange(who: Sym, container: Value, length: number, start: Value, end: Value): void {
  if (typeof start !== "number" || start < 0) wrongType(who.name, "an index", start);
  if (typeof end !== "number" || end < 0) wrongType(who.name, "an index", end);
  rangeEnd(who.name, container, length, start, end);
}
