/** Generic arithmetic and comparison. These functions are the slow paths of inline code, and check their arguments. */
import type { OpaqueType, Primitive, ResultType, RuntimeName } from "./primitive.ts";
import { computesOrRaises } from "./rows.ts";

/** An integer of either exactness. */
const integral: OpaqueType = { noun: "an integer", test: "isInteger" };

function unary(name: string, result: ResultType, runtime: RuntimeName): Primitive {
  return computesOrRaises(name, ["any"], result, runtime);
}

function binary(name: string, result: ResultType, runtime: RuntimeName): Primitive {
  return computesOrRaises(name, ["any", "any"], result, runtime);
}

/** What a reduction does with one argument that it would otherwise return unchecked. */
function lone(type: "number" | "real"): Primitive {
  return { name: `%lone-${type}`, params: [type], result: type, effect: "none", total: true, inline: "$0" };
}

export const arithmeticPrimitives: readonly Primitive[] = [
  { ...binary("+", "number", "add"), reduce: { identity: 0, unary: "%lone-number" } },
  { ...binary("*", "number", "multiply"), reduce: { identity: 1, unary: "%lone-number" } },
  { ...binary("-", "number", "subtract"), reduce: { unary: "%negate" } },
  { ...binary("/", "number", "divide"), reduce: { unary: "%reciprocal" } },
  { ...binary("plt:*", "number", "pltMultiply"), reduce: { identity: 1, unary: "%lone-number" } },
  { ...binary("plt:/", "number", "pltDivide"), reduce: { unary: "%reciprocal" } },
  unary("%negate", "number", "negate"),
  unary("%reciprocal", "number", "reciprocal"),
  lone("number"),

  { ...binary("=", "boolean", "numberEqual"), chain: 1 },
  { ...binary("<", "boolean", "lessThan"), chain: 1 },
  { ...binary(">", "boolean", "greaterThan"), chain: 1 },
  { ...binary("<=", "boolean", "lessOrEqual"), chain: 1 },
  { ...binary(">=", "boolean", "greaterOrEqual"), chain: 1 },
  unary("zero?", "boolean", "isZero"),
  unary("positive?", "boolean", "isPositive"),
  unary("negative?", "boolean", "isNegative"),
  unary("odd?", "boolean", "isOdd"),
  unary("even?", "boolean", "isEven"),

  unary("abs", "real", "absReal"),
  { ...binary("max", "real", "maxReal"), reduce: { unary: "%lone-real" } },
  { ...binary("min", "real", "minReal"), reduce: { unary: "%lone-real" } },
  lone("real"),

  binary("quotient", "real", "truncateQuotient"),
  binary("remainder", "real", "truncateRemainder"),
  binary("modulo", "real", "floorRemainder"),
  binary("floor-quotient", "real", "floorQuotient"),
  binary("div", "real", "realDiv"),
  binary("mod", "real", "realMod"),
  binary("div0", "real", "realDiv0"),
  binary("mod0", "real", "realMod0"),
  { ...binary("gcd", "real", "greatestCommonDivisor"), reduce: { identity: 0, unary: "%integer-abs" } },
  { ...binary("lcm", "real", "leastCommonMultiple"), reduce: { identity: 1, unary: "%integer-abs" } },
  { ...unary("%integer-abs", "real", "absReal"), params: [integral], total: true },
];
