/** What the forms inside `require`, and the more primitive `#%require`, import. */
import { arrayToList, intern, listToArray } from "@caper/runtime";
import { Syntax, type Identifier, type Pair, type Sym, type Value } from "@caper/runtime";
import type { Compilation, Context } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { didYouMean } from "../expander/hints.ts";
import { expectIdentifier, expectList, failExpecting, isList, spelling } from "../expander/shape.ts";
import { findModule } from "./path.ts";
import {
  applySpecTransformer,
  operatorOf,
  parsePhase,
  parseShift,
  phaseOfValue,
  phaseValue,
  rawFormTest,
} from "./specs.ts";
import type { Import, ImportSource } from "./state.ts";
import { exportsByPhase, shiftPhase } from "./stored-imports.ts";

export interface ImportSet {
  readonly imports: readonly Import[];
  readonly sources: readonly ImportSource[];
}

export function wholeModule(path: Syntax, unit: Compilation): ImportSet {
  const library = findModule(path, unit);
  const { scopes } = path;
  const imports = exportsByPhase(library).flatMap(([phase, exports]) =>
    exports.map(([name, label]) => ({ name, scopes, label, phase, exportedName: name, exportedPhase: phase, path })),
  );
  return { imports, sources: [{ path, library, shift: 0 }] };
}

function combine(sets: readonly ImportSet[]): ImportSet {
  return { imports: sets.flatMap(({ imports }) => imports), sources: sets.flatMap(({ sources }) => sources) };
}

export function shiftImports({ imports, sources }: ImportSet, shift: number): ImportSet {
  if (shift === 0) return { imports, sources };
  return {
    imports: imports.map((each) => ({ ...each, phase: shiftPhase(each.phase, shift) })),
    sources: sources.map((each) => ({ ...each, shift: shiftPhase(each.shift, shift) })),
  };
}

function atPhaseOnly(set: ImportSet, phase: number): ImportSet {
  return { ...set, imports: set.imports.filter((each) => each.phase === phase) };
}

function importsNamed({ imports }: ImportSet, form: Syntax, spec: Syntax): Import[] {
  const { name } = expectIdentifier(form).datum;
  const found = imports.filter((each) => each.name === name);
  if (found.length > 0) return found;
  const names = imports.map((each) => each.name);
  return fail(`${show(spec)} does not provide ${show(form)}`, form, { hint: didYouMean(name, names) });
}

/** Each renaming is the name that an import has, and the identifier that it is to have. */
function selected(set: ImportSet, renamings: readonly Syntax[][], spec: Syntax): ImportSet {
  const imports = renamings.flatMap(([from, to]) => {
    const { datum, scopes } = expectIdentifier(to);
    return importsNamed(set, from, spec).map((each) => ({ ...each, name: datum.name, scopes }));
  });
  return { ...set, imports };
}

function without(set: ImportSet, names: readonly Syntax[], spec: Syntax): ImportSet {
  const unwanted = new Set(names.flatMap((name) => importsNamed(set, name, spec)));
  return { ...set, imports: set.imports.filter((each) => !unwanted.has(each)) };
}

function prefixed(set: ImportSet, prefix: Syntax): ImportSet {
  const { name } = expectIdentifier(prefix, "a prefix").datum;
  return { ...set, imports: set.imports.map((each) => ({ ...each, name: name + each.name })) };
}

function parseRenaming(form: Syntax): Syntax[] {
  return expectList(form, "a renaming of the form `[old new]`", 2, 2);
}

export function expandImport(spec: Syntax, context: Context): ImportSet {
  if (!isList(spec)) return wholeModule(spec, context.unit);
  const operator = operatorOf(spec, context);
  const operands = expectList(spec, "a module path or a form such as `only-in`", 1).slice(1);
  const all = (specs: readonly Syntax[]) => combine(specs.map((each) => expandImport(each, context)));
  const shifted = parseShift(operator, operands);
  if (shifted !== undefined) return shiftImports(all(shifted[1]), shifted[0]);
  if (operator === "combine-in") return all(operands);
  if (operator === undefined) return transformedImport(spec, context) ?? wholeModule(spec, context.unit);
  const [first, ...rest] = operands.length > 0 ? operands : failExpecting("a module path", spec);
  switch (operator) {
    case "only-in": {
      const renamings = rest.map((each) => (isList(each) ? parseRenaming(each) : [each, each]));
      return selected(expandImport(first, context), renamings, first);
    }
    case "except-in":
      return without(expandImport(first, context), rest, first);
    case "prefix-in":
      return rest.length === 1 ? prefixed(all(rest), first) : failExpecting("`(prefix-in prefix module)`", spec);
    case "rename-in": {
      const set = expandImport(first, context);
      const renamings = rest.map(parseRenaming);
      const old = renamings.map(([from]) => from);
      return { ...set, imports: [...without(set, old, first).imports, ...selected(set, renamings, first).imports] };
    }
    case "only-meta-in":
      return atPhaseOnly(all(rest), parsePhase(first));
    default:
      return wholeModule(spec, context.unit);
  }
}

/** The forms inside `#%require` are known by their spelling. */
export function expandRawImport(spec: Syntax, context: Context): ImportSet {
  const parts = isList(spec) ? expectList(spec, "a module path", 1) : [];
  const operator = spelling(parts.at(0));
  const operands = parts.slice(1);
  const all = (specs: readonly Syntax[]) => combine(specs.map((each) => expandRawImport(each, context)));
  const shifted = parseShift(operator, operands);
  if (shifted !== undefined) return shiftImports(all(shifted[1]), shifted[0]);
  const [first, second, ...rest] = operands;
  const whole = (path: Syntax) => wholeModule(path, context.unit);
  const is = rawFormTest(operator, operands);
  if (is("just-meta", 1)) return atPhaseOnly(all(operands.slice(1)), parsePhase(first));
  if (is("prefix", 2, 2)) return prefixed(whole(second), first);
  if (is("all-except", 1)) return without(whole(first), operands.slice(1), first);
  if (is("prefix-all-except", 2)) return prefixed(without(whole(second), rest, second), first);
  if (is("rename", 3, 3)) return selected(whole(first), [[rest[0], second]], first);
  if (!is("only", 1)) return whole(spec);
  const names = operands.slice(1).map((name) => [name, name]);
  return selected(whole(first), names, first);
}

/** The fields of `import` and `import-source` structures, as a pair of lists of vectors. */
export function importsToScheme({ imports, sources }: ImportSet): Value[] {
  const fields = imports.map(({ name, scopes, phase, exportedName, exportedPhase, path }) => {
    const identifier = new Syntax(intern(name), scopes, null, path.span);
    const phases = [phase, shiftPhase(phase, -exportedPhase), exportedPhase].map(phaseValue);
    return [identifier, intern(exportedName), path, ...phases, path];
  });
  return [arrayToList(fields), arrayToList(sources.map(({ path, shift }) => [path, phaseValue(shift)]))];
}

function transformedImport(spec: Syntax, context: Context): ImportSet | undefined {
  const result = applySpecTransformer("require", spec, [], context) as Pair | undefined;
  if (result === undefined) return undefined;
  const modules = new Map<Value, ImportSet>();
  const moduleAt = (path: Value): ImportSet => {
    const form = path instanceof Syntax ? path : new Syntax(path, spec.scopes, null, spec.span);
    if (!modules.has(path)) modules.set(path, wholeModule(form, context.unit));
    return modules.get(path) as ImportSet;
  };
  const imports = listToArray(result.car).map((fields): Import => {
    const [{ datum, scopes }, { name }, path, phase, , exportedPhase] = fields as [Identifier, Sym, ...Value[]];
    const isIt = (each: Import) => each.name === name && each.phase === phaseOfValue(exportedPhase);
    const original = moduleAt(path).imports.find(isIt) ?? fail(`${show(path)} does not provide \`${name}\``, spec);
    return { ...original, name: datum.name, scopes, phase: phaseOfValue(phase) };
  });
  const sources = listToArray(result.cdr).map((fields) => {
    const [path, shift] = fields as Value[];
    return { ...moduleAt(path).sources[0], shift: phaseOfValue(shift) };
  });
  return { imports, sources };
}
