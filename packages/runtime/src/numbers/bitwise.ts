/** Exact integers as two's-complement strings of bits. A safe integer is worked on as two halves of 32 bits. */
import type { Value } from "../data/index.ts";
import { assertionViolation, wrongType } from "../records/violation.ts";
import {
  addIntegers,
  integerTooLarge,
  isOddInteger,
  magnitudeBits,
  negateInteger,
  normalizeInteger,
} from "./integer.ts";
import { floorRemainderIntegers, shiftInteger, subtractIntegers, toBigInt } from "./integer.ts";
import { checkExactInteger, isExactInteger, type Integer } from "./tower.ts";

function upperHalf(n: number): number {
  return Math.floor(n / 0x100000000);
}

function joinHalves(upper: number, lower: number): Integer {
  const n = upper * 0x100000000 + (lower >>> 0);
  return n === -0x20000000000000 ? BigInt(n) : n;
}

function combineBigBits(who: string, a: Value, b: Value, combine: (x: bigint, y: bigint) => bigint): Integer {
  checkExactInteger(who, a);
  checkExactInteger(who, b);
  try {
    return normalizeInteger(combine(toBigInt(a), toBigInt(b)));
  } catch {
    return integerTooLarge(who);
  }
}

export function bitwiseAnd(a: Value, b: Value): Integer {
  if (typeof a === "number" && typeof b === "number") return joinHalves(upperHalf(a) & upperHalf(b), a & b);
  return combineBigBits("bitwise-and", a, b, (x, y) => x & y);
}

export function bitwiseIor(a: Value, b: Value): Integer {
  if (typeof a === "number" && typeof b === "number") return joinHalves(upperHalf(a) | upperHalf(b), a | b);
  return combineBigBits("bitwise-ior", a, b, (x, y) => x | y);
}

export function bitwiseXor(a: Value, b: Value): Integer {
  if (typeof a === "number" && typeof b === "number") return joinHalves(upperHalf(a) ^ upperHalf(b), a ^ b);
  return combineBigBits("bitwise-xor", a, b, (x, y) => x ^ y);
}

export function bitwiseNot(n: Value): Integer {
  checkExactInteger("bitwise-not", n);
  return subtractIntegers(-1, n);
}

export function bitwiseIf(mask: Integer, ones: Integer, zeros: Integer): Integer {
  return bitwiseXor(zeros, bitwiseAnd(mask, bitwiseXor(ones, zeros)));
}

export function bitwiseLength(n: Integer): number {
  return magnitudeBits(n < 0 ? bitwiseNot(n) : n);
}

export function countOnesInWord(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function bitwiseBitCount(n: Integer): number {
  if (n < 0) return -1 - bitwiseBitCount(bitwiseNot(n));
  if (typeof n === "number") return countOnesInWord(upperHalf(n)) + countOnesInWord(n | 0);
  const hex = n.toString(16);
  let count = 0;
  for (let i = 0; i < hex.length; i += 8) count += countOnesInWord(parseInt(hex.slice(i, i + 8), 16) | 0);
  return count;
}

export function bitwiseFirstBitSet(n: Integer): number {
  return magnitudeBits(bitwiseAnd(n, negateInteger(n))) - 1;
}

function checkBitIndex(who: string, index: Value): asserts index is Integer {
  if (!isExactInteger(index) || index < 0) wrongType(who, "an exact integer that is not negative", index);
}

export function checkBitField(who: string, start: Integer, end: Integer): void {
  checkBitIndex(who, start);
  if (start > end) assertionViolation(who, "the field ends before it starts", start, end);
}

export function bitwiseShift(n: Value, count: Value): Integer {
  checkExactInteger("bitwise-arithmetic-shift", n);
  checkExactInteger("bitwise-arithmetic-shift", count);
  return shiftInteger(n, count);
}

export function bitwiseShiftLeft(n: Value, count: Value): Integer {
  checkExactInteger("bitwise-arithmetic-shift-left", n);
  checkBitIndex("bitwise-arithmetic-shift-left", count);
  return shiftInteger(n, count);
}

export function bitwiseShiftRight(n: Value, count: Value): Integer {
  checkExactInteger("bitwise-arithmetic-shift-right", n);
  checkBitIndex("bitwise-arithmetic-shift-right", count);
  return shiftInteger(n, negateInteger(count));
}

export function isBitSet(n: Integer, index: Integer): boolean {
  checkBitIndex("bitwise-bit-set?", index);
  return isOddInteger(shiftInteger(n, negateInteger(index)));
}

export function bitwiseCopyBit(n: Integer, index: Integer, bit: Integer): Integer {
  checkBitIndex("bitwise-copy-bit", index);
  if (bit !== 0 && bit !== 1) wrongType("bitwise-copy-bit", "0 or 1", bit);
  return bitwiseCopyBitField(n, index, addIntegers(index, 1), bit);
}

function lowBits(n: Integer, count: Integer): Integer {
  if (n >= 0 && count >= magnitudeBits(n)) return n;
  return bitwiseAnd(n, subtractIntegers(shiftInteger(1, count), 1));
}

export function bitwiseBitField(n: Integer, start: Integer, end: Integer): Integer {
  checkBitField("bitwise-bit-field", start, end);
  return lowBits(shiftInteger(n, negateInteger(start)), subtractIntegers(end, start));
}

export function bitwiseCopyBitField(to: Integer, start: Integer, end: Integer, from: Integer): Integer {
  checkBitField("bitwise-copy-bit-field", start, end);
  const changes = bitwiseXor(shiftInteger(to, negateInteger(start)), from);
  return bitwiseXor(to, shiftInteger(lowBits(changes, subtractIntegers(end, start)), start));
}

export function bitwiseRotateBitField(n: Integer, start: Integer, end: Integer, count: Integer): Integer {
  checkBitField("bitwise-rotate-bit-field", start, end);
  checkBitIndex("bitwise-rotate-bit-field", count);
  const width = subtractIntegers(end, start);
  if (width === 0) return n;
  const turn = floorRemainderIntegers(count, width);
  const field = bitwiseBitField(n, start, end);
  const rotated = bitwiseIor(shiftInteger(field, turn), shiftInteger(field, subtractIntegers(turn, width)));
  return bitwiseCopyBitField(n, start, end, rotated);
}

export function bitwiseReverseBitField(n: Integer, start: Integer, end: Integer): Integer {
  checkBitField("bitwise-reverse-bit-field", start, end);
  const field = bitwiseBitField(n, start, end);
  const bits = magnitudeBits(field);
  const leadingZeros = subtractIntegers(subtractIntegers(end, start), bits);
  return bitwiseCopyBitField(n, start, end, shiftInteger(reverseLowBits(field, bits), leadingZeros));
}

function reverseLowBits(n: Integer, count: number): Integer {
  if (n === 0 || count === 1) return n;
  const half = count >> 1;
  const upper = shiftInteger(reverseLowBits(lowBits(n, half), half), count - half);
  return bitwiseIor(upper, reverseLowBits(shiftInteger(n, -half), count - half));
}
