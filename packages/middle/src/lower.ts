/** The passes of the middle end, in order. */
import type { Diagnostic, Unit } from "@caper/frontend";
import { convertToCps } from "./cps/convert.ts";
import type { Clause, Module } from "./cps/cps.ts";
import { flatClausesOf } from "./cps/flow.ts";
import { printModule } from "./cps/print.ts";
import { validateModule } from "./cps/validate.ts";
import { flipFlonums } from "./flipping/flip.ts";
import { promoteCells } from "./passes/cells.ts";
import { classifySteps } from "./passes/classify-steps.ts";
import { convertClosures } from "./passes/closures.ts";
import { contify } from "./passes/contify.ts";
import { markCountedLoops } from "./passes/counted-loops.ts";
import { removeDeadCode } from "./passes/dead-code.ts";
import { expectRecords } from "./passes/expected-records.ts";
import { buildListsInLoops } from "./passes/list-loops.ts";
import { capturesContinuation, dropLocalEscapes } from "./passes/local-escapes.ts";
import { fuseModularArithmetic } from "./passes/modular-arithmetic.ts";
import { bundleReturnedValues } from "./passes/returned-values.ts";
import { shrink } from "./passes/shrink.ts";
import { specialise } from "./passes/specialise.ts";
import { introduceSwitches } from "./passes/switches.ts";
import { prepareTailCycles } from "./passes/tail-cycles.ts";
import { unboxFlonums } from "./passes/unbox.ts";
import { analyseUnwinding } from "./passes/unwinding.ts";
import { summarise } from "./summarise.ts";
import type { UnitSummary } from "./summary.ts";
import { prepareUnit } from "./tree/prepare.ts";

export interface LowerOptions {
  readonly summaryOf: (unit: string) => UnitSummary;
  /** On unless it is `false`. */
  readonly optimise?: boolean;
  /** Checks the graph after each pass. */
  readonly validate?: boolean;
  /** Promises that no definition has an effect that matters if its variable is unused. */
  readonly pureDefinitions?: boolean;
  /** No loop may run for long without giving the driver a turn. */
  readonly preemptible?: boolean;
  readonly trace?: (stage: "cps" | "closure", text: string) => void;
  readonly warn?: (diagnostic: Diagnostic) => void;
}

export type LoweredUnit = Module;

function tidy(module: Module): readonly Clause[] {
  const { clauses, captured } = removeDeadCode(module);
  for (const clause of clauses) shrink(clause, captured);
  return clauses;
}

function dropEscapes(module: Module): boolean {
  return dropLocalEscapes(removeDeadCode(module));
}

function joinTailCycles(module: Module): boolean {
  const cycles = prepareTailCycles(module);
  if (cycles.length > 0) contify(module, cycles);
  return cycles.length > 0;
}

function makeSwitches(module: Module): void {
  flatClausesOf(module).forEach(introduceSwitches);
}

export function lowerUnit(unit: Unit, options: LowerOptions): { module: LoweredUnit; summary: UnitSummary } {
  const { summaryOf, optimise = true, warn = () => undefined } = options;
  const tree = prepareUnit(unit);
  const converted = convertToCps(unit, tree, { summaryOf, optimise, warn });
  const { module } = converted;

  let isFlat = false;
  function run<Result>(pass: (module: Module) => Result): Result {
    const result = pass(module);
    if (options.validate === true) validateModule(module, pass.name, isFlat);
    return result;
  }

  if (optimise) {
    run(tidy);
    run(contify);
    if (run(tidy).some(capturesContinuation) && run(dropEscapes)) {
      run(tidy);
      run(contify);
      run(tidy);
    }
    if (run(joinTailCycles)) run(tidy);
  }
  run(removeDeadCode);
  options.trace?.("cps", printModule(module));

  isFlat = true;
  run(convertClosures);
  if (optimise) {
    if ([run(promoteCells), run(bundleReturnedValues)].includes(true)) run(tidy);
    run(markCountedLoops);
    run(specialise);
    run(tidy);
    if (run(unboxFlonums)) {
      run(specialise);
      run(tidy);
    }
    run(removeDeadCode);
    run(fuseModularArithmetic);
    run(buildListsInLoops);
    run(flipFlonums);
    run(expectRecords);
    run(tidy);
  }
  run(function findUnwinding() {
    analyseUnwinding(module, options.preemptible === true);
  });
  if (optimise) run(makeSwitches);
  classifySteps(module, options.pureDefinitions === true);
  options.trace?.("closure", printModule(module));
  return { module, summary: summarise(tree, converted) };
}
