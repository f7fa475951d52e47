/** The two ends of a tail call must return alike, so a pass that changes the form of a result changes a whole group. */
import { addTo } from "../graph.ts";
import { resultOfCall } from "../types/infer.ts";
import type { Clause, Module } from "./cps.ts";
import type { Bodies } from "./flow.ts";

/** The groups that tail calls join, but for those whose results other code gives or receives. */
export function privateReturnGroups(module: Module, bodies: Bodies): Clause[][] {
  const partners = new Map<Clause, Clause[]>();
  const shared = new Set(module.steps.map(({ clause }) => clause));
  for (const [clause, blocks] of bodies) {
    if (clause.procedure.escapes) shared.add(clause);
    for (const { exit } of blocks) {
      if (exit.kind !== "call" || exit.next !== undefined || resultOfCall(exit).kinds === 0) continue;
      if (exit.callee.kind !== "clause") shared.add(clause);
      else {
        addTo(partners, clause, exit.callee);
        addTo(partners, exit.callee, clause);
      }
    }
  }
  const seen = new Set<Clause>();
  return [...bodies.keys()].flatMap((clause) => {
    if (seen.has(clause)) return [];
    const group = new Set([clause]);
    for (const member of group) {
      seen.add(member);
      for (const partner of partners.get(member) ?? []) group.add(partner);
    }
    return [...group].some((member) => shared.has(member)) ? [] : [[...group]];
  });
}

/** Takes each member of a group to the next, and the last to the first, so that any of them leads to all. */
export function inRings(groups: readonly Clause[][]): ReadonlyMap<Clause, Clause> {
  return new Map(
    groups.flatMap((group) => group.map((member, at) => [member, group[(at + 1) % group.length]] as const)),
  );
}
