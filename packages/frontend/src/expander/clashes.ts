/** Reports a name that is given two meanings, in the same words for every dialect. */
import type { Span, Syntax } from "@caper/runtime";
import type { Label } from "../diagnostic.ts";
import type { Compilation } from "./context.ts";
import { diagnose, fail, report, show, spanContains } from "./errors.ts";
import type { Meaning } from "./meaning.ts";

export function twiceLabels(first: Span | undefined, again: Span | undefined, verb: string): Label[] {
  if (first === undefined || again === undefined || spanContains(first, again)) return [];
  return [
    { span: first, message: `first ${verb} here` },
    { span: again, message: `${verb} again here` },
  ];
}

/** `where` ends the message, as in " in this body". */
export function reportDefinedTwice(binder: Syntax, first: Meaning, unit: Compilation, where = ""): void {
  const labels = twiceLabels(first.kind === "core" ? undefined : first.span, binder.span, "defined");
  const hint = "use `set!` to change a variable";
  report(diagnose(`${show(binder)} is defined twice${where}`, binder, { labels, hint }), unit);
}

const clashesShown = 12;

/** `exclusion` is how the dialect starts to leave names out of this import, as in `except (rnrs)`. */
export function failImportClashes(names: readonly string[], spec: Syntax, exclusion: string): never {
  const others = names.length > 1 ? ` (one of ${names.length} such names)` : "";
  const hint = `leave out one of each, as in \`(${exclusion} ${names.slice(0, clashesShown).join(" ")})\``;
  return fail(`\`${names[0]}\` is already imported with another meaning${others}`, spec, { hint });
}
