/** Compiles one module for a bundler, or for Node's loader. */
import { runtimeUnit, type ModuleImport } from "@caper/backend";
import type { CompileFileOptions } from "../compile-file.ts";
import { inSession, withMap, type CompileResult } from "../compile.ts";
import { withEnoughStack } from "../large-stack.ts";
import { installedHost } from "../node/host.ts";
import { searchPath } from "../node/search-path.ts";
import type { Session } from "../session.ts";
import { nameOfLibrary } from "../unit-store.ts";
import { importedPath } from "./js-imports.ts";
import { libraryRoot } from "./library-root.ts";
import { moduleFile, moduleOfFile } from "./modules.ts";
import { installedPackages } from "./packages.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");
const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");

export interface ModuleFileOptions extends Pick<CompileFileOptions, "libraryPath" | "cache" | "limits" | "target"> {
  /** What follows the `?` in the name of the module. */
  readonly query?: string;
  /** Name other modules by their URLs, not their paths. */
  readonly useUrls?: boolean;
}

export interface ModuleResult extends CompileResult {
  readonly declarations?: string;
}

const unitParameter = "caper-library";

/** The one runtime that every module of a bundle shares. */
export function runtimeModule(): string {
  return fileURLToPath(new URL("runtime/index.js", import.meta.url));
}

/** `file` is absolute. */
export function compileModule(file: string, options: ModuleFileOptions): Promise<ModuleResult> {
  return withEnoughStack(compileForBundler, file, options);
}

export function compileForBundler(file: string, options: ModuleFileOptions): ModuleResult {
  const { libraryPath = [], cache, limits, target, query, useUrls } = options;
  const host = installedHost(cache);
  const folder = path.dirname(file);
  const packages = installedPackages(folder);
  const named = (module: string): string => (useUrls ? pathToFileURL(module).href : module);
  const ofImport = (moduleImport: ModuleImport): string => {
    const imported = importedPath(moduleImport);
    return imported === undefined ? moduleImport.specifier : named(imported);
  };

  function specifierOf(unit: string, { store }: Session): string {
    if (unit === runtimeUnit) return named(runtimeModule());
    const source = store.libraries.get(unit)?.file;
    if (source === undefined) return named(fileURLToPath(new URL(`modules/${moduleFile(unit)}`, import.meta.url)));
    const published = packages.isPublished(source) ? packages.libraryNamed(nameOfLibrary(unit))?.module : undefined;
    if (published !== undefined) return named(published.file);
    // Bundlers differ in what they decode and split, so the name is spelled in characters that all leave alone.
    return `${named(fs.realpathSync(source))}?${unitParameter}=${Buffer.from(unit).toString("base64url")}`;
  }

  const encoded = new URLSearchParams(query).get(unitParameter);
  const unit = encoded === null ? undefined : Buffer.from(encoded, "base64url").toString();
  const folders = searchPath([...libraryPath, ...libraryRoot(file, host)], folder).map((each) => path.resolve(each));
  const { fileOf: findPackaged, isPublished } = packages;
  return inSession(host, { libraryPath: folders, limits, target, findPackaged, isPublished }, (session) => {
    const specifiers = { ofUnit: (id: string) => specifierOf(id, session), ofImport };
    const { linked, declarations } = moduleOfFile(session.sources.read(file), unit, session, specifiers);
    return { ...withMap(linked, session, named), declarations };
  });
}
