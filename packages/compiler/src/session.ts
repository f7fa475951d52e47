/** One run of the compiler: it takes units through the passes, and gives the expander what it asks for. */
import { generateUnit, Loader, type UnitCode } from "@caper/backend";
import {
  Expander,
  isModuleSource,
  primitivesUnit,
  printUnit,
  validateUnit,
  variablesInterface,
  type ExpandedLibrary,
  type ExpanderHost,
  type LibraryName,
  type Unit,
} from "@caper/frontend";
import { lowerUnit, primitives, primitiveWrappers, type UnitSummary } from "@caper/middle";
import {
  featureNames,
  flushStandardOutputs,
  observeFileReads,
  runSteps,
  type Procedure,
  type SourceFile,
  type Value,
} from "@caper/runtime";
import { atCompileTime } from "./compile-time.ts";
import { catchCompileError, compileError } from "./errors.ts";
import { librariesNamedForEval } from "./eval-libraries.ts";
import type { CompilerHost } from "./host.ts";
import { rewriteForeignCalls } from "./interop/foreign-calls.ts";
import { takeSurface } from "./interop/surface.ts";
import { Libraries } from "./libraries.ts";
import { LibraryCache } from "./library-cache.ts";
import { defaultLimits, type Limits } from "./limits.ts";
import { MacroTimer } from "./macro-timer.ts";
import { nameOfModuleFile } from "./module-search.ts";
import { folderOf, joinPath } from "./paths.ts";
import { toReport } from "./report.ts";
import { SourceReader } from "./source-reader.ts";
import { nameOfLibrary, UnitStore, type CompiledUnit } from "./unit-store.ts";

export type Stage = "core" | "cps" | "closure";

export interface SessionOptions {
  /** The folders in which libraries are looked for, in order. */
  readonly libraryPath: readonly string[];
  readonly limits?: Partial<Limits>;
  readonly optimise?: boolean;
  /** Check each intermediate form, to find faults in the compiler. */
  readonly validate?: boolean;
  /** A definition in a library has no effect that matters, so an unused one can always be dropped. */
  readonly pureDefinitions?: boolean;
  /** Every loop gives way to other threads. */
  readonly preemptible?: boolean;
  /** It is a feature of `cond-expand`. The default is `node`. */
  readonly target?: "node" | "browser";
  /** The file of a library that an installed package provides. */
  readonly findPackaged?: (name: string) => string | undefined;
  /** Whether a file's libraries have been published as modules, of which only the variables can be relied on. */
  readonly isPublished?: (file: string) => boolean;
  /** Hears of each unit before it is optimised. */
  readonly onProgress?: (unit: string) => void;
}

export interface CompiledProgram {
  readonly code: UnitCode;
  readonly evalLibraries: readonly LibraryName[];
}

type Tracer = (stage: Stage, print: () => string) => void;

export class Session {
  readonly limits: Limits;
  readonly store: UnitStore;
  readonly sources: SourceReader;
  readonly libraries: Libraries;
  readonly expander: Expander;
  readonly loader = new Loader((id) => this.store.codeOf(id));
  /** Set only while the forms are those of the file that is being shown. */
  private tracer: Tracer | undefined;
  private readonly timer: MacroTimer;
  private loadedUnits = 0;
  /** Numbers the instances of the user's libraries that compile-time code now sees. */
  private instance = 0;
  private instanceCount = 0;
  private readonly filesInExpansion: string[] = [];

  constructor(
    private readonly host: CompilerHost,
    private readonly options: SessionOptions,
  ) {
    const limits = { ...defaultLimits, ...options.limits };
    this.limits = limits;
    this.store = new UnitStore((name) => host.readPrecompiled(name));
    this.sources = new SourceReader(host, limits.sourceBytes);
    this.timer = new MacroTimer(host, limits.macroSeconds);
    const settings = [
      this.store.catalog.build,
      limits,
      options.optimise ?? true,
      options.validate ?? false,
      options.target ?? "node",
      options.isPublished !== undefined,
      this.isPreemptible,
    ];
    this.libraries = new Libraries({
      store: this.store,
      sources: this.sources,
      cache: host.cache && new LibraryCache(host.cache, settings),
      folders: options.libraryPath,
      findPackaged: options.findPackaged,
      expand: (source) => {
        this.tracing(undefined, () => {
          this.compileLibraryFile(source);
        });
      },
    });
    this.expander = new Expander(this.expanderHost(), limits);
  }

  get isPreemptible(): boolean {
    return this.options.preemptible === true;
  }

  /** A session that starts afresh, and compiles for a program that has threads. */
  preemptibleCopy(): Session {
    return new Session(this.host, { ...this.options, preemptible: true });
  }

  /** Compiles the libraries in a file, then its program if it has one. A PLT module is a program if it is the main one. */
  compileFile(source: SourceFile, isMain = true): CompiledProgram | undefined {
    const unit = this.expandFile(source, isMain);
    return unit && { code: this.compileUnit(unit).code, evalLibraries: librariesNamedForEval(unit) };
  }

  /** The text of each unit of a file at one stage. */
  show(source: SourceFile, wanted: Stage): string {
    const texts: string[] = [];
    const tracer: Tracer = (stage, print) => {
      if (stage === wanted) texts.push(`${print().trimEnd()}\n`);
    };
    this.tracing(tracer, () => this.compileFile(source));
    return texts.join("\n");
  }

  /** Compiles a unit into this process. Its constants keep their identity. */
  load(unitWithId: (id: string) => Unit): Procedure[] {
    const unit = unitWithId(`evaluation ${++this.loadedUnits}`);
    const liveConstants: Value[] = [];
    const { code } = this.tracing(undefined, () => this.compileUnit(unit, liveConstants));
    return this.loader.load(code, liveConstants);
  }

  /** Makes the rows of the primitive table a library. */
  compilePrimitives(): void {
    this.libraries.loadSource({ path: primitivesUnit, text: "" }, () => {
      this.defineLibrary({
        interface: variablesInterface(primitivesUnit, [...primitives.keys()]),
        unit: primitiveWrappers(),
        transformers: undefined,
      });
    });
  }

  /** Compiles the libraries that `eval` may be asked for. One that fails raises its error then, not now. */
  compileLibrariesForEval(names: readonly LibraryName[]): void {
    const tryToImport = (name: LibraryName): unknown => catchCompileError(() => this.libraries.import(name, undefined));
    names.forEach(tryToImport);
    for (const library of this.store.libraries.values()) library.evalLibraries.forEach(tryToImport);
  }

  /** What other units may rely on. A published module may come from another release, with other inner workings. */
  summaryOf(id: string): UnitSummary {
    const summary = this.store.summaryOf(id);
    const file = this.store.libraries.get(id)?.file;
    if (file === undefined || this.options.isPublished?.(file) !== true) return summary;
    const variables = Object.entries(summary.variables).map(([key, { inCell }]) => [key, { inCell }] as const);
    return { ...summary, variables: Object.fromEntries(variables) };
  }

  private compileLibraryFile(source: SourceFile): void {
    if (this.expandFile(source, false) === undefined) return;
    const message = `${source.path} is imported as a library, but holds a program`;
    throw compileError(message, undefined, "a library's code goes inside `(library …)` or `(define-library …)`");
  }

  private expandFile(source: SourceFile, isMain: boolean): Unit | undefined {
    const stopObserving = observeFileReads((path) => {
      this.libraries.noteReadByMacro(path);
    });
    this.filesInExpansion.push(source.path);
    try {
      return atCompileTime(source, this.limits, () =>
        isModuleSource(source)
          ? this.withFreshInstances(() => this.expander.expandModule(source, nameOfModuleFile(source.path), isMain))
          : this.expander.expandFile(source, "program"),
      );
    } finally {
      this.filesInExpansion.pop();
      stopObserving();
      flushStandardOutputs();
    }
  }

  /**
   * A PLT module meets the user's other modules as they are at their start, so what its macros write cannot depend on
   * which of those came from the cache. The bundled ones keep no state that shows.
   */
  private withFreshInstances<T>(expand: () => T): T {
    if (this.options.pureDefinitions) return expand();
    const outer = this.instance;
    this.instance = ++this.instanceCount;
    try {
      return this.loader.withFreshUnits((unit) => this.store.isOwnUnit(unit), expand);
    } finally {
      this.instance = outer;
    }
  }

  private expanderHost(): ExpanderHost {
    return {
      features: featureNames().map((name) => (name === "node" ? (this.options.target ?? name) : name)),
      exportersOf: (name) => this.store.exportersOf(name),
      definerOf: (name) => this.store.definerOf(name),
      warn: (warning) => {
        this.libraries.warn(toReport(warning));
      },
      importLibrary: (name, span) => this.libraries.import(name, span),
      hasLibrary: (name) => this.libraries.has(name),
      libraryById: (id) => this.store.interfaceOf(id),
      newLibraryId: (name) => this.store.freshId(name),
      defineLibrary: (library) => {
        this.defineLibrary(library);
      },
      includeFile: (name, span) => {
        const path = joinPath(folderOf(span?.source.path ?? ""), name);
        this.libraries.noteIncluded(path);
        return this.sources.read(path, span);
      },
      instanceOf: (id) => (this.store.isOwnUnit(id) ? this.instance : 0),
      moduleInFile: (path, from) => nameOfModuleFile(joinPath(folderOf(from ?? ""), path)),
      evaluate: (value, requires = []) => {
        const forms = [{ name: undefined, value }];
        const steps = this.load((id) => ({ id, kind: "program", requires, assignable: [], forms }));
        const isBundled = value.kind === "global" && this.store.catalog.units.includes(value.global.unit);
        return isBundled ? this.timer.trust(runSteps(steps)) : this.timer.run(() => runSteps(steps));
      },
      callTransformer: (transformer, form) => this.timer.callTransformer(transformer, form),
    };
  }

  private defineLibrary({ interface: libraryInterface, unit: whole, transformers }: ExpandedLibrary): void {
    const file = this.options.pureDefinitions ? undefined : this.filesInExpansion.at(-1);
    const { unit, surface } = file === undefined ? { unit: whole, surface: undefined } : takeSurface(whole);
    const units = [this.compileUnit(unit)];
    this.store.addUnit(units[0]);
    if (transformers !== undefined) units.push(this.tracing(undefined, () => this.compileUnit(transformers)));
    const evalLibraries = librariesNamedForEval(unit);
    this.libraries.define({
      name: nameOfLibrary(unit.id),
      interface: libraryInterface,
      units,
      evalLibraries,
      file,
      surface,
    });
  }

  private compileUnit(unit: Unit, liveConstants?: Value[]): CompiledUnit {
    const { optimise, validate, pureDefinitions } = this.options;
    const { tracer } = this;
    tracer?.("core", () => printUnit(unit));
    if (liveConstants === undefined) this.options.onProgress?.(unit.id);
    // The variables of the primitives are rows of a table, which no form defines.
    if (validate && unit.id !== primitivesUnit) validateUnit(unit);
    rewriteForeignCalls(unit);
    const { module, summary } = lowerUnit(unit, {
      summaryOf: (id) => this.summaryOf(id),
      optimise,
      validate,
      pureDefinitions,
      preemptible: this.isPreemptible,
      trace:
        tracer &&
        ((stage, text) => {
          tracer(stage, () => text);
        }),
      warn: (warning) => {
        if (liveConstants === undefined) this.libraries.warn(toReport(warning));
      },
    });
    const code = generateUnit(module, { liveConstants });
    // The linker then never opens a library that is merely imported.
    return { summary, code: { ...code, requires: code.requires.filter((id) => this.store.hasEffects(id)) } };
  }

  private tracing<T>(tracer: Tracer | undefined, action: () => T): T {
    const outer = this.tracer;
    this.tracer = tracer;
    try {
      return action();
    } finally {
      this.tracer = outer;
    }
  }
}
