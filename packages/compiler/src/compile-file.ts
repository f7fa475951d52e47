/** Compiles a program under Node, with the search path and the cache of this machine. */
import { compile, type CompileOptions, type CompileResult } from "./compile.ts";
import { bundleForBrowser } from "./interop/browser-bundle.ts";
import { outputSpecifiers } from "./interop/js-imports.ts";
import { libraryRoot } from "./interop/library-root.ts";
import { installedPackages } from "./interop/packages.ts";
import { withEnoughStack } from "./large-stack.ts";
import { installedHost } from "./node/host.ts";
import { minify } from "./node/minify.ts";
import { relativeUrl } from "./node/relative-urls.ts";
import { searchPath } from "./node/search-path.ts";

const path = process.getBuiltinModule("node:path");

export interface CompileFileOptions extends Omit<CompileOptions, "libraryPath" | "sourceUrl" | "specifierOf"> {
  /** Searched before `CAPER_PATH`, the file's own folder and an Akku project's libraries. */
  readonly libraryPath?: readonly string[];
  /** Where the module is to be written, to which the paths in its map are relative. Without it there is no map. */
  readonly outputFile?: string;
  /** The folder for compiled libraries, or `false` for none. */
  readonly cache?: string | false;
  readonly minify?: boolean;
  /** The text to compile, in place of what the file holds. */
  readonly source?: string;
  /** Name each imported module by its URL on this machine, so that the output runs from any folder. */
  readonly resolveImports?: boolean;
}

export async function compileFile(file: string, options: CompileFileOptions = {}): Promise<CompileResult> {
  let result = await withEnoughStack(compileProgram, file, options);
  if (options.emit !== undefined || options.check) return result;
  if (options.target === "browser" && result.usesJavaScript)
    result = await bundleForBrowser(result, options.outputFile ?? file);
  return options.minify ? minify(result) : result;
}

export function compileProgram(file: string, options: CompileFileOptions): CompileResult {
  const { outputFile, cache, libraryPath = [], source } = options;
  const disk = installedHost(cache);
  const readFile = (name: string) =>
    name === file && source !== undefined ? Buffer.from(source) : disk.readFile(name);
  const host = { ...disk, readFile };
  const roots = options.check ? libraryRoot(file, host) : [];
  return compile(file, host, {
    ...options,
    libraryPath: searchPath([...libraryPath, ...roots], path.dirname(file)),
    findPackaged: installedPackages(path.dirname(file)).fileOf,
    sourceUrl: outputFile === undefined ? undefined : (name) => relativeUrl(outputFile, name),
    specifierOf: outputSpecifiers(outputFile ?? file, options),
  });
}
