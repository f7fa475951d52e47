/**
 * Compiles libraries to the files of an npm package.
 *
 * Each library is a module, and so is the part of each standard library that they use. A library of another package
 * is imported from there, so that its record types and its state exist once.
 */
import { libraryHelpers, linkModule, reach, runtimeUnit, valueChunk } from "@caper/backend";
import type { Chunk, ChunkName, ModuleImport, ModuleOptions, UnitCode } from "@caper/backend";
import type { CompileFileOptions } from "../compile-file.ts";
import { inSession, withMap, type CompileResult } from "../compile.ts";
import { compileError } from "../errors.ts";
import { withEnoughStack } from "../large-stack.ts";
import { installedHost } from "../node/host.ts";
import { relativeSpecifier, relativeUrl } from "../node/relative-urls.ts";
import { searchPath } from "../node/search-path.ts";
import type { Session } from "../session.ts";
import { nameOfLibrary } from "../unit-store.ts";
import { declarationsOf } from "./declarations.ts";
import { runtimePackage, runtimeVersion } from "./distribution.ts";
import { jsExportsOf } from "./exports.ts";
import { facadeOf, facadeUnit } from "./facade.ts";
import { existingImportedPath } from "./js-imports.ts";
import { libraryRoot } from "./library-root.ts";
import { loadFile, locatingFailure, moduleFile } from "./modules.ts";
import { dependencyOn, moduleClosure, sourcePlaces } from "./package-layout.ts";
import { installedPackages, packageFormat, type InstalledPackages, type PackagedLibrary } from "./packages.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

export interface PackageOptions extends Pick<
  CompileFileOptions,
  "libraryPath" | "cache" | "limits" | "optimise" | "target" | "onProgress"
> {
  /** Hold the runtime and every library that is used, and so depend on no package of Caper's. */
  readonly standalone?: boolean;
}

interface Package {
  /** By its path in the package, each file but `package.json`. */
  readonly files: Map<string, string | Uint8Array>;
  /** The fields of `package.json` that follow from the code. */
  readonly manifest: Record<string, unknown>;
}

export type PackageResult = Partial<Package> & Pick<CompileResult, "reports" | "inputs">;

export function compilePackage(files: readonly string[], options: PackageOptions): Promise<PackageResult> {
  return withEnoughStack(compileLibraries, files, options);
}

export function compileLibraries(files: readonly string[], options: PackageOptions): PackageResult {
  const { libraryPath = [], standalone = false } = options;
  const host = installedHost(options.cache);
  const [first] = files;
  const packages = installedPackages(path.dirname(first));
  const folders = [...files.flatMap((file) => libraryRoot(file, host)), ...files.map((file) => path.dirname(file))];
  const settings = {
    ...options,
    libraryPath: searchPath([...libraryPath, ...new Set(folders)], path.dirname(first)),
    findPackaged: packages.fileOf,
    isPublished: standalone ? undefined : packages.isPublished,
  };
  return inSession(host, settings, (session) => {
    const roots = files.flatMap((file) => {
      const { libraries, program } = loadFile(session.sources.read(path.normalize(file)), session);
      if (program === undefined) return libraries.slice(-1);
      const hint = "a package is made of `(library …)` or `(define-library …)` forms; use `caper build` for a program";
      throw compileError(`${file} holds a program`, undefined, hint);
    });
    return new PackageWriter(session, packages, standalone).write(roots);
  });
}

class PackageWriter {
  private readonly files = new Map<string, string | Uint8Array>();
  private readonly dependencies = new Map<string, string>();
  private places = new Map<string, string>();

  constructor(
    private readonly session: Session,
    private readonly packages: InstalledPackages,
    private readonly standalone: boolean,
  ) {}

  write(roots: readonly string[]): Package {
    const { store } = this.session;
    const entries = jsExportsOf(roots, this.session);
    const facade = facadeOf(roots, entries, store);
    const own = [...store.libraries.keys()].filter((unit) => this.publisherOf(unit) === undefined);
    const units = this.keptUnits(facade.code, own);

    this.copySources(units.flatMap(({ chunks }) => chunks.flatMap(({ moduleImport }) => moduleImport ?? [])));
    for (const { code, chunks } of units) {
      const role =
        code.id === facadeUnit
          ? "facade"
          : code.id === runtimeUnit
            ? "runtime"
            : own.includes(code.id)
              ? "library"
              : "standard";
      this.writeModule(code, { role, kept: chunks, exports: role === "facade" ? facade.exports : undefined });
    }
    this.files.set("index.d.ts", declarationsOf(entries));

    if (!this.standalone) this.dependencies.set(runtimePackage, `^${runtimeVersion}`);
    for (const unit of store.libraries.keys()) {
      const publisher = this.publisherOf(unit);
      if (publisher) this.dependencies.set(publisher.packageName, `^${publisher.packageVersion ?? "0.0.0"}`);
    }
    const libraries = own.map((unit) => {
      const source = this.places.get(path.resolve(store.libraries.get(unit)?.file as string));
      return [nameOfLibrary(unit), { source, module: this.standalone ? undefined : this.fileOf(unit) }] as const;
    });
    const main = { types: "./index.d.ts", default: "./index.js" };
    const manifest = {
      type: "module",
      types: main.types,
      exports: { ".": main, ...(this.standalone ? {} : { "./lib/*": "./lib/*" }), "./package.json": "./package.json" },
      sideEffects: units.some(({ chunks }) => chunks.some(({ step }) => step === "effect")),
      dependencies: Object.fromEntries([...this.dependencies].sort()),
      caper: { format: packageFormat, libraries: Object.fromEntries(libraries) },
    };
    return { files: this.files, manifest };
  }

  /** The other package whose module serves for this library. */
  private publisherOf(unit: string): PackagedLibrary | undefined {
    const file = this.session.store.libraries.get(unit)?.file;
    const isPublished = !this.standalone && file !== undefined && this.packages.isPublished(file);
    return isPublished ? this.packages.libraryNamed(nameOfLibrary(unit)) : undefined;
  }

  private keptUnits(facade: UnitCode, own: readonly string[]): readonly { code: UnitCode; chunks: readonly Chunk[] }[] {
    const { store } = this.session;
    const namesIn = ({ id, chunks }: UnitCode): ChunkName[] => chunks.map(({ name }) => ({ unit: id, name }));
    // An exported macro may expand into a use of any variable, in a module that is compiled later.
    const variables = own
      .flatMap((unit) => namesIn(store.codeOf(unit)))
      .filter(({ name }) => name.startsWith(valueChunk("")));
    const isElsewhere = (unit: string): boolean =>
      unit === runtimeUnit ? !this.standalone : this.publisherOf(unit) !== undefined;
    const units = reach(
      facade,
      [...namesIn(facade), ...(this.standalone ? libraryHelpers : variables)],
      (id) => store.codeOf(id),
      {
        hasChunk: ({ unit }) => isElsewhere(unit),
        hasRun: isElsewhere,
      },
    );
    const unreached = this.standalone ? [] : own.filter((unit) => !units.some(({ code }) => code.id === unit));
    return [...units, ...unreached.map((unit) => ({ code: { ...store.codeOf(unit), requires: [] }, chunks: [] }))];
  }

  private copySources(imports: readonly ModuleImport[]): void {
    const { sources, store } = this.session;
    const pathOf = locatingFailure((each) => existingImportedPath(each) ?? "", this.session);
    const closure = moduleClosure([...new Set(imports.map(pathOf))].filter((file) => file !== ""));
    for (const [name, range] of closure.dependencies) this.dependencies.set(name, range);

    const published = [...store.libraries.keys()].flatMap((unit) => this.publisherOf(unit)?.folder ?? []);
    const isOwn = (file: string): boolean => !published.some((folder) => file.startsWith(folder + path.sep));
    this.places = sourcePlaces([...sources.paths.filter(isOwn), ...closure.files]);
    for (const [file, place] of this.places) this.files.set(place, fs.readFileSync(file));
  }

  private fileOf(unit: string): string {
    if (unit === facadeUnit) return "index.js";
    return `${this.session.store.libraries.has(unit) ? "lib" : "standard"}/${moduleFile(unit)}`;
  }

  private writeModule(code: UnitCode, options: Pick<ModuleOptions, "role" | "kept" | "exports">): void {
    const file = this.fileOf(code.id);
    const placeOf = (source: string): string => this.places.get(path.resolve(source)) ?? path.basename(source);
    const ofUnit = (unit: string): string => {
      if (unit === runtimeUnit && !this.standalone) return runtimePackage;
      return this.publisherOf(unit)?.module?.specifier ?? relativeSpecifier(file, this.fileOf(unit));
    };
    const ofImport = (moduleImport: ModuleImport): string => {
      const local = existingImportedPath(moduleImport);
      if (local !== undefined) return relativeSpecifier(file, placeOf(local));
      const dependency = dependencyOn(moduleImport.specifier, moduleImport.importer);
      if (dependency !== undefined) this.dependencies.set(...dependency);
      return moduleImport.specifier;
    };
    const linked = linkModule(code, { ...options, ofUnit, ofImport: locatingFailure(ofImport, this.session) });
    const sourceUrl = options.role === "library" ? (source: string) => relativeUrl(file, placeOf(source)) : undefined;
    const { code: text, map } = withMap(linked, this.session, sourceUrl);
    this.files.set(file, map === undefined ? text : `${text}//# sourceMappingURL=${path.basename(file)}.map\n`);
    if (map !== undefined) this.files.set(`${file}.map`, map);
  }
}
