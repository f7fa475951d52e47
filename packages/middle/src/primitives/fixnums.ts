/** `(rnrs arithmetic fixnums)`, but for the procedures that return two values. */
import type { Primitive, RuntimeName } from "./primitive.ts";
import { computes, computesOrRaises, repeated } from "./rows.ts";

function comparison(name: string, runtime: RuntimeName, operator: string): Primitive {
  return { ...computes(name, repeated(2, "fixnum"), "boolean", runtime), inline: `$0 ${operator} $1`, chain: 2 };
}

export const fixnumPrimitives: readonly Primitive[] = [
  comparison("fx=?", "numberEqual", "==="),
  comparison("fx<?", "lessThan", "<"),
  comparison("fx>?", "greaterThan", ">"),
  comparison("fx<=?", "lessOrEqual", "<="),
  comparison("fx>=?", "greaterOrEqual", ">="),
  { ...computes("fxzero?", ["fixnum"], "boolean", "isZero"), inline: "$0 === 0" },
  { ...computes("fxpositive?", ["fixnum"], "boolean", "isPositive"), inline: "$0 > 0" },
  { ...computes("fxnegative?", ["fixnum"], "boolean", "isNegative"), inline: "$0 < 0" },
  { ...computes("fxodd?", ["fixnum"], "boolean", "isOdd"), inline: "($0 & 1) === 1" },
  { ...computes("fxeven?", ["fixnum"], "boolean", "isEven"), inline: "($0 & 1) === 0" },
  { ...computes("fxmax", repeated(2, "fixnum"), "fixnum", "maxReal"), inline: "$0 > $1 ? $0 : $1", reduce: {} },
  { ...computes("fxmin", repeated(2, "fixnum"), "fixnum", "minReal"), inline: "$0 < $1 ? $0 : $1", reduce: {} },

  computesOrRaises("fx+", repeated(2, "fixnum"), "fixnum", "fixnumAdd"),
  computesOrRaises("fx-", ["fixnum"], "fixnum", "fixnumSubtract", ["fixnum"]),
  computesOrRaises("fx*", repeated(2, "fixnum"), "fixnum", "fixnumMultiply"),
  computesOrRaises("fxdiv", repeated(2, "fixnum"), "fixnum", "fixnumDiv"),
  computesOrRaises("fxmod", repeated(2, "fixnum"), "fixnum", "fixnumMod"),
  computesOrRaises("fxdiv0", repeated(2, "fixnum"), "fixnum", "fixnumDiv0"),
  computesOrRaises("fxmod0", repeated(2, "fixnum"), "fixnum", "fixnumMod0"),

  { ...computes("fxand", repeated(2, "fixnum"), "fixnum", "bitwiseAnd"), reduce: { identity: -1 } },
  { ...computes("fxior", repeated(2, "fixnum"), "fixnum", "bitwiseIor"), reduce: { identity: 0 } },
  { ...computes("fxxor", repeated(2, "fixnum"), "fixnum", "bitwiseXor"), reduce: { identity: 0 } },
  { ...computes("fxnot", ["fixnum"], "fixnum", "bitwiseNot"), inline: "-1 - $0" },
  computes("fxif", repeated(3, "fixnum"), "fixnum", "bitwiseIf"),
  computes("fxbit-count", ["fixnum"], "fixnum", "bitwiseBitCount"),
  computes("fxlength", ["fixnum"], "fixnum", "bitwiseLength"),
  computes("fxfirst-bit-set", ["fixnum"], "fixnum", "bitwiseFirstBitSet"),
  computesOrRaises("fxbit-set?", repeated(2, "fixnum"), "boolean", "isFixnumBitSet"),
  computesOrRaises("fxcopy-bit", repeated(3, "fixnum"), "fixnum", "fixnumCopyBit"),
  computesOrRaises("fxbit-field", repeated(3, "fixnum"), "fixnum", "fixnumBitField"),
  computesOrRaises("fxcopy-bit-field", repeated(4, "fixnum"), "fixnum", "fixnumCopyBitField"),
  computesOrRaises("fxrotate-bit-field", repeated(4, "fixnum"), "fixnum", "fixnumRotateBitField"),
  computesOrRaises("fxreverse-bit-field", repeated(3, "fixnum"), "fixnum", "fixnumReverseBitField"),
  computesOrRaises("fxarithmetic-shift", repeated(2, "fixnum"), "fixnum", "fixnumShift"),
  computesOrRaises("fxarithmetic-shift-left", repeated(2, "fixnum"), "fixnum", "fixnumShiftLeft"),
  computesOrRaises("fxarithmetic-shift-right", repeated(2, "fixnum"), "fixnum", "fixnumShiftRight"),
];
