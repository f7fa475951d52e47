/**
 * Finds the clauses that can never unwind the stack. They take no budget, and their callers save no frame.
 *
 * A clause may unwind if it calls an unknown procedure, a control primitive or a clause that may, or if it can recur.
 *
 * A JavaScript frame keeps its arguments alive to the end, even the head of a stream that a loop has long left behind.
 * So a loop that carries data and makes such calls also spends budget on each turn, until the stack is cleared.
 */
import { newBlock, type Block, type Call, type Clause, type Module } from "../cps/cps.ts";
import { bodiesOf, successors } from "../cps/flow.ts";
import { stronglyConnected } from "../graph.ts";
import { has, Kind } from "../types/type.ts";
import { manyCalls, narrowFrames } from "./wide-frames.ts";

/** In words: what a chain of calls that nothing checks may take. */
const deepestUnchecked = 2000;
/** The fixed part of a frame, and that of the entry through which a procedure value is called. */
const frameOverhead = 8;

export function mayUnwind({ callee }: Call): boolean {
  if (callee.kind === "clause") return callee.depth === undefined;
  return callee.kind !== "imported" || callee.summary.depth === undefined;
}

function frameBase({ params, procedure }: Clause, blocks: readonly Block[]): number {
  const widestCall = blocks.reduce((most, { exit }) => Math.max(most, exit.args.length + 1), 3);
  return widestCall + frameOverhead + (procedure.escapes ? frameOverhead + params.length : 0);
}

function variableCount({ params }: Clause, blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + block.params.length + block.body.length, params.length);
}

/** Whether going back to the head of a loop this way may move on through some data. */
function advances({ exit }: Block, header: Block): boolean {
  const passed = exit.kind === "jump" ? exit.args.filter((arg, index) => arg !== header.params[index]) : header.params;
  return passed.some(({ type }) => has(type, Kind.pair | Kind.vector | Kind.procedure | Kind.other));
}

/** Whether it added any. */
function addPolls(blocks: readonly Block[], everywhere: boolean): boolean {
  let added = false;
  const order = new Map(blocks.map((block, index) => [block, index]));
  for (const loop of stronglyConnected(blocks, successors)) {
    if (!everywhere && !loop.some(({ exit }) => exit.kind === "call" && mayUnwind(exit))) continue;
    const isBackward = (from: Block, to: Block): boolean => (order.get(to) as number) <= (order.get(from) as number);
    const needsPoll = (from: Block, to: Block): boolean => isBackward(from, to) && (everywhere || advances(from, to));
    const headers = new Set(loop.flatMap((block) => successors(block).filter((next) => needsPoll(block, next))));
    for (const header of headers) {
      added = true;
      const rest = newBlock([], header.exit);
      rest.body = header.body;
      header.body = [];
      header.exit = { kind: "poll", target: rest, args: [] };
    }
  }
  return added;
}

/** With `preemptible`, every loop spends budget, so that the driver can switch threads. */
export function analyseUnwinding(module: Module, preemptible: boolean): void {
  const bodies = bodiesOf(module);
  const callsOf = (clause: Clause): Call[] =>
    (bodies.get(clause) ?? []).flatMap(({ exit }) => (exit.kind === "call" ? [exit] : []));
  const callees = (clause: Clause): Clause[] =>
    callsOf(clause).flatMap(({ callee }) => (callee.kind === "clause" ? [callee] : []));

  // A clause has no depth until it is given one, so the members of a cycle find each other unwinding.
  for (const clause of stronglyConnected(bodies.keys(), callees).flat()) {
    const blocks = bodies.get(clause) ?? [];
    clause.frameBase = frameBase(clause, blocks);
    const calls = callsOf(clause);
    const unwinds = calls.some(mayUnwind);
    if (((unwinds || preemptible) && addPolls(blocks, preemptible)) || unwinds) {
      if (calls.length > manyCalls) narrowFrames(clause);
      continue;
    }
    const depths = calls.map(({ callee }) =>
      callee.kind === "clause" ? callee.depth : callee.kind === "imported" ? callee.summary.depth : 0,
    );
    const depth =
      clause.frameBase +
      variableCount(clause, blocks) +
      depths.reduce<number>((most, each) => Math.max(most, each ?? 0), 0);
    if (depth <= deepestUnchecked) clause.depth = depth;
  }
}
