/**
 * Returns multiple values as one plain object, from known procedures that always return the same number of them.
 *
 * Before:  v = %values a b; return v       call f() -> k
 * After:   v = %bundle a b; return v       call f() -> j      j(v): w = %values v.v0 v.v1; jump k(w)
 *
 * Specialisation then takes the new `%values` apart where it is received. Needs: converted closures.
 */
import {
  constant,
  operation,
  resolve,
  type Block,
  type Clause,
  type Instruction,
  type Module,
  type Operand,
} from "../cps/cps.ts";
import { adaptResult } from "../cps/edges.ts";
import { blocksOf, flatClausesOf } from "../cps/flow.ts";
import { addTo } from "../graph.ts";
import { internal } from "../primitives/internal.ts";
import { resultOfCall } from "../types/infer.ts";
import { valuesIn } from "./split-values.ts";

const mostValues = 8;

function returnedBy({ exit }: Block): Operand[] | undefined {
  return exit.kind === "return" ? valuesIn(resolve(exit.args[0])) : undefined;
}

/** The number of values, for each clause that agrees on one with all those that it shares tail calls with. */
function countValues(module: Module, bodies: ReadonlyMap<Clause, Block[]>): Map<Clause, number> {
  const partners = new Map<Clause, Clause[]>();
  const counts = new Map<Clause, (number | undefined)[]>(module.steps.map(({ clause }) => [clause, [undefined]]));
  for (const [clause, blocks] of bodies) {
    if (clause.procedure.escapes) addTo(counts, clause, undefined);
    for (const block of blocks) {
      const { exit } = block;
      if (exit.kind === "return") addTo(counts, clause, returnedBy(block)?.length);
      if (exit.kind !== "call" || exit.next !== undefined || resultOfCall(exit).kinds === 0) continue;
      if (exit.callee.kind !== "clause") addTo(counts, clause, undefined);
      else {
        addTo(partners, clause, exit.callee);
        addTo(partners, exit.callee, clause);
      }
    }
  }
  const [agreed, seen] = [new Map<Clause, number>(), new Set<Clause>()];
  for (const [clause, [count]] of counts) {
    if (count === undefined || count > mostValues || seen.has(clause)) continue;
    const group = new Set([clause]);
    for (const member of group) for (const partner of partners.get(member) ?? []) group.add(partner);
    const agrees = [...group].every((member) => (counts.get(member) ?? []).every((each) => each === count));
    for (const member of group) {
      seen.add(member);
      if (agrees) agreed.set(member, count);
    }
  }
  return agreed;
}

function add(name: keyof typeof internal, args: Operand[], body: Instruction[]): Operand {
  const made = operation(internal[name], args);
  body.push(made);
  return made.result;
}

/** Whether it changed anything. */
export function bundleReturnedValues(module: Module): boolean {
  const bodies = new Map(flatClausesOf(module).map((clause) => [clause, blocksOf(clause)]));
  const counts = countValues(module, bodies);
  for (const [clause, blocks] of counts.size > 0 ? bodies : []) {
    for (const block of blocks) {
      const { exit } = block;
      if (exit.kind === "return" && counts.has(clause))
        exit.args = [add("%bundle", [...(returnedBy(block) ?? [])], block.body)];
      if (exit.kind !== "call" || exit.callee.kind !== "clause" || exit.next?.params.length !== 1) continue;
      const length = counts.get(exit.callee);
      if (length === undefined) continue;
      adaptResult(exit, false, (bundle, body) => {
        const parts = Array.from({ length }, (_, index) => add("%bundled", [bundle, constant(index)], body));
        return add("%values", parts, body);
      });
    }
  }
  return counts.size > 0;
}
