/** The label of a top-level binding is a string that says what it is, so that importing it loads nothing more. */

export interface LabelParts {
  readonly kind: "variable" | "keyword";
  readonly unit: string;
  readonly name: string;
}

/** Such as `v3:car(caper primitives)`. The length lets the name and the unit hold any character. */
export function topLevelLabel(kind: LabelParts["kind"], unit: string, name: string): string {
  return `${kind[0]}${name.length}:${name}${unit}`;
}

/** Undefined for the label that a running program keeps of a local binding. */
export function parseLabel(label: string): LabelParts | undefined {
  if (label[0] !== "v" && label[0] !== "k") return undefined;
  const start = label.indexOf(":") + 1;
  const end = start + Number(label.slice(1, start - 1));
  return { kind: label[0] === "v" ? "variable" : "keyword", unit: label.slice(end), name: label.slice(start, end) };
}

export function localLabel(unit: string, index: number): string {
  return `l${index}:${unit}`;
}
