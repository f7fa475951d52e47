/**
 * Tail recursion modulo `cons`: a procedure that puts pairs before its own result builds the list forwards, in a loop.
 *
 * Before:
 *   copy(xs): … call copy(rest) -> k      k(r): p = cons x r; return p
 *
 * After:
 *   loop(xs, first, last): … p = cons x (); %extend-list last p; jump loop(rest, first ?? p, p)
 *
 * Leaves alone: a procedure in which a call may capture its continuation, since a second return would see the pairs
 * change. Needs: converted closures, and inferred types.
 */
import { findCapturingCalls } from "../cps/capturing.ts";
import {
  constant,
  emit,
  jump,
  newBlock,
  newVariable,
  type Block,
  type Call,
  type Clause,
  type Module,
  type Operand,
  type Operation,
  type Variable,
} from "../cps/cps.ts";
import { bodiesOf } from "../cps/flow.ts";
import { row } from "../cps/primitive-calls.ts";
import { internal } from "../primitives/internal.ts";
import type { Primitive } from "../primitives/primitive.ts";
import { resultOfCall } from "../types/infer.ts";
import { Kind, makeType, types, type Type } from "../types/type.ts";

const pairOrNull = makeType(Kind.pair | Kind.null);

/** The `cons` operations that follow a call of the clause itself, innermost first, if nothing else does. */
function pairsAfter({ exit }: Block, clause: Clause): Operation[] | undefined {
  if (exit.kind !== "call" || exit.callee !== clause || exit.next?.exit.kind !== "return") return undefined;
  const { params, body, exit: leaving } = exit.next;
  const made: Operand[] = [...params];
  for (const instruction of body) {
    if (instruction.kind !== "primitive" || instruction.primitive.name !== "cons") return undefined;
    if (instruction.args[1] !== made.at(-1) || made.includes(instruction.args[0])) return undefined;
    made.push(instruction.result);
  }
  return body.length > 0 && leaving.args[0] === made.at(-1) ? [...(body as Operation[])] : undefined;
}

function add(block: Block, primitive: Primitive, args: Operand[], type: Type): Variable {
  return emit(block.body, primitive, args, newVariable("", type));
}

function makeLoop(clause: Clause, blocks: readonly Block[]): void {
  const [first, last] = ["first", "last"].map((name) => newVariable(name, pairOrNull));
  const turns = newVariable("turns", types.index);
  const sites = new Map(blocks.map((block) => [block, pairsAfter(block, clause)]));
  const header = clause.entry;
  header.params = [...clause.params, first, last, turns];
  clause.params = clause.params.map(({ name, type, unboxed }) => newVariable(name, type, unboxed));
  clause.entry = newBlock([], jump(header, [...clause.params, constant(null), constant(null), constant(0)]));

  const finish = (block: Block, tail: Operand): Block => {
    block.exit = { kind: "return", args: [add(block, internal["%finish-list"], [first, last, tail], clause.result)] };
    return block;
  };
  for (const block of blocks) {
    const [{ exit }, pairs] = [block, sites.get(block)];
    if (pairs !== undefined) {
      const made = [constant(null) as Operand];
      for (const { args } of pairs) made.push(add(block, row("cons"), [args[0], made[made.length - 1]], types.pair));
      const start = add(block, internal["%finish-list"], [first, last, made[made.length - 1]], types.pair);
      block.exit = jump(header, [
        ...exit.args,
        start,
        made[1],
        add(block, internal["%next-turn"], [turns], types.index),
      ]);
    } else if (exit.kind === "return") finish(block, exit.args[0]);
    else if (exit.kind === "call" && exit.next === undefined && resultOfCall(exit).kinds !== 0) {
      // Before the first pair it is still a tail call.
      const result = newVariable("", resultOfCall(exit));
      const otherwise = newBlock([], { ...exit, args: [...exit.args], next: finish(newBlock([result]), result) });
      const isEmpty = add(block, row("eq?"), [last, constant(null)], types.boolean);
      block.exit = { kind: "branch", args: [isEmpty], then: newBlock([], exit), otherwise };
    }
  }
}

export function buildListsInLoops(module: Module): void {
  const bodies = bodiesOf(module);
  let mayCapture: ((call: Call) => boolean) | undefined;
  for (const [clause, blocks] of bodies) {
    const site = blocks.find((block) => pairsAfter(block, clause) !== undefined);
    if (site !== undefined && !(mayCapture ??= findCapturingCalls(bodies))(site.exit as Call)) makeLoop(clause, blocks);
  }
}
