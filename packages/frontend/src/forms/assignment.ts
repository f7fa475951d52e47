/** `set!`, of a variable or of a macro that takes it. */
import { arrayToList, isIdentifier, scopesToArray, Syntax, type Identifier, type Span } from "@caper/runtime";
import { callPrimitive, quote } from "../build.ts";
import type { Expr } from "../core.ts";
import type { Context, Use } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { expandExpr } from "../expander/expression.ts";
import { meaningOf, type GlobalMeaning, type VariableMeaning } from "../expander/meaning.ts";
import { untilStored, variableMeaning } from "../expander/reference.ts";
import { isList } from "../expander/shape.ts";
import { isAssignableGlobal } from "../libraries/interface.ts";
import { applyMacro, markUse } from "../macros/apply.ts";
import { followRenamings, isAssignable, transformerInForce } from "../macros/transformer.ts";

function checkAssignable(name: Identifier, meaning: GlobalMeaning, { unit }: Context): void {
  const { global } = meaning;
  if (global.unit === unit.id) {
    if (unit.strict && unit.exported.has(meaning)) {
      fail(`${show(name)} is exported, so it cannot be assigned`, name, {
        hint: "export a procedure that returns its value instead",
      });
    }
    unit.assigned.add(global.name);
    return;
  }
  const isFromOwner = scopesToArray(name.scopes).some(({ stored }) => stored?.origin.unit === global.unit);
  if (!isFromOwner) {
    const hint =
      unit.strict || unit.environment?.mutable === false ? undefined : "`define` a variable of this name first";
    fail(`${show(name)} is imported, so it cannot be assigned`, name, { hint });
  }
  if (!isAssignableGlobal(global, unit.session)) {
    fail(`${show(name)} belongs to \`${global.unit}\`, so it cannot be assigned here`, name, {
      hint: "have the macro call a procedure of that library that assigns it",
    });
  }
}

export function expandSet({ form, keyword, operands, span }: Use, context: Context): Expr {
  const [target] = operands;
  if (!isIdentifier(target)) {
    const hint = isList(target) ? "data are changed by procedures, such as `set-car!` and `vector-set!`" : undefined;
    fail(`${show(keyword)} needs the name of a variable, but found ${show(target)}`, target, { hint });
  }
  const name = followRenamings(target, context);
  const found = meaningOf(name, context.unit);
  if (found?.kind === "macro" && isAssignable(transformerInForce(found, context))) {
    const use = name === target ? form : new Syntax(arrayToList([keyword, name, operands[1]]), form.scopes, null, span);
    return expandExpr(applyMacro(found, name, markUse(use), context), context);
  }
  const meaning = variableMeaning(name, found, context);
  const value = expandExpr(operands[1], context);
  if (meaning.kind === "global") checkAssignable(name, meaning, context);
  else if (meaning.kind === "local") context.unit.assignedLocals.add(meaning.variable);
  const expr = assignment(meaning, value, span, context);
  context.unit.mentions?.set(expr, { identifier: name, assigned: value });
  return expr;
}

function assignment(meaning: VariableMeaning, value: Expr, span: Span | undefined, { unit }: Context): Expr {
  switch (meaning.kind) {
    case "local":
      return { kind: "setLocal", variable: meaning.variable, value, span };
    case "global":
      return { kind: "setGlobal", global: meaning.global, value, span };
    case "interactive": {
      const live = callPrimitive(
        unit.environment?.assignsUndefined ? "%top-level-define!" : "%top-level-set!",
        [quote(meaning.variable, span), value],
        span,
      );
      return untilStored(meaning, live, (global) => ({ kind: "setGlobal", global, value, span }));
    }
  }
}
