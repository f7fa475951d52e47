/** The places where a value can be held, and the ways in which values move between them. */
import type { Call, Clause, Exit, GlobalVariable, Instruction, Operation, Variable } from "../cps/cps.ts";
import { resultOfCall } from "../types/infer.ts";
import type { Container } from "./containers.ts";
import type { Field, RecordLayouts } from "./record-layout.ts";

/** A clause stands for its result, and a container for its elements. */
export type Slot = Variable | GlobalVariable | Clause | Field | Container;

/** The index of an argument, and a slot that it goes to unchanged. */
export type Move = readonly [index: number, to: Slot];

export function movesOf(user: Instruction | Exit, clause: Clause, records: RecordLayouts): Move[] {
  switch (user.kind) {
    case "jump":
      return [...user.target.params.entries()];
    case "return":
      return [[0, clause]];
    case "call":
      return user.callee.kind === "clause" ? [...user.callee.params.entries()] : [];
    case "closure":
      return user.procedure.clauses.flatMap(({ params }) => [...params.slice(0, user.args.length).entries()]);
    case "define":
      return [[0, user.global]];
    case "primitive":
      return records.stores.get(user) ?? [];
    case "check":
    case "procedures":
    case "branch":
    case "switch":
    case "poll":
    case "unreachable":
      return [];
  }
}

/** The slot that takes the result of a call, if it has one and anything does. */
export function receiverOf(call: Call, caller: Clause): Slot | undefined {
  if (resultOfCall(call).kinds === 0) return undefined;
  return call.next === undefined ? caller : call.next.params.at(0);
}

/** What an operation does with a vector or a cell. That is its first argument, unless it `makes` one. */
export interface Access {
  readonly makes?: boolean;
  /** The arguments from this one on become elements. */
  readonly storesFrom?: number;
  /** Its result is an element. */
  readonly loads?: boolean;
  /** Its result is the container, or a copy of it. */
  readonly copies?: boolean;
  /** The elements come from, or go to, a list. */
  readonly viaList?: boolean;
  /** With further arguments it may raise, and show the container. */
  readonly mostArguments?: number;
}

const accesses = new Map<string, Access>([
  ["vector", { makes: true, storesFrom: 0 }],
  ["make-vector", { makes: true, storesFrom: 1 }],
  ["%blank-vector", { makes: true }],
  ["list->vector", { makes: true, viaList: true }],
  ["vector-length", {}],
  ["vector-ref", { loads: true }],
  ["vector-set!", { storesFrom: 2 }],
  ["vector-fill!", { storesFrom: 1, mostArguments: 2 }],
  ["%fill-next", { storesFrom: 2, copies: true }],
  ["vector-copy", { copies: true, mostArguments: 1 }],
  ["vector->list", { viaList: true, mostArguments: 1 }],
  ["%cell", { makes: true, storesFrom: 0 }],
  ["%empty-cell", { makes: true }],
  ["%cell-ref", { loads: true }],
  ["%cell-set!", { storesFrom: 1 }],
  ["%check-defined", {}],
]);

export function accessOf({ primitive, args }: Operation): Access | undefined {
  const access = primitive.isSpread === true ? undefined : accesses.get(primitive.name);
  return args.length <= (access?.mostArguments ?? Infinity) ? access : undefined;
}
