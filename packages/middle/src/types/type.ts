/** The types that inference works with: a set of kinds of value, and a range for the integers held in a `number`. */
import { Char, Flonum, isNumber, isReal, Pair, Str, Sym, type Value } from "@caper/runtime";
import type { TypeName } from "../primitives/primitive.ts";

export interface Type {
  readonly kinds: number;
  readonly min: number;
  readonly max: number;
  /** What all of its values of the kind `other` are, in the terms of `record-rules.ts`. */
  readonly tag?: string;
}

export const Kind = {
  small: 1,
  big: 2,
  flonum: 4,
  ratio: 8,
  complex: 16,
  false: 32,
  true: 64,
  null: 128,
  pair: 256,
  symbol: 512,
  char: 1024,
  string: 2048,
  vector: 4096,
  bytevector: 8192,
  procedure: 16384,
  other: 32768,
} as const;

export const largest = Number.MAX_SAFE_INTEGER;

/** The range is empty, `1` to `0`, exactly when there are no small integers. */
export function makeType(kinds: number, min = -largest, max = largest, otherTag?: string): Type {
  const tag = (kinds & Kind.other) === 0 ? undefined : otherTag;
  if ((kinds & Kind.small) === 0 || min > max) return { kinds: kinds & ~Kind.small, min: 1, max: 0, tag };
  return { kinds, min: min + 0, max: max + 0, tag };
}

export function range(min: number, max: number): Type {
  return makeType(Kind.small, min, max);
}

/** The exact integers between two bounds, which may lie beyond the small ones. */
export function integers(min: number, max: number): Type {
  const big = min < -largest || max > largest ? Kind.big : 0;
  return makeType(Kind.small | big, Math.max(min, -largest), Math.min(max, largest));
}

export const nothing = makeType(0);
export const falseType = makeType(Kind.false);
export const trueType = makeType(Kind.true);
export const int32 = range(-(2 ** 31), 2 ** 31 - 1);

const realKinds = Kind.small | Kind.big | Kind.flonum | Kind.ratio;

export const types: Readonly<Record<TypeName, Type>> = {
  any: makeType(2 * Kind.other - 1),
  boolean: makeType(Kind.false | Kind.true),
  null: makeType(Kind.null),
  pair: makeType(Kind.pair),
  symbol: makeType(Kind.symbol),
  char: makeType(Kind.char),
  string: makeType(Kind.string),
  vector: makeType(Kind.vector),
  bytevector: makeType(Kind.bytevector),
  procedure: makeType(Kind.procedure),
  byte: range(0, 255),
  index: range(0, largest),
  fixnum: range(-(2 ** 52), 2 ** 52 - 1),
  small: makeType(Kind.small),
  integer: makeType(Kind.small | Kind.big),
  flonum: makeType(Kind.flonum),
  real: makeType(realKinds),
  number: makeType(realKinds | Kind.complex),
  double: makeType(Kind.flonum),
  codepoint: range(0, 0x10ffff),
  text: makeType(Kind.string),
};

export const otherType = makeType(Kind.other);

export function has(type: Type, kinds: number): boolean {
  return (type.kinds & kinds) !== 0;
}

export function within(type: Type, whole: Type): boolean {
  if ((type.kinds & ~whole.kinds) !== 0) return false;
  if (whole.tag !== undefined && whole.tag !== type.tag && has(type, Kind.other)) return false;
  return !has(type, Kind.small) || (type.min >= whole.min && type.max <= whole.max);
}

export function union(a: Type, b: Type): Type {
  if (within(b, a)) return a;
  if (within(a, b)) return b;
  const tag = !has(a, Kind.other) ? b.tag : !has(b, Kind.other) || a.tag === b.tag ? a.tag : undefined;
  if (!has(a, Kind.small)) return makeType(a.kinds | b.kinds, b.min, b.max, tag);
  if (!has(b, Kind.small)) return makeType(a.kinds | b.kinds, a.min, a.max, tag);
  return makeType(a.kinds | b.kinds, Math.min(a.min, b.min), Math.max(a.max, b.max), tag);
}

export function intersection(a: Type, b: Type): Type {
  if (within(a, b)) return a;
  return makeType(a.kinds & b.kinds, Math.max(a.min, b.min), Math.min(a.max, b.max), b.tag ?? a.tag);
}

/** At least the values of `a` that are not in `b`, which has no tag. */
export function difference(a: Type, b: Type): Type {
  const kinds = (a.kinds & ~b.kinds) | (a.kinds & Kind.small);
  if (!has(b, Kind.small)) return makeType(kinds, a.min, a.max, a.tag);
  const min = b.min <= a.min && a.min <= b.max ? b.max + 1 : a.min;
  return makeType(kinds, min, b.min <= a.max && a.max <= b.max ? b.min - 1 : a.max, a.tag);
}

export function disjoint(a: Type, b: Type): boolean {
  return intersection(a, b).kinds === 0;
}

const lowerSteps = [0, -1, -(2 ** 31), -(2 ** 52), -largest];
const upperSteps = [2 ** 31 - 1, 2 ** 32, 2 ** 52 - 1, largest];

/** A union that moves a bound in a few large steps, so that a loop's analysis ends. */
export function widen(old: Type, added: Type): Type {
  const joined = union(old, added);
  if (!has(old, Kind.small)) return joined;
  const min = joined.min < old.min ? lowerSteps.find((step) => step <= joined.min) : old.min;
  const max = joined.max > old.max ? upperSteps.find((step) => step >= joined.max) : old.max;
  return makeType(joined.kinds, min, max, joined.tag);
}

export function typeOfValue(value: Value): Type {
  if (typeof value === "number") return range(value, value);
  if (typeof value === "boolean") return value ? trueType : falseType;
  if (typeof value === "bigint") return makeType(Kind.big);
  if (typeof value === "function") return types.procedure;
  if (value === null) return types.null;
  if (value instanceof Sym) return types.symbol;
  if (value instanceof Pair) return types.pair;
  if (value instanceof Str) return types.string;
  if (value instanceof Char) return types.char;
  if (value instanceof Flonum) return types.flonum;
  if (value instanceof Uint8Array) return types.bytevector;
  if (Array.isArray(value)) return types.vector;
  if (isNumber(value)) return makeType(isReal(value) ? Kind.ratio : Kind.complex);
  return otherType;
}

/** The one value of a type, if it has only one. */
export function onlyValue({ kinds, min, max }: Type): Value | undefined {
  if (kinds === Kind.small) return min === max ? min : undefined;
  if (kinds === Kind.false || kinds === Kind.true) return kinds === Kind.true;
  return kinds === Kind.null ? null : undefined;
}
