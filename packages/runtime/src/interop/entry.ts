/**
 * The runs that JavaScript starts by calling a procedure.
 *
 * One that starts inside another keeps that run's parameters, but not its handlers: an error has to unwind the
 * JavaScript frames in between. So does a jump to a continuation of the outer run. The inner run therefore starts in
 * a winder of its own, a barrier, and leaving that throws the rest of the jump through those frames.
 */
import {
  budgetInside,
  captureContinuation,
  currentRun,
  finishRun,
  Machine,
  recoverRun,
  startWith,
  switchRun,
  Transfer,
  type Frame,
} from "../control/index.ts";
import { unspecified, type Value } from "../data/index.ts";
import { makeState, stateBindings, stateHandlers, stateWinder, type Winder } from "../plt/control/states.ts";
import { assertionViolation } from "../records/violation.ts";
import { errorForJs } from "./errors.ts";

function enterBarrier(): never {
  return assertionViolation("continuation", "cannot go back into a call from JavaScript that has been left");
}

function leaveBarrier(): Value | undefined {
  const { outer } = currentRun();
  // After waiting, a run has no JavaScript frames beneath it.
  if (!outer?.outer) return unspecified;
  captureContinuation(0, (_budget, frames: Value) => {
    const target = { run: outer, frames: frames as Frame | null };
    throw Object.assign(new Transfer("a Scheme continuation is leaving this call"), { target });
  });
}

/** Successive callbacks from one place share a barrier, so that each may use the continuations of the last. */
function stateInside(outerState: Value, previous: Value): Value {
  const barrier = stateWinder(previous);
  if (barrier && barrier[1] === leaveBarrier && barrier[2] === outerState && stateHandlers(previous) === null) {
    if (stateBindings(previous) === stateBindings(outerState)) return previous;
  }
  const parent = stateWinder(outerState);
  const winder: Winder = [enterBarrier, leaveBarrier, outerState, parent ? parent[3] + 1 : 1];
  return makeState(null, outerState, stateBindings(outerState), winder);
}

export function isSchemeRunning(): boolean {
  return currentRun().outer !== null;
}

/** The caller then calls a procedure with the run's budget, and ends with `leaveRun` or `failRun`. */
export function enterRun(canWait: boolean): Machine {
  const outer = currentRun();
  // The JavaScript caller may be deep in its own stack, so the first run takes half of what a program does.
  const run = (outer.inner ??= new Machine(budgetInside(outer) >> (outer.outer === null ? 1 : 0), outer));
  if (outer.outer !== null) run.dynamicState = stateInside(outer.dynamicState, run.dynamicState);
  run.canWait = canWait;
  switchRun(run);
  return run;
}

export function leaveRun(run: Machine, result: Value | undefined): Value {
  if (result === undefined) return closeRun(run, finishRun);
  switchRun(run.outer as Machine);
  return result;
}

export function failRun(run: Machine, error: unknown): Value {
  return closeRun(run, () => {
    recoverRun(run, error);
    return finishRun(run);
  });
}

function closeRun(run: Machine, finish: (run: Machine) => Value): Value {
  const outer = run.outer as Machine;
  try {
    return finish(run);
  } catch (error) {
    outer.inner = null;
    throw errorForJs(error instanceof Transfer ? error : unwindAfter(run.dynamicState, outer, error));
  } finally {
    // Waiting, or a jump into an earlier call, leaves the run in the state of another place.
    if (outer.outer === null) run.dynamicState = null;
    run.lastViolation = null;
    run.violationCount = 0;
    switchRun(outer);
  }
}

/** Runs the `after` thunks that an error has skipped. As with `finally`, one that fails replaces the error. */
function unwindAfter(state: Value, outer: Machine, error: unknown): unknown {
  let failure = error;
  for (let winder = stateWinder(state); winder && winder[1] !== leaveBarrier;) {
    const run = new Machine(budgetInside(outer), outer);
    switchRun(run);
    // The error has passed the handlers, so none of them is called again.
    run.dynamicState = makeState(null, winder[2], stateBindings(winder[2]), stateWinder(winder[2]));
    startWith(winder[1], []);
    try {
      finishRun(run);
    } catch (another) {
      if (another instanceof Transfer) return another;
      failure = another;
    }
    winder = stateWinder(run.dynamicState);
  }
  return failure;
}

/** The result is a `Waiting` if the procedure waits, which it may only if `canWait`. */
export function callFromJs(procedure: (budget: number) => Value | undefined, canWait: boolean): Value {
  const run = enterRun(canWait);
  let result;
  try {
    result = procedure(run.budget);
  } catch (error) {
    return failRun(run, error);
  }
  return leaveRun(run, result);
}
