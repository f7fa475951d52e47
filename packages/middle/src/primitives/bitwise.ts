/** `(rnrs arithmetic bitwise)`. */
import type { Primitive, RuntimeName } from "./primitive.ts";
import { computes, computesOrRaises, repeated, unchecked } from "./rows.ts";

/** Its function is the slow path of inline code, and checks the arguments itself. */
function selfChecking(name: string, arity: number, runtime: RuntimeName): Primitive {
  return computesOrRaises(name, unchecked(arity), "integer", runtime);
}

export const bitwisePrimitives: readonly Primitive[] = [
  { ...selfChecking("bitwise-and", 2, "bitwiseAnd"), reduce: { identity: -1, unary: "%lone-integer" } },
  { ...selfChecking("bitwise-ior", 2, "bitwiseIor"), reduce: { identity: 0, unary: "%lone-integer" } },
  { ...selfChecking("bitwise-xor", 2, "bitwiseXor"), reduce: { identity: 0, unary: "%lone-integer" } },
  { name: "%lone-integer", params: ["integer"], result: "integer", effect: "none", total: true, inline: "$0" },
  selfChecking("bitwise-not", 1, "bitwiseNot"),
  computes("bitwise-if", repeated(3, "integer"), "integer", "bitwiseIf"),
  computes("bitwise-bit-count", ["integer"], "fixnum", "bitwiseBitCount"),
  computes("bitwise-length", ["integer"], "index", "bitwiseLength"),
  computes("bitwise-first-bit-set", ["integer"], "fixnum", "bitwiseFirstBitSet"),
  computesOrRaises("bitwise-bit-set?", repeated(2, "integer"), "boolean", "isBitSet"),
  computesOrRaises("bitwise-copy-bit", repeated(3, "integer"), "integer", "bitwiseCopyBit"),
  computesOrRaises("bitwise-bit-field", repeated(3, "integer"), "integer", "bitwiseBitField"),
  computesOrRaises("bitwise-copy-bit-field", repeated(4, "integer"), "integer", "bitwiseCopyBitField"),
  computesOrRaises("bitwise-rotate-bit-field", repeated(4, "integer"), "integer", "bitwiseRotateBitField"),
  computesOrRaises("bitwise-reverse-bit-field", repeated(3, "integer"), "integer", "bitwiseReverseBitField"),
  selfChecking("bitwise-arithmetic-shift", 2, "bitwiseShift"),
  selfChecking("bitwise-arithmetic-shift-left", 2, "bitwiseShiftLeft"),
  selfChecking("bitwise-arithmetic-shift-right", 2, "bitwiseShiftRight"),
];
