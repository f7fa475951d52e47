/**
 * Guesses which slots hold flonums, and picks those to flip. A wrong guess costs only time.
 *
 * A slot is *likely* if a flonum can reach it and nothing speaks against that, such as a computed integer or a pair.
 * Values of unknown origin do not, nor do `#f` and the 0 or 1 with which a sum or a product starts. A likely slot is
 * flipped if a computed flonum can reach it, or if arithmetic loads from it; a constant has its box already.
 */
import type { Call, Clause, Exit, Instruction, Module, Operand, Operation, Variable } from "../cps/cps.ts";
import { forEachUser, type Bodies } from "../cps/flow.ts";
import { inRings, privateReturnGroups } from "../cps/return-groups.ts";
import { addTo } from "../graph.ts";
import { boxing } from "../primitives/internal.ts";
import { doublePathOf } from "../types/double-paths.ts";
import { has, Kind, type Type } from "../types/type.ts";
import type { Containers } from "./containers.ts";
import type { RecordLayouts } from "./record-layout.ts";
import { accessOf, movesOf, receiverOf, type Slot } from "./slots.ts";

export interface Guess {
  /** Whether an argument of an operation is expected to be a flonum there. */
  readonly expects: (made: Operation, index: number) => boolean;
  /** Those that inference has unboxed are not among them. */
  readonly flipped: ReadonlySet<Slot>;
}

function isInexact(type: Type): boolean {
  return has(type, Kind.flonum) && !has(type, ~(Kind.flonum | Kind.complex));
}

function isUnboxed(slot: Slot): boolean {
  return slot.kind === "variable" ? slot.unboxed : slot.kind === "clause" && slot.returnsUnboxed;
}

function typeOf(slot: Slot): Type | undefined {
  return slot.kind === "clause" ? slot.result : "type" in slot ? slot.type : undefined;
}

function isCertain(slot: Slot): boolean {
  const type = typeOf(slot);
  return type === undefined ? slot.kind === "field" && slot.isImported : isInexact(type);
}

function speaksAgainst(from: Operand | Slot): boolean {
  if (from.kind === "constant") return from.type.kinds === Kind.small && from.value !== 0 && from.value !== 1;
  const type = from.kind === "static" ? from.type : typeOf(from);
  return type !== undefined && !has(type, Kind.flonum) && has(type, ~(Kind.false | Kind.true | Kind.null));
}

/** The slots that `seeds` reach through those that `admits` accepts. */
function spread(
  seeds: Iterable<Slot>,
  next: (slot: Slot) => readonly Slot[],
  admits: (slot: Slot) => boolean,
): Set<Slot> {
  const reached = new Set([...seeds].filter(admits));
  for (const slot of reached)
    for (const other of next(slot)) if (!reached.has(other) && admits(other)) reached.add(other);
  return reached;
}

class Guesser {
  private readonly moves = new Map<Slot, Slot[]>();
  /** The arithmetic that gives a flonum if it takes one: by its result, and its results by each operand. */
  private readonly arithmetic = new Map<Slot, Operation>();
  private readonly results = new Map<Slot, Slot[]>();
  private readonly seeds = new Set<Slot>();
  private readonly computed = new Set<Slot>();
  /** The operands whose box is opened, if they have one, and the field or container that each load reads. */
  private readonly opened = new Set<Operand>();
  private readonly origins = new Map<Operand, Slot>();
  private readonly doubted = new Set<Slot>();
  /** The parameters that unknown callers pass. */
  private readonly ordinary = new Set<Slot>();

  constructor(
    private readonly records: RecordLayouts,
    private readonly containers: Containers,
  ) {}

  run(module: Module, bodies: Bodies): Guess {
    for (const [clause, blocks] of bodies) {
      const { escapes, captures, clauses } = clause.procedure;
      const shared = escapes ? clause.params.slice(clauses.length > 1 ? 0 : captures) : [];
      for (const slot of shared) this.ordinary.add(slot);
      forEachUser(blocks, (user) => {
        this.follow(user, clause);
      });
    }
    const likely = this.findLikely();
    const expects = ({ args, known }: Operation, index: number): boolean => {
      const type = known?.[index] ?? args[index].type;
      return isInexact(type) || (has(type, Kind.flonum) && likely.has(args[index] as Slot));
    };
    return { expects, flipped: this.findFlipped(likely, expects, privateReturnGroups(module, bodies)) };
  }

  private move(from: Operand | Slot, to: Slot): void {
    if (speaksAgainst(from)) this.doubted.add(to);
    else if (from.kind === "constant" || from.kind === "static") {
      if (isInexact(from.type)) this.seeds.add(to);
    } else {
      addTo(this.moves, from, to);
      if (isCertain(from)) this.seeds.add(from);
      const isBoxed = from.kind === "variable" && from.definition?.primitive === boxing.double.box;
      if (isBoxed || isUnboxed(from)) this.computed.add(to);
    }
    for (const slot of [from, to]) if (slot.kind === "field" && slot.isImported) this.computed.add(slot);
  }

  private follow(user: Instruction | Exit, clause: Clause): void {
    for (const [index, to] of movesOf(user, clause, this.records)) this.move(user.args[index], to);
    if (user.kind === "call") this.followResult(user, clause);
    if (user.kind !== "primitive") return;

    const field = this.records.loads.get(user);
    if (field !== undefined) this.load(field, user.result);
    const access = accessOf(user);
    const set = access && this.containers.privateSetOf(access.makes === true ? user.result : user.args[0]);
    if (access !== undefined && set !== undefined) {
      for (const arg of user.args.slice(access.storesFrom ?? Infinity)) this.move(arg, set);
      if (access.loads === true) this.load(set, user.result);
    }
    const path = doublePathOf(user);
    if (path?.givesFlonum === true) this.followArithmetic(user);
    if (path !== undefined || user.primitive === boxing.double.unbox) for (const arg of user.args) this.opened.add(arg);
  }

  private load(from: Slot, result: Variable): void {
    this.move(from, result);
    this.origins.set(result, from);
  }

  private followArithmetic(made: Operation): void {
    this.arithmetic.set(made.result, made);
    for (const [index, arg] of made.args.entries()) {
      if (isInexact(made.known?.[index] ?? arg.type)) this.seeds.add(made.result);
      else if (arg.kind === "variable" || arg.kind === "global") addTo(this.results, arg, made.result);
    }
  }

  private followResult(call: Call, caller: Clause): void {
    const receiver = receiverOf(call, caller);
    if (call.callee.kind === "clause" && receiver !== undefined) this.move(call.callee, receiver);
  }

  private readonly followers = (slot: Slot): Slot[] => [
    ...(this.moves.get(slot) ?? []),
    ...(this.results.get(slot) ?? []),
  ];

  private findLikely(): Set<Slot> {
    const mayHoldFlonum = (slot: Slot): boolean => ((typeOf(slot)?.kinds ?? Kind.flonum) & Kind.flonum) !== 0;
    const reached = spread([...this.seeds, ...this.computed], this.followers, mayHoldFlonum);
    const { doubted } = this;
    // A step by an integer, from a value of unknown origin, is most likely a count.
    for (const [result, { primitive, args }] of this.arithmetic) {
      const isStep = ["+", "-"].includes(primitive.name) && args.some(({ type }) => !has(type, Kind.flonum));
      if (isStep && !reached.has(result)) doubted.add(result);
    }
    const supports = (arg: Operand): boolean =>
      isInexact(arg.type) || (reached.has(arg as Slot) && !doubted.has(arg as Slot));
    for (const slot of doubted) {
      if (isCertain(slot)) continue;
      for (const next of this.moves.get(slot) ?? []) doubted.add(next);
      for (const result of this.results.get(slot) ?? [])
        if (!(this.arithmetic.get(result) as Operation).args.some(supports)) doubted.add(result);
    }
    const admits = (slot: Slot): boolean => mayHoldFlonum(slot) && (isCertain(slot) || !doubted.has(slot));
    return spread([...this.seeds, ...this.computed], this.followers, admits);
  }

  private findFlipped(likely: ReadonlySet<Slot>, expects: Guess["expects"], groups: Clause[][]): Set<Slot> {
    const partners = inRings(groups.filter((group) => !group.some((clause) => this.doubted.has(clause))));
    const partnersOf = (slot: Slot): Slot[] => (slot.kind === "clause" ? [partners.get(slot) as Clause] : []);
    const isBarred = (slot: Slot): boolean =>
      slot.kind === "clause" ? !partners.has(slot) : slot.kind === "global" || this.ordinary.has(slot);
    const admits = (slot: Slot): boolean => likely.has(slot) && !isBarred(slot) && !isUnboxed(slot);
    const sums = [...this.arithmetic.values()].flatMap((made): Variable[] =>
      made.args.some((_, index) => expects(made, index)) ? [made.result] : [],
    );
    const read = [...this.opened].flatMap((operand) => this.origins.get(operand) ?? []);
    const flipped = spread([...this.computed, ...read, ...sums], (slot) => this.moves.get(slot) ?? [], admits);
    return spread([...flipped, ...sums], partnersOf, () => true);
  }
}

export function guessFlonums(module: Module, bodies: Bodies, records: RecordLayouts, containers: Containers): Guess {
  return new Guesser(records, containers).run(module, bodies);
}
