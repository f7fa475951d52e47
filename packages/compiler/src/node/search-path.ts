/** The folders in which libraries are looked for. A program with `eval` holds this file too. */

/** The folders that `CAPER_PATH` lists. */
export function environmentLibraryPath(): string[] {
  const path = process.getBuiltinModule("node:path");
  return (process.env.CAPER_PATH ?? "").split(path.delimiter).filter((folder) => folder !== "");
}

/** The nearest `.akku/lib` at or above `folder`, as a list of none or one. */
function akkuLibraryPath(folder: string): string[] {
  const fs = process.getBuiltinModule("node:fs");
  const path = process.getBuiltinModule("node:path");
  for (let current = folder; ; current = path.join(current, "..")) {
    const candidate = path.join(current, ".akku", "lib");
    if (fs.existsSync(candidate)) return [candidate];
    if (path.resolve(current) === path.resolve(current, "..")) return [];
  }
}

/** The whole search path for the libraries of a file in `folder`. */
export function searchPath(given: readonly string[], folder: string): string[] {
  return [...given, ...environmentLibraryPath(), folder, ...akkuLibraryPath(folder)];
}
