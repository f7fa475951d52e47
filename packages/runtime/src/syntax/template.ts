/** Fills in the templates of `syntax-rules` and `syntax`, which the front end has compiled. */
import { arrayToList, type Value } from "../data/index.ts";
import { literalBuilder } from "./literal.ts";
import { applyScopeChange, type ScopeChange } from "./scope-change.ts";
import { syntaxMeter } from "./scope.ts";
import { changeScopes, Syntax, syntaxListElements } from "./syntax.ts";
import { raiseSyntaxError } from "./violations.ts";

export type SyntaxTemplate =
  | { readonly kind: "constant"; readonly syntax: Syntax }
  | { readonly kind: "variable"; readonly slot: number }
  | { readonly kind: "list"; readonly elements: readonly TemplateElement[]; readonly tail: SyntaxTemplate | null }
  | { readonly kind: "vector"; readonly elements: readonly TemplateElement[] }
  | { readonly kind: "box" | "prefab"; readonly key: readonly Value[]; readonly elements: readonly TemplateElement[] }
  /** In PLT Scheme, what a template builds is a syntax object with the template's scopes. */
  | { readonly kind: "wrap"; readonly context: Syntax; readonly template: SyntaxTemplate };

export interface TemplateElement {
  readonly template: SyntaxTemplate;
  /** One for each ellipsis after the element, the outermost loop first. */
  readonly loops: readonly TemplateLoop[];
}

/** Steps through the arrays in the slots `from`, putting each element in the matching slot of `to`. */
export interface TemplateLoop {
  readonly from: number[];
  readonly to: number[];
}

/** `introduce` is applied to the parts that come from the template itself. */
export function fillTemplate(template: SyntaxTemplate, slots: Value[], introduce: ScopeChange | null = null): Value {
  switch (template.kind) {
    case "constant":
      return introduce === null ? template.syntax : changeScopes(template.syntax, introduce);
    case "variable":
      return slots[template.slot];
    case "list": {
      const elements = fillTemplateElements(template.elements, slots, introduce);
      return arrayToList(elements, template.tail && fillTemplate(template.tail, slots, introduce));
    }
    case "vector":
      return fillTemplateElements(template.elements, slots, introduce);
    case "box":
    case "prefab": {
      const parts = [...template.key, ...fillTemplateElements(template.elements, slots, introduce)];
      return literalBuilder.build(template.kind, parts);
    }
    case "wrap": {
      const { scopes, properties } = template.context;
      const datum = fillTemplate(template.template, slots, introduce);
      if (datum instanceof Syntax) return datum;
      return new Syntax(
        datum,
        introduce === null ? scopes : applyScopeChange(introduce, scopes),
        null,
        undefined,
        properties,
      );
    }
  }
}

function fillTemplateElements(
  elements: readonly TemplateElement[],
  slots: Value[],
  introduce: ScopeChange | null,
): Value[] {
  const output: Value[] = [];
  const fill = (element: TemplateElement, level: number): void => {
    if (level === element.loops.length) {
      output.push(fillTemplate(element.template, slots, introduce));
      return;
    }
    const { from, to } = element.loops[level];
    const { length } = slots[from[0]] as Value[];
    if (from.some((slot) => (slots[slot] as Value[]).length !== length)) {
      raiseSyntaxError(false, "pattern variables under one ellipsis matched lists of different lengths", false);
    }
    syntaxMeter.elements += length;
    for (let turn = 0; turn < length; turn++) {
      for (let i = 0; i < from.length; i++) slots[to[i]] = (slots[from[i]] as Value[])[turn];
      fill(element, level + 1);
    }
  };
  for (const element of elements) fill(element, 0);
  return output;
}

/** The value of an `unsyntax-splicing`, in the form that a template's loop steps through. */
export function splicedSyntax(list: Value): Value[] {
  return syntaxListElements(list) ?? raiseSyntaxError("unsyntax-splicing", "expected a list", list);
}
