/**
 * Decides how each top-level form runs. A definition with no effect can be dropped if nothing uses it. One that also
 * reads no state is computed as the module loads and becomes a JavaScript `const`, which engines treat as a constant.
 */
import type { Instruction, Module, TopLevelStep } from "../cps/cps.ts";
import { ruleOf } from "../types/rules.ts";
import { onlyDefines } from "./dead-code.ts";

function isTimeless(instruction: Instruction): boolean {
  if (instruction.args.some((arg) => arg.kind === "global" && !arg.hoisted)) return false;
  if (instruction.kind === "primitive") return instruction.total && ruleOf(instruction.primitive)?.timeless === true;
  return instruction.kind !== "check";
}

function roleOf(step: TopLevelStep, pureDefinitions: boolean): TopLevelStep["role"] {
  const { clause, defines } = step;
  if (defines === undefined) return "effect";
  const { body, exit } = clause.entry;
  if (exit.kind === "return" && !defines.inCell && body.every(isTimeless)) return "hoisted";
  return onlyDefines(step) || pureDefinitions ? "definition" : "effect";
}

export function classifySteps(module: Module, pureDefinitions: boolean): void {
  for (const step of module.steps) {
    step.role = roleOf(step, pureDefinitions);
    if (step.role === "hoisted" && step.defines !== undefined) step.defines.hoisted = true;
  }
}
