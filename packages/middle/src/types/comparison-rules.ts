/** Fast paths for numeric comparisons, and what their outcomes teach about ranges. */
import type { RuntimeName } from "../primitives/primitive.ts";
import { bothSmall, guarded, maySmall, takes, unary } from "./guards.ts";
import type { Rule, Rules } from "./rule.ts";
import {
  difference,
  falseType,
  intersection,
  Kind,
  largest,
  makeType,
  range,
  trueType,
  types,
  type Type,
} from "./type.ts";

const zero = range(0, 0);

/** Narrows the small integers of `type`, and leaves its other kinds. */
function clamp(type: Type, min: number, max: number): Type {
  return intersection(type, makeType(types.any.kinds, min, max));
}

/** What `a < b` teaches, or `a <= b` if `gap` is 0. */
function ordered(a: Type, b: Type, gap: number): Type[] {
  const isAllSmall = (type: Type): boolean => (type.kinds & types.number.kinds) === Kind.small;
  return [isAllSmall(b) ? clamp(a, -largest, b.max - gap) : a, isAllSmall(a) ? clamp(b, a.min + gap, largest) : b];
}

function relate(operator: string, holds: boolean, a: Type, b: Type): Type[] {
  if (operator === "===") {
    if (holds)
      return [b.kinds === Kind.small ? clamp(a, b.min, b.max) : a, a.kinds === Kind.small ? clamp(b, a.min, a.max) : b];
    const without = (type: Type, other: Type): Type =>
      other.kinds === Kind.small && other.min === other.max ? difference(type, other) : type;
    return [without(a, b), without(b, a)];
  }
  const gap = Number((operator.length === 1) === holds);
  return operator.startsWith("<") === holds ? ordered(a, b, gap) : ordered(b, a, gap).reverse();
}

function verdict(operator: string, a: Type, b: Type): Type | undefined {
  if (a.kinds !== Kind.small || b.kinds !== Kind.small) return undefined;
  const isImpossible = (holds: boolean): boolean => relate(operator, holds, a, b).some(({ kinds }) => kinds === 0);
  return isImpossible(true) ? falseType : isImpossible(false) ? trueType : undefined;
}

function fixnumComparison(operator: string): Rule {
  return { type: (a, b) => verdict(operator, a, b), learn: (holds, a, b) => relate(operator, holds, a, b) };
}

function comparison(operator: string, slow: RuntimeName, onDoubles: string): Rule {
  const code = (a: Type, b: Type): string | undefined =>
    maySmall(a, b) ? guarded(bothSmall(a, b), `$0 ${operator} $1`, `${slow}($0, $1)`) : undefined;
  return { ...fixnumComparison(operator), ...takes(operator === "===" ? "number" : "real"), code, onDoubles };
}

function fixnumSign(operator: string): Rule {
  return { type: (a) => verdict(operator, a, zero), learn: (holds, a) => relate(operator, holds, a, zero).slice(0, 1) };
}

/** A count that starts at or below its limit cannot pass it. */
function operatorOfCount(limit: Type, start: Type): string {
  return start.kinds === Kind.small && limit.kinds === Kind.small && start.max <= limit.min ? ">=" : "===";
}

export const comparisonRules: Rules = {
  "%counted-to": {
    becomes: (_, limit, start) => (operatorOfCount(limit, start) === ">=" ? ">=" : "="),
    type: (count, limit, start) => verdict(operatorOfCount(limit, start), count, limit),
    learn: (holds, count, limit, start) => relate(operatorOfCount(limit, start), holds, count, limit),
  },
  "=": comparison("===", "numberEqual", "fl=?"),
  "<": comparison("<", "lessThan", "fl<?"),
  ">": comparison(">", "greaterThan", "fl>?"),
  "<=": comparison("<=", "lessOrEqual", "fl<=?"),
  ">=": comparison(">=", "greaterOrEqual", "fl>=?"),
  "zero?": { ...unary("$0 === 0", "isZero", "number"), ...fixnumSign("==="), onDoubles: "flzero?" },
  "positive?": { ...unary("$0 > 0", "isPositive"), ...fixnumSign(">"), onDoubles: "flpositive?" },
  "negative?": { ...unary("$0 < 0", "isNegative"), ...fixnumSign("<"), onDoubles: "flnegative?" },
  "fx=?": fixnumComparison("==="),
  "fx<?": fixnumComparison("<"),
  "fx>?": fixnumComparison(">"),
  "fx<=?": fixnumComparison("<="),
  "fx>=?": fixnumComparison(">="),
  "fxzero?": fixnumSign("==="),
  "fxpositive?": fixnumSign(">"),
  "fxnegative?": fixnumSign("<"),
};
