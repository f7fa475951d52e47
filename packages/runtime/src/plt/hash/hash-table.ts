/** What PLT's mutable, weak and immutable hash tables have in common. */
import {
  combineHashes,
  equalHash,
  eqvHash,
  isEqual,
  isEqv,
  isStructural,
  type Structural,
} from "../../collections/index.ts";
import { Char, Flonum, Pair, properLength, Str, stringText, Sym, type Value } from "../../data/index.ts";
import { assertionViolation, wrongType } from "../../records/violation.ts";
import type { Shape } from "../datum/shape.ts";

/** How keys are compared, named as the table prints. */
export type HashKind = "hash" | "hasheq" | "hasheqv";

export function hashOfKey(kind: HashKind, key: Value): number {
  return kind === "hash" && typeof key === "object" && !(key instanceof Sym) ? equalHash(key) : eqvHash(key);
}

export function isSameKey(kind: HashKind, a: Value, b: Value): boolean {
  return a === b || (kind === "hash" ? isEqual(a, b) : kind === "hasheqv" && isEqv(a, b));
}

export abstract class PltHash implements Structural {
  abstract readonly strength: "mutable" | "weak" | "immutable";

  constructor(readonly kind: HashKind) {}

  abstract lookup(key: Value): Value | undefined;
  abstract count(): number;
  /** A new array of each key followed by its value. */
  abstract entries(): Value[];
  /** The key at a position of an iteration, or undefined past the last. */
  abstract keyAt(position: number): Value | undefined;

  firstPosition(): number | false {
    return this.count() > 0 && 0;
  }

  shape(): Shape {
    return { kind: this.kind, parts: inKeyOrder(this.entries()) };
  }

  matchParts(other: Value, pending: Value[]): boolean {
    if (!(other instanceof PltHash) || other.kind !== this.kind || other.strength !== this.strength) return false;
    const entries = this.entries();
    if (entries.length !== 2 * other.count()) return false;
    for (let i = 0; i < entries.length; i += 2) {
      const value = other.lookup(entries[i]);
      if (value === undefined) return false;
      pending.push(entries[i + 1], value);
    }
    return true;
  }

  /** Equal tables hold their entries in different orders, so each entry is hashed apart from the others. */
  hashParts(): number {
    const entries = this.entries();
    let sum = 0;
    for (let i = 0; i < entries.length; i += 2) {
      sum ^= combineHashes(
        this.kind === "hash" ? shallowHash(entries[i]) : eqvHash(entries[i]),
        shallowHash(entries[i + 1]),
      );
    }
    return combineHashes(sum, entries.length);
  }

  toString(): string {
    return "#<hash>";
  }
}

const shallowDepth = 6;

/** It agrees with `equal?`, and ends on cycles without the budget that `equalHash` spends in the order of its walk. */
function shallowHash(value: Value, depth = shallowDepth): number {
  if (depth < 0) return 0;
  if (value instanceof PltHash) return value.count();
  if (value instanceof Pair) return combineHashes(shallowHash(value.car, depth - 1), shallowHash(value.cdr, depth - 1));
  const hashOfPart = (part: Value): number => shallowHash(part, depth - 3);
  if (Array.isArray(value)) return value.slice(0, 16).map(hashOfPart).reduce(combineHashes, value.length);
  return isStructural(value) ? value.hashParts(hashOfPart) : equalHash(value);
}

/** The rank of a key's type and its place in that type, if keys of that type have an order. */
function keyOrder(key: Value): [number, number | bigint | string] | undefined {
  if (typeof key === "boolean") return [0, Number(key)];
  if (key instanceof Char) return [1, key.code];
  if (typeof key === "number" || typeof key === "bigint") return [2, key];
  if (key instanceof Flonum) return [2, key.value];
  if (key instanceof Sym) return [3, key.name];
  return key instanceof Str ? [4, stringText(key)] : undefined;
}

/** Sorts entries whose keys all have an order, so that equal tables print alike. */
function inKeyOrder(entries: Value[]): Value[] {
  const ranked = [];
  for (let at = 0; at < entries.length; at += 2) {
    const order = keyOrder(entries[at]);
    if (order === undefined) return entries;
    ranked.push({ at, rank: order[0], place: order[1] });
  }
  ranked.sort((a, b) => a.rank - b.rank || Number(a.place > b.place) - Number(a.place < b.place));
  return ranked.flatMap(({ at }) => [entries[at], entries[at + 1]]);
}

export function isPltHash(value: Value): value is PltHash {
  return value instanceof PltHash;
}

export function pltHashRef(table: PltHash, key: Value, fallback: Value): Value {
  const value = table.lookup(key);
  return value === undefined ? fallback : value;
}

export function entriesOfAlist(who: string, list: Value): Value[] {
  if (properLength(list) < 0) wrongType(who, "a list of pairs", list);
  const entries: Value[] = [];
  for (let rest = list; rest instanceof Pair; rest = rest.cdr) {
    if (!(rest.car instanceof Pair)) wrongType(who, "a list of pairs", list);
    entries.push(rest.car.car, rest.car.cdr);
  }
  return entries;
}

function noEntryAt(who: string, position: number): never {
  return assertionViolation(who, "no element at index", position);
}

export function hashKeyAt(who: string, table: PltHash, position: number): Value {
  const key = table.keyAt(position);
  return key === undefined ? noEntryAt(who, position) : key;
}

export function hashValueAt(table: PltHash, position: number): Value {
  const value = table.lookup(hashKeyAt("hash-iterate-value", table, position));
  return value === undefined ? noEntryAt("hash-iterate-value", position) : value;
}

/** Steps over the keys that have been removed since the iteration began. */
export function nextHashPosition(table: PltHash, position: number): number | false {
  hashKeyAt("hash-iterate-next", table, position);
  for (let next = position + 1; ; next++) {
    const key = table.keyAt(next);
    if (key === undefined) return false;
    if (table.strength === "immutable" || table.lookup(key) !== undefined) return next;
  }
}
