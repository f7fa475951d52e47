/**
 * Immutable hash tables, as hash array mapped tries (Bagwell, "Ideal Hash Trees"). An update copies one path, of at
 * most six nodes, and shares the rest.
 */
import type { Value } from "../../data/index.ts";
import { countOnesInWord } from "../../numbers/index.ts";
import { assertionViolation } from "../../records/violation.ts";
import { hashOfKey, isSameKey, PltHash, type HashKind } from "./hash-table.ts";

/** `next` chains the keys that have the same hash. */
class TrieLeaf {
  constructor(
    readonly hash: number,
    readonly key: Value,
    readonly value: Value,
    readonly next: TrieLeaf | null,
  ) {}
}

/** Has a child for each set bit of `bitmap`. Each level takes five more bits of the hash. */
class TrieBranch {
  constructor(
    readonly bitmap: number,
    readonly children: readonly Trie[],
  ) {}
}

type Trie = TrieLeaf | TrieBranch;

function trieBit(hash: number, shift: number): number {
  return 1 << ((hash >>> shift) & 31);
}

/** How many bits of `bitmap` are set below `bit`. */
function trieSlot(bitmap: number, bit: number): number {
  return countOnesInWord(bitmap & (bit - 1));
}

/** The chain of the keys that have this hash. */
function trieChain(root: Trie | null, hash: number): TrieLeaf | null {
  let node = root;
  for (let shift = 0; node instanceof TrieBranch; shift += 5) {
    const bit = trieBit(hash, shift);
    if ((node.bitmap & bit) === 0) return null;
    node = node.children[trieSlot(node.bitmap, bit)];
  }
  return node?.hash === hash ? node : null;
}

function findTrieLeaf(kind: HashKind, chain: TrieLeaf | null, key: Value): TrieLeaf | null {
  let leaf = chain;
  while (leaf !== null && !isSameKey(kind, key, leaf.key)) leaf = leaf.next;
  return leaf;
}

function chainWithout(chain: TrieLeaf | null, dropped: TrieLeaf): TrieLeaf | null {
  let rest = dropped.next;
  for (let leaf = chain; leaf !== null && leaf !== dropped; leaf = leaf.next) {
    rest = new TrieLeaf(leaf.hash, leaf.key, leaf.value, rest);
  }
  return rest;
}

/** Puts `chain` in the place of the one that has its hash, if any. */
function trieWith(node: Trie, chain: TrieLeaf, shift: number): Trie {
  if (node instanceof TrieLeaf) {
    return node.hash === chain.hash ? chain : trieWith(new TrieBranch(trieBit(node.hash, shift), [node]), chain, shift);
  }
  const bit = trieBit(chain.hash, shift);
  const slot = trieSlot(node.bitmap, bit);
  if ((node.bitmap & bit) === 0) return new TrieBranch(node.bitmap | bit, node.children.toSpliced(slot, 0, chain));
  const children = node.children.slice();
  children[slot] = trieWith(children[slot], chain, shift + 5);
  return new TrieBranch(node.bitmap, children);
}

/** Drops the chain that has this hash, which must be there. */
function trieWithout(node: Trie, hash: number, shift: number): Trie | null {
  if (node instanceof TrieLeaf) return null;
  const bit = trieBit(hash, shift);
  const slot = trieSlot(node.bitmap, bit);
  const child = trieWithout(node.children[slot], hash, shift + 5);
  const children = child === null ? node.children.toSpliced(slot, 1) : node.children.with(slot, child);
  if (children.length === 0) return null;
  if (children.length === 1 && children[0] instanceof TrieLeaf) return children[0];
  return new TrieBranch(child === null ? node.bitmap ^ bit : node.bitmap, children);
}

function gatherTrie(node: Trie | null, entries: Value[]): Value[] {
  if (node instanceof TrieBranch) for (const child of node.children) gatherTrie(child, entries);
  else for (let leaf = node; leaf !== null; leaf = leaf.next) entries.push(leaf.key, leaf.value);
  return entries;
}

export class ImmutableHash extends PltHash {
  readonly strength = "immutable";
  /** Made when an iteration passes the first position. */
  private flattened: Value[] | null = null;

  /** The fields change only while `make-reader-graph` ties a cycle through the table. */
  constructor(
    kind: HashKind,
    public root: Trie | null = null,
    public size = 0,
  ) {
    super(kind);
  }

  lookup(key: Value): Value | undefined {
    return findTrieLeaf(this.kind, trieChain(this.root, hashOfKey(this.kind, key)), key)?.value;
  }

  count(): number {
    return this.size;
  }

  entries(): Value[] {
    return gatherTrie(this.root, []);
  }

  keyAt(position: number): Value | undefined {
    if (position > 0) return (this.flattened ??= this.entries()).at(2 * position);
    let node = this.root;
    while (node instanceof TrieBranch) node = node.children[0];
    return node?.key;
  }
}

export function isImmutableHash(value: Value): value is ImmutableHash {
  return value instanceof ImmutableHash;
}

export function hashWith({ kind, root, size }: ImmutableHash, key: Value, value: Value): ImmutableHash {
  const hash = hashOfKey(kind, key);
  const chain = trieChain(root, hash);
  const old = findTrieLeaf(kind, chain, key);
  const leaf = new TrieLeaf(hash, key, value, old === null ? chain : chainWithout(chain, old));
  return new ImmutableHash(kind, root === null ? leaf : trieWith(root, leaf, 0), old === null ? size + 1 : size);
}

export function hashWithout(table: ImmutableHash, key: Value): ImmutableHash {
  const { kind, root, size } = table;
  const hash = hashOfKey(kind, key);
  const chain = trieChain(root, hash);
  const old = findTrieLeaf(kind, chain, key);
  if (root === null || old === null) return table;
  const rest = chainWithout(chain, old);
  return new ImmutableHash(kind, rest === null ? trieWithout(root, hash, 0) : trieWith(root, rest, 0), size - 1);
}

/** `entries` has each key followed by its value. The last value of a key wins. */
export function immutableHashOf(kind: HashKind, entries: readonly Value[]): ImmutableHash {
  if (entries.length % 2 === 1) assertionViolation(kind, "the last key has no value", entries[entries.length - 1]);
  let table = new ImmutableHash(kind);
  for (let i = 0; i < entries.length; i += 2) table = hashWith(table, entries[i], entries[i + 1]);
  return table;
}

export function hashLiteral(parts: readonly Value[]): ImmutableHash {
  return immutableHashOf("hash", parts);
}

export function hasheqLiteral(parts: readonly Value[]): ImmutableHash {
  return immutableHashOf("hasheq", parts);
}

export function hasheqvLiteral(parts: readonly Value[]): ImmutableHash {
  return immutableHashOf("hasheqv", parts);
}
