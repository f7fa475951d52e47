/** Gives the imports of a module or a namespace their names there. */
import { atPhase, bindName, exactLabel, forgetResolutions, Syntax } from "@caper/runtime";
import { nothing } from "../build.ts";
import { failImportClashes } from "../expander/clashes.ts";
import type { Compilation } from "../expander/context.ts";
import { show } from "../expander/errors.ts";
import { builtInModule } from "./kernel.ts";
import type { ImportSet } from "./require.ts";
import type { Import, ModuleState } from "./state.ts";
import { importsAtPhase } from "./stored-imports.ts";

/** Binds one import, and says whether it clashes with another. In a namespace, it replaces whatever has its name. */
function bindImport({ name, scopes, label, phase }: Import, unit: Compilation, module: ModuleState): boolean {
  const { environment } = unit;
  if (scopes !== null && scopes !== unit.scopes) {
    return atPhase(phase, () => {
      const earlier = environment ? undefined : exactLabel(name, scopes);
      if (earlier === undefined) bindName(name, scopes, label);
      return earlier !== undefined && earlier !== label && !unit.definitions.has(earlier as string);
    });
  }
  const names = importsAtPhase(module.phasedImports, phase);
  const earlier = names.get(name) ?? label;
  if (environment === undefined && earlier !== label && earlier !== module.language.get(phase)?.get(name)) return true;
  names.set(name, label);
  if (environment !== undefined && unit.scopes.newest.bindings?.has(name)) {
    atPhase(phase, () => {
      bindName(name, unit.scopes, undefined);
    });
  }
  return false;
}

export function addModuleImports({ imports, sources }: ImportSet, spec: Syntax, unit: Compilation): void {
  const module = unit.module as ModuleState;
  const { session } = unit;
  for (const source of sources) {
    const { id, visits = [] } = source.library;
    module.sources.push(source);
    if (source.shift === 0 && builtInModule(id, session) === undefined) unit.requires.add(id);
    for (const visit of visits) module.visits.add(visit);
    if (visits.length > 0) session.host.evaluate(nothing(spec.span), visits);
  }
  const clashes: string[] = [];
  for (const each of imports) {
    module.imports.push(each);
    if (bindImport(each, unit, module)) clashes.push(each.name);
  }
  forgetResolutions();
  if (clashes.length > 0) failImportClashes(clashes, spec, `except-in ${show(spec).slice(1, -1)}`);
}
