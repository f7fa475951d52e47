/**
 * A function's own name is respelled or minified. A procedure's name and arity are in its text, in the call that
 * reports a wrong number of arguments, so reading them there saves every closure from carrying a second copy.
 */
import { wrongArity } from "../../control/calls.ts";
import type { Procedure } from "../../data/index.ts";

/** Group 2 is the name as JavaScript spells it, 3 the arity in words, and 4 the rest. A minifier picks the quotes. */
export function arityReport(procedure: Procedure): RegExpExecArray | null {
  const callee = wrongArity.name.replaceAll("$", "\\$");
  return new RegExp(`[^\\w$]${callee}\\((["'\`])(.*?)\\1, ?.([\\w ,]*)(.{0,22})`).exec(String(procedure));
}
