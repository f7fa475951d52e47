/** Runs: how JavaScript starts compiled code, and what happens when that code throws. */
import { isLinked, Pair, unspecified, type Procedure, type Value } from "../data/index.ts";
import { raisedFor } from "../interop/thrown.ts";
import { Raised } from "../records/violation.ts";
import type { Frame, Saved } from "./frames.ts";
import { drain, returnToContinuation, saveFrame, startWith } from "./unwinding.ts";

/** In words. V8's stack holds about 123,000, and a caller in JavaScript may be deep in it already. */
const fullBudget = 56_000;
/** A program starts on an empty stack, so it takes more, and leaves less for the runs that start inside it. */
export const programBudget = 84_000;
const budgetInsideProgram = 15_000;

/** The runs outside a new one may have used all of their budgets, and the halves add up to less than the whole. */
export function budgetInside({ budget }: Machine): number {
  return budget === programBudget ? budgetInsideProgram : budget >> 1;
}

/** The registers of one run. A run that starts inside another has its own. */
export class Machine {
  dynamicState: Value = null;
  lastViolation: Raised | null = null;
  violationCount = 0;

  /** Whoever started the run can take a `Waiting` for its result. */
  canWait = false;
  /** Kept for the next call from JavaScript that starts inside this run. */
  inner: Machine | null = null;

  constructor(
    readonly budget: number,
    readonly outer: Machine | null = null,
  ) {}
}

let machine = /* @__PURE__ */ new Machine(2 * fullBudget);
let violationHandler: Procedure | null = null;

/** Carries a jump, not an error, through JavaScript frames. No handler sees it. */
export class Transfer extends Error {
  /** The run that goes on, and the frames to which it returns. Without them, every run ends. */
  target?: { readonly run: Machine; readonly frames: Frame | null };
}

export function currentRun(): Machine {
  return machine;
}

export function switchRun(run: Machine): void {
  machine = run;
}

export function dynamicState(): Value {
  return machine.dynamicState;
}

export function setDynamicState(state: Value): void {
  machine.dynamicState = state;
}

export function onViolation(handler: Procedure): void {
  violationHandler = handler;
}

/** The dynamic state is `()`, or a pair whose car lists the exception handlers. */
function hasHandler({ dynamicState: state }: Machine): boolean {
  return state instanceof Pair && state.car !== null;
}

/** Recording a stack costs many times more than handling a violation, so a run that handles many stops doing it. */
const tracedViolations = 1000;

/** Whether the next violation will go to a handler, in a run that has handled many. */
export function isViolationRoutine(): boolean {
  return machine.violationCount >= tracedViolations && hasHandler(machine);
}

/** Ends a run that has no handler left. */
export function leaveUncaught(payload: Value): never {
  // If the handlers only passed a violation on, its own stack says where it happened.
  throw machine.lastViolation?.payload === payload ? machine.lastViolation : new Raised(payload);
}

/** Makes the current run go on from something that was thrown in it, or throws that on. */
export function recoverRun(state: Machine, error: unknown): void {
  if (error instanceof Transfer) {
    if (error.target?.run !== state) throw error;
    returnToContinuation(0, error.target.frames, unspecified);
    return;
  }
  if (isLinked("onViolation") && hasHandler(state) && violationHandler !== null) {
    // A violation never returns, so the continuation that the exception took with it was dead.
    const raised = raisedFor(error);
    if (state.violationCount++ < tracedViolations) state.lastViolation = raised;
    startWith(violationHandler, [raised.payload]);
  } else throw error;
}

/** Takes the current run, whose stack has just been cleared, to its end. */
export function finishRun(state: Machine): Value {
  for (;;) {
    try {
      return drain(state.budget);
    } catch (error) {
      recoverRun(state, error);
    }
  }
}

/** Calls a procedure from JavaScript, with no handlers or winders. What it raises and does not handle is thrown. */
export function callProcedure(procedure: Procedure, args: readonly Value[], budget = budgetInside(machine)): Value {
  const outer = machine;
  machine = new Machine(budget, outer);
  startWith(procedure, args);
  try {
    return finishRun(machine);
  } finally {
    machine = outer;
  }
}

export function runStepsFrom(budget: number, previous: Value, first: number, steps: Saved): Value | undefined {
  const all = steps as readonly Procedure[];
  let value: Value | undefined = previous;
  for (let index = first; index < all.length; index++) {
    value = all[index](budget);
    if (value === undefined) {
      saveFrame(runStepsFrom, index + 1, steps);
      break;
    }
  }
  return value;
}

/** Runs top-level forms as one body, so that a continuation from one of them includes the rest. */
export function runSteps(steps: readonly Procedure[], budget?: number): Value {
  return callProcedure((left) => runStepsFrom(left, unspecified, 0, steps), [], budget);
}

/** Forgets the runs in progress, after something outside has stopped them without running their `finally` blocks. */
export function abandonRuns(): void {
  machine = new Machine(2 * fullBudget);
}
