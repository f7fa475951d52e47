/**
 * Passes multiple values to a continuation one by one, where every jump to it makes the same number.
 *
 * Before:  v = %values a b; jump k(v)      k(w): …
 * After:   jump k(a, b)                    k(x, y): w = %values x y; …
 *
 * Specialisation then takes the new `%values` apart where it is received.
 */
import { definedBy, newVariable, operation, type Block, type Exit, type Operand } from "../cps/cps.ts";
import { internal } from "../primitives/internal.ts";

function passedBy(exit: Exit): Operand[] | undefined {
  return exit.kind === "jump" ? definedBy(exit.args[0], "%values")?.args : undefined;
}

export function splitValues(block: Block, predecessors: readonly Block[]): void {
  const first = block.params.length === 1 && predecessors.length > 1 ? passedBy(predecessors[0].exit) : undefined;
  if (first === undefined || predecessors.some(({ exit }) => passedBy(exit)?.length !== first.length)) return;
  for (const { exit } of predecessors) exit.args = [...(passedBy(exit) ?? [])];
  const parts = first.map(() => newVariable());
  block.body.unshift(operation(internal["%values"], [...parts], undefined, block.params[0]));
  block.params = parts;
}
