/**
 * `begin-for-syntax`. Its forms run as soon as they are expanded, since the macros that follow may need them. A module
 * also keeps them in its unit of transformers, to run again when another module uses its macros.
 */
import { atPhase, bindName, exactLabel, topLevelLabel, type Syntax } from "@caper/runtime";
import { Context, type Compilation } from "../expander/context.ts";
import { attempt, failUnbound, stopOnErrors } from "../expander/errors.ts";
import { interactiveDefiner, interactiveDefinition } from "../expander/interactive.ts";
import type { InteractiveMeaning } from "../expander/meaning.ts";
import { drainEntries, expandEntry, scanBody, type Definer } from "../expander/scan.ts";
import type { TopLevel } from "../expander/top-level.ts";
import { transformersUnit } from "../libraries/interface.ts";
import { evaluateNow, inNextPhase, withLiftsBound } from "../macros/define.ts";
import type { ModuleState } from "./state.ts";

function moduleDefiner(top: TopLevel, module: ModuleState, unit: Compilation): Definer<InteractiveMeaning> {
  return {
    entries: [],
    place: top.place,
    exportsMacros: true,
    definitionsFirst: false,
    scope: top.scope,
    defineVariable(binder) {
      const { name } = binder.datum;
      module.noteDefinition(binder, exactLabel(name, binder.scopes) as string | undefined);
      const meaning = module.undefinedVariables.get(name)?.meaning ?? module.newCompileTimeVariable(binder);
      module.undefinedVariables.delete(name);
      const label = topLevelLabel("variable", transformersUnit(unit.id), meaning.stored?.global.name ?? name);
      unit.definitions.set(label, meaning);
      bindName(name, binder.scopes, label);
      return meaning;
    },
    defineKeyword: top.defineKeyword.bind(top),
    bindKeyword: top.bindKeyword.bind(top),
  };
}

export function runAtCompileTime(forms: readonly Syntax[], whole: Syntax, outer: Context): void {
  const { unit } = outer;
  const { environment, failures } = unit;
  const module = unit.module as ModuleState;
  const top = environment ? undefined : (unit.top as TopLevel);
  const definer = environment
    ? interactiveDefiner(whole, environment, unit)
    : moduleDefiner(top as TopLevel, module, unit);
  const stored = top !== undefined;
  inNextPhase(outer, stored, whole, (context) => {
    scanBody(forms, definer, context);
  });
  const expanded = drainEntries(definer, (entry) => {
    const value = inNextPhase(outer, stored, whole, (context) =>
      withLiftsBound(context, () => expandEntry(entry, context)),
    );
    return { ...entry, value };
  });
  // The macros that follow would only fail for want of these definitions.
  if (unit.failures > failures) stopOnErrors(unit);
  for (const { form, target, value } of expanded) {
    evaluateNow(target ? interactiveDefinition(target, value) : value, "this code for compile time", form, outer);
    top?.transformers.push({ name: target?.stored?.global.name, value });
    if (stored && target === undefined) module.visits.add(transformersUnit(unit.id));
  }
}

/** Checks that each compile-time variable was defined, and makes the code that uses them fit to store. */
export function finishCompileTime(module: ModuleState, unit: Compilation): void {
  for (const { identifier } of module.undefinedVariables.values()) {
    attempt(identifier, unit, () => atPhase(1, () => failUnbound(identifier, new Context(unit, 1, undefined))));
  }
  for (const { stored } of module.compileTimeVariables) {
    for (const [slot, expr] of stored?.uses ?? []) slot.fill(expr);
  }
}
