/** `provide`, and the more primitive `#%provide`. They are expanded last, when every definition is known. */
import {
  arrayToList,
  atPhase,
  intern,
  isIdentifier,
  listToArray,
  resolveIdentifier,
  resolveThroughRenamings,
  Syntax,
} from "@caper/runtime";
import type { Identifier, Sym, Value } from "@caper/runtime";
import type { Context } from "../expander/context.ts";
import { attempt, fail, show } from "../expander/errors.ts";
import { expandHead } from "../expander/expression.ts";
import { unboundHint } from "../expander/hints.ts";
import { expectIdentifier, expectList, failExpecting, headOf, spelling } from "../expander/shape.ts";
import type { StoredLibrary } from "../libraries/interface.ts";
import { findModule } from "./path.ts";
import { applySpecTransformer, operatorOf, parseShift, phaseOfValue, phaseValue, rawFormTest } from "./specs.ts";
import type { ModuleState } from "./state.ts";
import { importsAtPhase, shiftPhase } from "./stored-imports.ts";

export interface Export {
  readonly identifier: Identifier;
  readonly name: string;
  readonly phase: number;
}

function labelOf({ identifier, phase }: Export): unknown {
  return atPhase(phase, () => resolveIdentifier(identifier));
}

function exportAs(inner: Syntax, outer: Syntax, phase: number): Export {
  return { identifier: expectIdentifier(inner), name: expectIdentifier(outer).datum.name, phase };
}

function allDefined({ scopes }: Syntax, phase: number, { unit }: Context): Export[] {
  return (unit.module as ModuleState).definitions
    .filter((each) => each.phase === phase && each.binder.scopes === scopes)
    .map(({ binder }) => exportAs(binder, binder, phase));
}

/** What the module at `path` gave when it was required `shift` phases up, and that nothing has shadowed since. */
function allFrom(path: Syntax, shift: number, { unit }: Context): Export[] {
  const { imports, sources } = unit.module as ModuleState;
  const { id } = findModule(path, unit);
  const required = sources.filter((source) => source.library.id === id && source.shift === shift);
  if (required.length === 0) fail(`${show(path)} is not required at this phase, so it cannot be provided`, path);
  const paths = new Set(required.map((source) => source.path));
  return imports.flatMap((each) => {
    const { name, scopes, phase } = each;
    if (!paths.has(each.path) || scopes !== path.scopes || phase !== shiftPhase(each.exportedPhase, shift)) return [];
    const candidate = { identifier: new Syntax(intern(name), scopes, null, path.span) as Identifier, name, phase };
    return labelOf(candidate) === each.label ? [candidate] : [];
  });
}

function without(exports: readonly Export[], unwanted: readonly Export[], spec: Syntax): Export[] {
  const labels = exports.map(labelOf);
  const dropped = new Set<number>();
  for (const each of unwanted) {
    const label = labelOf(each);
    const found = labels.flatMap((other, index) =>
      other === label && exports[index].phase === each.phase ? [index] : [],
    );
    if (found.length === 0) fail(`${show(spec)} does not include ${show(each.identifier)}`, each.identifier);
    for (const index of found) dropped.add(index);
  }
  return exports.filter((_, index) => !dropped.has(index));
}

function prefixed(exports: readonly Export[], prefix: Syntax): Export[] {
  const { name } = expectIdentifier(prefix, "a prefix").datum;
  return exports.map((each) => ({ ...each, name: name + each.name }));
}

export function expandExport(spec: Syntax, phase: number, context: Context): Export[] {
  if (isIdentifier(spec)) return [exportAs(spec, spec, phase)];
  const what = "a name, or a form such as `rename-out`";
  const operator = operatorOf(spec, context);
  const operands = expectList(spec, what, 1).slice(1);
  const all = (specs: readonly Syntax[], at = phase) => specs.flatMap((each) => expandExport(each, at, context));
  const shifted = parseShift(operator, operands);
  if (shifted !== undefined) return all(shifted[1], shiftPhase(phase, shifted[0]));
  if (operator === "combine-out" || operator === "protect-out") return all(operands);
  if (operator === "all-defined-out" && operands.length === 0) return allDefined(spec, phase, context);
  if (operator === "all-from-out") return operands.flatMap((path) => allFrom(path, phase, context));
  if (operator === "prefix-out" && operands.length === 2) return prefixed(all([operands[1]]), operands[0]);
  if (operator === "except-out" && operands.length > 0) {
    return without(all([operands[0]]), all(operands.slice(1)), operands[0]);
  }
  if (operator === "rename-out") {
    return operands.map((renaming) => {
      const [inner, outer] = expectList(renaming, "a renaming of the form `[inner outer]`", 2, 2);
      return exportAs(inner, outer, phase);
    });
  }
  const hint = spelling(headOf(spec)) === "contract-out" ? "this is Racket's; use `provide/contract`" : undefined;
  const modes = arrayToList(phase === 0 ? [] : [phaseValue(phase)]);
  const result = applySpecTransformer("provide", spec, [modes], context);
  return listToArray(result === undefined ? failExpecting(what, spec, hint) : result).map((fields) => {
    const [identifier, { name }, mode] = fields as [Identifier, Sym, Value];
    return { identifier, name, phase: phaseOfValue(mode) };
  });
}

/** The fields of `export` structures, as a list of vectors. */
export function exportsToScheme(exports: readonly Export[]): Value {
  return arrayToList(
    exports.map(({ identifier, name, phase }) => [identifier, intern(name), phaseValue(phase), false, identifier]),
  );
}

function structureNames(name: Identifier, fields: Syntax): Syntax[] {
  const type = name.datum.name;
  const accessors = expectList(fields, "a list of fields").map(
    (field) => `${type}-${expectIdentifier(field).datum.name}`,
  );
  const names = [
    type,
    `struct:${type}`,
    `make-${type}`,
    `${type}?`,
    ...accessors,
    ...accessors.map((each) => `set-${each}!`),
  ];
  return names.map((each) => new Syntax(intern(each), name.scopes, null, name.span));
}

/** The forms inside `#%provide` are known by their spelling. */
function expandRawExport(spec: Syntax, phase: number, context: Context): Export[] {
  if (isIdentifier(spec)) return [exportAs(spec, spec, phase)];
  const what = "a name, or a form such as `rename`";
  const [head, ...operands] = expectList(spec, what, 1);
  const operator = spelling(head);
  const all = (specs: readonly Syntax[], at = phase) => specs.flatMap((each) => expandRawExport(each, at, context));
  const shifted = parseShift(operator, operands);
  if (shifted !== undefined) return all(shifted[1], shiftPhase(phase, shifted[0]));
  const [first, ...rest] = operands;
  const is = rawFormTest(operator, operands);
  if (is("protect", 0)) return all(operands);
  if (is("rename", 2, 2)) return [exportAs(first, rest[0], phase)];
  if (is("struct", 2, 2)) return all(structureNames(expectIdentifier(first), rest[0]));
  if (is("all-from", 1, 1) || is("all-from-except", 1)) return without(allFrom(first, phase, context), all(rest), spec);
  if (is("all-defined", 0, 0) || is("all-defined-except", 0)) {
    return without(allDefined(spec, phase, context), all(operands), spec);
  }
  if (is("prefix-all-defined", 1, 1) || is("prefix-all-defined-except", 1)) {
    return prefixed(without(allDefined(spec, phase, context), all(rest), spec), first);
  }
  if (!is("expand", 1, 1)) failExpecting(what, spec);
  return all(expectList(expandHead(first, context).form, "`(begin spec ...)`", 1).slice(1));
}

export function resolveProvides(context: Context): Pick<StoredLibrary, "exports" | "phasedExports" | "standIns"> {
  const { unit } = context;
  const module = unit.module as ModuleState;
  const byPhase = new Map<number, Map<string, string>>();
  const add = (each: Export) => {
    const { identifier, name, phase } = each;
    const label = atPhase(phase, () => resolveThroughRenamings(identifier));
    if (typeof label !== "string") {
      const hint = atPhase(phase, () => unboundHint(identifier, unit));
      fail(`${show(identifier)} is provided, but is neither defined nor required`, identifier, { hint });
    }
    const exports = importsAtPhase(byPhase, phase);
    if ((exports.get(name) ?? label) !== label) fail(`two things are provided as \`${name}\``, identifier);
    exports.set(name, label);
  };
  module.isProviding = true;
  for (const { spec, phase, isRaw } of module.provides) {
    attempt(spec, unit, () => {
      (isRaw ? expandRawExport : expandExport)(spec, phase, context).forEach(add);
    });
  }
  const phasedExports = [...byPhase].flatMap(([phase, names]) => (phase === 0 ? [] : [[phase, [...names]] as const]));
  const standIns = [
    ...module.keywordProcedures.map(
      ({ name, variable }) => [name, variable].map(resolveIdentifier) as [string, string],
    ),
    ...module.sources.flatMap(({ library }) => library.standIns ?? []),
  ];
  const labels = new Set(byPhase.get(0)?.values());
  return {
    exports: [...(byPhase.get(0) ?? [])],
    phasedExports,
    standIns: [...new Map(standIns)].filter(([macro]) => labels.has(macro)),
  };
}
