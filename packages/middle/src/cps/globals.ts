/** The top-level variables that a compilation meets, and what is known of their values. */
import { primitivesUnit } from "@caper/frontend";
import type { Primitive } from "../primitives/primitive.ts";
import { decodeTree, summaryKey, type UnitSummary } from "../summary.ts";
import type { Tree } from "../tree/tree.ts";
import { types } from "../types/type.ts";
import { primitiveNamed } from "../wrappers.ts";
import { newId, type GlobalVariable } from "./cps.ts";

export class Globals {
  readonly own: GlobalVariable[] = [];
  readonly imported: GlobalVariable[] = [];
  private readonly byUnit = new Map<string, Map<string, GlobalVariable>>();
  private readonly trees = new Map<GlobalVariable, Tree>();

  constructor(
    private readonly unit: string,
    private readonly summaryOf: (unit: string) => UnitSummary,
  ) {}

  get(unit: string, name: string): GlobalVariable {
    let variables = this.byUnit.get(unit);
    if (variables === undefined) this.byUnit.set(unit, (variables = new Map<string, GlobalVariable>()));
    let variable = variables.get(name);
    if (variable === undefined) variables.set(name, (variable = this.describe(unit, name)));
    return variable;
  }

  /** What the summary of another unit offers in place of the variable. */
  treeOf(variable: GlobalVariable): Tree | undefined {
    const text = variable.summary?.tree;
    if (text !== undefined && !this.trees.has(variable)) this.trees.set(variable, decodeTree(text));
    return this.trees.get(variable);
  }

  private describe(unit: string, name: string): GlobalVariable {
    const isOwn = unit === this.unit;
    const isPrimitive = unit === primitivesUnit;
    const summary = isOwn || isPrimitive ? undefined : this.summaryOf(unit).variables[summaryKey(name)];
    if (!isOwn && !isPrimitive && summary === undefined) throw new Error(`${unit} does not define ${name}`);
    const variable: GlobalVariable = {
      kind: "global",
      id: newId(),
      unit,
      name,
      type: isPrimitive ? types.procedure : (summary?.type ?? types.any),
      inCell: summary?.inCell === true,
      hoisted: isPrimitive || summary?.hoisted === true,
      procedure: undefined,
      summary,
    };
    if (!isPrimitive) (isOwn ? this.own : this.imported).push(variable);
    return variable;
  }
}

export function primitiveOf({ unit, name }: { unit: string; name: string }): Primitive | undefined {
  return unit === primitivesUnit ? primitiveNamed(name) : undefined;
}
