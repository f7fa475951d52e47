/**
 * A second inline path, for generic arithmetic on values that may be flonums. Where it is the only path taken, the
 * engine sees through the boxes and allocates none of those between one operation and the next.
 *
 * It makes code larger, so only units and clauses that show some sign of working on flonums get it.
 */
import type { Block, Operand, Operation } from "../cps/cps.ts";
import { whoOf } from "../cps/primitive-calls.ts";
import { doublePathOf, substitute, type DoublePath } from "./double-paths.ts";
import { allOf } from "./tests.ts";
import { has, Kind, type Type } from "./type.ts";

/** Arithmetic and comparison. For the rest, the call of the runtime costs little beside the work. */
function commonPathOf(made: Operation): DoublePath | undefined {
  const path = made.primitive.params[0] === "any" ? doublePathOf(made) : undefined;
  return path?.givesFlonum === true || made.args.length === 2 ? path : undefined;
}

function mayAllBeFlonums(types: readonly Type[]): boolean {
  return types.every((type) => has(type, Kind.flonum));
}

/** A flonum that is written in a unit is likely to reach all of its arithmetic. */
export function hasFlonumLiteral(blocks: Iterable<Block>): boolean {
  const isLiteral = (arg: Operand): boolean => arg.kind === "constant" && arg.type.kinds === Kind.flonum;
  for (const { body, exit } of blocks) {
    if (exit.args.some(isLiteral) || body.some(({ args }) => args.some(isLiteral))) return true;
  }
  return false;
}

export function seemsToUseFlonums(blocks: Iterable<Block>): boolean {
  for (const { body } of blocks) {
    for (const instruction of body) {
      if (instruction.kind !== "primitive" || commonPathOf(instruction) === undefined) continue;
      const types = instruction.args.map(({ type }) => type);
      if (types.some(({ kinds }) => kinds === Kind.flonum)) return true;
      if (["*", "/"].includes(whoOf(instruction.primitive.name)) && mayAllBeFlonums(types)) return true;
    }
  }
  return false;
}

/** The operation's code, with the flonum path ahead of the call of its runtime function. */
export function withFlonumPath(made: Operation, known: readonly Type[]): string | undefined {
  const path = mayAllBeFlonums(known) ? commonPathOf(made) : undefined;
  if (path === undefined) return made.code;
  const names = known.map((_, index) => `$${index}`);
  const values = names.map((name) => `${name}.value`);
  const slow = `${made.primitive.runtime ?? ""}(${names.join(", ")})`;
  // Unlike `instanceof`, this becomes one check of the object's shape, which the load of its value then shares.
  const tests = known.map(({ kinds }, index) => kinds !== Kind.flonum && `${names[index]}?.constructor === Flonum`);
  const guard = allOf(...tests, substitute(path.guard ?? "true", values));
  const fast = substitute(path.givesFlonum ? `new Flonum(${path.code})` : path.code, values);
  return (made.code ?? slow).replace(slow, () => `${guard} ? ${fast} : ${slow}`);
}
