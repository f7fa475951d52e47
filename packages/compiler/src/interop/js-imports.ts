/** Finds the JavaScript modules that `js-import` names. A relative name is relative to the file that has the form. */
import type { ModuleImport } from "@caper/backend";
import { relativeSpecifier } from "../node/relative-urls.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");
const { createRequire, isBuiltin } = process.getBuiltinModule("node:module");
const { pathToFileURL } = process.getBuiltinModule("node:url");

/** The absolute path that a relative specifier stands for. */
export function importedPath({ specifier, importer }: ModuleImport): string | undefined {
  return /^\.\.?\//.test(specifier) ? path.resolve(path.dirname(importer), specifier) : undefined;
}

export function existingImportedPath(moduleImport: ModuleImport): string | undefined {
  const file = importedPath(moduleImport);
  if (file !== undefined && !fs.existsSync(file)) throw new Error("no such file");
  return file;
}

function resolvedUrl({ specifier, importer }: ModuleImport): string {
  // Few programs need it, and every one would pay for loading it.
  const { resolve } = createRequire(import.meta.url)("import-meta-resolve") as typeof import("import-meta-resolve");
  try {
    return resolve(specifier, pathToFileURL(importer).href);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND";
    throw isMissing ? new Error("no such package is installed") : error;
  }
}

/** How a program that is written to `output` names its imports. */
export function outputSpecifiers(
  output: string,
  { resolveImports, target }: { resolveImports?: boolean; target?: string },
): (moduleImport: ModuleImport) => string {
  return (moduleImport) => {
    if (target === "browser" && isBuiltin(moduleImport.specifier))
      throw new Error("a browser does not have Node's modules");
    const file = existingImportedPath(moduleImport);
    if (file !== undefined) return resolveImports ? pathToFileURL(file).href : relativeSpecifier(output, file);
    return resolveImports ? resolvedUrl(moduleImport) : moduleImport.specifier;
  };
}
