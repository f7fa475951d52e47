/** Gives each form of a module a prompt, so that a continuation ends with the form in which it was captured. */
import type { Syntax } from "@caper/runtime";
import { bindOne, call, endsInLambda, lambda, local } from "../build.ts";
import { children } from "../children.ts";
import { primitivesUnit, type Expr, type TopLevelForm } from "../core.ts";
import type { Context } from "../expander/context.ts";
import { expandExpr } from "../expander/expression.ts";
import { bundledIdentifier } from "./kernel.ts";

const bundledUnit = /^\((lib "scheme\/|caper )/;
const callingPrimitive = /^(apply|call-with-values|%call)/;

/** The library's helpers, whose names start with `%`, build such things as structure types and keyword procedures. */
function isHarmlessCallee(callee: Expr): boolean {
  if (callee.kind !== "global") return false;
  const { unit, name } = callee.global;
  return (unit === primitivesUnit || (name.startsWith("%") && bundledUnit.test(unit))) && !callingPrimitive.test(name);
}

/** A form that runs none of the program's procedures needs no prompt, and without one the optimiser sees its value. */
function needsPrompt(value: Expr): boolean {
  const pending = [value];
  for (const expr of pending) {
    if (expr.kind === "call" && !isHarmlessCallee(expr.callee)) return true;
    if (expr.kind !== "lambda") for (const part of children(expr)) pending.push(part);
  }
  return false;
}

/** The prompt comes between a definition and its value, so a procedure needs its name inside. */
function namedValue({ name, value }: TopLevelForm): Expr {
  if (name === undefined || !endsInLambda(value)) return value;
  const variable = { name };
  return bindOne(variable, value, local(variable, value.span), value.span);
}

export function withFormPrompts(forms: TopLevelForm[], language: Syntax, context: Context): TopLevelForm[] {
  // The bundled modules hold only definitions, none of which captures a continuation.
  if (context.unit.id.startsWith('(lib "scheme/')) return forms;
  return forms.map((form) => {
    if (!needsPrompt(form.value)) return form;
    const { span } = form.value;
    const prompt = bundledIdentifier(["caper", "plt", "extents"], "%module-prompt", language, context.unit);
    return { ...form, value: call(expandExpr(prompt, context), [lambda([], undefined, namedValue(form), span)], span) };
  });
}
