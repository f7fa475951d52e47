/**
 * The top level of a mutable environment. Its variables are objects that the code holds as constants, so code may
 * mention one before it is defined, and sees each later definition.
 */
import { bindName, exactLabel, intern, TopLevelVariable, type Syntax } from "@caper/runtime";
import { bindOne, callPrimitive, local, nothing, quote } from "../build.ts";
import type { Expr } from "../core.ts";
import { Context, type Compilation } from "./context.ts";
import type { Environment } from "./environment.ts";
import { finishExpansion } from "./expression.ts";
import { meaningOf, type InteractiveMeaning, type Meaning } from "./meaning.ts";
import { reference } from "./reference.ts";
import { drainEntries, expandEntry, scanBody, type Definer } from "./scan.ts";

/** The value is bound to a variable of the same name first, which is how a procedure learns its name. */
export function interactiveDefinition({ variable }: InteractiveMeaning, value: Expr): Expr {
  const { span } = value;
  const named = { name: variable.name };
  return bindOne(
    named,
    value,
    callPrimitive("%top-level-define!", [quote(variable, span), local(named, span)], span),
    span,
  );
}

export function interactiveDefiner(
  form: Syntax,
  environment: Environment,
  unit: Compilation,
  declare?: (form: Syntax) => boolean,
): Definer<InteractiveMeaning> {
  return {
    entries: [],
    place: intern("top-level"),
    exportsMacros: false,
    definitionsFirst: false,
    scope: environment.scopes.newest,
    declare,
    defineVariable(binder) {
      const { name } = binder.datum;
      const own = exactLabel(name, binder.scopes) as Meaning | undefined;
      if (own?.kind === "interactive") return own;
      const target: InteractiveMeaning =
        binder.scopes === environment.scopes
          ? environment.variable(name)
          : { kind: "interactive", variable: new TopLevelVariable(name) };
      // The new definition may be written in terms of the import that it replaces.
      const replaced = meaningOf(binder, unit);
      if (replaced?.kind === "global") this.entries.push({ form, target, expand: () => reference(replaced, binder) });
      bindName(name, binder.scopes, target);
      return target;
    },
    defineKeyword(binder, macro) {
      if (!macro.broken) bindName(binder.datum.name, binder.scopes, macro.meaning);
    },
    bindKeyword(frame, keyword, macro) {
      frame.bind(keyword, macro.meaning);
    },
  };
}

export function expandInteractiveForm(
  form: Syntax,
  environment: Environment,
  unit: Compilation,
  declare?: (form: Syntax) => boolean,
): Expr[] {
  const definer = interactiveDefiner(form, environment, unit, declare);
  unit.top = definer;
  scanBody([form], definer, new Context(unit, 0, undefined));
  const exprs = drainEntries(definer, (entry) => {
    const context = new Context(unit, 0, undefined);
    const value = finishExpansion(context, () => expandEntry(entry, context));
    return entry.target === undefined ? value : interactiveDefinition(entry.target, value);
  });
  return exprs.length > 0 ? exprs : [nothing(form.span)];
}
