/** What inference knows of a primitive beyond its row: how types pass through it, and its fast paths. */
import type { TypeName } from "../primitives/primitive.ts";
import type { Type } from "./type.ts";

/** Each function takes the types of the arguments, and may return `undefined` to leave matters to the row. */
export interface Rule {
  /** Its runtime function checks that the arguments have this type, so a fast path need only test for its own case. */
  readonly checksItself?: TypeName;
  /** Its result depends on nothing that a program can change, so it may be computed as the module loads. */
  readonly timeless?: boolean;
  readonly type?: (...args: Type[]) => Type | undefined;
  /** A template for these arguments. Besides `$0`, `$1`… it may use the temporary `t`. */
  readonly code?: (...args: Type[]) => string | undefined;
  /** Whether these arguments cannot make it raise. */
  readonly total?: (...args: Type[]) => boolean;
  /** Another primitive that does the same on these arguments, or on as many of them as it takes. */
  readonly becomes?: (...args: Type[]) => string | undefined;
  /** The primitive that does the same on unboxed doubles, when one argument is a flonum and any other small. */
  readonly onDoubles?: string;
  /** The types of the arguments once it has returned. */
  readonly afterwards?: (...args: Type[]) => Type[];
  /** The types of the arguments once it has given this answer. */
  readonly learn?: (holds: boolean, ...args: Type[]) => Type[];
}

export type Rules = Readonly<Record<string, Rule>>;
