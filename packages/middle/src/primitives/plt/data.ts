/** PLT's boxes, mutable pairs, keywords, vectors, placeholders, random numbers and arities. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { makes, makesOrRaises, predicate, reads, writes } from "../rows.ts";

const box: OpaqueType = { noun: "a box", test: "isBox" };
const mutablePair: OpaqueType = { noun: "a mutable pair", test: "isMutablePair" };
const keyword: OpaqueType = { noun: "a keyword", test: "isKeyword" };
const placeholder: OpaqueType = { noun: "a placeholder", test: "isPlaceholder" };
const generator: OpaqueType = { noun: "a pseudo-random generator", test: "isRandomGenerator" };

const containerRows: readonly Primitive[] = [
  predicate("void?", { inline: "$0 === unspecified" }),
  predicate("immutable?", "isImmutable"),

  predicate("plt:box?", { inline: "$0 instanceof Box" }),
  makes("plt:box", ["any"], "any", { inline: "new Box($0, true)" }),
  makes("box-immutable", ["any"], "any", { inline: "new Box($0, false)" }),
  reads("plt:unbox", [box], "any", { inline: "$0.value" }),
  writes("plt:set-box!", [{ noun: "a mutable box", test: "isMutableBox" }, "any"], "void", { inline: "$0.value = $1" }),

  predicate("mpair?", { inline: "$0 instanceof MutablePair" }),
  makes("mcons", ["any", "any"], "any", { inline: "new MutablePair($0, $1)" }),
  ...["car", "cdr"].flatMap((field) => [
    reads(`m${field}`, [mutablePair], "any", { inline: `$0.${field}` }),
    writes(`set-m${field}!`, [mutablePair, "any"], "void", { inline: `$0.${field} = $1` }),
  ]),

  { ...makes("vector-immutable", [], "vector", "markImmutable"), rest: "any" },
  makes("vector->immutable-vector", ["vector"], "vector", "immutableCopy"),
  // The argument is a vector or a byte string.
  predicate("%marked-immutable?", { inline: "$0.immutable === true" }),

  predicate("placeholder?", { inline: "$0 instanceof Placeholder" }),
  predicate("hash-placeholder?", { inline: "$0 instanceof HashPlaceholder" }),
  makes("make-placeholder", ["any"], "any", { inline: "new Placeholder($0)" }),
  reads("placeholder-get", [placeholder], "any", { inline: "$0.value" }),
  writes("placeholder-set!", [placeholder, "any"], "void", { inline: "$0.value = $1" }),
  ...["hash", "hasheq"].map((kind) =>
    makesOrRaises(`make-${kind}-placeholder`, ["any"], "any", {
      inline: `new HashPlaceholder("${kind}", entriesOfAlist("make-${kind}-placeholder", $0))`,
    }),
  ),
  makesOrRaises("make-reader-graph", ["any"], "any", "makeReaderGraph"),
];

const nameRows: readonly Primitive[] = [
  predicate("keyword?", { inline: "$0 instanceof Keyword" }),
  reads("string->keyword", ["text"], "any", "internKeyword"),
  makes("keyword->string", [keyword], "string", { inline: "makeString($0.name)" }),
  {
    ...reads("keyword<?", [keyword, keyword], "boolean", {
      inline: "stringPrecedes(makeString($0.name), makeString($1.name))",
    }),
    chain: 1,
  },
  makes("string->uninterned-symbol", ["text"], "symbol", { inline: "new Sym($0)" }),
  makes("plt:symbol->string", ["symbol"], "string", { inline: "makeString($0.name)" }),
];

const randomRows: readonly Primitive[] = [
  predicate("pseudo-random-generator?", { inline: "$0 instanceof RandomGenerator" }),
  makes("make-pseudo-random-generator", [], "any", "unpredictableGenerator"),
  makes("pseudo-random-generator->vector", [generator], "vector", { inline: "$0.words.slice()" }),
  makesOrRaises("vector->pseudo-random-generator", ["vector"], "any", {
    inline: 'new RandomGenerator(generatorWords("vector->pseudo-random-generator", $0))',
  }),
  writes("vector->pseudo-random-generator!", [generator, "vector"], "void", {
    inline: '$0.words = generatorWords("vector->pseudo-random-generator!", $1)',
  }),
  reads("%initial-generator", [], "any", "initialGenerator"),
  writes("%seed-generator!", ["any", "any"], "void", { inline: "$0.words = seededWords($1)" }),
  writes("%draw-real", ["any"], "double", "drawReal"),
  writes("%draw-integer", ["any", "any"], "index", "drawInteger"),
];

const arityRows: readonly Primitive[] = [
  predicate("primitive?", "isPrimitiveProcedure"),
  reads("%arity-mask", ["procedure"], "integer", "arityMaskOf"),
  writes("%name-procedure!", ["procedure", "symbol"], "void", { inline: "$0.procedureName = $1.name" }),
  writes("%borrow-arity!", ["procedure", "procedure"], "procedure", "borrowArity"),
  makes("%restrict-arity", ["procedure", "integer", "any"], "procedure", "restrictArity"),
];

export const pltDataPrimitives: readonly Primitive[] = [...containerRows, ...nameRows, ...randomRows, ...arityRows];
