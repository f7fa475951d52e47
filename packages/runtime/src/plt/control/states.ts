/**
 * The dynamic state, as PLT's control operators see it.
 *
 * `(caper internal control)` lays a state out as `()` or `(handlers parent bindings . winder)`. Where a state stands
 * for a prompt, the marks of a frame or a setting of breaks, an `Extent` takes the place of the parent. The chain of
 * states is thus the continuation's outline: whatever is looked up in a continuation is found without its frames.
 */
import { dynamicState, type Frame } from "../../control/index.ts";
import { Pair, type Procedure, type Value } from "../../data/index.ts";

/** One call of `dynamic-wind`, with the state in which both of its thunks run. */
export type Winder = [before: Procedure, after: Procedure, state: Value, depth: number];

export class Extent {
  constructor(
    readonly kind: "prompt" | "marks" | "breaks",
    /** A prompt's tag. */
    readonly tag: Value,
    /** A prompt's handler; each mark's key followed by its value; or the cell that says whether breaks are enabled. */
    readonly content: Value,
    readonly parent: Value,
    /** The frames that wait for the extent's result. They are cut off from those inside it. */
    readonly frames: Frame | null,
  ) {}
}

export function makeState(handlers: Value, parent: Value, bindings: Value, winder: Value): Value {
  return new Pair(handlers, new Pair(parent, new Pair(bindings, winder)));
}

/** A state inside `extent.parent`, with the same winder. */
export function extentState(
  extent: Extent,
  handlers = stateHandlers(extent.parent),
  bindings = stateBindings(extent.parent),
): Value {
  return makeState(handlers, extent, bindings, stateWinder(extent.parent));
}

export function stateHandlers(state: Value): Value {
  return state === null ? null : (state as Pair).car;
}

export function stateBindings(state: Value): Value {
  return state === null ? null : (((state as Pair).cdr as Pair).cdr as Pair).car;
}

export function stateWinder(state: Value): Winder | false {
  return state !== null && ((((state as Pair).cdr as Pair).cdr as Pair).cdr as Winder | false);
}

export function stateExtent(state: Value): Extent | undefined {
  const link = state === null ? null : ((state as Pair).cdr as Pair).car;
  return link instanceof Extent ? link : undefined;
}

export function stateParent(state: Value): Value {
  const link = ((state as Pair).cdr as Pair).car;
  return link instanceof Extent ? link.parent : link;
}

/** The value of the parameter that has this root. A binding is `(value . root)`. */
export function parameterValue(root: Pair): Value {
  for (let rest = stateBindings(dynamicState()); rest instanceof Pair; rest = rest.cdr) {
    if ((rest.car as Pair).cdr === root) return (rest.car as Pair).car;
  }
  return root.car;
}
