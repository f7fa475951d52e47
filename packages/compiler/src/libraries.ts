/** Turns the name of a library into a compiled one: defined earlier, precompiled, cached, or compiled from its file. */
import {
  CompileError,
  didYouMean,
  libraryId,
  parseModuleName,
  type LibraryInterface,
  type LibraryName,
  type ModulePath,
} from "@caper/frontend";
import type { SourceFile, Span } from "@caper/runtime";
import { catchCompileError, compileError } from "./errors.ts";
import type { CacheEntry, Dependency, LibraryCache } from "./library-cache.ts";
import { candidateFiles, describeCandidates, isStandardName } from "./library-search.ts";
import { leftOutHint, libraryOfCollectionPath, moduleFiles, nameOfModuleFile } from "./module-search.ts";
import { joinPath } from "./paths.ts";
import type { Report } from "./report.ts";
import type { SourceReader } from "./source-reader.ts";
import type { CompiledLibrary, UnitStore } from "./unit-store.ts";

export interface LibrariesOptions {
  readonly store: UnitStore;
  readonly sources: SourceReader;
  readonly cache: LibraryCache | undefined;
  readonly folders: readonly string[];
  readonly findPackaged?: (name: string) => string | undefined;
  /** Expands a file of libraries, which come back through `define`. */
  readonly expand: (source: SourceFile) => void;
}

interface Resolved {
  readonly interface: LibraryInterface;
  readonly fingerprint: string;
}

function isModule({ interface: { id } }: Resolved): boolean {
  return /^\((?:lib|file) "/.test(id);
}

/** A cache entry in the making. */
interface Recording {
  readonly dependencies: Dependency[];
  readonly libraries: CompiledLibrary[];
  readonly warnings: Report[];
}

export class Libraries {
  readonly warnings: Report[] = [];
  /** A PLT module has been asked for. */
  hasModules = false;
  private readonly resolved = new Map<string, Resolved>();
  private lastRegistered: Resolved | undefined;
  private readonly failures = new Map<string, unknown>();
  private readonly importChain: string[] = [];
  private recording: Recording | undefined;
  /**
   * A library's body runs once however many files use its macros, so it cannot be told which of them a file read at
   * compile time has shaped. Each depends on all that were read before it was finished.
   */
  private readonly filesReadByMacros = new Map<string, Dependency[]>();

  constructor(private readonly options: LibrariesOptions) {}

  import(name: LibraryName, span: Span | undefined): LibraryInterface {
    const { interface: found, fingerprint } = this.resolve(name, span);
    this.recording?.dependencies.push({ kind: "import", name, fingerprint });
    return found;
  }

  has(name: LibraryName): boolean {
    const found = this.exists(name);
    this.recording?.dependencies.push({ kind: "probe", name, found });
    return found;
  }

  define(library: CompiledLibrary): void {
    this.recording?.libraries.push(library);
    this.register(library, this.options.cache?.fingerprint(JSON.stringify(library)) ?? "");
  }

  warn(report: Report): void {
    this.recording?.warnings.push(report);
    this.warnings.push(report);
  }

  noteIncluded(path: string): void {
    this.recording?.dependencies.push(this.fileDependency(path));
  }

  /** The macro may have read the file, or asked for its size, its time of change or, of a folder, its entries. */
  noteReadByMacro(path: string): void {
    if (this.filesReadByMacros.has(path)) return;
    const stamp = this.options.cache?.stampOf(path) ?? "";
    this.filesReadByMacros.set(path, [this.fileDependency(path), { kind: "stamp", path, stamp }]);
  }

  /** Defines the libraries of `source`: from the cache if it has them, or else by calling `compile`. */
  loadSource(source: SourceFile, compile: () => void): void {
    const { cache } = this.options;
    const cached = cache?.read(source);
    if (cached !== undefined && this.isCurrent(cached.entry)) {
      this.register(cached.entry.library, cached.fingerprint);
      this.warnings.push(...cached.entry.warnings);
      return;
    }
    const outer = this.recording;
    const recording: Recording = { dependencies: [], libraries: [], warnings: [] };
    this.recording = recording;
    try {
      compile();
    } finally {
      this.recording = outer;
    }
    // What one of several libraries imports may import another of them, so such a file cannot be checked as a whole.
    if (cache === undefined || recording.libraries.length !== 1) return;
    const [library] = recording.libraries;
    const dependencies = [...recording.dependencies, ...[...this.filesReadByMacros.values()].flat()];
    this.register(library, cache.write(source, { dependencies, library, warnings: recording.warnings }));
  }

  /** Forgets failures and half-done work, since at the REPL files are edited and compilations are interrupted. */
  startAfresh(): void {
    this.failures.clear();
    this.importChain.length = 0;
    this.recording = undefined;
    this.options.sources.forgetAll();
  }

  private register(library: CompiledLibrary, fingerprint: string): void {
    this.options.store.addLibrary(library);
    this.lastRegistered = { interface: library.interface, fingerprint };
    this.resolved.set(library.name, this.lastRegistered);
  }

  private resolve(name: LibraryName, span: Span | undefined): Resolved {
    const known = this.resolved.get(libraryId(name));
    if (known !== undefined) return known;
    const module = parseModuleName(name);
    if (module !== undefined) return this.resolveModule(name, module, span);
    const path = this.findFile(name);
    if (path !== undefined) return this.loadFile(name, path, span);

    const { store, folders } = this.options;
    const bundled = this.precompiled(name);
    if (bundled !== undefined) return bundled;
    const places = this.isFixed(name) ? [] : describeCandidates(name, folders);
    const searched = places.length === 0 ? undefined : ["looked for", ...places].join("\n  ");
    // The numbers of SRFIs are all alike, and a near one is no likelier to be meant than any other.
    const guess = name[0] === "srfi" ? undefined : didYouMean(libraryId(name), store.publicIds());
    const hint = guess && searched ? `${guess} Caper ${searched}` : (guess ?? searched);
    throw compileError(`cannot find the library ${libraryId(name)}`, span, hint);
  }

  private resolveModule(name: LibraryName, { kind, path }: ModulePath, span: Span | undefined): Resolved {
    const { sources, folders } = this.options;
    this.hasModules = true;
    const bundled = this.precompiled(name);
    if (bundled !== undefined) return bundled;
    const candidates = moduleFiles(kind, path, folders);
    const file = candidates.find((candidate) => sources.exists(candidate));
    if (file !== undefined) return this.loadFile(nameOfModuleFile(file), file, span);
    if (kind === "file") throw compileError(`cannot read ${path}: no such file`, span);
    const library = libraryOfCollectionPath(path);
    if (this.exists(library)) return this.resolve(library, span);
    const places = folders.map((folder) => `${joinPath(folder, path)}{.ss,.rkt,.scm}`);
    const hint = leftOutHint(path) ?? ["looked for", ...places].join("\n  ");
    throw compileError(`cannot find the module ${library.join("/")}`, span, hint);
  }

  private precompiled(name: LibraryName): Resolved | undefined {
    const { store } = this.options;
    const id = store.precompiledId(name);
    return id === undefined ? undefined : { interface: store.interfaceOf(id), fingerprint: `precompiled ${id}` };
  }

  private exists(name: LibraryName): boolean {
    if (this.resolved.has(libraryId(name)) || this.options.store.precompiledId(name) !== undefined) return true;
    return this.findFile(name) !== undefined;
  }

  /** Whether no file can replace the precompiled library of this name. */
  private isFixed(name: LibraryName): boolean {
    const { store } = this.options;
    const isUsersOwn = store.catalog.linked.includes(libraryId(name));
    return isUsersOwn || (isStandardName(name) && store.precompiledId(name) !== undefined);
  }

  private findFile(name: LibraryName): string | undefined {
    const { sources, folders } = this.options;
    if (this.isFixed(name)) return undefined;
    const found = candidateFiles(name, folders).find((path) => sources.exists(path));
    return found ?? this.options.findPackaged?.(libraryId(name));
  }

  private loadFile(name: LibraryName, path: string, span: Span | undefined): Resolved {
    const written = libraryId(name);
    const fileName = libraryId(nameOfModuleFile(path));
    const loaded = this.resolved.get(fileName);
    if (loaded !== undefined && (written === fileName || isModule(loaded))) return loaded;
    if (this.failures.has(path)) throw this.failures.get(path);
    if (this.importChain.includes(written)) {
      const cycle = [...this.importChain.slice(this.importChain.indexOf(written)), written];
      throw compileError(`the library ${written} imports itself`, span, `the cycle is ${cycle.join(" → ")}`);
    }
    this.importChain.push(written);
    try {
      const source = this.options.sources.read(path, span);
      this.loadSource(source, () => {
        this.options.expand(source);
      });
    } catch (error) {
      this.failures.set(path, error);
      throw error;
    } finally {
      this.importChain.pop();
    }
    // A module may require the file of a library, and a library may import a module by the name of its file.
    const last = this.lastRegistered;
    const found = written === fileName || (last && isModule(last)) ? last : this.resolved.get(written);
    if (found !== undefined) {
      this.resolved.set(fileName, found);
      return found;
    }
    const other = [...this.options.store.libraries.values()].find(({ file }) => file === path);
    throw compileError(`${path} does not define the library ${written}`, span, other && `it defines ${other.name}`);
  }

  private isCurrent({ dependencies, library }: CacheEntry): boolean {
    const holds = (dependency: Dependency): boolean => {
      switch (dependency.kind) {
        case "import": {
          const found = catchCompileError(() => this.resolve(dependency.name, undefined));
          return !(found instanceof CompileError) && found.fingerprint === dependency.fingerprint;
        }
        case "probe":
          return this.exists(dependency.name) === dependency.found;
        case "file":
          return this.fileDependency(dependency.path).digest === dependency.digest;
        case "stamp":
          return this.options.cache?.stampOf(dependency.path) === dependency.stamp;
      }
    };
    return dependencies.every(holds) && this.options.store.freshId(library.name) === library.interface.id;
  }

  private fileDependency(path: string): Dependency & { kind: "file" } {
    const { cache, sources } = this.options;
    return { kind: "file", path, digest: cache?.fingerprint(sources.bytesIfReadable(path)) ?? "" };
  }
}
