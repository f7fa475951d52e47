/** Parses and walks the JavaScript of the runtime. */
import { parse, type AnyNode, type Program } from "acorn";

export function parseModule(text: string): Program {
  return parse(text, { ecmaVersion: "latest", sourceType: "module" });
}

/** `visit` is given the nodes around each, outermost first. */
export function walk(
  node: AnyNode,
  visit: (node: AnyNode, around: readonly AnyNode[]) => void,
  around: AnyNode[] = [],
): void {
  visit(node, around);
  around.push(node);
  for (const child of childrenOf(node)) walk(child, visit, around);
  around.pop();
}

/** The child nodes, without the identifiers that name properties and labels rather than variables. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const computed = "computed" in node && node.computed;
  return Object.entries(node)
    .filter(([field]) => computed || !["key", "property", "meta", "label"].includes(field))
    .flatMap(([, value]): unknown => value)
    .filter((value): value is AnyNode => typeof value === "object" && value !== null && "type" in value);
}
