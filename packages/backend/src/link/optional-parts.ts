/**
 * The parts of the runtime's functions that `isLinked` guards. They let a function that every program needs, such as
 * the driver or the printer, serve continuations, threads or characters without bringing those into every program.
 */
import type { AnyNode, CallExpression, Literal } from "acorn";
import type { Chunk, OptionalPart, UnitCode } from "../code.ts";
import { parseModule, walk } from "./syntax-tree.ts";

const marker = "isLinked";

/** A change to a text, in the offsets of the original. */
interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The edits are in order, and do not overlap. */
function edited(text: string, edits: readonly Edit[]): string {
  return edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

function shifted(offset: number, edits: readonly Edit[]): number {
  return edits.reduce((sum, { start, end, text }) => (end <= offset ? sum + text.length - (end - start) : sum), offset);
}

/** What goes if the chain that starts with the marker is false. */
function guardedBy(call: CallExpression, around: readonly AnyNode[], source: string): Edit {
  let [chain, depth]: [AnyNode, number] = [call, around.length - 1];
  for (
    let outer = around[depth];
    outer.type === "LogicalExpression" && outer.operator === "&&" && outer.left === chain;
  )
    [chain, outer] = [outer, around[--depth]];
  const user = around[depth];
  if (user.type !== "IfStatement" || user.test !== chain) return { start: chain.start, end: chain.end, text: "false" };
  if (user.alternate) return { start: user.start, end: user.alternate.start, text: "" };
  if (around[depth - 1].type !== "BlockStatement") return { start: user.start, end: user.end, text: "{}" };
  return { start: source.slice(0, user.start).trimEnd().length, end: user.end, text: "" };
}

/** A declaration without its markers, and the parts that they guarded. */
export function findOptionalParts(declaration: string): { text: string; parts: OptionalPart[] } {
  const [markers, parts]: [Edit[], OptionalPart[]] = [[], []];
  if (!declaration.includes(`${marker}(`)) return { text: declaration, parts };
  walk(parseModule(declaration), (node, around) => {
    if (node.type !== "CallExpression" || node.callee.type !== "Identifier" || node.callee.name !== marker) return;
    const outer = around[around.length - 1];
    const leads = outer.type === "LogicalExpression" && outer.operator === "&&" && outer.left === node;
    const skipped = leads ? (/^\s*&&\s*/.exec(declaration.slice(node.end))?.[0].length ?? 0) : 0;
    markers.push({ start: node.start, end: node.end + skipped, text: leads ? "" : "true" });
    parts.push({
      ...guardedBy(node, around, declaration),
      needs: node.arguments.map((name) => String((name as Literal).value)),
    });
  });
  return {
    text: edited(declaration, markers),
    parts: parts.map((part) => ({ ...part, start: shifted(part.start, markers), end: shifted(part.end, markers) })),
  };
}

function pruned(chunk: Chunk, isKept: (name: string) => boolean): Chunk {
  const cuts: Edit[] = [];
  for (const part of chunk.optionalParts ?? []) {
    if (part.start >= (cuts.at(-1)?.end ?? 0) && !part.needs.some(isKept)) cuts.push(part);
  }
  if (cuts.length === 0) return chunk;
  const survives = (offset: number): boolean => !cuts.some(({ start, end }) => start <= offset && offset < end);
  const references = chunk.references
    .map((each) => ({ ...each, offsets: each.offsets.filter(survives).map((offset) => shifted(offset, cuts)) }))
    .filter(({ offsets }) => offsets.length > 0);
  return { ...chunk, text: edited(chunk.text, cuts), references };
}

/** The runtime for a program that reaches just the chunks which `isKept` accepts. */
export function withoutUnneededParts(runtime: UnitCode, isKept: (name: string) => boolean): UnitCode {
  return { ...runtime, chunks: runtime.chunks.map((chunk) => pruned(chunk, isKept)) };
}
