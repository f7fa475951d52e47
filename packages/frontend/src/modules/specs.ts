/** What the forms inside `require` and `provide` have in common. */
import { labelPhase, Raised } from "@caper/runtime";
import type { Procedure, Syntax, Value } from "@caper/runtime";
import type { Context } from "../expander/context.ts";
import { show } from "../expander/errors.ts";
import { meaningOf } from "../expander/meaning.ts";
import { expandReference } from "../expander/reference.ts";
import { failExpecting, headOf } from "../expander/shape.ts";
import { failRaised } from "../macros/apply.ts";
import { callTransformer } from "../macros/services.ts";
import { localValue } from "../macros/transformer.ts";
import { bundledIdentifier } from "./kernel.ts";
import { moduleName } from "./path.ts";

/** The name of the built-in keyword that a form starts with. */
export function operatorOf(form: Syntax, context: Context): string | undefined {
  const head = headOf(form);
  const meaning = head && meaningOf(head, context.unit);
  return meaning?.kind === "core" ? meaning.name.replace(/^plt:/, "") : undefined;
}

export function parsePhase(form: Syntax): number {
  if (form.datum === false) return labelPhase;
  return typeof form.datum === "number" ? form.datum : failExpecting("a phase, which is an integer or `#f`", form);
}

/** A phase as Scheme code sees it. */
export function phaseValue(phase: number): Value {
  return phase === labelPhase ? false : phase;
}

export function phaseOfValue(value: Value): number {
  return value === false ? labelPhase : (value as number);
}

/** The shift and the operands of `for-meta` and its abbreviations. */
export function parseShift(operator: string | undefined, operands: Syntax[]): [number, Syntax[]] | undefined {
  if (operator === "for-meta" && operands.length > 0) return [parsePhase(operands[0]), operands.slice(1)];
  if (operator === "for-label") return [labelPhase, operands];
  return operator === "for-syntax" ? [1, operands] : operator === "for-template" ? [-1, operands] : undefined;
}

/** A test of whether a form inside `#%require` or `#%provide` has a given operator and number of operands. */
export function rawFormTest(
  operator: string | undefined,
  { length }: readonly Syntax[],
): (name: string, min: number, max?: number) => boolean {
  return (name, min, max = Infinity) => operator === name && length >= min && length <= max;
}

/**
 * Runs the transformer that `form` starts with, if it starts with one of this kind. The bundled module that defines such
 * transformers calls it, and turns the structures that it returns into vectors.
 */
export function applySpecTransformer(
  kind: "require" | "provide",
  form: Syntax,
  args: readonly Value[],
  context: Context,
): Value | undefined {
  const keyword = headOf(form);
  const transformer = keyword && localValue(keyword, context);
  if (keyword === undefined || transformer === undefined) return undefined;
  const { unit } = context;
  const library = moduleName("lib", `scheme/private/${kind}-transformers`);
  const name = bundledIdentifier(library, `apply-${kind}-transformer`, form, unit);
  const apply = unit.session.host.evaluate(expandReference(name, meaningOf(name, unit), context)) as Procedure;
  try {
    const applied: Procedure = (budget, input) => apply(budget, transformer, input, ...args);
    const result = callTransformer({ context, keyword }, applied, form);
    return result === false ? undefined : result;
  } catch (error) {
    throw error instanceof Raised ? failRaised(error.payload, `the transformer ${show(keyword)}`, form) : error;
  }
}
