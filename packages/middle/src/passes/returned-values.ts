/**
 * Returns multiple values as one plain object, from known procedures that always return the same number of them.
 *
 * Before:  v = %values a b; return v       call f() -> k
 * After:   v = %bundle a b; return v       call f() -> j      j(v): w = %values v.v0 v.v1; jump k(w)
 *
 * Specialisation then takes the new `%values` apart where it is received. Needs: converted closures.
 */
import { constant, definedBy, emit, type Block, type Clause, type Module, type Operand } from "../cps/cps.ts";
import { adaptResult } from "../cps/edges.ts";
import { bodiesOf, type Bodies } from "../cps/flow.ts";
import { privateReturnGroups } from "../cps/return-groups.ts";
import { internal } from "../primitives/internal.ts";

const mostValues = 8;

function returnedBy({ exit }: Block): Operand[] | undefined {
  return definedBy(exit.args[0], "%values")?.args;
}

/** The number of values, for each clause whose group agrees on one. */
function countValues(module: Module, bodies: Bodies): Map<Clause, number> {
  const agreed = new Map<Clause, number>();
  for (const group of privateReturnGroups(module, bodies)) {
    const returns = group.flatMap((clause) => bodies.get(clause) ?? []).filter(({ exit }) => exit.kind === "return");
    const [count, ...others] = new Set(returns.map((block) => returnedBy(block)?.length));
    if (count !== undefined && count <= mostValues && others.length === 0)
      for (const clause of group) agreed.set(clause, count);
  }
  return agreed;
}

/** Whether it changed anything. */
export function bundleReturnedValues(module: Module): boolean {
  const bodies = bodiesOf(module);
  const counts = countValues(module, bodies);
  for (const [clause, blocks] of counts.size > 0 ? bodies : []) {
    for (const block of blocks) {
      const { exit } = block;
      if (exit.kind === "return" && counts.has(clause))
        exit.args = [emit(block.body, internal["%bundle"], [...(returnedBy(block) ?? [])])];
      if (exit.kind !== "call" || exit.callee.kind !== "clause" || exit.next?.params.length !== 1) continue;
      const length = counts.get(exit.callee);
      if (length === undefined) continue;
      adaptResult(exit, false, (bundle, body) => {
        const parts = Array.from({ length }, (_, index) => emit(body, internal["%bundled"], [bundle, constant(index)]));
        return emit(body, internal["%values"], parts);
      });
    }
  }
  return counts.size > 0;
}
