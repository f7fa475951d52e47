/**
 * Turns an assigned variable back into plain variables and parameters, where nothing could tell.
 *
 * Before:
 *   c = %cell 0; jump loop()
 *   loop(): x = %cell-ref c; y = + x 1; %cell-set! c y; …
 *
 * After:
 *   jump loop(0)
 *   loop(x): y = + x 1; …
 *
 * Leaves alone: a cell that is passed or stored anywhere, and one that is live across a call that may capture its
 * continuation, since re-entering that must not undo the assignments. Needs: converted closures.
 */
import { findCapturingCalls } from "../cps/capturing.ts";
import {
  newVariable,
  resolve,
  type Block,
  type Call,
  type Clause,
  type Module,
  type Operand,
  type Variable,
} from "../cps/cps.ts";
import { splitEdges } from "../cps/edges.ts";
import { analyseFlow, bodiesOf, forEachUser, liveVariables, successors } from "../cps/flow.ts";
import { internal } from "../primitives/internal.ts";

const [make, read, write] = [internal["%cell"], internal["%cell-ref"], internal["%cell-set!"]];

function privateCells(blocks: readonly Block[]): Set<Variable> {
  const cells = new Set<Variable>();
  forEachUser(blocks, (user) => {
    const primitive = user.kind === "primitive" ? user.primitive : undefined;
    if (user.kind === "primitive" && primitive === make) cells.add(user.result);
    if (cells.size === 0) return;
    for (const arg of user.args.slice(Number(primitive === read || primitive === write))) cells.delete(arg as Variable);
  });
  return cells;
}

function promote(clause: Clause, cells: Set<Variable>, mayCapture: (call: Call) => boolean): void {
  splitEdges(clause);
  const flow = analyseFlow([clause.entry]);
  const liveness = liveVariables(flow, (variable) => cells.has(variable));
  const liveAt = (block: Block): Variable[] => (liveness.get(block) ?? []).filter((cell) => cells.has(cell));
  for (const { exit } of flow.keys()) {
    if (exit.kind === "call" && exit.next !== undefined && mayCapture(exit))
      for (const cell of liveAt(exit.next)) cells.delete(cell);
  }

  const inherited = new Map<Block, Map<Operand, Operand>>();
  for (const block of flow.keys()) {
    const contents = inherited.get(block) ?? new Map<Operand, Operand>();
    for (const cell of inherited.has(block) ? [] : liveAt(block)) {
      block.params = [...block.params, newVariable(cell.name)];
      contents.set(cell, block.params[block.params.length - 1]);
    }
    block.body = block.body.filter((instruction) => {
      if (instruction.kind !== "primitive") return true;
      const { primitive, result, args } = instruction;
      if (cells.has(result)) contents.set(result, args[0]);
      else if (!cells.has(args[0] as Variable)) return true;
      else if (primitive === write) contents.set(args[0], args[1]);
      else result.replacement = resolve(contents.get(args[0]) as Operand);
      return false;
    });
    for (const next of successors(block)) {
      const passed = liveAt(next).map((cell) => [cell, contents.get(cell) as Operand] as const);
      if (flow.get(next)?.predecessors.length === 1) inherited.set(next, new Map(passed));
      else block.exit.args.push(...passed.map(([, value]) => value));
    }
  }
}

/** Whether it found any to try. */
export function promoteCells(module: Module): boolean {
  const bodies = bodiesOf(module);
  let mayCapture: ((call: Call) => boolean) | undefined;
  for (const [clause, blocks] of bodies) {
    const cells = privateCells(blocks);
    if (cells.size > 0) promote(clause, cells, (mayCapture ??= findCapturingCalls(bodies)));
  }
  return mayCapture !== undefined;
}
