/**
 * Hash tables that hold their keys weakly and their values strongly. The engine clears a weak reference only between
 * turns of the event loop, so that is when entries go.
 */
import type { Value } from "../../data/index.ts";
import { weakly, type WeakReference } from "../memory/weak-boxes.ts";
import { hashOfKey, isSameKey } from "./hash-table.ts";
import { ChangeableHash } from "./mutable.ts";

interface WeakEntry {
  readonly key: WeakReference;
  value: Value;
}

export class WeakHash extends ChangeableHash {
  readonly strength = "weak";
  private readonly buckets = new Map<number, WeakEntry[]>();
  /** How many entries there are. A key that has been looked at lives to the end of the turn, and so does this. */
  private size: number | undefined = undefined;
  private readonly collected = new FinalizationRegistry<number>((hash) => {
    this.keepOnly(hash, (entry) => entry.key.deref() !== undefined);
  });

  private find(hash: number, key: Value): WeakEntry | undefined {
    return this.buckets.get(hash)?.find((entry) => {
      const held = entry.key.deref();
      return held !== undefined && isSameKey(this.kind, key, held);
    });
  }

  private keepOnly(hash: number, isKept: (entry: WeakEntry) => boolean): void {
    const kept = this.buckets.get(hash)?.filter(isKept) ?? [];
    if (kept.length > 0) this.buckets.set(hash, kept);
    else this.buckets.delete(hash);
  }

  lookup(key: Value): Value | undefined {
    return this.find(hashOfKey(this.kind, key), key)?.value;
  }

  store(key: Value, value: Value): void {
    const hash = hashOfKey(this.kind, key);
    const found = this.find(hash, key);
    if (found !== undefined) {
      found.value = value;
      return;
    }
    const entry = { key: weakly(key), value };
    if (entry.key instanceof WeakRef) this.collected.register(key as object, hash);
    this.buckets.set(hash, [...(this.buckets.get(hash) ?? []), entry]);
    if (this.size !== undefined) this.size++;
  }

  remove(key: Value): void {
    const hash = hashOfKey(this.kind, key);
    const found = this.find(hash, key);
    this.keepOnly(hash, (entry) => entry !== found);
    if (found !== undefined && this.size !== undefined) this.size--;
  }

  count(): number {
    if (this.size === undefined) queueMicrotask(() => (this.size = undefined));
    return (this.size ??= this.entries().length / 2);
  }

  entries(): Value[] {
    const entries: Value[] = [];
    for (const bucket of this.buckets.values()) {
      for (const entry of bucket) {
        const key = entry.key.deref();
        if (key !== undefined) entries.push(key, entry.value);
      }
    }
    return entries;
  }

  emptyLike(): WeakHash {
    return new WeakHash(this.kind);
  }

  protected keys(): Iterator<Value, undefined> {
    queueMicrotask(() => {
      this.forgetWalk();
    });
    return this.entries()
      .filter((_, index) => index % 2 === 0)
      .values();
  }
}
