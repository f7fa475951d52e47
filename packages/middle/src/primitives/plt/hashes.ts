/** PLT's hash tables. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { makes, makesOrRaises, predicate, reads, readsOrRaises, writes } from "../rows.ts";

const hash: OpaqueType = { noun: "a hash table", test: "isPltHash" };
const mutableHash: OpaqueType = { noun: "a mutable hash table", test: "isChangeableHash" };
const immutableHash: OpaqueType = { noun: "an immutable hash table", test: "isImmutableHash" };

export const pltHashPrimitives: readonly Primitive[] = [
  ...(["hash", "hasheq", "hasheqv"] as const).flatMap((kind) => [
    makes(`%make-${kind}`, [], "any", { inline: `new MutableHash("${kind}")` }),
    makes(`%make-weak-${kind}`, [], "any", { inline: `new WeakHash("${kind}")` }),
    { ...makesOrRaises(`plt:${kind}`, [], "any", `${kind}Literal`), rest: "any" as const },
  ]),
  // who, the table, a list of pairs
  writes("%store-alist!", ["symbol", "any", "any"], "any", { inline: "storeEntries($1, entriesOfAlist($0.name, $2))" }),
  // who, the kind, a list of pairs
  makesOrRaises("%alist->hash", ["symbol", "symbol", "any"], "any", {
    inline: "immutableHashOf($1.name, entriesOfAlist($0.name, $2))",
  }),
  predicate("hash?", { inline: "$0 instanceof PltHash" }),
  predicate("%mutable-hash?", "isChangeableHash"),
  predicate("%immutable-hash?", "isImmutableHash"),
  reads("hash-eq?", [hash], "boolean", { inline: '$0.kind === "hasheq"' }),
  reads("hash-eqv?", [hash], "boolean", { inline: '$0.kind === "hasheqv"' }),
  reads("hash-weak?", [hash], "boolean", { inline: '$0.strength === "weak"' }),
  reads("hash-count", [hash], "index", { inline: "$0.count()" }),
  readsOrRaises("hash-has-key?", [hash, "any"], "boolean", { inline: "$0.lookup($1) !== undefined" }),
  readsOrRaises("%hash-ref", ["any", "any", "any"], "any", "pltHashRef"),
  writes("hash-set!", [mutableHash, "any", "any"], "void", { inline: "$0.store($1, $2)" }),
  writes("hash-remove!", [mutableHash, "any"], "void", { inline: "$0.remove($1)" }),
  makesOrRaises("hash-set", [immutableHash, "any", "any"], "any", "hashWith"),
  makesOrRaises("hash-remove", [immutableHash, "any"], "any", "hashWithout"),
  makesOrRaises("hash-copy", [hash], "any", "copyPltHash"),
  makes("%hash-entries", [hash], "vector", { inline: "$0.entries()" }),
  writes("hash-iterate-first", [hash], "any", { inline: "$0.firstPosition()" }),
  readsOrRaises("hash-iterate-next", [hash, "index"], "any", "nextHashPosition"),
  readsOrRaises("hash-iterate-key", [hash, "index"], "any", { inline: 'hashKeyAt("hash-iterate-key", $0, $1)' }),
  readsOrRaises("hash-iterate-value", [hash, "index"], "any", "hashValueAt"),
  reads("eq-hash-code", ["any"], "index", "eqvHash"),
  readsOrRaises("equal-hash-code", ["any"], "index", "equalHash"),
  readsOrRaises("equal-secondary-hash-code", ["any"], "index", { inline: "combineHashes(equalHash($0), 1)" }),
];
