/** Prompts, marks, breaks and the tags of procedures. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { constant, control, makes, predicate, reads, writes } from "../rows.ts";

const promptTag: OpaqueType = { noun: "a continuation prompt tag", test: "isPromptTag" };
const markSet: OpaqueType = { noun: "a continuation mark set", test: "isMarkSet" };

export const pltControlPrimitives: readonly Primitive[] = [
  makes("%tag-procedure", ["any", "symbol", "any"], "procedure", { inline: "tagProcedure($0, $1.name, $2)" }),
  reads("%procedure-tag", ["any", "symbol"], "any", { inline: "procedureTag($0, $1.name)" }),

  constant("default-continuation-prompt-tag", "defaultPromptTag"),
  predicate("continuation-prompt-tag?", "isPromptTag"),
  makes("%new-prompt-tag", ["text"], "any", { inline: "new PromptTag($0)" }),
  control("%call-with-prompt", ["any", "any", "procedure"], "callWithPrompt"),
  reads("%find-prompt", ["any", "any", "any"], "any", "findPrompt"),
  { ...control("%leave-prompt", ["any", "procedure"], "leavePrompt"), result: "never" },
  makes("%detached-prompt", ["any"], "any", "detachedPrompt"),
  makes("%rebase-states", ["any", "any", "any"], "any", "rebaseStates"),
  writes("%on-uncaught!", ["procedure"], "void", "onUncaught"),

  control("%call-with-mark", ["any", "any", "procedure"], "callWithMark"),
  control("%call-at-extent-end", ["procedure"], "callAtExtentEnd"),
  control("%call-with-bindings", ["any", "procedure"], "callWithBindings"),
  predicate("continuation-mark-set?", "isMarkSet"),
  makes("%new-mark-set", ["any", "any"], "any", { inline: "new MarkSet($0, $1)" }),
  reads("%first-mark", [markSet, "any", "any", promptTag], "any", "firstMark"),
  makes("%list-marks", [markSet, "any", promptTag], "any", "listMarks"),
  makes("%list-mark-vectors", [markSet, "vector", "any", promptTag], "any", "listMarkVectors"),

  predicate("%break-cell?", "isBreakCell"),
  makes("%new-break-cell", ["boolean"], "any", { inline: "new BreakCell($0)" }),
  reads("%current-break-cell", [], "any", { inline: "breakCellOf(dynamicState())" }),
  reads("%break-cell-ref", ["any"], "boolean", { inline: "$0.isEnabled" }),
  writes("%break-cell-set!", ["any", "boolean"], "void", { inline: "$0.isEnabled = $1" }),
  writes("%push-break-cell!", ["any"], "void", "pushBreakCell"),
  writes("%pop-break-cell!", [], "void", "popBreakCell"),
  writes("%take-break!", ["boolean"], "boolean", "takeBreak"),
];
