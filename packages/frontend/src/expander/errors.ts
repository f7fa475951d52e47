/** Reports syntax errors, and carries on after them so that one run finds all that are independent. */
import {
  isIdentifier,
  joinConditions,
  printValue,
  scopesToArray,
  simpleCondition,
  syntaxCondition,
  syntaxToDatum,
  undefinedType,
  type Identifier,
  type Span,
  type Syntax,
  type Value,
} from "@caper/runtime";
import { CompileError, type Diagnostic, type Label } from "../diagnostic.ts";
import type { Compilation, Context } from "./context.ts";
import { unboundHint } from "./hints.ts";

const mostErrors = 100;

export interface Details {
  readonly hint?: string;
  readonly labels?: readonly Label[];
  readonly condition?: Value;
}

/** Ends the expansion of a unit at once, where carrying on would take as long again. */
export class FatalError extends CompileError {}

/** Gives up on a form whose fault is judged only once the whole unit is known. */
class UnjudgedError extends CompileError {}

/** A form as a message quotes it. */
export function show(form: Value): string {
  if (isIdentifier(form) && /^[^\s\p{C}|]{1,60}$/u.test(form.datum.name)) return `\`${form.datum.name}\``;
  return `\`${printValue(syntaxToDatum(form), { notation: "r7rs", quotes: true, limit: 60 })}\``;
}

export function spanContains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/** Points at the macro use, when the offending syntax was written in the macro's definition. */
function macroUseLabels(at: Syntax): Label[] {
  const { scopes, span } = at;
  // The macros of other files keep no places, so a name that one of them wrote has the place of the whole use.
  if (isIdentifier(at) && span?.source.text[span.start] === "(") {
    return [{ span, message: "in the expansion of this form" }];
  }
  const site = scopesToArray(scopes).find((scope) => scope.site !== undefined)?.site;
  return site && span && !spanContains(site, span) ? [{ span: site, message: "in the expansion of this form" }] : [];
}

export function diagnose(message: string, at: Syntax, details: Details = {}): Diagnostic {
  const labels = [...(details.labels ?? []), ...macroUseLabels(at)];
  const condition = details.condition ?? syntaxCondition(false, message, at, false);
  return { severity: "error", message, span: at.span, labels, hint: details.hint, condition };
}

export function fail(message: string, at: Syntax, details?: Details): never {
  throw new CompileError([diagnose(message, at, details)]);
}

/** Gives up on a form because of an error that has been reported already. */
export function failSilently(): never {
  throw new CompileError([]);
}

/** The words of a comment in the style of C are not worth an error each. */
function followsSlashes({ span }: Syntax): boolean {
  const text = span?.source.text ?? "";
  return span !== undefined && text.slice(text.lastIndexOf("\n", span.start) + 1, span.start).includes("// ");
}

/** Undefined for a name that has been reported already. */
export function diagnoseUnbound(identifier: Identifier, unit: Compilation): Diagnostic | undefined {
  const { name } = identifier.datum;
  if (unit.reportedUnbound.has(name) || (unit.reportedUnbound.has("//") && followsSlashes(identifier)))
    return undefined;
  unit.reportedUnbound.add(name);
  const message = `${show(identifier)} is not defined`;
  const condition = joinConditions([
    syntaxCondition(false, message, identifier, false),
    simpleCondition(undefinedType),
  ]);
  return diagnose(message, identifier, { hint: unboundHint(identifier, unit), condition });
}

export function failUnbound(identifier: Identifier, { unit, phase }: Context): never {
  if (unit.isScript && phase === 0) {
    unit.unbound.push(identifier);
    throw new UnjudgedError([]);
  }
  const diagnostic = diagnoseUnbound(identifier, unit) ?? failSilently();
  throw new CompileError([diagnostic]);
}

export function report(diagnostic: Diagnostic, unit: Compilation): void {
  const { message, span } = diagnostic;
  unit.failures++;
  if (unit.diagnostics.some((known) => known.message === message && known.span === span)) return;
  if (unit.diagnostics.push(diagnostic) >= mostErrors) throw new FatalError([]);
}

/** Notes an error that was thrown while `form` was expanded, or throws it on if it is not the program's fault. */
export function recover(error: unknown, form: Syntax, unit: Compilation): void {
  if (!(error instanceof CompileError) || error instanceof FatalError) throw error;
  if (!(error instanceof UnjudgedError)) unit.failures++;
  for (const diagnostic of error.diagnostics) report({ ...diagnostic, span: diagnostic.span ?? form.span }, unit);
}

export function attempt(form: Syntax, unit: Compilation, action: () => void): void {
  try {
    action();
  } catch (error) {
    recover(error, form, unit);
  }
}

/** Stops if there have been errors, since what follows would only report their consequences. */
export function stopOnErrors(unit: Compilation): void {
  if (unit.failures > 0) throw new FatalError([]);
}

/** Runs the expansion of a unit, and throws all of its errors together, in the order of the source. */
export function collectErrors<T>(unit: Compilation, expand: () => T): T {
  try {
    const result = expand();
    stopOnErrors(unit);
    return result;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const all = [...unit.diagnostics, ...error.diagnostics];
    if (all.length === 0) all.push({ severity: "error", message: "a macro used here has errors", span: undefined });
    const paths = [...new Set(all.map(({ span }) => span?.source.path))];
    const file = ({ span }: Diagnostic) => paths.indexOf(span?.source.path);
    throw new CompileError(all.sort((a, b) => file(a) - file(b) || (a.span?.start ?? 0) - (b.span?.start ?? 0)));
  }
}
