/** The data operations that the compiler itself knows well: pairs, type tests, and access to vectors and records. */
import type { Primitive, TypeName } from "./primitive.ts";

const pure = { effect: "none", total: true } as const;
const load = { result: "any", effect: "reads", total: true } as const;
const store = { result: "void", effect: "writes", total: true } as const;
const fresh = { effect: "allocates", total: true } as const;

const predicates: Record<string, TypeName> = {
  "null?": "null",
  "pair?": "pair",
  "boolean?": "boolean",
  "symbol?": "symbol",
  "char?": "char",
  "string?": "string",
  "vector?": "vector",
  "bytevector?": "bytevector",
  "procedure?": "procedure",
  "flonum?": "flonum",
  "fixnum?": "fixnum",
  "number?": "number",
  "real?": "real",
  "exact-integer?": "integer",
};

function pathsOfLength(length: number): string[] {
  return length === 0 ? [""] : pathsOfLength(length - 1).flatMap((path) => [`a${path}`, `d${path}`]);
}

/** The letters between `c` and `r` in `caar` to `cddddr`. */
export const pairPaths: readonly string[] = [2, 3, 4].flatMap(pathsOfLength);

export const pairPrimitives: readonly Primitive[] = [
  { name: "cons", params: ["any", "any"], result: "pair", ...fresh, inline: "new Pair($0, $1)" },
  { name: "car", params: ["pair"], ...load, inline: "$0.car" },
  { name: "cdr", params: ["pair"], ...load, inline: "$0.cdr" },
  { name: "set-car!", params: ["pair", "any"], ...store, inline: "$0.car = $1" },
  { name: "set-cdr!", params: ["pair", "any"], ...store, inline: "$0.cdr = $1" },
  ...pairPaths.map((path): Primitive => ({ name: `c${path}r`, params: ["any"], result: "any", effect: "reads" })),
  { name: "list", params: [], rest: "any", result: "any", ...fresh, runtime: "arrayToList" },
  { name: "cons*", params: ["any"], rest: "any", result: "any", ...fresh, runtime: "prependAll" },

  { name: "eq?", params: ["any", "any"], result: "boolean", ...pure, inline: "$0 === $1" },
  { name: "not", params: ["any"], result: "boolean", ...pure, inline: "$0 === false" },
  ...Object.entries(predicates).map(([name, tests]): Primitive => ({
    name,
    params: ["any"],
    result: "boolean",
    ...pure,
    tests,
  })),
  // `pair?` where `()` is the only other value expected, so that the test is the one that the next access needs anyway.
  {
    name: "%pair-in-list?",
    params: ["any"],
    result: "boolean",
    ...pure,
    inline: "$0 !== null && $0.constructor === Pair",
  },
  { name: "char->integer", params: ["codepoint"], result: "index", ...pure, inline: "$0" },

  { name: "vector", params: [], rest: "any", result: "vector", ...fresh, inline: "$0" },
  { name: "vector-length", params: ["vector"], result: "index", ...pure, inline: "$0.length" },
  {
    name: "vector-ref",
    params: ["vector", "small"],
    result: "any",
    effect: "reads",
    inline: '(t = $0[$1]) !== undefined ? t : outOfRange("vector-ref", $1, $0)',
  },
  {
    name: "vector-set!",
    params: ["vector", "small", "any"],
    result: "void",
    effect: "writes",
    inline: '$1 >= 0 && $1 < $0.length ? ($0[$1] = $2) : outOfRange("vector-set!", $1, $0)',
  },
  { name: "bytevector-length", params: ["bytevector"], result: "index", ...pure, inline: "$0.length" },
  {
    name: "bytevector-u8-ref",
    params: ["bytevector", "small"],
    result: "byte",
    effect: "reads",
    inline: '$0[$1] ?? outOfRange("bytevector-u8-ref", $1, $0)',
  },
  {
    name: "bytevector-u8-set!",
    params: ["bytevector", "small", "byte"],
    result: "void",
    effect: "writes",
    inline: '$1 >= 0 && $1 < $0.length ? ($0[$1] = $2) : outOfRange("bytevector-u8-set!", $1, $0)',
  },

  { name: "%record-constructor", params: ["any"], result: "any", ...fresh, inline: "genericRecordClass()" },
  { name: "%record", params: ["any"], rest: "any", result: "any", ...fresh, inline: "new $0.Class(...$1)" },
  { name: "%record?", params: ["any", "any"], result: "boolean", ...pure, inline: "$0 instanceof $1.Class" },
  { name: "%record-ref", params: ["any", "any"], ...load, runtime: "recordField" },
  { name: "%record-set!", params: ["any", "any", "any"], ...store, runtime: "setRecordField" },
];
