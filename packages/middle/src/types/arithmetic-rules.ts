/** Ranges and fast paths for arithmetic. A small integer is never `-0`, hence each `|| 0`. */
import type { RuntimeName } from "../primitives/primitive.ts";
import { bothSmall, guarded, isInt32, maySmall, onFixnums, takes, unary } from "./guards.ts";
import type { Rule, Rules } from "./rule.ts";
import { allOf, isSmall, smallPart } from "./tests.ts";
import {
  has,
  integers,
  intersection,
  Kind,
  largest,
  makeType,
  nothing,
  range,
  types,
  union,
  within,
  type Type,
} from "./type.ts";

type Interval = (a: Type, b: Type) => Type;

const exactKinds = Kind.small | Kind.big | Kind.ratio;
const zero = range(0, 0);

const sum: Interval = (a, b) => integers(a.min + b.min, a.max + b.max);
const gapBetween: Interval = (a, b) => integers(a.min - b.max, a.max - b.min);
const product: Interval = (a, b) => {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
  return integers(Math.min(...corners), Math.max(...corners));
};

function magnitude({ min, max }: Type): number {
  return Math.max(-min, max);
}

/** The result of an operation that is exact on exact arguments, and on small ones lies in `interval`. */
function contagion(a: Type, b: Type, interval: Interval): Type {
  if (!has(a, types.number.kinds) || !has(b, types.number.kinds)) return nothing;
  const either = a.kinds | b.kinds;
  const mayBeExact = has(a, exactKinds | Kind.complex) && has(b, exactKinds | Kind.complex);
  if ((either & Kind.complex) !== 0) return mayBeExact ? types.number : makeType(Kind.flonum | Kind.complex);
  const inexact = makeType(either & Kind.flonum);
  if (!mayBeExact) return inexact;
  if ((either & Kind.ratio) !== 0) return union(inexact, makeType(exactKinds));
  return union(inexact, (either & Kind.big) !== 0 ? types.integer : interval(smallPart(a), smallPart(b)));
}

function mayBeMinusZero(a: Type, b: Type): boolean {
  return (a.min < 0 && b.min <= 0 && b.max >= 0) || (b.min < 0 && a.min <= 0 && a.max >= 0);
}

/** `bound` is the type that the fast path may give; `fits` tests `t` for it. */
function ringCode(operator: string, slow: RuntimeName, interval: Interval, bound: Type, fits: (sum: string) => string) {
  return (a: Type, b: Type): string | undefined => {
    if (!maySmall(a, b)) return undefined;
    const [x, y] = [smallPart(a), smallPart(b)];
    const tidy = operator === "*" && mayBeMinusZero(x, y) ? " || 0" : "";
    const [result, call] = [`$0 ${operator} $1`, `${slow}($0, $1)`];
    if (within(interval(x, y), bound)) return guarded(bothSmall(a, b), result + tidy, call);
    return guarded(allOf(bothSmall(a, b), fits(result)), `t${tidy}`, call);
  };
}

/** A step by a small constant is most likely a count, and a comparison costs less than a test of the result. */
function stepCode(operator: string, slow: RuntimeName, a: Type, b: Type): string | undefined {
  if (operator === "*" || !maySmall(a) || !within(b, range(-4, 4)) || b.min !== b.max) return undefined;
  const rises = b.min > 0 === (operator === "+");
  const isNear = rises ? a.max > largest - 4 && "$0 < 1e9" : a.min < 4 - largest && "$0 > -1e9";
  return guarded(allOf(isSmall(a, "$0"), isNear), `$0 ${operator} $1`, `${slow}($0, $1)`);
}

function ring(operator: string, slow: RuntimeName, interval: Interval, onDoubles: string): Rule {
  const general = ringCode(operator, slow, interval, types.small, (result) => `Number.isSafeInteger(t = ${result})`);
  const code = (a: Type, b: Type): string | undefined =>
    (within(interval(smallPart(a), smallPart(b)), types.small) ? undefined : stepCode(operator, slow, a, b)) ??
    general(a, b);
  return { ...takes("number"), type: (a, b) => contagion(a, b, interval), code, onDoubles };
}

function fixnumRing(operator: string, slow: RuntimeName, interval: Interval): Rule {
  const code = ringCode(operator, slow, interval, types.fixnum, (result) => `((t = ${result}) | 0) === t`);
  const isBinary = (args: Type[]): boolean => args.length === 2;
  return {
    type: (...args) => (isBinary(args) ? intersection(interval(args[0], args[1]), types.fixnum) : undefined),
    code: (...args) => (isBinary(args) ? code(args[0], args[1]) : `($0 | 0) === $0 ? 0 - $0 : ${slow}($0)`),
    total: (...args) => isBinary(args) && within(interval(args[0], args[1]), types.fixnum),
  };
}

/** The divisions all agree on a dividend that is not negative and a divisor that is positive. */
function division(slow: RuntimeName, wanted: "quotient" | "remainder", sign: "dividend" | "divisor" | "never"): Rule {
  const interval: Interval = (a, b) => {
    if (wanted === "quotient")
      return a.min >= 0 && b.min >= 0
        ? range(0, Math.floor(a.max / Math.max(b.min, 1)))
        : range(-magnitude(a), magnitude(a));
    const most = Math.max(magnitude(b) - 1, 0);
    const mayBeNegative = sign === "dividend" ? a.min < 0 : sign === "divisor" && b.min < 0;
    return range(mayBeNegative ? -most : 0, most);
  };
  return {
    checksItself: "real",
    type: (a, b) => {
      const hasSmallResult = wanted === "remainder" && within(a, types.integer) && b.kinds === Kind.small;
      if (hasSmallResult) return interval(has(a, Kind.big) ? types.small : a, b);
      return contagion(intersection(a, types.real), intersection(b, types.real), interval);
    },
    total: (a, b) => within(a, types.integer) && within(b, range(1, largest)),
    code: (a, b) => {
      if (!maySmall(a, b)) return undefined;
      const signs = allOf(bothSmall(a, b), a.min < 0 && "$0 >= 0", b.min < 1 && "$1 > 0");
      // Beyond 32 bits, `%` is a slow library call.
      const [narrow, wide] =
        wanted === "remainder"
          ? ["$0 % $1", "$0 - Math.floor($0 / $1) * $1"]
          : ["($0 / $1) | 0", "Math.floor($0 / $1)"];
      return guarded(signs, guarded(allOf(isInt32(a, "$0")), narrow, wide), `${slow}($0, $1)`);
    },
  };
}

function extreme(operator: "<" | ">", slow: RuntimeName, pick: (a: number, b: number) => number): Rule {
  return {
    ...takes("real"),
    onDoubles: operator === "<" ? "flmin" : "flmax",
    type: (a, b) => contagion(a, b, (x, y) => range(pick(x.min, y.min), pick(x.max, y.max))),
    code: (a, b) =>
      maySmall(a, b) ? guarded(bothSmall(a, b), `($0 ${operator} $1 ? $0 : $1)`, `${slow}($0, $1)`) : undefined,
  };
}

function rounding(onDoubles: string): Rule {
  return { onDoubles, type: (a) => (has(a, Kind.ratio) ? undefined : a) };
}

/** Dividing an exact number may give any ratio. */
function asFraction(type: Type): Type {
  return has(type, exactKinds) ? union(type, makeType(Kind.ratio)) : type;
}

/** PLT's `*` and `/` differ from the operation `plain` only where an exact zero meets an inexact number. */
function keepingExactZero(plain: string, rule: Rule): Rule {
  const meets = (a: Type, b: Type): boolean =>
    has(a, Kind.small) && a.min <= 0 && a.max >= 0 && has(b, Kind.flonum | Kind.complex);
  const differs = (a: Type, b: Type): boolean => meets(a, b) || meets(b, a);
  return {
    ...rule,
    onDoubles: undefined,
    becomes: (a, b) => (differs(a, b) ? undefined : plain),
    type: (a, b) => union(rule.type?.(a, b) ?? types.number, differs(a, b) ? zero : nothing),
  };
}

const quotientRule: Rule = {
  checksItself: "number",
  onDoubles: "fl/",
  type: (a, b) => contagion(asFraction(a), b, sum),
};

const selfContagion = (interval: (a: Type) => Type) => (a: Type) => contagion(a, a, interval);

export const arithmeticRules: Rules = {
  "+": ring("+", "add", sum, "fl+"),
  "-": ring("-", "subtract", gapBetween, "fl-"),
  "*": ring("*", "multiply", product, "fl*"),
  "/": quotientRule,
  "plt:*": keepingExactZero("*", ring("*", "pltMultiply", product, "fl*")),
  "plt:/": keepingExactZero("/", quotientRule),
  "%negate": {
    ...unary("0 - $0", "negate", "number"),
    onDoubles: "%flnegate",
    type: selfContagion((a) => range(-a.max, -a.min)),
  },
  abs: { ...unary("Math.abs($0)", "absReal"), onDoubles: "flabs", type: selfContagion((a) => range(0, magnitude(a))) },
  max: extreme(">", "maxReal", Math.max),
  min: extreme("<", "minReal", Math.min),

  "odd?": unary("($0 & 1) === 1", "isOdd"),
  "even?": unary("($0 & 1) === 0", "isEven"),

  quotient: division("truncateQuotient", "quotient", "never"),
  "floor-quotient": division("floorQuotient", "quotient", "never"),
  div: division("realDiv", "quotient", "never"),
  remainder: division("truncateRemainder", "remainder", "dividend"),
  modulo: division("floorRemainder", "remainder", "divisor"),
  mod: division("realMod", "remainder", "never"),

  inexact: {
    ...takes("number"),
    becomes: (a) => (within(a, types.real) ? "real->flonum" : undefined),
    type: (a) => makeType(Kind.flonum | (a.kinds & Kind.complex)),
  },
  "real->flonum": { code: (a) => (a.kinds === Kind.small ? "$0" : a.kinds === Kind.flonum ? "$0.value" : undefined) },
  floor: rounding("flfloor"),
  ceiling: rounding("flceiling"),
  truncate: rounding("fltruncate"),
  round: rounding("flround"),
  sin: { onDoubles: "flsin" },
  cos: { onDoubles: "flcos" },
  tan: { onDoubles: "fltan" },
  exp: { onDoubles: "flexp" },
  sqrt: {
    ...takes("number"),
    type: (a) => (a.kinds === Kind.flonum ? makeType(Kind.flonum | Kind.complex) : undefined),
  },
  exact: {
    code: (a) => (a.kinds === Kind.flonum ? "Number.isSafeInteger(t = $0.value) ? t || 0 : toExact($0)" : undefined),
  },

  "fx+": fixnumRing("+", "fixnumAdd", sum),
  "fx-": fixnumRing("-", "fixnumSubtract", gapBetween),
  "fx*": fixnumRing("*", "fixnumMultiply", product),
  fxdiv: onFixnums(division("fixnumDiv", "quotient", "never")),
  fxmod: onFixnums(division("fixnumMod", "remainder", "never")),
};
