/**
 * Finds the variables of a library that its macros may assign from another unit. Being assignable costs a variable its
 * inlining, so this picks only those that a template puts after `set!`, or, in R7RS, passes to a macro as data.
 */
import { isIdentifier, Pair, resolveIdentifier, Syntax, type SyntaxTemplate, type Value } from "@caper/runtime";
import type { TopLevelForm } from "../core.ts";
import type { Compilation } from "../expander/context.ts";
import { meaningOf } from "../expander/meaning.ts";
import { split } from "../expander/shape.ts";
import { keywordTest } from "./core-library.ts";

const isSet = keywordTest("set!");

/** The parts of a template, or of anything that holds templates. Only a list has a head. */
function partsOf(node: Value): { parts: Value[]; isList: boolean } {
  if (node instanceof Syntax) {
    return { parts: node.datum instanceof Pair ? split(node).elements : [], isList: true };
  }
  const template = node as SyntaxTemplate | null;
  if (template?.kind === "list" && "elements" in template) {
    const parts = template.elements.map((element) => element.template);
    if (template.tail !== null) parts.push(template.tail);
    return { parts: parts.map((part) => (part.kind === "constant" ? part.syntax : part)), isList: true };
  }
  const isContainer = Array.isArray(node) || (node !== null && Object.getPrototypeOf(node) === Object.prototype);
  return { parts: isContainer ? Object.values(node as Record<string, Value>) : [], isList: false };
}

export function assignableVariables(roots: Value[], forms: readonly TopLevelForm[], unit: Compilation): string[] {
  if (roots.length === 0) return [];
  const procedures = new Set(forms.filter(({ value }) => value.kind === "lambda").map(({ name }) => name));
  const assignable = new Set<string>();
  const ownVariable = (part: Value | undefined) => {
    const label = part !== undefined && isIdentifier(part) ? resolveIdentifier(part) : undefined;
    const meaning = typeof label === "string" ? unit.definitions.get(label) : undefined;
    return meaning?.kind === "global" ? meaning.global.name : undefined;
  };
  const waiting = [...roots];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    const { parts, isList } = partsOf(node);
    const head = isList ? parts.at(0) : undefined;
    const isMacroUse = !unit.strict && head && isIdentifier(head) && meaningOf(head, unit)?.kind === "macro";
    parts.forEach((part, position) => {
      waiting.push(part);
      const name = ownVariable(part);
      if (name === undefined) return;
      const isTarget = position === 1 && head !== undefined && isSet(head);
      if (isTarget || unit.assigned.has(name) || (isMacroUse && !procedures.has(name))) assignable.add(name);
    });
  }
  return [...assignable];
}
