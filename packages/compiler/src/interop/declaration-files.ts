/** The file from which TypeScript takes the types of an imported Scheme file. */
import { readFileIfPresent, writeFileAtomically } from "../node/files.ts";
import { declarationsHeader } from "./declarations.ts";

/** With `allowArbitraryExtensions`, that of `shapes.scm` is `shapes.d.scm.ts`. */
export function declarationsFile(file: string): string {
  return file.replace(/\.[^./\\]+$/, ".d$&.ts");
}

/** Leaves alone a file that someone wrote by hand, and one that is up to date, which a watcher would see change. */
export function writeDeclarations(file: string, declarations: string): void {
  const target = declarationsFile(file);
  const old = readFileIfPresent(target)?.toString();
  if (old === undefined || (old.startsWith(declarationsHeader) && old !== declarations)) {
    writeFileAtomically(target, declarations);
  }
}
