/**
 * The kinds of number, and the predicates that tell them apart.
 *
 * Generic arithmetic knows integers and flonums. It reaches ratios and complex numbers only through the methods of
 * `CompoundNumber`, so a program that cannot make one does not carry their arithmetic.
 */
import { Flonum, isLinked, type Value } from "../data/index.ts";
import { wrongType } from "../records/violation.ts";
import type { Complex } from "./complex.ts";
import type { Ratio } from "./ratio.ts";

export type Integer = number | bigint;
export type Rational = Integer | Ratio;
export type Real = Rational | Flonum;
export type Numeric = Real | Complex;

/** A number made of two others. Each operation takes both operands, of which `this` is one of the higher kind. */
export abstract class CompoundNumber {
  abstract isReal(): boolean;
  abstract add(a: Numeric, b: Numeric): Numeric;
  abstract subtract(a: Numeric, b: Numeric): Numeric;
  abstract multiply(a: Numeric, b: Numeric): Numeric;
  /** As `compareReals`; numbers that have no order give 0 or NaN. */
  abstract compare(a: Numeric, b: Numeric): number;
  abstract negate(): Numeric;
  abstract inexact(): Numeric;
  abstract parts(): readonly [Real, Real];
  abstract format(formatPart: (part: Real) => string): string;
}

export function isExactInteger(value: Value): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

export function isNumber(value: Value): value is Numeric {
  return (
    typeof value === "number" ||
    value instanceof Flonum ||
    typeof value === "bigint" ||
    (isLinked("Ratio", "Complex") && value instanceof CompoundNumber)
  );
}

export function isRatio(value: Value): value is Ratio {
  return value instanceof CompoundNumber && value.isReal();
}

export function isNonReal(value: Value): value is Complex {
  return value instanceof CompoundNumber && !value.isReal();
}

export function isReal(value: Value): value is Real {
  return typeof value === "number" || value instanceof Flonum || typeof value === "bigint" || isRatio(value);
}

export function isRational(value: Value): boolean {
  return value instanceof Flonum ? Number.isFinite(value.value) : isReal(value);
}

export function isInteger(value: Value): value is Integer | Flonum {
  return isExactInteger(value) || (value instanceof Flonum && Number.isInteger(value.value));
}

export function checkNumber(who: string, value: Value): asserts value is Numeric {
  if (!isNumber(value)) wrongType(who, "a number", value);
}

export function checkReal(who: string, value: Value): asserts value is Real {
  if (!isReal(value)) wrongType(who, "a real number", value);
}

export function checkExactInteger(who: string, value: Value): asserts value is Integer {
  if (!isExactInteger(value)) wrongType(who, "an exact integer", value);
}

export function realPart(z: Numeric): Real {
  return isNonReal(z) ? z.real : z;
}

export function imagPart(z: Numeric): Real {
  return isNonReal(z) ? z.imaginary : 0;
}

export function numeratorOf(x: Rational): Integer {
  return typeof x === "object" ? x.numerator : x;
}

export function denominatorOf(x: Rational): Integer {
  return typeof x === "object" ? x.denominator : 1;
}

/** The real part of a number whose imaginary part is an inexact zero; any other value unchanged. */
function dropZeroImaginary(value: Value): Value {
  return isNonReal(value) && value.imaginary instanceof Flonum && value.imaginary.value === 0 ? value.real : value;
}

export function isRealValued(value: Value): boolean {
  return isReal(dropZeroImaginary(value));
}

export function isRationalValued(value: Value): boolean {
  return isRational(dropZeroImaginary(value));
}

export function isIntegerValued(value: Value): boolean {
  return isInteger(dropZeroImaginary(value));
}

export function isExact(z: Numeric): boolean {
  return !isInexact(z);
}

export function isInexact(z: Numeric): boolean {
  return realPart(z) instanceof Flonum;
}

function hasFlonumPart(z: Numeric, test: (x: number) => boolean): boolean {
  if (z instanceof Flonum) return test(z.value);
  return isNonReal(z) && (hasFlonumPart(z.real, test) || hasFlonumPart(z.imaginary, test));
}

export function isFiniteNumber(z: Numeric): boolean {
  return !hasFlonumPart(z, (x) => !Number.isFinite(x));
}

export function isInfiniteNumber(z: Numeric): boolean {
  return hasFlonumPart(z, (x) => Math.abs(x) === Infinity);
}

export function isNanNumber(z: Numeric): boolean {
  return hasFlonumPart(z, Number.isNaN);
}

/** `eqv?` where either value may be a number; false for other values that are not identical. */
export function numberEqv(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a instanceof Flonum) return b instanceof Flonum && Object.is(a.value, b.value);
  if (!(a instanceof CompoundNumber && b instanceof CompoundNumber) || a.isReal() !== b.isReal()) return false;
  const theirs = b.parts();
  return a.parts().every((part, i) => numberEqv(part, theirs[i]));
}

/** The nearest double. */
export function toDouble(x: Real): number {
  if (typeof x === "number") return x;
  if (x instanceof Flonum) return x.value;
  return typeof x === "bigint" ? Number(x) : x.inexact().value;
}

export function toInexact(z: Value): Numeric {
  if (z instanceof Flonum) return z;
  if (isExactInteger(z)) return new Flonum(Number(z));
  return z instanceof CompoundNumber ? z.inexact() : wrongType("inexact", "a number", z);
}
