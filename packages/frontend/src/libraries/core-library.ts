/** The library of the built-in keywords, and how to know one of them. */
import { isIdentifier, resolveThroughRenamings, topLevelLabel, type Value } from "@caper/runtime";

export const coreLibrary = "(caper core)";

/** A test for the keyword `name` of `(caper core)`, under whatever name it was imported. */
export function keywordTest(name: string): (form: Value) => boolean {
  const label = topLevelLabel("keyword", coreLibrary, name);
  return (form) => isIdentifier(form) && resolveThroughRenamings(form) === label;
}
