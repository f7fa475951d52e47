/** The JavaScript that does a generic operation on flonums, given as the bare numbers `$0` and `$1`. */
import type { Operation } from "../cps/cps.ts";
import { row, whoOf } from "../cps/primitive-calls.ts";
import { ruleOf } from "./rules.ts";

export interface DoublePath {
  readonly code: string;
  /** What must hold for the code to be right. */
  readonly guard?: string;
  /** The code gives a bare number that stands for the flonum which the operation gives. */
  readonly givesFlonum: boolean;
  /** One of two operands may be a small integer instead, if this holds of it as `$0`. */
  readonly integerGuard?: string;
}

/** By name and number of arguments: those that no operation on doubles does for every flonum. */
const partialPaths = new Map<string, DoublePath>([
  ["sqrt 1", { code: "Math.sqrt($0)", guard: "$0 >= 0", givesFlonum: true }],
  ["log 1", { code: "Math.log($0)", guard: "$0 > 0", givesFlonum: true }],
  ["atan 1", { code: "Math.atan($0)", givesFlonum: true }],
  ["atan 2", { code: "Math.atan2($0, $1)", givesFlonum: true }],
  ["inexact 1", { code: "$0", givesFlonum: true }],
  ["real->flonum 1", { code: "$0", givesFlonum: false }],
  ["exact 1", { code: "$0 || 0", guard: "Number.isSafeInteger($0)", givesFlonum: false }],
]);

const commonNames = new Map([
  ["plt:*", "*"],
  ["plt:/", "/"],
]);

export function doublePathOf({ primitive, args }: Operation): DoublePath | undefined {
  if (primitive.runtime === undefined || primitive.isSpread === true) return undefined;
  const common = commonNames.get(primitive.name);
  const onDoubles = ruleOf(common === undefined ? primitive : row(common))?.onDoubles;
  if (onDoubles === undefined) return partialPaths.get(`${whoOf(primitive.name)} ${args.length}`);
  const { inline = "", result } = row(onDoubles);
  // In PLT an exact zero stays exact.
  return { code: inline, givesFlonum: result === "double", integerGuard: common === undefined ? "true" : "$0 !== 0" };
}

/** A template with other code in place of each placeholder. */
export function substitute(template: string, operands: readonly string[]): string {
  return template.replace(/\$(\d+)/g, (_, index: string) => operands[Number(index)]);
}
