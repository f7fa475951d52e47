/** Import specifications, of R6RS and R7RS alike. Phasing is implicit: an import is visible at every phase. */
import { bindName, exactLabel, forgetResolutions, type Identifier, type Syntax } from "@caper/runtime";
import { failImportClashes } from "../expander/clashes.ts";
import type { Compilation } from "../expander/context.ts";
import { attempt, fail, show } from "../expander/errors.ts";
import { didYouMean } from "../expander/hints.ts";
import { expectIdentifier, expectList, failExpecting, isList, spelling, split } from "../expander/shape.ts";
import { parseModuleReference } from "../modules/path.ts";
import type { StoredLibrary } from "./interface.ts";
import { coreLibrary } from "./core-library.ts";
import { libraryId, matchesVersion, parseLibraryName } from "./name.ts";

interface ImportSet {
  readonly library: string;
  readonly names: Iterable<readonly [name: string, label: string]>;
}

export const importOperators: ReadonlySet<string> = new Set(["for", "only", "except", "prefix", "rename", "library"]);

/** The operator of a form such as `(only set name ...)`. A library's name can also start with one, as in `(only once)`. */
function operatorOf(parts: readonly Syntax[]): string | undefined {
  const operator = spelling(parts.at(0));
  return operator !== undefined && importOperators.has(operator) && parts.length > 1 && isList(parts[1])
    ? operator
    : undefined;
}

/** Whether these imports make an R6RS program: they name one of its libraries, and none of R7RS's. */
export function isR6rsImport(specs: readonly Syntax[]): boolean {
  const roots = specs.map((spec) => {
    let parts = split(spec).elements;
    for (let depth = 0; depth < 100 && operatorOf(parts) !== undefined; depth++) parts = split(parts[1]).elements;
    return spelling(parts.at(0));
  });
  return roots.includes("rnrs") && !roots.includes("scheme");
}

function importLibrary(reference: Syntax, { session }: Compilation): ImportSet {
  const { name, version } = parseModuleReference(reference, session) ?? parseLibraryName(reference);
  if (libraryId(name) === coreLibrary) return { library: coreLibrary, names: session.coreExports };
  const library = session.host.importLibrary(name, reference.span) as StoredLibrary;
  if (version !== undefined && !matchesVersion(version, library.version)) {
    const found = `\`(${library.version.join(" ")})\``;
    fail(`\`${libraryId(name)}\` has the version ${found}, which does not match ${show(version)}`, version);
  }
  return { library: library.id, names: library.exports };
}

function importSet(form: Syntax, unit: Compilation): ImportSet {
  const parts = expectList(form, "a library name such as `(scheme base)`", 1);
  const operator = operatorOf(parts);
  if (operator === undefined) return importLibrary(form, unit);
  if (operator === "for") fail("`for` must be the outermost part of an import", form);
  if (operator === "library") return importLibrary(expectList(form, "`(library name)`", 2, 2)[1], unit);
  const inner = importSet(parts[1], unit);
  const { library } = inner;
  const operands = parts.slice(2);
  const names = new Map(inner.names);
  const labelOf = (identifier: Identifier): string =>
    names.get(identifier.datum.name) ??
    fail(`${show(parts[1])} does not export ${show(identifier)}`, identifier, {
      hint: didYouMean(identifier.datum.name, names.keys()),
    });
  const entry = (operand: Syntax) => {
    const identifier = expectIdentifier(operand);
    return [identifier.datum.name, labelOf(identifier)] as const;
  };
  if (operator === "only") return { library, names: operands.map(entry) };
  if (operator === "prefix") {
    const prefix = expectIdentifier(expectList(form, "`(prefix library name)`", 3, 3)[2]).datum.name;
    return { library, names: [...names].map(([name, label]) => [prefix + name, label]) };
  }
  if (operator === "except") {
    for (const [name] of operands.map(entry)) names.delete(name);
    return { library, names };
  }
  const renamings = operands.map((operand) => {
    const [from, to] = expectList(operand, "a renaming of the form `(old new)`", 2, 2);
    return { from: entry(from), to: expectIdentifier(to) };
  });
  for (const { from } of renamings) names.delete(from[0]);
  for (const { from, to } of renamings) {
    if ((names.get(to.datum.name) ?? from[1]) !== from[1]) fail(`${show(parts[1])} already exports ${show(to)}`, to);
    names.set(to.datum.name, from[1]);
  }
  return { library, names };
}

function parseLevel(form: Syntax): number {
  if (spelling(form) === "run") return 0;
  if (spelling(form) === "expand") return 1;
  const what = "`run`, `expand` or `(meta level)`";
  const [head, level] = expectList(form, what, 2, 2);
  return spelling(head) === "meta" && typeof level.datum === "number" ? level.datum : failExpecting(what, form);
}

/** With `replace`, an import takes the place of whatever has its name, as at the REPL. */
export function addImports(specs: readonly Syntax[], unit: Compilation, replace: boolean): void {
  const imports = (unit.scopes.newest.imports ??= new Map<string, string>());
  for (const spec of specs) {
    attempt(spec, unit, () => {
      const parts = split(spec).elements;
      const hasLevels = operatorOf(parts) === "for";
      const runs = !hasLevels || parts.slice(2).map(parseLevel).includes(0);
      const { library, names } = importSet(hasLevels ? parts[1] : spec, unit);
      if (runs && library !== coreLibrary) unit.requires.add(library);
      const clashes: string[] = [];
      for (const [name, label] of names) {
        if (!replace && (imports.get(name) ?? label) !== label) clashes.push(name);
        else imports.set(name, label);
        if (unit.environment && exactLabel(name, unit.scopes)) bindName(name, unit.scopes, undefined);
      }
      if (clashes.length > 0) failImportClashes(clashes, spec, `except ${library}`);
    });
  }
  forgetResolutions();
}
