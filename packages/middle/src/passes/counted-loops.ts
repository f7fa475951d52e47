/**
 * Marks the test of a loop that counts up by one until it equals a limit. If inference finds that the count starts at
 * or below the limit, the test is as good as `>=`, which bounds the count and so removes its overflow checks.
 *
 * Before:  jump loop(0)    loop(i): t = = i n; …; jump loop(i + 1)
 * After:   jump loop(0)    loop(i): t = %counted-to i n 0; …
 */
import { definedBy, resolve, type Block, type Clause, type Module, type Operand, type Operation } from "../cps/cps.ts";
import { analyseFlow, blocksOf, dominates, flatClausesOf, resultsOf, type FlowNode } from "../cps/flow.ts";
import { internal } from "../primitives/internal.ts";

const deepestLimit = 4;

function equalityTestOf({ exit }: Block): Operation | undefined {
  return exit.kind === "branch" ? definedBy(exit.args[0], "=", "fx=?") : undefined;
}

function isSuccessor(operand: Operand, count: Operand): boolean {
  const args = definedBy(operand, "+", "fx+")?.args.map(resolve) ?? [];
  return args.includes(count) && args.some((arg) => arg.kind === "constant" && arg.value === 1);
}

function markTests(clause: Clause): void {
  const flow = analyseFlow([clause.entry]);
  const homes = new Map<Operand, FlowNode>();
  for (const node of flow.values())
    for (const variable of [...node.block.params, ...node.block.body.flatMap(resultsOf)]) homes.set(variable, node);

  const isInvariant = (operand: Operand, header: FlowNode, depth = 0): boolean => {
    const home = homes.get(operand);
    if (home === undefined || home.depth < header.depth) return true;
    const definition = operand.kind === "variable" ? operand.definition : undefined;
    if (definition?.primitive.effect !== "none" || depth === deepestLimit) return false;
    return definition.args.every((arg) => isInvariant(resolve(arg), header, depth + 1));
  };

  /** The first value of `count`, if it only ever goes on to the next, and only by way of `unequal`. */
  const startOf = (count: Operand, header: FlowNode, unequal: FlowNode): Operand | undefined => {
    const index = header.block.params.findIndex((param) => param === count);
    if (index < 0 || header.predecessors.some(({ block }) => block.exit.kind !== "jump")) return undefined;
    const passed = ({ block }: FlowNode): Operand => resolve(block.exit.args[index]);
    const entries = header.predecessors.filter(
      (node) => passed(node) !== count && !(isSuccessor(passed(node), count) && dominates(unequal, node)),
    );
    return entries.length === 1 && entries[0] === header.dominator ? passed(entries[0]) : undefined;
  };

  for (const block of flow.keys()) {
    const test = equalityTestOf(block);
    const unequal = block.exit.kind === "branch" ? flow.get(block.exit.otherwise) : undefined;
    if (test === undefined || unequal?.predecessors.length !== 1) continue;
    const args = test.args.map(resolve);
    for (const [count, limit] of [args, args.toReversed()]) {
      const header = homes.get(count);
      const start = header && isInvariant(limit, header) ? startOf(count, header, unequal) : undefined;
      if (start !== undefined) [test.primitive, test.args] = [internal["%counted-to"], [count, limit, start]];
    }
  }
}

export function markCountedLoops(module: Module): void {
  for (const clause of flatClausesOf(module)) if (blocksOf(clause).some(equalityTestOf)) markTests(clause);
}
