/** Finds the parts of a datum that need labels. */
import { Pair, type Value } from "../../data/index.ts";
import { CompoundCondition } from "../../records/condition.ts";
import { allFieldNames, isRecordInstance, recordField } from "../../records/record.ts";

/** The values that are printed inside `value`, if it is a container. */
export function printedParts(value: Value): readonly Value[] | undefined {
  if (value instanceof Pair) return [value.car, value.cdr];
  if (Array.isArray(value)) return value as Value[];
  // An exn of PLT is both a record and a compound condition.
  if (!isRecordInstance(value)) return value instanceof CompoundCondition ? value.components : undefined;
  return value.recordType.opaque ? [] : allFieldNames(value.recordType).map((_, index) => recordField(value, index));
}

/** The containers that hold themselves, or with `allShared` all that are reached twice. None has a number yet. */
export function findLabelled(root: Value, allShared?: boolean): Map<Value, number> {
  const labelled = new Map<Value, number>();
  const isOpen = new Map<Value, boolean>();
  // A container is put back under its parts, with `undefined` on top of it to mark where they end.
  const work: (Value | undefined)[] = [root];
  while (work.length > 0) {
    const value = work.pop();
    if (value === undefined) {
      isOpen.set(work.pop() as Value, false);
      continue;
    }
    const open = isOpen.get(value);
    if (open !== undefined) {
      if (open || allShared) labelled.set(value, -1);
      continue;
    }
    const parts = printedParts(value);
    if (!parts?.length) continue;
    isOpen.set(value, true);
    work.push(value, undefined);
    for (let i = parts.length - 1; i >= 0; i--) work.push(parts[i]);
  }
  return labelled;
}

export function isCyclic(value: Value): boolean {
  return findLabelled(value).size > 0;
}
