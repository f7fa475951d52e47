/**
 * Makes a vector that holds unsigned 32-bit words, such as the table of a checksum, an array of numbers. In an ordinary
 * vector half of the words would be objects, and the test for which half is a branch that no processor can predict.
 */
import type { Instruction, Operation } from "../cps/cps.ts";
import { smallPart } from "../types/tests.ts";
import { int32, range, within } from "../types/type.ts";
import type { Containers } from "./containers.ts";

export function storesWord(instruction: Instruction): instruction is Operation {
  if (instruction.kind !== "primitive" || instruction.primitive.name !== "vector-set!") return false;
  const stored = smallPart(instruction.args[2].type);
  return within(stored, range(0, 2 ** 32)) && !within(stored, int32);
}

export function makeWordVectors(instructions: readonly Instruction[], containers: Containers): void {
  const sets = new Set(instructions.filter(storesWord).map(({ args }) => containers.privateSetOf(args[0])));
  sets.delete(undefined);
  for (const made of instructions) {
    if (
      made.kind === "primitive" &&
      made.primitive.name === "make-vector" &&
      sets.has(containers.privateSetOf(made.result))
    )
      made.code ??= `makeNumberVector($0${made.args.length > 1 ? ", $1" : ""})`;
  }
}
