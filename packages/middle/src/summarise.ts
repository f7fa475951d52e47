/** Collects what other units may rely on, once a unit is compiled. */
import type { Converted } from "./cps/convert.ts";
import type { GlobalVariable, Operand } from "./cps/cps.ts";
import { isWorthExporting } from "./cps/inlining.ts";
import { encodeTree, summaryKey, type UnitSummary, type VariableSummary } from "./summary.ts";
import type { Lambda, Tree, TreeClause, TreeUnit } from "./tree/tree.ts";

const leftOut: TreeClause = {
  params: [],
  hasRest: false,
  body: { kind: "quote", datum: false },
  size: 0,
  recursive: true,
};

function copyable(lambda: Lambda): Tree | undefined {
  const clauses = lambda.clauses.map((clause) => (isWorthExporting(clause) ? clause : leftOut));
  return clauses.every((clause) => clause === leftOut) ? undefined : { kind: "lambda", clauses };
}

function aliasTree(alias: Operand | undefined): Tree | undefined {
  if (alias?.kind === "constant") return { kind: "quote", datum: alias.value };
  return alias?.kind === "global" ? { kind: "global", unit: alias.unit, name: alias.name } : undefined;
}

export function summarise({ forms }: TreeUnit, { module, aliases }: Converted): UnitSummary {
  const values = new Map(forms.map(({ name, value }) => [name, value]));

  function describe(global: GlobalVariable): VariableSummary {
    const { inCell, hoisted, type, procedure, flippedFields } = global;
    if (inCell) return { inCell, hoisted };
    const tree = procedure ? copyable(values.get(global.name) as Lambda) : aliasTree(aliases.get(global));
    const clauses = procedure?.clauses.map(({ required, hasRest, depth, result }) => ({
      required,
      hasRest,
      depth,
      result,
    }));
    return { hoisted, type, clauses, flippedFields, tree: tree && encodeTree(tree) };
  }

  const described = module.isOpen ? module.globals : [];
  return {
    variables: Object.fromEntries(described.map((global) => [summaryKey(global.name), describe(global)])),
  };
}
