/** A compiled library as other units see it. Each macro, and the table of scopes, is parsed only when it is needed. */
import {
  atPhase,
  bindName,
  parseLabel,
  restoreScopeSets,
  restoreSyntax,
  storedScope,
  topLevelLabel,
} from "@caper/runtime";
import type { ScopeOrigin, ScopeSet, StoredScopes, StoredSyntax, SyntaxRules } from "@caper/runtime";
import type { Global } from "../core.ts";
import type { Session } from "../expander/context.ts";
import type { MacroMeaning, Meaning, Transformer } from "../expander/meaning.ts";
import type { LibraryInterface } from "../host.ts";
import { transformerOf } from "../macros/transformer.ts";
import { restoreImports, type StoredImports } from "../modules/stored-imports.ts";

export const interfaceFormat = 1;

export interface StoredLibrary extends LibraryInterface {
  readonly format: typeof interfaceFormat;
  readonly exports: readonly (readonly [name: string, label: string])[];
  readonly assignable: readonly string[];
  /** What a PLT module exports at phases other than 0. */
  readonly phasedExports?: readonly (readonly [phase: number, exports: StoredLibrary["exports"]])[];
  /** The variable that an exported macro stands for, where it stands for a procedure with keywords. */
  readonly standIns?: readonly (readonly [macro: string, variable: string])[];
  /** Units of transformers with effects, which run when a module that requires this one is compiled. */
  readonly visits?: readonly string[];
  /** Rules as the JSON of a `StoredSyntax`; null for a variable of the library's unit of transformers. */
  readonly macros: readonly (readonly [name: string, rules: string | null])[];
  /** The JSON of a `ScopeTable`, if the library holds any syntax. */
  readonly scopes?: { readonly fingerprint: string; readonly table: string };
}

/** The bindings that a library's stored syntax can see. */
export interface ScopeTable extends StoredScopes {
  readonly imports: readonly (readonly [name: string, label: string])[];
  readonly bindings: readonly (readonly [name: string, scopeSet: number, label: string, phase?: number])[];
  readonly module?: StoredImports;
}

/** The index of a library's own scope among those that it stores. */
export const libraryScopeIndex = 0;

export function transformersUnit(library: string): string {
  return `${library} macros`;
}

/** The interface of a unit that exports these variables and nothing else. */
export function variablesInterface(id: string, names: readonly string[]): LibraryInterface {
  const exports = names.map((name) => [name, topLevelLabel("variable", id, name)] as const);
  const library: StoredLibrary = { id, version: [], format: interfaceFormat, exports, assignable: [], macros: [] };
  return library;
}

export function exportedNames(library: LibraryInterface): string[] {
  return (library as StoredLibrary).exports.map(([name]) => name);
}

/** Each exported variable, with the name under which it is exported. */
export function exportedVariables(library: LibraryInterface): [string, Global][] {
  const standIns = new Map((library as StoredLibrary).standIns);
  return (library as StoredLibrary).exports.flatMap(([exported, label]): [string, Global][] => {
    const parts = parseLabel(standIns.get(label) ?? label);
    return parts?.kind === "variable" ? [[exported, { unit: parts.unit, name: parts.name }]] : [];
  });
}

export function storedLibrary(id: string, session: Session): StoredLibrary {
  return session.host.libraryById(id) as StoredLibrary;
}

export function isAssignableGlobal({ unit, name }: Global, session: Session): boolean {
  return storedLibrary(unit, session).assignable.includes(name);
}

function loadTransformer(unit: string, name: string, session: Session): Transformer {
  const rules = storedLibrary(unit, session).macros.find(([each]) => each === name)?.[1];
  if (rules) return { kind: "rules", rules: restoreSyntax(JSON.parse(rules) as StoredSyntax) as SyntaxRules };
  const global = { unit: transformersUnit(unit), name };
  return transformerOf(session.host.evaluate({ kind: "global", global, span: undefined }));
}

function importedMacro(unit: string, name: string, session: Session): MacroMeaning {
  let loaded: { instance: number | undefined; transformer: Transformer } | undefined;
  const transformer = () => {
    const instance = session.host.instanceOf?.(unit);
    if (loaded === undefined || loaded.instance !== instance)
      loaded = { instance, transformer: loadTransformer(unit, name, session) };
    return loaded.transformer;
  };
  return { kind: "macro", imported: true, transformer };
}

export function importedMeaning(label: string, session: Session): Meaning | undefined {
  const parts = parseLabel(label);
  if (parts === undefined) return undefined;
  const { kind, unit, name } = parts;
  const meaning: Meaning =
    kind === "variable" ? { kind: "global", global: { unit, name } } : importedMacro(unit, name, session);
  session.imported.set(label, meaning);
  return meaning;
}

/** Forgets what the labels of a library meant, because another is about to take its id. */
export function forgetLibrary(id: string, session: Session): void {
  for (const label of session.imported.keys()) {
    if (label.endsWith(id) && parseLabel(label)?.unit === id) session.imported.delete(label);
  }
}

/** Puts a library's bindings into its scopes. */
export function loadScopes(origin: ScopeOrigin, session: Session): void {
  const { scopes } = storedLibrary(origin.unit, session);
  if (scopes?.fingerprint !== origin.fingerprint) return;
  origin.loaded = true;
  const table = JSON.parse(scopes.table) as ScopeTable;
  const scopeSets = restoreScopeSets({ ...table, origins: [[origin.unit, origin.fingerprint], ...table.origins] });
  const scope = storedScope(origin, libraryScopeIndex);
  if (table.module === undefined) scope.imports = new Map(table.imports);
  else scope.phasedImports = restoreImports(table.module, session);
  for (const [name, scopeSet, label, phase] of table.bindings) {
    atPhase(phase, () => {
      bindName(name, scopeSets[scopeSet] as ScopeSet, label);
    });
  }
}
