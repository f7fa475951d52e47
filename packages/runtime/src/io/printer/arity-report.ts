/**
 * A function's own name is respelled or minified. A procedure's name and arity are in its text, in the call that
 * reports a wrong number of arguments, so reading them there saves every closure from carrying a second copy.
 */
import { wrongArity } from "../../control/calls.ts";
import type { Procedure } from "../../data/index.ts";

/** Matches that call up to the name, which is group 2, spelled and quoted as a minifier has left it. */
export function arityReport(procedure: Procedure): RegExpExecArray | null {
  const callee = wrongArity.name.replaceAll("$", "\\$");
  return RegExp(`[^\\w$]${callee}\\((["'\`])(.*?)\\1,`).exec(String(procedure));
}
