/** Which top-level variables a unit can read when it runs, and how soon. */
import type { Identifier, Span } from "@caper/runtime";
import type { Expr } from "../core.ts";
import type { Compilation } from "./context.ts";
import { diagnoseUnbound, report } from "./errors.ts";
import type { GlobalMeaning } from "./meaning.ts";

/** A top-level form, with what it refers to. */
export interface Expanded {
  readonly target: GlobalMeaning | undefined;
  readonly span: Span | undefined;
  readonly value: Expr;
  readonly references: readonly GlobalMeaning[];
  readonly unbound: readonly Identifier[];
}

/** For each variable, the position of the first form that could read it when run, directly or through procedures. */
export function earliestReads(forms: readonly Expanded[]): Map<GlobalMeaning, number> {
  const procedures = new Map<GlobalMeaning, Expanded[]>();
  for (const form of forms) {
    if (form.target === undefined || form.value.kind !== "lambda") continue;
    if (procedures.get(form.target)?.push(form) === undefined) procedures.set(form.target, [form]);
  }
  const reads = new Map<GlobalMeaning, number>();
  forms.forEach((form, position) => {
    const waiting = form.value.kind === "lambda" ? [] : [form];
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      for (const variable of next.references) {
        if (reads.has(variable)) continue;
        reads.set(variable, position);
        for (const procedure of procedures.get(variable) ?? []) waiting.push(procedure);
      }
    }
  });
  return reads;
}

/**
 * Textbook scripts often hold procedures that name what a later chapter defines. Where the script runs something, but
 * never such a procedure, the name earns only a warning.
 */
export function reportUnbound(
  forms: readonly Expanded[],
  reads: ReadonlyMap<GlobalMeaning, number>,
  unit: Compilation,
): void {
  const runs = forms.some(({ target }) => target === undefined);
  const isUnused = ({ target, value }: Expanded) =>
    runs && target !== undefined && value.kind === "lambda" && !reads.has(target);
  for (const form of [...forms.filter((each) => !isUnused(each)), ...forms.filter(isUnused)]) {
    for (const identifier of form.unbound) {
      const diagnostic = diagnoseUnbound(identifier, unit);
      if (diagnostic === undefined) continue;
      // A form with an error was not expanded whole, so what it reaches is not known.
      if (isUnused(form) && unit.failures === 0) unit.session.host.warn?.({ ...diagnostic, severity: "warning" });
      else report(diagnostic, unit);
    }
  }
}
