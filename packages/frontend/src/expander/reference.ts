/** References to variables, and whether code at one place and phase can reach a variable. */
import type { Identifier, Syntax } from "@caper/runtime";
import { callPrimitive, local, quote, slot } from "../build.ts";
import type { Expr, Global } from "../core.ts";
import type { Context } from "./context.ts";
import { fail, failUnbound, show } from "./errors.ts";
import type { InteractiveMeaning, Meaning, Region, VariableMeaning } from "./meaning.ts";

export function expandReference(identifier: Identifier, meaning: Meaning | undefined, context: Context): Expr {
  const expr = reference(variableMeaning(identifier, meaning, context), identifier);
  context.unit.mentions?.set(expr, { identifier });
  return expr;
}

function failAtPhase(identifier: Identifier, bindingPhase: number, context: Context): never {
  if (bindingPhase > context.phase) {
    fail(`${show(identifier)} is a variable of a macro's transformer, and is gone when the program runs`, identifier);
  }
  return fail(`${show(identifier)} has no value yet while macros are expanded`, identifier, {
    hint: "define it inside the transformer, or in another library that this one imports",
  });
}

export function checkRegion(identifier: Identifier, region: Region, context: Context): void {
  if (region.phase !== context.phase) failAtPhase(identifier, region.phase, context);
  if (!region.open) fail(`${show(identifier)} is used outside the form that binds it`, identifier);
}

/** Checks that an identifier which is no keyword is a variable that code here can reach. */
export function variableMeaning(
  identifier: Identifier,
  meaning: Meaning | undefined,
  context: Context,
): VariableMeaning {
  const { unit } = context;
  switch (meaning?.kind) {
    case undefined:
      if (unit.environment?.mutable) return unit.environment.variable(identifier.datum.name);
      return (context.phase > 0 && unit.module?.forwardVariable(identifier)) || failUnbound(identifier, context);
    case "local":
      checkRegion(identifier, meaning.region, context);
      return meaning;
    case "global":
      if (meaning.global.unit === unit.id) {
        if (context.phase !== 0) failAtPhase(identifier, 0, context);
        unit.references.push(meaning);
      }
      return meaning;
    case "interactive":
      return meaning;
    case "pattern":
      return fail(`${show(identifier)} is a pattern variable, which only a template can use`, identifier, {
        hint: `write \`#'${identifier.datum.name}\` for the syntax that it matched`,
      });
    case "core":
    case "macro":
      return fail(`${show(identifier)} is a keyword, not a variable`, identifier);
  }
}

export function reference(meaning: VariableMeaning, { span }: Syntax): Expr {
  switch (meaning.kind) {
    case "local":
      return local(meaning.variable, span);
    case "global":
      return { kind: "global", global: meaning.global, span };
    case "interactive": {
      const live = callPrimitive("%top-level-ref", [quote(meaning.variable, span)], span);
      return untilStored(meaning, live, (global) => ({ kind: "global", global, span }));
    }
  }
}

/** A module's compile-time variable is an object while the module is expanded, and a variable of a unit afterwards. */
export function untilStored({ stored }: InteractiveMeaning, live: Expr, later: (global: Global) => Expr): Expr {
  if (stored === undefined) return live;
  const place = slot(live);
  stored.uses.push([place, later(stored.global)]);
  return place.expr;
}
