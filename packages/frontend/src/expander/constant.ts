/** Quoted and self-evaluating data. */
import {
  Char,
  hasDatumLeaf,
  isNumber,
  markConstantImmutable,
  pltSyntaxToDatum,
  shapeOf,
  Str,
  Sym,
  syntaxToDatum,
  unspecified,
  type Syntax,
  type Value,
} from "@caper/runtime";
import { quote } from "../build.ts";
import type { Expr } from "../core.ts";
import type { Context } from "./context.ts";
import { fail, show } from "./errors.ts";

function isStorable(leaf: Value): boolean {
  if (typeof leaf === "boolean" || leaf === null || leaf === unspecified || isNumber(leaf)) return true;
  if (leaf instanceof Sym || leaf instanceof Str || leaf instanceof Char || leaf instanceof Uint8Array) return true;
  return (shapeOf(leaf)?.kind ?? "mpair") !== "mpair";
}

export function constantDatum(form: Syntax, context: Context): Value {
  const datum = context.unit.session.hasModules ? pltSyntaxToDatum(form) : syntaxToDatum(form);
  if (context.literals !== undefined && hasDatumLeaf(datum, (leaf) => !isStorable(leaf))) {
    fail(`a macro put ${show(form)} into the program, but only data that \`read\` could return can be compiled`, form);
  }
  // Under `eval`, the datum may be one that the program is still changing.
  if (context.literals !== undefined && context.unit.module !== undefined) markConstantImmutable(datum);
  return datum;
}

export function constant(form: Syntax, context: Context): Expr {
  return quote(constantDatum(form, context), form.span);
}
