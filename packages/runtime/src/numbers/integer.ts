/** Arithmetic on exact integers, which are `number`s (never `-0`) up to 2^53 − 1 in magnitude and `bigint`s beyond. */
import { implementationRestriction } from "../records/violation.ts";
import type { Integer } from "./tower.ts";

export function normalizeInteger(n: bigint): Integer {
  return n > 9007199254740991n || n < -9007199254740991n ? n : Number(n);
}

export function toBigInt(n: Integer): bigint {
  return typeof n === "bigint" ? n : BigInt(n);
}

/** Whether a sum or product of safe integers is itself safe, and so was not rounded. */
export function fitsSmall(n: number): boolean {
  return n <= 9007199254740991 && n >= -9007199254740991;
}

/** Stands in for the RangeError with which an engine refuses a huge `bigint`. */
export function integerTooLarge(who: string): never {
  return implementationRestriction(who, "the result is too large to represent");
}

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && fitsSmall(a + b)) return a + b;
  try {
    return normalizeInteger(toBigInt(a) + toBigInt(b));
  } catch {
    return integerTooLarge("+");
  }
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && fitsSmall(a - b)) return a - b;
  try {
    return normalizeInteger(toBigInt(a) - toBigInt(b));
  } catch {
    return integerTooLarge("-");
  }
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  // Adding zero turns -0 into 0.
  if (typeof a === "number" && typeof b === "number" && fitsSmall(a * b)) return a * b + 0;
  try {
    return normalizeInteger(toBigInt(a) * toBigInt(b));
  } catch {
    return integerTooLarge("*");
  }
}

export function negateInteger(n: Integer): Integer {
  return typeof n === "number" ? 0 - n : -n;
}

export function absInteger(n: Integer): Integer {
  return n < 0 ? negateInteger(n) : n;
}

export function isOddInteger(n: Integer): boolean {
  return typeof n === "number" ? (n & 1) === 1 : BigInt.asUintN(1, n) === 1n;
}

// The divisions need a divisor that is not zero. A quotient of safe integers never rounds up to the next integer.

export function truncateQuotientIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number") return typeof b === "number" ? Math.trunc(a / b) + 0 : 0;
  return normalizeInteger(a / toBigInt(b));
}

export function truncateRemainderIntegers(a: Integer, b: Integer): Integer {
  // `%` on doubles is a slow library call.
  if (typeof a === "number") return typeof b === "number" ? a - Math.trunc(a / b) * b : a;
  return normalizeInteger(a % toBigInt(b));
}

export function floorQuotientIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  const quotient = truncateQuotientIntegers(a, b);
  return a < 0 === b < 0 || multiplyIntegers(quotient, b) === a ? quotient : subtractIntegers(quotient, 1);
}

export function floorRemainderIntegers(a: Integer, b: Integer): Integer {
  const remainder = truncateRemainderIntegers(a, b);
  return remainder === 0 || remainder < 0 === b < 0 ? remainder : addIntegers(remainder, b);
}

/** The number of bits in the magnitude of `n`. */
export function magnitudeBits(n: Integer): number {
  if (typeof n === "bigint") {
    const hex = (n < 0n ? -n : n).toString(16);
    return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex[0], 16));
  }
  const size = Math.abs(n);
  return size < 0x100000000 ? 32 - Math.clz32(size) : 64 - Math.clz32(size / 0x100000000);
}

/** `n` × 2^`count`, rounded down. */
export function shiftInteger(n: Integer, count: Integer): Integer {
  if (typeof n === "number" && typeof count === "number" && count < 53 && count > -1000) {
    if (count <= 0 && count > -32 && (n | 0) === n) return n >> (0 - count);
    const shifted = Math.floor(count >= 0 ? n * powerOfTwo(count) : n / powerOfTwo(-count));
    if (fitsSmall(shifted)) return shifted;
  }
  try {
    return normalizeInteger(toBigInt(n) << toBigInt(count));
  } catch {
    return integerTooLarge("bitwise-arithmetic-shift");
  }
}

/** 2^`exponent`, for an exponent from 0 to 1023. `**` is slower, and the language does not promise that it is exact. */
export function powerOfTwo(exponent: number): number {
  let power = 1;
  let rest = exponent;
  for (; rest > 30; rest -= 30) power *= 0x40000000;
  return power * (1 << rest);
}

/** (`a` × `b` + `c`) modulo `m`, of small integers that are not negative, without a `bigint` if `m` fits 35 bits. */
export function multiplyModulo(a: number, b: number, c: number, m: number): number {
  if (m > 2 ** 35) return Number((BigInt(a) * BigInt(b) + BigInt(c)) % BigInt(m));
  const reduced = (x: number): number => (x < m ? x : x - Math.floor(x / m) * m);
  const [x, y] = [reduced(a), reduced(b)];
  const high = Math.floor(y / 2 ** 17);
  return reduced(reduced(reduced(x * high) * 2 ** 17 + x * (y - high * 2 ** 17)) + reduced(c));
}
