/** Weak boxes and ephemerons, on the engine's weak references. */
import type { Value } from "../../data/index.ts";

export interface WeakReference {
  deref(): Value | undefined;
}

/** An immediate value is never collected. */
export function weakly(value: Value): WeakReference {
  return Object(value) === value ? new WeakRef(value as object) : { deref: () => value };
}

export class WeakBox {
  readonly reference;

  constructor(value: Value) {
    this.reference = weakly(value);
  }

  toString(): string {
    return "#<weak-box>";
  }
}

export class Ephemeron {
  readonly key;
  readonly values: Pick<Map<Value, Value>, "get">;

  constructor(key: Value, value: Value) {
    this.key = weakly(key);
    this.values = Object(key) === key ? new WeakMap([[key as object, value]]) : new Map([[key, value]]);
  }

  toString(): string {
    return "#<ephemeron>";
  }
}

export function isWeakBox(value: Value): value is WeakBox {
  return value instanceof WeakBox;
}

export function isEphemeron(value: Value): value is Ephemeron {
  return value instanceof Ephemeron;
}

export function weakBoxValue(box: WeakBox, gone: Value = false): Value {
  const value = box.reference.deref();
  return value === undefined ? gone : value;
}

export function ephemeronValue({ key, values }: Ephemeron, gone: Value = false): Value {
  const live = key.deref();
  return live === undefined ? gone : (values.get(live) as Value);
}
