/** Vectors whose elements are flipped (see `numbers/flipped.ts`). A hole in one is an exact zero. */
import { Flonum, Pair, type Value } from "../data/index.ts";
import { flip } from "../numbers/flipped.ts";
import { outOfRange } from "../records/violation.ts";
import { allocatableSize } from "./bounds.ts";
import { blankVector, maxVectorLength } from "./vector.ts";

/** V8 makes a dictionary of a longer array with holes. */
const longestWithHoles = 2 ** 25;

/** Holes let the engine keep the array as raw doubles until something else is stored. */
export function makeFlippedVector(size: number | bigint, fill?: Value): Value[] {
  const length = allocatableSize("make-vector", size, maxVectorLength);
  const vector = length <= longestWithHoles ? new Array<Value>(length) : blankVector(length);
  if (fill === undefined || (fill instanceof Flonum && fill.value === 0)) return vector;
  for (let i = 0; i < length; i++) vector[i] = fill;
  return vector;
}

/** `vector-ref` of a flipped vector, where it finds no flonum. */
export function otherElement(vector: Value[], index: number): Value {
  if (index < 0 || index >= vector.length) outOfRange("vector-ref", index, flipInside(vector, 1));
  return (vector[index] as Value | undefined) === undefined ? flip(0) : vector[index];
}

function unflippedElement(element: Value | undefined): Value {
  return element === undefined ? 0 : flip(element);
}

export function flipVector(ordinary: readonly Value[]): Value[] {
  const vector = makeFlippedVector(ordinary.length);
  for (let i = 0; i < vector.length; i++) vector[i] = flip(ordinary[i]);
  return vector;
}

export function flippedVectorToList(vector: readonly Value[]): Value {
  let list: Value = null;
  for (let i = vector.length - 1; i >= 0; i--) list = new Pair(unflippedElement(vector[i]), list);
  return list;
}

/** For each depth, pairs a vector with its view, in both directions. */
const flippedViews: (WeakMap<Value[], Value[]> | undefined)[] = [];

/**
 * A live view of a vector, in which the elements `depth` vectors deep are flipped. It is slow, and serves the irritants
 * of a condition and reflection on a record. The view of a view is the vector again.
 */
export function flipInside(value: Value, depth: number): Value {
  if (!Array.isArray(value)) return value;
  const vector = value as Value[];
  const views = (flippedViews[depth] ??= new WeakMap());
  const known = views.get(vector);
  if (known !== undefined) return known;
  const isElement = (key: string | symbol): boolean =>
    typeof key === "string" && /^\d+$/.test(key) && +key < vector.length;
  const across = (element: Value): Value => (depth === 1 ? unflippedElement(element) : flipInside(element, depth - 1));
  const view = new Proxy(vector, {
    has: (target, key) => isElement(key) || key in target,
    get: (target, key): unknown => (isElement(key) ? across(target[Number(key)]) : Reflect.get(target, key)),
    set: (target, key, element: Value) => Reflect.set(target, key, isElement(key) ? across(element) : element),
  });
  views.set(vector, view).set(view, vector);
  return view;
}
