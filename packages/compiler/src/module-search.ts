/** Where a PLT module may be, and the one name that each file has as a module. */
import { moduleName, type LibraryName } from "@caper/frontend";
import { joinPath, normalisePath } from "./paths.ts";

/** The folder of the bundled modules, as messages and source maps name it. */
export const bundledCollections = "caper:collects";

export function nameOfModuleFile(path: string): LibraryName {
  const normal = normalisePath(path);
  if (!normal.startsWith(`${bundledCollections}/`)) return moduleName("file", normal);
  return moduleName("lib", normal.slice(bundledCollections.length + 1).replace(/\.ss$/, ""));
}

/** Racket takes `.ss` and `.rkt` for each other, and programs have come to rely on it. */
export function moduleFiles(kind: "lib" | "file", path: string, folders: readonly string[]): string[] {
  if (kind === "file") return [path, path.replace(/\.(?:ss|rkt)$/, (found) => (found === ".ss" ? ".rkt" : ".ss"))];
  return folders.flatMap((folder) => [".ss", ".rkt", ".scm"].map((extension) => joinPath(folder, path + extension)));
}

/** The R6RS or R7RS library that a collection path stands for if no module has it: `rnrs/lists-6` is `(rnrs lists)`. */
export function libraryOfCollectionPath(path: string): LibraryName {
  return (path.startsWith("rnrs/") ? path.replace(/-6$/, "") : path).replace(/\/main$/, "").split("/");
}

/** Advice for a collection that Racket has and Caper leaves out. */
export function leftOutHint(path: string): string | undefined {
  const [collection, ...rest] = path.replace(/\/main$/, "").split("/");
  if (collection === "r6rs") return "an R6RS program needs no `#lang`; it may start with `#!r6rs`";
  if (collection === "r5rs" || collection === "r7rs") return "such a program needs no `#lang`";
  if (!["racket", "mzscheme", "mzlib", "syntax", "typed"].includes(collection)) return undefined;
  const example = collection === "racket" ? `; try \`${["scheme", ...rest].join("/")}\`` : "";
  return `Caper supports only the \`scheme\` collection of PLT Scheme 4${example}`;
}
