/**
 * The keys under which `scheme/class` keeps methods and fields. Methods are properties of a class's prototype, so that
 * the engine's inline caches serve `send`.
 */
import { intern, type Sym, type Value } from "../../data/index.ts";
import type { RecordType } from "../../records/record.ts";

export type Slot = string | symbol;

/** What a field holds until it is initialized. */
export const unsetSlot = { toString: (): string => "#<undefined>" };

/** A string that was built at run time misses an inline cache, unless it is the engine's own copy of a key. */
function propertyKey(text: string): string {
  return Object.keys({ [text]: true })[0];
}

const memberSlots = /* @__PURE__ */ new WeakMap<Sym, Map<string, Slot>>();

/** The space in the key keeps it apart from the properties of every other value. An uninterned name is hidden. */
export function memberSlot(kind: string, name: Sym): Slot {
  let slots = memberSlots.get(name);
  if (slots === undefined) memberSlots.set(name, (slots = new Map<string, Slot>()));
  let slot = slots.get(kind);
  if (slot === undefined) {
    slot = intern(name.name) === name ? propertyKey(`${kind} ${name.name}`) : freshSlot();
    slots.set(kind, slot);
  }
  return slot;
}

export function freshSlot(): Slot {
  return Symbol();
}

const fieldSlots: Slot[] = [];

/** Fields are where a structure has them, for `equal?` and the printer to find. */
export function fieldSlot(index: number): Slot {
  return (fieldSlots[index] ??= propertyKey(`f${index}`));
}

export function typeMember(type: RecordType, slot: Slot): Value {
  return (type.Class.prototype as Partial<Record<Slot, Value>>)[slot] ?? false;
}

export function setTypeMember(type: RecordType, slot: Slot, value: Value): void {
  (type.Class.prototype as Record<Slot, Value>)[slot] = value;
}

/** An object of the same class with no fields of its own, in which `equal?` and the printer find those of `object`. */
export function blankObjectLike(object: object): Value {
  return Object.create(object) as Value;
}
