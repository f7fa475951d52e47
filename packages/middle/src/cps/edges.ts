import {
  jump,
  newBlock,
  newVariable,
  type Block,
  type Call,
  type Clause,
  type Instruction,
  type Operand,
  type Variable,
} from "./cps.ts";
import { blocksOf, mapSuccessors, successors } from "./flow.ts";

/** Makes every way into a shared continuation a jump, so that it can be given more parameters. */
export function splitEdges(clause: Clause): void {
  const blocks = blocksOf(clause);
  const entries = new Map<Block, number>();
  for (const target of blocks.flatMap(successors)) entries.set(target, (entries.get(target) ?? 0) + 1);
  for (const { exit } of blocks) {
    if (exit.kind === "jump") continue;
    mapSuccessors(exit, (target) => {
      if (entries.get(target) === 1) return target;
      const params = target.params.map(({ name, type, unboxed }) => newVariable(name, type, unboxed));
      return newBlock(params, jump(target, [...params]));
    });
  }
}

/** Puts a conversion between a call and its continuation, which wants the result in another form than `isUnboxed`. */
export function adaptResult(
  call: Call,
  isUnboxed: boolean,
  convert: (result: Variable, body: Instruction[]) => Operand,
): void {
  const next = call.next as Block;
  const adapter = newBlock([newVariable("", next.params[0].type, isUnboxed)]);
  adapter.exit = jump(next, [convert(adapter.params[0], adapter.body)]);
  call.next = adapter;
}
