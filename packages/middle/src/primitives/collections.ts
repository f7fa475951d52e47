/** Equivalence, lists and vectors. A row that takes a symbol first checks arguments for the procedure of that name. */
import type { Primitive } from "./primitive.ts";
import { makes, makesOrRaises, reads, readsOrRaises, writes } from "./rows.ts";

const range = ["index", "index"] as const;

const equivalenceRows: readonly Primitive[] = [
  { name: "eqv?", params: ["any", "any"], result: "boolean", effect: "none", total: true, runtime: "isEqv" },
  reads("equal?", ["any", "any"], "boolean", "isEqual"),
  ...(["boolean", "symbol"] as const).map((type): Primitive => ({
    name: `${type}=?`,
    params: [type, type],
    chain: 2,
    result: "boolean",
    effect: "none",
    total: true,
    inline: "$0 === $1",
  })),
];

const listRows: readonly Primitive[] = [
  reads("list?", ["any"], "boolean", "isProperList"),
  reads("%circular-list?", ["any"], "boolean", "isCircularList"),
  readsOrRaises("length", ["any"], "index", "listLength"),
  readsOrRaises("list-tail", ["any", "index"], "any", "listTail"),
  readsOrRaises("list-ref", ["any", "index"], "any", "listRef"),
  writes("list-set!", ["any", "index", "any"], "void", "listSet"),
  { ...makesOrRaises("append", [], "any", "appendLists"), rest: "any" },
  makesOrRaises("%append", ["any", "any"], "any", "appendTwoLists"),
  makesOrRaises("reverse", ["any"], "any", "reverseList"),
  makesOrRaises("%append-reverse", ["any", "any"], "any", "appendReversed"),
  makesOrRaises("list-copy", ["any"], "any", "copyList"),
  makesOrRaises("make-list", ["integer"], "any", "makeList", ["any"]),

  readsOrRaises("memq", ["any", "any"], "any", "memq"),
  readsOrRaises("memv", ["any", "any"], "any", "memv"),
  readsOrRaises("%member", ["any", "any"], "any", "memberEqual"),
  readsOrRaises("assq", ["any", "any"], "any", "assq"),
  readsOrRaises("assv", ["any", "any"], "any", "assv"),
  readsOrRaises("%assoc", ["any", "any"], "any", "assocEqual"),
  makesOrRaises("remq", ["any", "any"], "any", "removeEq"),
  makesOrRaises("remv", ["any", "any"], "any", "removeEqv"),
  makesOrRaises("remove", ["any", "any"], "any", "removeEqual"),

  readsOrRaises("%check-list", ["symbol", "any"], "index", "listLengthFor"),
  readsOrRaises("%check-same-length", ["symbol", "any", "any"], "void", "requireSameListLength"),
  readsOrRaises("%check-one-finite", ["symbol", "any", "any"], "void", "requireFiniteWalk"),
  readsOrRaises("%same-length", ["symbol", "pair"], "index", "sameListLength"),
  readsOrRaises("%shortest-length", ["symbol", "pair"], "index", "shortestListLength"),
  makesOrRaises("%cars", ["symbol", "any", "any"], "any", "carsOfLists"),
  makes("%cdrs", ["any"], "any", "cdrsOfLists"),
];

const vectorRows: readonly Primitive[] = [
  makesOrRaises("make-vector", ["integer"], "vector", "makeVector", ["any"]),
  makesOrRaises("list->vector", ["any"], "vector", "listToVector"),
  makesOrRaises("vector->list", ["vector"], "any", "vectorToList", range),
  makesOrRaises("vector-copy", ["vector"], "vector", "copyVector", range),
  { ...makesOrRaises("vector-append", [], "vector", "appendVectors"), rest: "vector" },
  writes("vector-fill!", ["vector", "any"], "void", "fillVector", range),
  writes("vector-copy!", ["vector", "index", "vector"], "void", "copyIntoVector", range),

  // A blank vector may be used only once `%fill-next` has filled all of it, from left to right.
  makesOrRaises("%blank-vector", ["any"], "vector", "blankVector"),
  writes("%fill-next", ["any", "any", "any"], "vector", "fillNextElement"),
  readsOrRaises("%common-vector-length", ["symbol", "pair", "boolean"], "index", "commonVectorLength"),
  // who, container, its length, start, end
  readsOrRaises("%check-range", ["symbol", "any", "index", "any", "any"], "void", "requireRange"),
];

export const collectionPrimitives: readonly Primitive[] = [...equivalenceRows, ...listRows, ...vectorRows];
