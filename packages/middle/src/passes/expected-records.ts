/**
 * Makes the test in a record's accessor, which is expected to hold, one comparison of classes. An instance of a
 * descendant type passes in the call that would otherwise raise. The code is half the size, so engines inline more.
 */
import { definedBy, jump, operation, type Module } from "../cps/cps.ts";
import { blocksOf, flatClausesOf } from "../cps/flow.ts";
import { internal } from "../primitives/internal.ts";

const requirements = new Map([
  ["%wrong-record-type", internal["%require-record"]],
  ["%wrong-struct-type", internal["%require-struct"]],
]);

export function expectRecords(module: Module): void {
  for (const block of flatClausesOf(module).flatMap(blocksOf)) {
    const { exit } = block;
    const test = definedBy(exit.args.at(0), "%record?", "%struct?");
    if (exit.kind !== "branch" || test === undefined) continue;
    const failure = exit.otherwise.body.at(0);
    const requirement = failure?.kind === "primitive" ? requirements.get(failure.primitive.name) : undefined;
    if (failure?.kind !== "primitive" || requirement === undefined) continue;
    if (failure.args[1] !== test.args[1] || failure.args[2] !== test.args[0]) continue;
    block.body.push(operation(requirement, [...failure.args], failure.span));
    block.exit = jump(exit.then);
  }
}
