/** What PLT Scheme's `eval`, `expand` and procedures on namespaces need of the expander. */
import { addingScope, arrayToList, bindName, changeScopes, intern, modulePathOfUnit } from "@caper/runtime";
import { restoreScopeSets, type Syntax, type Identifier, type TopLevelVariable, type Value } from "@caper/runtime";
import type { Unit } from "../core.ts";
import { Compilation, Context, type Session } from "../expander/context.ts";
import { Environment } from "../expander/environment.ts";
import { fail, show } from "../expander/errors.ts";
import { expandHead } from "../expander/expression.ts";
import { expandInteractiveForm } from "../expander/interactive.ts";
import { meaningOf, meaningOfLabel, type Meaning } from "../expander/meaning.ts";
import { asSyntax } from "../expander/shape.ts";
import { libraryScopeIndex, storedLibrary, type ScopeTable } from "../libraries/interface.ts";
import { expandFully, expandPartly } from "../macros/local-expand.ts";
import { kernelForm } from "./kernel.ts";
import { compileDeclaredModule } from "./module.ts";
import { findModule } from "./path.ts";
import { inModule } from "./renamings.ts";
import { expandRawImport } from "./require.ts";
import { operatorOf, phaseValue } from "./specs.ts";
import { ModuleState, type ModuleRegistry } from "./state.ts";
import { exportsByPhase } from "./stored-imports.ts";

const topLevel = intern("top-level");

export function newNamespace(registry: ModuleRegistry = new Map()): Environment {
  return Object.assign(new Environment(true), { registry });
}

/** One request to a namespace. Module paths in it are relative to the file `path`. */
export class NamespaceRequest {
  private readonly unit: Compilation;

  constructor(
    private readonly session: Session,
    readonly namespace: Environment,
    path: string | undefined,
    private readonly work: <T>(action: () => T) => T,
  ) {
    this.unit = new Compilation(session, "", "interactive", namespace);
    this.unit.module = new ModuleState(this.unit, path, namespace.registry);
  }

  private run<T>(action: (context: Context) => T): T {
    return this.work(() => inModule(this.unit, () => action(new Context(this.unit, 0, undefined))));
  }

  introduce(form: Value): Syntax {
    let result = asSyntax(form);
    for (let rest: Syntax["scopes"] = this.namespace.scopes; rest !== null; rest = rest.older) {
      result = changeScopes(result, addingScope(rest.newest));
    }
    return result;
  }

  /** A module is compiled but not declared, so that it can be declared under any name, in any namespace. */
  compileModule(form: Syntax): { name: string; id: string } | undefined {
    return this.run((context) =>
      operatorOf(form, context) === "module" ? compileDeclaredModule(form, this.unit) : undefined,
    );
  }

  compile(form: Syntax, id: string): Unit {
    const exprs = this.run(() => expandInteractiveForm(form, this.namespace, this.unit));
    const forms = exprs.map((value) => ({ name: undefined, value }));
    return { id, kind: "program", requires: [...this.unit.requires], assignable: [], forms };
  }

  requiring(spec: Value): Syntax {
    return kernelForm(undefined, ["#%require", this.introduce(spec)]);
  }

  /** The variables that a form of `#%require` would import. */
  importedVariables(spec: Value): string[] {
    return this.run((context) =>
      expandRawImport(this.introduce(spec), context)
        .imports.filter(({ phase, label }) => phase === 0 && meaningOfLabel(label, this.unit)?.kind === "global")
        .map(({ name }) => name),
    );
  }

  expand(form: Syntax, extent: string): Syntax {
    return this.run((context) => {
      if (extent === "all") return expandFully(form, topLevel, context);
      if (extent === "head") return expandPartly(form, topLevel, [], context);
      let steps = 0;
      return expandHead(form, context, { place: topLevel }, () => steps++ > 0, true).form;
    });
  }

  kindOfName(name: Value): Meaning["kind"] | undefined {
    return this.run(() => meaningOf(this.introduce(name) as Identifier, this.unit)?.kind);
  }

  /** With `maps`, the name comes to mean this variable, whatever it meant before. */
  variable(name: string, maps: boolean): TopLevelVariable {
    return this.run(() => {
      const meaning = this.namespace.variable(name);
      if (maps) bindName(name, this.namespace.scopes, meaning);
      return meaning.variable;
    });
  }

  moduleId(path: Value): string {
    return this.run(() => findModule(this.introduce(path), this.unit).id);
  }

  /** A namespace that sees the definitions and the imports of a module. */
  moduleNamespace(id: string): Environment {
    return this.run(() => {
      const { scopes } = storedLibrary(id, this.session);
      if (scopes === undefined) fail(`${show(modulePathOfUnit(id))} is not a module`, this.introduce(false));
      const [outer] = restoreScopeSets({ origins: [[id, scopes.fingerprint]], scopeSets: [[[0, libraryScopeIndex]]] });
      return Object.assign(new Environment(true, outer), { registry: this.namespace.registry });
    });
  }

  /** Three lists, of the imports, the variables and the keywords. Each has a list for each phase, which starts with it. */
  describeModule(id: string): Value[] {
    const library = storedLibrary(id, this.session);
    const { modules = [] } = (JSON.parse(library.scopes?.table ?? "{}") as ScopeTable).module ?? {};
    const shifts = [...new Set(modules.map(([, shift]) => shift))];
    const imports = shifts.map((shift) => [
      phaseValue(shift),
      ...modules.filter((each) => each[1] === shift).map(([each]) => modulePathOfUnit(each)),
    ]);
    const exported = (kind: string) =>
      exportsByPhase(library)
        .map(([phase, names]) => [
          phaseValue(phase),
          ...names.flatMap(([name, label]) => (label[0] === kind ? [intern(name)] : [])),
        ])
        .filter((group) => group.length > 1);
    return [imports, exported("v"), exported("k")].map((groups) =>
      arrayToList(groups.map((group) => arrayToList(group))),
    );
  }
}
