/** Operations that only the compiler writes. */
import type { Primitive, RuntimeName } from "./primitive.ts";

const pure = { effect: "none", total: true } as const;
const fresh = { result: "any", effect: "allocates", total: true } as const;
const fails = { result: "never", effect: "writes" } as const;

/** Takes a name, a record type and a value. */
function requirement(slow: RuntimeName): Omit<Primitive, "name"> {
  const inline = `$2?.constructor === $1.Class || ${slow}($0, $1, $2)`;
  return { params: ["any", "any", "any"], result: "void", effect: "none", inline };
}

/** Each row is named by its key. */
function rows<Name extends string>(table: Record<Name, Omit<Primitive, "name">>): Record<Name, Primitive> {
  const entries = Object.entries<Omit<Primitive, "name">>(table).map(([name, row]) => [name, { name, ...row }]);
  return Object.fromEntries(entries) as Record<Name, Primitive>;
}

export const internal = rows({
  "%cell": { params: ["any"], ...fresh, inline: "new Cell($0)" },
  "%empty-cell": { params: [], ...fresh, inline: "new Cell(undefined)" },
  "%cell-ref": { params: ["any"], result: "any", effect: "reads", total: true, inline: "$0.value" },
  "%cell-set!": { params: ["any", "any"], result: "void", effect: "writes", total: true, inline: "$0.value = $1" },
  "%check-defined": {
    params: ["any", "text"],
    result: "void",
    effect: "reads",
    inline: "$0.value === undefined && usedBeforeDefinition($1)",
  },

  "%box-double": { params: ["any"], result: "flonum", ...pure, inline: "new Flonum($0)" },
  "%unbox-double": { params: ["any"], result: "double", ...pure, inline: "$0.value" },
  "%box-codepoint": { params: ["any"], result: "char", ...pure, inline: "makeChar($0)" },
  "%unbox-codepoint": { params: ["any"], result: "codepoint", ...pure, inline: "$0.code" },
  "%box-text": { params: ["any"], ...fresh, result: "string", inline: "makeString($0)" },
  "%unbox-text": { params: ["any"], result: "text", effect: "reads", total: true, inline: "stringText($0)" },
  "%small->double": { params: ["any"], result: "double", ...pure, inline: "$0" },

  /** Its code is chosen by what is known of the value. */
  "%flip": { params: ["any"], result: "any", ...pure, runtime: "flip" },
  "%check-flipped": {
    params: ["any", "text"],
    result: "void",
    effect: "none",
    inline: 'typeof $0 === "number" || notFlipped($1, $0)',
  },

  /** An array that never changes. */
  "%tuple": { params: [], rest: "any", ...fresh, inline: "$0" },
  "%element": { params: ["any", "any"], result: "any", ...pure, inline: "$0[$1]" },
  "%spread-arguments": { params: ["any", "any", "any"], result: "any", effect: "reads", runtime: "spreadArguments" },

  "%values": { params: [], rest: "any", ...fresh, inline: "new MultipleValues($0)" },
  /** The values as a tuple, which must be of this length. */
  "%receive": {
    params: ["any", "any"],
    result: "any",
    effect: "none",
    inline: "$0 instanceof MultipleValues && $0.items.length === $1 ? $0.items : wrongValueCount($0, $1)",
  },
  "%receive-one": {
    params: ["any"],
    result: "void",
    effect: "none",
    inline: "$0 instanceof MultipleValues && wrongValueCount($0, 1)",
  },

  /** Values whose number both sides know. */
  "%bundle": { params: [], rest: "any", ...fresh },
  "%bundled": { params: ["any", "any"], result: "any", ...pure },

  /** `=` of a count and its limit, with the count's first value. */
  "%counted-to": { params: ["any", "any", "any"], result: "boolean", effect: "none" },
  /** Several operations on integers, whose code is written for them. */
  "%fused": { params: [], rest: "any", result: "any", effect: "none" },

  /** Takes the first and last pairs so far, or `()` twice, and what follows them. Gives the whole. */
  "%finish-list": {
    params: ["any", "any", "any"],
    result: "any",
    effect: "writes",
    inline: "$1 === null ? $2 : (($1.cdr = $2), $0)",
  },
  "%next-turn": {
    params: ["any"],
    result: "any",
    effect: "writes",
    inline: "($0 & 0xffff) === 0xffff ? checkListGrowth($0) : $0 + 1",
  },

  "%require-record": requirement("requireRecord"),
  "%require-struct": requirement("requireStruct"),

  "%wrong-arity": { params: ["text", "text", "any"], ...fails, runtime: "wrongArity" },
  "%list->array": { params: ["any"], ...fresh, runtime: "listToArray" },
  "%array": { params: [], rest: "any", ...fresh, inline: "$0" },
});

export const boxing = {
  double: { boxed: "flonum", box: internal["%box-double"], unbox: internal["%unbox-double"] },
  codepoint: { boxed: "char", box: internal["%box-codepoint"], unbox: internal["%unbox-codepoint"] },
  text: { boxed: "string", box: internal["%box-text"], unbox: internal["%unbox-text"] },
} as const;

export function isUnboxedType(type: unknown): type is keyof typeof boxing {
  return type === "double" || type === "codepoint" || type === "text";
}
