/**
 * Switches between threads, and shares the time with the host's event loop.
 *
 * A thread that is not running is its frames and its dynamic state. Threads take turns inside the run of a root
 * thread: the program's, or that of a call from JavaScript. When none can go on, that run ends as it does for `await`.
 */
import {
  captureContinuation,
  currentRun,
  leaveRunUntil,
  onBindingAssignment,
  onWait,
  resumeContinuation,
  type Frame,
} from "../../control/index.ts";
import { makeString, Pair, unspecified, type Procedure, type Value } from "../../data/index.ts";
import { Raised, raiseError } from "../../records/violation.ts";
import { blockFor, hasNode } from "../../system/host.ts";
import { breakCellOf } from "../control/breaks.ts";
import { inexactMilliseconds } from "../system/clocks.ts";
import { rootCustodian } from "./custodians.ts";
import { alarmEvt, Latch, neverEvt, openLatch } from "./events.ts";
import { assignBindingInThread, copyPreservedCells, threadLocals, type ThreadLocals } from "./locals.ts";
import { Thread, type Evt, type Sync } from "./thread.ts";
import {
  acceptOffer,
  enqueueThread,
  idleOffers,
  idleRuns,
  makeOffers,
  nextDeadline,
  pollSync,
  readyThreads,
  serveTimersAndPolls,
} from "./waiters.ts";

/** In milliseconds: how long a thread runs before the next has its turn, and all of them before the host has. */
const threadSlice = 4;
const hostSlice = 25;
const longestTimer = 2 ** 31 - 1;

let runningThread: Thread | null = null;
/** The root thread whose run this is. */
let runOwner: Thread | null = null;
let threadTurnStart = 0;
let hostTurnEnd = 0;

function becomeThread(thread: Thread): Thread {
  threadLocals.current = thread.locals;
  return (runningThread = thread);
}

function becomeNewRoot(locals?: ThreadLocals): Thread {
  runOwner = becomeThread(new Thread(true, locals));
  runOwner.custodians.add(rootCustodian);
  return runOwner;
}

export function currentThread(): Thread {
  if (runningThread !== null) return runningThread;
  onBindingAssignment(assignBindingInThread);
  onWait(waitInThread);
  hostTurnEnd = inexactMilliseconds();
  return becomeNewRoot(threadLocals.current);
}

/** JavaScript frames lie between this run and an outer one, and no other thread's frames can go beneath them. */
function isInsideCallback(): boolean {
  return (currentRun().outer?.outer ?? null) !== null;
}

function takeReadyThread(): Thread | undefined {
  for (let thread = readyThreads.shift(); thread; thread = readyThreads.shift()) {
    thread.isQueued = false;
    if (thread.status !== "running" || thread.thunk === null) continue;
    if (!thread.isRoot || thread === runOwner) return thread;
    // Its own run has been woken, and queues it again.
  }
  return undefined;
}

function switchToThread(thread: Thread, thunk: Procedure): Value | undefined {
  const { frames, state } = becomeThread(thread);
  thread.frames = thread.state = thread.thunk = null;
  currentRun().dynamicState = state;
  resumeContinuation(0, frames, thunk);
  return undefined;
}

function sleepBlocking(until: number): void {
  blockFor(Math.max(0, until - inexactMilliseconds()));
}

/** Resolves when there may be work, or with true when the host has nothing left that could bring any. */
function hostTurn(until: number): Promise<boolean> {
  return new Promise((resolve) => {
    const delay = Math.min(Math.ceil(until - inexactMilliseconds()), longestTimer);
    const onDeadlock = (): void => {
      // Node exits unless the handler of this event gives it more to do.
      setImmediate(wake, true);
    };
    const timer = until < Infinity && (delay > 0 || !hasNode()) ? setTimeout(wake, delay, false) : undefined;
    function wake(isDeadlocked: boolean): void {
      idleRuns.delete(wake);
      clearTimeout(timer);
      if (watchesExit) process.off("beforeExit", onDeadlock);
      resolve(isDeadlocked);
    }
    const watchesExit = hasNode() && until === Infinity && idleRuns.size === 0;
    if (watchesExit) process.once("beforeExit", onDeadlock);
    if (delay <= 0 && hasNode()) setImmediate(wake, false);
    else idleRuns.add(wake);
  });
}

/** Gives the host its turn. Whatever it calls meanwhile is a thread of its own. */
function leaveToHost(until: number): Value | undefined {
  const owner = runOwner as Thread;
  copyPreservedCells(owner.locals.cells, becomeNewRoot().locals.cells);
  return leaveRunUntil(async () => {
    const isDeadlocked = await hostTurn(until);
    return () => {
      runOwner = owner;
      hostTurnEnd = inexactMilliseconds();
      if (owner.thunk !== null) enqueueThread(owner);
      return isDeadlocked ? reportDeadlock() : runNextThread();
    };
  });
}

function reportDeadlock(): never {
  becomeThread(runOwner as Thread);
  currentRun().dynamicState = null;
  return raiseError(false, makeString("deadlock: every thread is blocked, and nothing is left to wake one"), []);
}

function runNextThread(): Value | undefined {
  const { canWait } = currentRun();
  for (;;) {
    const now = (threadTurnStart = inexactMilliseconds());
    if (canWait && now - hostTurnEnd > hostSlice) return leaveToHost(now);
    serveTimersAndPolls(now);
    const thread = takeReadyThread();
    if (thread) return switchToThread(thread, thread.thunk as Procedure);
    if (idleOffers.first) acceptOffer(idleOffers.first, unspecified);
    else if (canWait) return leaveToHost(nextDeadline());
    else if (nextDeadline() < Infinity) sleepBlocking(nextDeadline());
    else reportDeadlock();
  }
}

/** Stops the current thread, whose `sync` or `thunk` says how it goes on. */
function parkThread(thread: Thread): Value | undefined {
  captureContinuation(0, (_budget, frames: Value): undefined => {
    const run = currentRun();
    if (thread.status !== "dead") {
      thread.frames = frames as Frame | null;
      thread.state = run.dynamicState;
    }
    run.dynamicState = null;
    resumeContinuation(0, null, runNextThread);
  });
  return undefined;
}

/** Lets the others have their turn. A thread that has just been killed or suspended stops here. */
export function yieldThread(): Value | undefined {
  const thread = currentThread();
  if (isInsideCallback()) return unspecified;
  thread.thunk = () => unspecified;
  serveTimersAndPolls(inexactMilliseconds());
  enqueueThread(thread);
  return parkThread(thread);
}

export function preemptThread(): Value | undefined {
  return inexactMilliseconds() - threadTurnStart < threadSlice ? unspecified : yieldThread();
}

function blockInCallback(sync: Sync, again: Procedure): Value | undefined {
  if (currentRun().canWait) return leaveRunUntil(() => Promise.resolve(again));
  if (sync.deadline === Infinity) {
    const remedy = "the JavaScript caller needs a result at once; pass the procedure through `js-async`";
    raiseError(false, makeString(`a thread cannot block here: ${remedy}`), []);
  }
  sleepBlocking(sync.deadline);
  return again(currentRun().budget >> 1);
}

function blockThread(budget: number, wait: Omit<Sync, "thread" | "links" | "deadline">): Value | undefined {
  const thread = currentThread();
  const deadline = wait.events.reduce((nearest, event) => Math.min(nearest, event.deadline), Infinity);
  const { events, start, isBreakable, proceed } = wait;
  const sync: Sync = { thread, events, start, deadline, isBreakable, links: [], proceed };
  const thunk = pollSync(sync);
  if (thunk) return thunk(budget - 48);
  if (isInsideCallback()) return blockInCallback(sync, (fresh) => blockThread(fresh, wait));
  thread.sync = sync;
  if (thread.status === "running") makeOffers(sync);
  return parkThread(thread);
}

/**
 * Waits for one of `events`, and returns its index paired with its result; or `#f` after `timeout` seconds; or `#t`
 * if a break is pending, in which case no event has been chosen.
 */
export function syncEvents(
  budget: number,
  events: readonly Evt[],
  start: number,
  timeout: { readonly value: number } | false,
  enablesBreaks: boolean,
): Value | undefined {
  const limit = timeout
    ? alarmEvt(timeout.value > 0 ? inexactMilliseconds() + timeout.value * 1000 : -Infinity)
    : neverEvt;
  return blockThread(budget, {
    events: [...events, limit],
    start,
    isBreakable: enablesBreaks || breakCellOf(currentRun().dynamicState).isEnabled,
    proceed: (index, result) => () => {
      if (result instanceof Raised) throw result;
      return index < events.length && new Pair(index, result);
    },
  });
}

/** `await`, in a program that has threads: only the one that awaits stops. */
function waitInThread(wakeUp: () => Promise<Procedure>): Value | undefined {
  if (isInsideCallback()) return leaveRunUntil(wakeUp);
  const settled = new Latch("promise");
  void wakeUp().then((thunk) => openLatch(settled, thunk));
  return blockThread(0, { events: [settled], start: 0, isBreakable: false, proceed: (_, thunk) => thunk as Procedure });
}
