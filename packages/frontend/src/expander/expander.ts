/** The expander as the compiler sees it: source files and interactive forms in, units of core forms out. */
import {
  addingScope,
  arrayToList,
  atPhase,
  buildLiteral,
  changeScopes,
  forgetResolutions,
  intern,
  literalBuilder,
  scopeLoader,
  topLevelLabel,
} from "@caper/runtime";
import type { SourceFile, Value } from "@caper/runtime";
import type { Unit } from "../core.ts";
import { coreMeanings, kernelMeanings } from "../forms/table.ts";
import type { ExpanderHost, LibraryName } from "../host.ts";
import { addImports, isR6rsImport } from "../libraries/import.ts";
import { loadScopes } from "../libraries/interface.ts";
import { coreLibrary } from "../libraries/core-library.ts";
import { declarer, expandFileForms } from "../libraries/program.ts";
import { expandModuleFile } from "../modules/module.ts";
import { NamespaceRequest } from "../modules/namespaces.ts";
import { readSource } from "../read.ts";
import { Compilation, Context, defaultLimits, type Limits, type Session } from "./context.ts";
import { Environment } from "./environment.ts";
import { collectErrors } from "./errors.ts";
import { expandExpr, finishExpansion } from "./expression.ts";
import { expandInteractiveForm } from "./interactive.ts";
import type { Meaning } from "./meaning.ts";
import { asSyntax } from "./shape.ts";

/** Its methods may be called again from within the host's, and throw a `CompileError` for what is wrong in the source. */
export class Expander {
  private readonly session: Session;

  constructor(host: ExpanderHost, limits: Partial<Limits> = {}) {
    const label = (name: string) => topLevelLabel("keyword", coreLibrary, name);
    this.session = {
      host,
      limits: { steps: limits.steps ?? defaultLimits.steps, nesting: limits.nesting ?? defaultLimits.nesting },
      imported: new Map<string, Meaning>([...coreMeanings, ...kernelMeanings].map((each) => [label(each.name), each])),
      coreExports: coreMeanings.map(({ name }) => [name, label(name)]),
      hasModules: false,
    };
  }

  /** Hands each library in the file to the host, and returns the program or script that follows them, if any. */
  expandFile(source: SourceFile, programId: string): Unit | undefined {
    return this.work(() => expandFileForms(readSource(source), programId, this.session));
  }

  /** Hands the PLT module in a file to the host, unless it is the main one, for which the program is returned. */
  expandModule(source: SourceFile, name: LibraryName, isMain: boolean): Unit | undefined {
    return this.work(() => expandModuleFile(source, name, isMain, this.session));
  }

  /** An environment that holds these imports and takes no definitions. */
  environment(importSpecs: readonly Value[]): Environment {
    const environment = this.importInto(new Environment(false), importSpecs);
    environment.strict = isR6rsImport(importSpecs.map(asSyntax));
    return environment;
  }

  interactiveEnvironment(importSpecs?: readonly Value[]): Environment {
    return this.importInto(new Environment(true), importSpecs ?? [arrayToList([intern("caper"), intern("script")])]);
  }

  /** Module paths in the request are relative to the file `path`. */
  inNamespace(namespace: Environment, path: string | undefined): NamespaceRequest {
    return new NamespaceRequest(this.session, namespace, path, (action) => this.work(action));
  }

  /** Expands a datum or a syntax object. The unit's constants must keep their identity when it is compiled. */
  expandInteractive(datum: Value, environment: Environment, id: string): Unit {
    const unit = new Compilation(this.session, id, "interactive", environment);
    unit.strict = environment.strict;
    const form = changeScopes(asSyntax(datum), addingScope(environment.scopes.newest));
    const exprs = this.work(() =>
      collectErrors(unit, () => {
        if (environment.mutable) return expandInteractiveForm(form, environment, unit, declarer(unit));
        const context = new Context(unit, 0, undefined);
        return [finishExpansion(context, () => expandExpr(form, context))];
      }),
    );
    const forms = exprs.map((value) => ({ name: undefined, value }));
    const requires = [...environment.requires.splice(0), ...unit.requires];
    return { id, kind: "program", requires, assignable: [], forms };
  }

  private importInto(environment: Environment, importSpecs: readonly Value[]): Environment {
    const unit = new Compilation(this.session, "", "interactive", environment);
    this.work(() => {
      collectErrors(unit, () => {
        addImports(importSpecs.map(asSyntax), unit, false);
      });
    });
    environment.requires.push(...unit.requires);
    return environment;
  }

  private work<T>(action: () => T): T {
    literalBuilder.build = buildLiteral;
    const outer = scopeLoader.load;
    scopeLoader.load = (origin) => {
      loadScopes(origin, this.session);
    };
    try {
      return atPhase(undefined, action);
    } finally {
      scopeLoader.load = outer;
      forgetResolutions();
    }
  }
}
