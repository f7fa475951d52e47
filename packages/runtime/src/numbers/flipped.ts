/**
 * Flipped values, which compiled code uses where it expects flonums: a flonum is a bare number, and a small integer is
 * in the box that a flonum would have. These are the slow paths.
 */
import { Flonum, type Value } from "../data/index.ts";
import { wrongType } from "../records/violation.ts";
import { add, multiply, subtract } from "./arithmetic.ts";
import { divide } from "./division.ts";

/** Converts in either direction. */
export function flip(value: Value): Value {
  return typeof value === "number" ? new Flonum(value) : value instanceof Flonum ? value.value : value;
}

export function onFlipped(operate: (a: Value, b: Value) => Value, a: Value, b: Value): Value {
  return flip(operate(flip(a), flip(b)));
}

export function addFlipped(a: Value, b: Value): Value {
  return flip(add(flip(a), flip(b)));
}

export function subtractFlipped(a: Value, b: Value): Value {
  return flip(subtract(flip(a), flip(b)));
}

export function multiplyFlipped(a: Value, b: Value): Value {
  return flip(multiply(flip(a), flip(b)));
}

export function divideFlipped(a: Value, b: Value): Value {
  return flip(divide(flip(a), flip(b)));
}

export function notFlipped(who: string, value: Value): never {
  return wrongType(who, "a flonum", flip(value));
}
