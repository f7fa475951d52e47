/** The slots of `scheme/class`. Each access is emitted in line, so that it has an inline cache of its own. */
import type { Primitive } from "../primitive.ts";
import { constant, makes, reads, writes } from "../rows.ts";

export const pltObjectPrimitives: readonly Primitive[] = [
  reads("%member-slot", ["text", "symbol"], "any", "memberSlot"),
  reads("%field-slot", ["index"], "any", "fieldSlot"),
  makes("%fresh-slot", [], "any", "freshSlot"),
  constant("%unset-slot", "unsetSlot"),

  // These two take any value, and give #f if it has no such member.
  reads("%object-member", ["any", "any"], "any", { inline: "($0?.[$1] ?? false)" }),
  reads("%named-member", ["any", "text"], "any", { inline: "($0?.[$1] ?? false)" }),

  // This alone may yield `undefined`, so its result must go straight to `procedure?`. With `?.` or `??` in the way, V8
  // no longer sees which method is called, and `send` takes twice as long.
  reads("%named-method", ["any", "text"], "any", { inline: "($0 === null ? false : $0)[$1]" }),

  reads("%slot-ref", ["any", "any"], "any", { inline: "$0[$1]" }),
  writes("%slot-set!", ["any", "any", "any"], "void", { inline: "$0[$1] = $2" }),
  reads("%type-member", ["any", "any"], "any", "typeMember"),
  writes("%set-type-member!", ["any", "any", "any"], "void", "setTypeMember"),
  makes("%blank-object-like", ["any"], "any", "blankObjectLike"),
];
