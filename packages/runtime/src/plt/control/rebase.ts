/**
 * Moves a delimited continuation onto another. Its frames stay as they are, because none of them holds a state: each
 * returns to the parent of whichever state is current. Only the states are made again.
 */
import { Pair, type Value } from "../../data/index.ts";
import {
  Extent,
  makeState,
  stateBindings,
  stateExtent,
  stateHandlers,
  stateParent,
  stateWinder,
  type Winder,
} from "./states.ts";

/** A state installs a handler, is the call of one, or leaves them alone. */
function rebasedHandlers(own: Value, oldOuter: Value, newOuter: Value): Value {
  if (own === oldOuter) return newOuter;
  if (own !== null && (own as Pair).cdr === oldOuter) return new Pair((own as Pair).car, newOuter);
  return newOuter === null ? null : (newOuter as Pair).cdr;
}

function rebasedWinder(own: Winder | false, oldOuter: Winder | false, parent: Value): Value {
  const outer = stateWinder(parent);
  if (!own || own === oldOuter) return outer;
  const [before, after] = own;
  return [before, after, parent, outer ? outer[3] + 1 : 1];
}

/** A state that binds a parameter keeps its whole parameterization, as in Racket. */
function rebasedState(state: Value, parent: Value): Value {
  const oldParent = stateParent(state);
  const extent = stateExtent(state);
  return makeState(
    rebasedHandlers(stateHandlers(state), stateHandlers(oldParent), stateHandlers(parent)),
    extent ? new Extent(extent.kind, extent.tag, extent.content, parent, extent.frames) : parent,
    stateBindings(stateBindings(state) === stateBindings(oldParent) ? parent : state),
    rebasedWinder(stateWinder(state), stateWinder(oldParent), parent),
  );
}

/** `innermost`, as it would be had the states inside `oldBase` been entered from `newBase`. */
export function rebaseStates(innermost: Value, oldBase: Value, newBase: Value): Value {
  if (oldBase === newBase) return innermost;
  const states: Value[] = [];
  for (let state = innermost; state !== oldBase; state = stateParent(state)) states.push(state);
  return states.reduceRight((parent, state) => rebasedState(state, parent), newBase);
}

/** A base that stands for `prompt` and does not keep the continuation outside it alive. */
export function detachedPrompt(prompt: Value): Value {
  const extent = new Extent("prompt", (stateExtent(prompt) as Extent).tag, false, null, null);
  return makeState(stateHandlers(prompt), extent, stateBindings(prompt), false);
}
