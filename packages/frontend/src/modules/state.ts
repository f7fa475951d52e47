/** What the expansion of a PLT module, or of a form in a namespace, keeps besides that of any unit. */
import { atPhase, explicitPhase, resolveIdentifier, TopLevelVariable } from "@caper/runtime";
import type { Identifier, Scopes, Syntax } from "@caper/runtime";
import { reportDefinedTwice } from "../expander/clashes.ts";
import type { Compilation } from "../expander/context.ts";
import type { InteractiveMeaning } from "../expander/meaning.ts";
import type { Binder } from "../expander/scan.ts";
import type { TopLevel } from "../expander/top-level.ts";
import { transformersUnit, type StoredLibrary } from "../libraries/interface.ts";

/** The id of the library behind each module that has been declared by name. */
export type ModuleRegistry = Map<string, string>;

export interface Import {
  readonly name: string;
  readonly scopes: Scopes;
  readonly label: string;
  readonly phase: number;
  /** The name and the phase under which it is exported. */
  readonly exportedName: string;
  readonly exportedPhase: number;
  readonly path: Syntax;
}

/** A module that is required `shift` phases up, whether or not any name is taken from it. */
export interface ImportSource {
  readonly path: Syntax;
  readonly library: StoredLibrary;
  readonly shift: number;
}

export class ModuleState {
  readonly phasedImports: Map<number, Map<string, string>>;
  readonly imports: Import[] = [];
  readonly sources: ImportSource[] = [];
  /** What the module's language gave each name, by phase. A `require` may replace these. */
  language: ReadonlyMap<number, ReadonlyMap<string, string>> = new Map();
  readonly definitions: { readonly binder: Binder; readonly phase: number }[] = [];
  readonly provides: { readonly spec: Syntax; readonly phase: number; readonly isRaw: boolean }[] = [];
  /** The name of a procedure with keywords is a macro, and another variable holds the procedure. */
  readonly keywordProcedures: { readonly name: Identifier; readonly variable: Identifier }[] = [];
  isMain = false;
  isProviding = false;
  /** Forms that macros have lifted to the end of the module. */
  readonly lastForms: Syntax[] = [];
  readonly visits = new Set<string>();
  /** `eval` may be given its namespace, so it must be compiled as a library even if it is the main module. */
  isAnchored = false;
  readonly compileTimeVariables: InteractiveMeaning[] = [];
  /** Compile-time variables that have been mentioned, but not yet defined. */
  readonly undefinedVariables = new Map<string, { identifier: Identifier; meaning: InteractiveMeaning }>();

  constructor(
    private readonly unit: Compilation,
    /** The file to which its module paths are relative. */
    readonly path: string | undefined,
    readonly registry: ModuleRegistry | undefined,
  ) {
    unit.session.hasModules = true;
    this.phasedImports = unit.scopes.newest.phasedImports ??= new Map<number, Map<string, string>>();
  }

  /** `earlier` is the label that exactly this identifier had before. A definition may replace an import. */
  noteDefinition(binder: Binder, earlier: string | undefined): void {
    const first = earlier === undefined ? undefined : this.unit.definitions.get(earlier);
    if (first !== undefined) reportDefinedTwice(binder, first, this.unit);
    this.definitions.push({ binder, phase: explicitPhase.current ?? 0 });
  }

  newCompileTimeVariable(identifier: Identifier): InteractiveMeaning {
    const global = { unit: transformersUnit(this.unit.id), name: (this.unit.top as TopLevel).uniqueName(identifier) };
    const variable = new TopLevelVariable(identifier.datum.name);
    const meaning: InteractiveMeaning = {
      kind: "interactive",
      variable,
      stored: { global, uses: [] },
      span: identifier.span,
    };
    this.compileTimeVariables.push(meaning);
    return meaning;
  }

  /** Compile-time code may mention what a later form defines, unless it surely means the run-time binding. */
  forwardVariable(identifier: Identifier): InteractiveMeaning | undefined {
    if (atPhase(0, () => resolveIdentifier(identifier)) !== undefined) return undefined;
    const { name } = identifier.datum;
    const known = this.undefinedVariables.get(name) ?? { identifier, meaning: this.newCompileTimeVariable(identifier) };
    this.undefinedVariables.set(name, known);
    return known.meaning;
  }
}
