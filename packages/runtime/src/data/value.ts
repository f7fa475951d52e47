/**
 * Any Scheme value. Exact integers are `number` (safe, never `-0`) or `bigint` (beyond that), `()` is `null`, vectors
 * are arrays, bytevectors are `Uint8Array`s, procedures are functions, and the rest are instances of classes.
 *
 * `undefined` is never a value: a procedure returns it to say that the stack is unwinding.
 */
export type Value = number | bigint | boolean | null | object;

/** A procedure takes the stack budget, then its arguments. */
export type Procedure = (budget: number, ...args: Value[]) => Value | undefined;

/** A value that is only ever compared by identity. */
export class Singleton {
  constructor(readonly name: string) {}

  toString(): string {
    return `#<${this.name}>`;
  }
}

export const unspecified = /* @__PURE__ */ new Singleton("void");
export const eof = /* @__PURE__ */ new Singleton("eof");

/** The location of a variable that is assigned. It holds `undefined` until the variable is initialised. */
export class Cell {
  constructor(public value: Value | undefined) {}
}

/** Zero values, or two and more, on their way to a continuation. One value stands for itself. */
export class MultipleValues {
  constructor(readonly items: Value[]) {}

  toString(): string {
    return `#<${this.items.length} values>`;
  }
}
