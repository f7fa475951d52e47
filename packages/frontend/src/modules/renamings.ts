/** `free-identifier=?` takes a rename transformer's keyword for the name that it stands for. */
import { atPhase, renamings, resolveIdentifier, type BindingLabel } from "@caper/runtime";
import type { Compilation } from "../expander/context.ts";
import { collectErrors } from "../expander/errors.ts";
import type { Meaning } from "../expander/meaning.ts";

const longestRenaming = 1000;

/** A module exports what a renaming stands for, so only the unit's own macros can be renamings. */
function labelBehind(start: BindingLabel, unit: Compilation): BindingLabel {
  let label = start;
  for (let step = 0; step < longestRenaming; step++) {
    const meaning = typeof label === "string" ? unit.definitions.get(label) : (label as Meaning);
    const target = meaning?.kind === "macro" && meaning.alias ? resolveIdentifier(meaning.alias) : undefined;
    if (target === undefined) break;
    label = target;
  }
  return label;
}

/** Runs the expansion of a PLT module, or of a form in a namespace. */
export function inModule<T>(unit: Compilation, expand: () => T): T {
  const outer = renamings.follow;
  renamings.follow = (label) => labelBehind(label, unit);
  try {
    return atPhase(0, () => collectErrors(unit, expand));
  } finally {
    renamings.follow = outer;
  }
}
