/**
 * Sorts the vectors and cells of a module into sets, by unification: two that can reach one slot are in one set. A set
 * is *private* if the module makes all of its members and sees every use of them, so it may hold their elements as it
 * likes. An error may still show a private vector, and reflection may find one in a record: both get a view of it.
 */
import type { Block, Call, Clause, Exit, Instruction, Module, Operand, Operation } from "../cps/cps.ts";
import { forEachUser, type Bodies } from "../cps/flow.ts";
import { resultOfCall } from "../types/infer.ts";
import { has, Kind } from "../types/type.ts";
import type { RecordLayouts } from "./record-layout.ts";
import { accessOf, movesOf, receiverOf, type Slot } from "./slots.ts";

export interface Container {
  readonly kind: "container";
  /** The set that it has been merged into. */
  parent: Container | undefined;
  /** The set of the containers that are its elements. */
  inner: Container | undefined;
  isMade: boolean;
  isExposed: boolean;
}

const lookOnly = new Set(["eq?", "eqv?", "not", "%receive-one"]);

/** Whether its arguments are only there for an error: it raises one, or lists the irritants just before. */
export function onlyShows(user: Instruction | Exit, { exit }: Block): boolean {
  const raises = exit.kind === "call" && exit.callee.kind === "imported" && resultOfCall(exit).kinds === 0;
  if (user.kind !== "primitive") return user === exit && raises;
  return user.primitive.result === "never" || (raises && user.primitive.name === "cons");
}

function newContainer(): Container {
  return { kind: "container", parent: undefined, inner: undefined, isMade: false, isExposed: false };
}

function rootOf(container: Container): Container {
  let root = container;
  while (root.parent !== undefined) [root.parent, root] = [root.parent.parent ?? root.parent, root.parent];
  return root;
}

function innerOf(container: Container): Container {
  return rootOf((container.inner ??= newContainer()));
}

function merge(first: Container | undefined, second: Container | undefined): void {
  for (let [a, b] = [first, second]; a !== undefined && b !== undefined;) {
    const [kept, merged] = [rootOf(a), rootOf(b)];
    if (kept === merged) return;
    merged.parent = kept;
    kept.isMade ||= merged.isMade;
    kept.isExposed ||= merged.isExposed;
    [a, b] = [kept.inner, merged.inner];
    kept.inner ??= merged.inner;
  }
}

export class Containers {
  private readonly sets = new Map<Slot | Operand, Container>();

  constructor(
    module: Module,
    bodies: Bodies,
    private readonly records: RecordLayouts,
  ) {
    for (const [clause, blocks] of bodies) {
      const { escapes, captures } = clause.procedure;
      if (escapes) for (const slot of [clause, ...clause.params.slice(captures)]) this.expose(slot);
      forEachUser(blocks, (user, block) => {
        this.follow(user, block, clause);
      });
    }
    // The last step gives the value of the unit.
    for (const { clause } of module.steps.slice(-1)) this.expose(clause);
    for (const slot of this.sets.keys()) {
      const isShared = slot.kind === "field" ? slot.isShared : slot.kind === "global" && slot.summary !== undefined;
      if (isShared || slot.kind === "constant" || (slot.kind === "global" && module.isOpen)) this.expose(slot);
      else if (slot.kind === "global" && slot.inCell) this.setOf(slot).isMade = true;
    }
    for (const container of this.sets.values()) {
      const outer = rootOf(container);
      if (outer.isExposed || !outer.isMade) this.exposeInside(outer);
    }
  }

  /** The set of the containers that the slot may hold, if it is private. */
  privateSetOf(slot: Slot | Operand): Container | undefined {
    const known = slot.kind === "container" ? slot.inner : this.sets.get(slot);
    const set = known && rootOf(known);
    return set?.isMade === true && !set.isExposed ? set : undefined;
  }

  private setOf(slot: Slot | Operand): Container {
    let set = this.sets.get(slot);
    if (set === undefined) this.sets.set(slot, (set = newContainer()));
    return rootOf(set);
  }

  private possibleSetOf(slot: Slot | Operand): Container | undefined {
    const kinds = slot.kind === "constant" ? Kind.vector : Kind.vector | Kind.other;
    return "type" in slot && !has(slot.type, kinds) ? undefined : this.setOf(slot);
  }

  private expose(slot: Slot | Operand): void {
    const set = this.possibleSetOf(slot);
    if (set !== undefined) set.isExposed = true;
  }

  private exposeInside(outer: Container): void {
    for (let set = outer; set.inner !== undefined && !innerOf(set).isExposed; set = innerOf(set))
      innerOf(set).isExposed = true;
  }

  private follow(user: Instruction | Exit, block: Block, clause: Clause): void {
    const moved = new Set<number>();
    for (const [index, to] of movesOf(user, clause, this.records)) {
      merge(this.possibleSetOf(user.args[index]), this.possibleSetOf(to));
      moved.add(index);
    }
    if (user.kind === "call") this.followResult(user, clause);
    if (user.kind === "branch" || (user.kind === "check" && user.expected === "vector") || onlyShows(user, block))
      return;
    if (user.kind === "primitive" && this.followOperation(user)) return;
    user.args.forEach((arg, index) => {
      if (!moved.has(index)) this.expose(arg);
    });
  }

  private followResult(call: Call, caller: Clause): void {
    const receiver = receiverOf(call, caller);
    if (receiver === undefined) return;
    if (call.callee.kind === "clause") merge(this.setOf(call.callee), this.possibleSetOf(receiver));
    else this.expose(receiver);
  }

  /** Whether that accounts for its arguments. */
  private followOperation(made: Operation): boolean {
    const { primitive, args, result } = made;
    const [access, field] = [accessOf(made), this.records.loads.get(made)];
    if (access === undefined) {
      if (field === undefined) this.expose(result);
      else merge(this.setOf(field), this.possibleSetOf(result));
      return primitive.tests !== undefined || lookOnly.has(primitive.name);
    }
    const holder = access.makes === true ? result : args[0];
    const stored = access.storesFrom ?? args.length;
    this.setOf(holder).isMade ||= access.makes === true;
    if (access.copies === true) merge(this.setOf(holder), this.setOf(result));
    if (access.loads === true) merge(innerOf(this.setOf(holder)), this.possibleSetOf(result));
    if (access.viaList === true) innerOf(this.setOf(holder)).isExposed = true;
    args.forEach((arg, index) => {
      if (index >= stored) merge(innerOf(this.setOf(holder)), this.possibleSetOf(arg));
      else if (arg !== holder) this.expose(arg);
    });
    return true;
  }
}
