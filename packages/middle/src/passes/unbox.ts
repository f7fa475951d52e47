/**
 * Passes flonums unboxed to continuations and known procedures, and returns them so.
 *
 * A parameter is unboxed if it is always a flonum and some argument is boxed just to be passed. Each use then boxes it
 * afresh, and the next round of specialisation cancels the boxes that arithmetic would only open again.
 */
import {
  emit,
  newVariable,
  type Block,
  type Clause,
  type Instruction,
  type Module,
  type Operand,
  type Variable,
} from "../cps/cps.ts";
import { adaptResult } from "../cps/edges.ts";
import { bodiesOf, type Bodies } from "../cps/flow.ts";
import { inRings, privateReturnGroups } from "../cps/return-groups.ts";
import { addTo } from "../graph.ts";
import { boxing } from "../primitives/internal.ts";
import type { Primitive } from "../primitives/primitive.ts";
import { Kind, types } from "../types/type.ts";

/** A parameter, or a clause standing for its result. */
type Slot = Variable | Clause;

function isCandidate(slot: Slot): boolean {
  if (slot.kind === "variable") return slot.type.kinds === Kind.flonum && !slot.unboxed;
  return slot.result.kinds === Kind.flonum && !slot.returnsUnboxed;
}

function parametersOf({ exit }: Block): readonly Variable[] {
  if (exit.kind === "jump") return exit.target.params;
  return exit.kind === "call" && exit.callee.kind === "clause" && !exit.callee.procedure.escapes
    ? exit.callee.params
    : [];
}

function chooseSlots(module: Module, bodies: Bodies): Set<Slot> {
  const flows = new Map<Slot, Slot[]>();
  const sources: Slot[] = [];
  const flow = (from: Operand | Clause, to: Slot | undefined): void => {
    if (to === undefined || (from.kind !== "variable" && from.kind !== "clause")) return;
    if (from.kind === "variable" && from.definition?.primitive === boxing.double.box) sources.push(to);
    else addTo(flows, from, to);
  };
  for (const [clause, blocks] of bodies) {
    for (const block of blocks) {
      const { exit } = block;
      for (const [index, param] of parametersOf(block).entries()) flow(exit.args[index], param);
      if (exit.kind === "return") flow(exit.args[0], clause);
      if (exit.kind === "call" && exit.callee.kind === "clause") flow(exit.callee, exit.next?.params.at(0));
    }
  }

  const partners = inRings(privateReturnGroups(module, bodies).filter((group) => group.every(isCandidate)));
  const isPossible = (slot: Slot): boolean => (slot.kind === "clause" ? partners.has(slot) : isCandidate(slot));
  const chosen = new Set(sources.filter(isPossible));
  for (const slot of chosen) {
    const partner = slot.kind === "clause" ? (partners.get(slot) ?? []) : [];
    for (const next of (flows.get(slot) ?? []).concat(partner)) if (isPossible(next)) chosen.add(next);
  }
  return chosen;
}

function convert(primitive: Primitive, operand: Operand, body: Instruction[]): Operand {
  return emit(body, primitive, [operand], newVariable("", types.flonum));
}

function rewrite(clause: Clause, block: Block, chosen: ReadonlySet<Slot>): void {
  const body: Instruction[] = [];
  const boxed = (arg: Operand): Operand =>
    arg.kind === "variable" && chosen.has(arg) ? convert(boxing.double.box, arg, body) : arg;
  for (const instruction of block.body) {
    instruction.args = instruction.args.map(boxed);
    body.push(instruction);
  }
  const { exit } = block;
  const slots: readonly Slot[] = exit.kind === "return" ? [clause] : parametersOf(block);
  exit.args = exit.args.map((arg, index) =>
    chosen.has(slots[index]) ? convert(boxing.double.unbox, boxed(arg), body) : boxed(arg),
  );
  block.body = body;

  if (exit.kind !== "call" || exit.next === undefined || exit.next.params.length === 0) return;
  const givesUnboxed = exit.callee.kind === "clause" && chosen.has(exit.callee);
  if (givesUnboxed === chosen.has(exit.next.params[0])) return;
  adaptResult(exit, givesUnboxed, (result, code) =>
    convert(boxing.double[givesUnboxed ? "box" : "unbox"], result, code),
  );
}

/** Whether it changed anything. Needs: inferred types. */
export function unboxFlonums(module: Module): boolean {
  const bodies = bodiesOf(module);
  const chosen = chooseSlots(module, bodies);
  if (chosen.size === 0) return false;
  for (const [clause, blocks] of bodies) for (const block of blocks) rewrite(clause, block, chosen);
  for (const slot of chosen) {
    if (slot.kind === "clause") slot.returnsUnboxed = true;
    else slot.unboxed = true;
  }
  return true;
}
