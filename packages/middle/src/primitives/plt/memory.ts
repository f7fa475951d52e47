/** Weak references and the garbage collector. Reading a weak reference counts as a write, so that no read is reused. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { control, makes, predicate, writes } from "../rows.ts";

const weakBox: OpaqueType = { noun: "a weak box", test: "isWeakBox" };
const ephemeron: OpaqueType = { noun: "an ephemeron", test: "isEphemeron" };

export const pltMemoryPrimitives: readonly Primitive[] = [
  makes("make-weak-box", ["any"], "any", { inline: "new WeakBox($0)" }),
  predicate("weak-box?", "isWeakBox"),
  writes("weak-box-value", [weakBox], "any", "weakBoxValue", ["any"]),
  makes("make-ephemeron", ["any", "any"], "any", { inline: "new Ephemeron($0, $1)" }),
  predicate("ephemeron?", "isEphemeron"),
  writes("ephemeron-value", [ephemeron], "any", "ephemeronValue", ["any"]),
  control("collect-garbage", [], "collectGarbage"),
  writes("%memory-use", [], "index", "currentMemoryUse"),
];
