/** What identifiers are bound to, at a phase relative to that of the code being expanded. */
import { callProcedure } from "../../control/index.ts";
import { arrayToList, intern, makeString, type Procedure, type Value } from "../../data/index.ts";
import { parseLabel } from "../../syntax/label.ts";
import { matchSyntax, type SyntaxPattern } from "../../syntax/pattern.ts";
import {
  atPhase,
  explicitPhase,
  labelPhase,
  resolveName,
  scopesToArray,
  type BindingLabel,
} from "../../syntax/scope.ts";
import type { Identifier, Syntax } from "../../syntax/syntax.ts";

/** `shift` is false for the phase of `for-label`. */
function labelAtShift({ datum, scopes }: Identifier, shift: Value): BindingLabel | undefined {
  if (shift === 0) return resolveName(datum.name, scopes);
  const phase = shift === false ? labelPhase : (explicitPhase.current ?? 0) + (shift as number);
  return atPhase(phase, () => resolveName(datum.name, scopes, true));
}

export function isSameBindingAt(a: Identifier, b: Identifier, shift: Value): boolean {
  const label = labelAtShift(a, shift);
  return label === labelAtShift(b, shift) && (label !== undefined || a.datum === b.datum);
}

/** A module path for the module or the library that has this id. */
export function modulePathOfUnit(id: string): Value {
  const [, written = id] = /^\((.*)\)[^)]*$/s.exec(id) ?? [];
  const [kind, ...others] = written.split(" ");
  const rest = others.join(" ");
  if (kind === "module") return arrayToList([intern("quote"), intern(rest)]);
  if (!rest.startsWith('"'))
    return id.startsWith("(") ? intern(written.replaceAll(" ", "/")) : modulePathOfUnit(`(module ${id})`);
  const path = JSON.parse(rest) as string;
  return kind === "lib" ? intern(path) : arrayToList([intern("file"), makeString(path)]);
}

/** The module whose text a syntax object came from, or false. */
export function moduleOfSyntax({ scopes }: Syntax): Value {
  const home = scopesToArray(scopes).find(({ stored }) => stored?.index === 0)?.stored?.origin.unit;
  return home !== undefined && modulePathOfUnit(home);
}

/** False, `lexical`, or a list of the defining module and the name that it has there. */
export function describeBinding(identifier: Identifier, shift: Value): Value {
  const label = labelAtShift(identifier, shift);
  if (label === undefined || (label as { kind?: string }).kind === "interactive") return false;
  const parts = typeof label === "string" ? parseLabel(label) : undefined;
  if (parts === undefined) return intern("lexical");
  return arrayToList([modulePathOfUnit(parts.unit), intern(parts.name.replace(/^(?:plt|r7rs):/, ""))]);
}

/** The matching of `syntax-case*`, which compares literals with a procedure of the program. */
export function matchSyntaxWith(input: Value, pattern: SyntaxPattern, compare: Procedure): Value[] | false {
  return matchSyntax(input, pattern, (a, b) => callProcedure(compare, [a, b]) !== false);
}
