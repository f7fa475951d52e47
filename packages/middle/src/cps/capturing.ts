/** Finds the calls that may return more than once, because something in them captures its continuation. */
import { addTo } from "../graph.ts";
import { resultOfCall } from "../types/infer.ts";
import type { Call, Clause } from "./cps.ts";
import type { Bodies } from "./flow.ts";

/** Needs: converted closures. */
export function findCapturingCalls(bodies: Bodies): (call: Call) => boolean {
  // Nothing can return through a call that never returns, such as one of `error`.
  const leavesSight = (call: Call): boolean =>
    resultOfCall(call).kinds !== 0 && (call.callee.kind !== "imported" || call.callee.summary.depth === undefined);
  const capturing = new Set<Clause>();
  const callers = new Map<Clause, Clause[]>();
  for (const [clause, blocks] of bodies) {
    for (const { exit } of blocks) {
      if (exit.kind !== "call") continue;
      if (exit.callee.kind === "clause") addTo(callers, exit.callee, clause);
      else if (leavesSight(exit)) capturing.add(clause);
    }
  }
  for (const clause of capturing) for (const caller of callers.get(clause) ?? []) capturing.add(caller);
  return (call) => (call.callee.kind === "clause" ? capturing.has(call.callee) : leavesSight(call));
}
