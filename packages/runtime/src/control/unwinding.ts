/**
 * The loop beneath all compiled code.
 *
 * A procedure that needs the stack cleared says what to call next and returns `undefined`. Each caller then saves its
 * frame and returns `undefined` too. The loop makes the call, and hands its result to the saved frames in turn.
 */
import { isLinked, unspecified, type Procedure, type Value } from "../data/index.ts";
import { checkRecursionDepth } from "./depth.ts";
import { Frame, Segment, shareSegments, type Resume, type Saved } from "./frames.ts";

/** What becomes of the frames while the stack unwinds. */
const spilling = 0;
const capturing = 1;
const discarding = 2;
const starting = 3;

/** One clearing of the stack. It is new each time, because a store into a young object needs no write barrier. */
class Unwinding {
  last: Frame | null = null;

  constructor(
    readonly mode: number,
    readonly callee: Procedure | null,
    /** The arguments for `callee`, or with none the value to return. */
    public payload: Saved,
    /** The frames captured so far, or those to go on with. */
    public frames: Frame | null,
  ) {}
}

let unwinding = /* @__PURE__ */ new Unwinding(starting, null, null, null);
let spilled: Saved[] = [];
let spilledCount = 0;
let budgetLimit = 2 ** 29;
let interruptHandler: Procedure | null = null;

/** The budget has run out: clears the stack, then calls `callee`, which need not be a first-class procedure. */
export function suspend(callee: unknown, args: Saved[]): undefined {
  unwinding = new Unwinding(spilling, callee as Procedure, args, null);
}

/** Says what the next `drain` begins with. */
export function startWith(callee: Procedure, args: readonly Value[]): void {
  unwinding = new Unwinding(starting, callee, args, null);
}

function returnNothing(): Value {
  return unspecified;
}

/** Clears the stack in the middle of a loop. */
export function pause(resume: Resume, site: number, a?: Saved, b?: Saved, c?: Saved): undefined {
  suspend(returnNothing, []);
  saveFrame(resume, site, a, b, c);
}

export function saveFrame(resume: Resume, site: number, a?: Saved, b?: Saved, c?: Saved): undefined {
  const current = unwinding;
  if (isLinked("captureContinuation") && current.mode === capturing) {
    const frame = new Frame(resume, site, a, b, c);
    if (current.last === null) current.frames = frame;
    else current.last.next = frame;
    current.last = frame;
  } else if (current.mode !== discarding) {
    const slots = spilled;
    let at = spilledCount;
    slots[at++] = resume;
    slots[at++] = site * 4 + (a === undefined ? 0 : b === undefined ? 1 : c === undefined ? 2 : 3);
    if (a !== undefined) slots[at++] = a;
    if (b !== undefined) slots[at++] = b;
    if (c !== undefined) slots[at++] = c;
    spilledCount = at;
  }
}

/** Calls `receiver` with the frames of its continuation. */
export function captureContinuation(_budget: number, receiver: Procedure): undefined {
  unwinding = new Unwinding(capturing, receiver, null, null);
}

/** Calls `thunk` with `frames` for its continuation. */
export function resumeContinuation(_budget: number, frames: Frame | null, thunk: Procedure): undefined {
  unwinding = new Unwinding(discarding, thunk, null, frames);
}

export function returnToContinuation(_budget: number, frames: Frame | null, value: Value): undefined {
  unwinding = new Unwinding(discarding, null, value, frames);
}

/** Lowers every budget from now on. Tests make it tiny, so that nearly every call unwinds. */
export function limitStack(_budget: number, words: number): undefined {
  budgetLimit = words;
  suspend(returnNothing, []);
}

/** From now on `thunk` is called whenever the budget runs out, before the interrupted code goes on. */
export function onInterrupt(thunk: Procedure): void {
  interruptHandler = thunk;
}

function callSaved(budget: number, _value: Value, _site: number, callee: Saved, args: Saved): Value | undefined {
  return (callee as Procedure)(budget, ...(args as Value[]));
}

/** Makes the call that the stack was cleared for, and lets go of its arguments. */
function proceed(budget: number, current: Unwinding): Value | undefined {
  const { callee, payload } = current;
  current.payload = null;
  if (isLinked("onInterrupt") && current.mode === spilling && interruptHandler !== null) {
    if (interruptHandler(budget) === undefined) {
      saveFrame(callSaved, 0, callee, payload);
      return undefined;
    }
  }
  return callSaved(budget, null, 0, callee, payload);
}

function takeSpilled(): Saved[] {
  const slots = spilled;
  slots.length = spilledCount;
  // The next overflow is likely to be of the same size.
  spilled = new Array<Saved>(spilledCount);
  spilledCount = 0;
  return slots;
}

function take(slots: Saved[], index: number): Saved {
  const saved = slots[index];
  slots[index] = 0;
  return saved;
}

/** Returns `value` to the innermost frame of `segment`, which lets go of what that frame saved. */
function returnToSegment(budget: number, segment: Segment, value: Value): Value | undefined {
  const { slots, position } = segment;
  const header = slots[position + 1] as number;
  const count = header & 3;
  const a = count > 0 ? take(slots, position + 2) : undefined;
  const b = count > 1 ? take(slots, position + 3) : undefined;
  const c = count > 2 ? take(slots, position + 4) : undefined;
  segment.position = position + 2 + count;
  return (slots[position] as Resume)(budget, value, header >> 2, a, b, c);
}

/** Runs from a clear stack to the end. The continuation is the JavaScript stack, then `segments`, then `frames`. */
export function drain(fullBudget: number): Value {
  let budget = fullBudget;
  let segments: Segment | null = null;
  let frames: Frame | null = null;
  let value: Value | undefined;
  for (;;) {
    if (segments !== null && segments.position === segments.slots.length) segments = segments.next;
    if (value !== undefined) {
      if (isLinked("suspend") && segments !== null) value = returnToSegment(budget, segments, value);
      else if (frames === null) return value;
      else {
        const frame: Frame = frames;
        frames = frame.next;
        value = frame.resume(budget, value, frame.site, frame.a, frame.b, frame.c);
      }
      continue;
    }

    const current = unwinding;
    const { mode, callee } = current;
    if (mode === discarding) {
      segments = null;
      frames = current.frames;
      value = callee === null ? (current.payload as Value) : callee(budget);
    } else if (isLinked("captureContinuation") && mode === capturing) {
      if (segments !== null) frames = shareSegments(segments, frames);
      segments = null;
      if (current.last !== null) {
        current.last.next = frames;
        frames = current.frames;
      }
      value = (callee as Procedure)(budget, frames);
    } else {
      if (isLinked("suspend") && spilledCount > 0) {
        segments = new Segment(takeSpilled(), segments);
        checkRecursionDepth(segments);
      }
      if (isLinked("limitStack") && budget > budgetLimit) budget = budgetLimit;
      value = proceed(budget, current);
    }
  }
}
