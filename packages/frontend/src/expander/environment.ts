/** Where `eval` and the REPL expand their forms. */
import { explicitPhase, Scope, TopLevelVariable, withScope, type Scopes, type ScopeSet } from "@caper/runtime";
import type { ModuleRegistry } from "../modules/state.ts";
import type { InteractiveMeaning } from "./meaning.ts";

export class Environment {
  readonly scopes: ScopeSet;
  /** The modules that a PLT namespace has had declared. An environment of R6RS or R7RS has none. */
  registry: ModuleRegistry | undefined = undefined;
  strict = false;
  /** `set!` may give a value to a variable that has none yet. */
  assignsUndefined = false;
  /** Imported libraries that no form expanded here has yet been told to run. */
  readonly requires: string[] = [];
  private readonly variables = new Map<string, InteractiveMeaning>();

  /** `outer` is for the namespace of a module, in which its own definitions are visible. */
  constructor(
    readonly mutable: boolean,
    outer: Scopes = null,
  ) {
    this.scopes = withScope(outer, new Scope("binding"));
  }

  /** The one variable of this name, which earlier code may refer to before it is defined. */
  variable(name: string): InteractiveMeaning {
    const key = `${explicitPhase.current ?? 0} ${name}`;
    let meaning = this.variables.get(key);
    if (meaning === undefined) {
      meaning = { kind: "interactive", variable: new TopLevelVariable(name) };
      this.variables.set(key, meaning);
    }
    return meaning;
  }

  boundNames(): string[] {
    const { newest } = this.scopes;
    const { bindings } = newest;
    const imports = newest.imports ?? newest.phasedImports?.get(0);
    return [...new Set([...(imports?.keys() ?? []), ...(bindings?.keys() ?? [])])].sort();
  }

  toString(): string {
    return "#<environment>";
  }
}
