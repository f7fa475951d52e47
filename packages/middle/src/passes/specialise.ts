/**
 * Uses inferred types: drops checks and tests whose outcome is known, picks each operation's fast path, does generic
 * arithmetic on flonums unboxed, cancels boxing against unboxing, and reuses the result of an earlier operation.
 *
 * Before, where `x` is a flonum and `p` a pair:
 *   check pair p; y = * x x; z = + y 1
 *
 * After:
 *   a = %unbox-double x; b = fl* a a; c = fl+ b 1.0; z = %box-double c
 */
import { Char, Flonum, intern, makeChar, Str, Sym } from "@caper/runtime";
import {
  constant,
  definedBy,
  jump,
  newBlock,
  newId,
  newVariable,
  operation,
  resolve,
  resolveArgs,
  unreachable,
  type Block,
  type Clause,
  type Instruction,
  type Module,
  type Operand,
  type Operation,
} from "../cps/cps.ts";
import type { Flow, FlowNode } from "../cps/flow.ts";
import { row } from "../cps/primitive-calls.ts";
import { boxing, internal, isUnboxedType } from "../primitives/internal.ts";
import type { Primitive } from "../primitives/primitive.ts";
import { hasFlonumLiteral, seemsToUseFlonums, withFlonumPath } from "../types/flonum-paths.ts";
import { inferTypes, resultOfCall } from "../types/infer.ts";
import { ruleOf } from "../types/rules.ts";
import { has, intersection, Kind, onlyValue, types, within, type Type } from "../types/type.ts";
import { Facts, ScopedMap, walkDominators } from "../types/walk.ts";
import { replace } from "./shrink.ts";

const inverses = new Map<Primitive, Primitive>(
  [boxing.double, boxing.codepoint].flatMap(({ box, unbox }) => [
    [box, unbox],
    [unbox, box],
  ]),
);

function definitionOf(operand: Operand, primitive: Primitive | undefined): Operand[] | undefined {
  return primitive && definedBy(operand, primitive.name)?.args.map(resolve);
}

/** An operand that the operation is known to give, from how its arguments were made. */
function forwarded({ primitive, args }: Operation): Operand | undefined {
  const [first] = args;
  if (args.length === 0) return undefined;
  const undone = definitionOf(first, inverses.get(primitive));
  if (undone !== undefined) return undone[0];
  if (primitive.name === "char->integer") return first;
  if (primitive === internal["%element"]) {
    const received = definitionOf(first, internal["%receive"]);
    const items = received ? definitionOf(received[0], internal["%values"]) : definitionOf(first, internal["%tuple"]);
    return items?.at(onlyValue(args[1].type) as number);
  }
  if (first.kind !== "constant") return undefined;
  const { value } = first;
  if (primitive === boxing.double.unbox && value instanceof Flonum) return constant(value, true);
  if (primitive === boxing.double.box) return constant(value);
  if (primitive === boxing.codepoint.unbox && value instanceof Char) return constant(value.code);
  if (primitive === boxing.codepoint.box) return constant(makeChar(value as number));
  if (primitive === boxing.text.unbox && value instanceof Str && !value.mutable) return constant(value, true);
  return primitive === internal["%small->double"] ? constant(new Flonum(value as number), true) : undefined;
}

function keyOf(operand: Operand): string {
  if (operand.kind === "static") return `p${operand.procedure.id}`;
  if (operand.kind !== "constant") return `v${operand.id}`;
  const { value } = operand;
  if (value instanceof Sym && intern(value.name) === value) return `y${value.name.length}:${value.name}`;
  if (value instanceof Flonum && value.value !== 0) return `f${value.value}`;
  const isImmediate = value === null || (typeof value !== "object" && typeof value !== "function");
  return isImmediate ? String(value) : `u${newId()}`;
}

class Specialiser {
  private readonly facts = new Facts();
  private readonly available = new ScopedMap<string, Operand>();
  /** Stands for the state of memory: it is renewed by anything that may write. */
  private epoch = 0;
  private readonly finalEpochs = new Map<Block, number>();
  private body: Instruction[] = [];
  private expectsFlonums = false;

  run(clause: Clause, flow: Flow, unitHasFlonums: boolean): void {
    this.expectsFlonums = unitHasFlonums || seemsToUseFlonums(flow.keys());
    const reached = new Set([clause.entry]);
    walkDominators(flow.get(clause.entry) as FlowNode, this.facts, [this.available], (block, { predecessors }) => {
      if (block.params.some(({ type }) => type.kinds === 0) || (predecessors.length === 1 && !reached.has(block))) {
        block.body = [];
        block.exit = unreachable();
        return false;
      }
      this.epoch = (predecessors.length === 1 ? this.finalEpochs.get(predecessors[0].block) : undefined) ?? newId();
      this.body = [];
      const finishes = block.body.every((instruction) => this.instruction(instruction));
      block.body = this.body;
      if (finishes) this.exit(block, reached);
      else block.exit = unreachable();
      return finishes;
    });
  }

  private sharpen(args: Operand[]): void {
    args.forEach((arg, index) => {
      const value = arg.kind === "variable" || arg.kind === "global" ? onlyValue(this.facts.typeOf(arg)) : undefined;
      if (value !== undefined) args[index] = constant(value);
    });
  }

  private exit(block: Block, reached: Set<Block>): void {
    const { exit } = block;
    resolveArgs(exit);
    // A loop's variable keeps its name where it is passed on unchanged.
    if (exit.kind !== "jump") this.sharpen(exit.args);
    if (exit.kind === "call") {
      // Endless recursion keeps its frames, so that it ends in an error and not in a loop.
      if (resultOfCall(exit).kinds === 0)
        exit.next = exit.callee.kind === "clause" ? exit.next && newBlock() : undefined;
      if (exit.next !== undefined) reached.add(exit.next);
      return;
    }
    this.finalEpochs.set(block, this.epoch);
    if (exit.kind === "jump" || exit.kind === "poll") reached.add(exit.target);
    if (exit.kind !== "branch") return;
    const negated = definitionOf(exit.args[0], row("not"));
    if (negated !== undefined) [exit.args, exit.then, exit.otherwise] = [negated, exit.otherwise, exit.then];
    const test = this.facts.typeOf(exit.args[0]);
    if (has(test, ~Kind.false)) reached.add(exit.then);
    if (has(test, Kind.false)) reached.add(exit.otherwise);
    if (!has(test, Kind.false)) block.exit = jump(exit.then);
    else if (!has(test, ~Kind.false)) block.exit = jump(exit.otherwise);
  }

  /** Whether control goes on past the instruction. */
  private instruction(instruction: Instruction): boolean {
    resolveArgs(instruction);
    if (instruction.args.some(({ type }) => type.kinds === 0)) return false;
    this.sharpen(instruction.args);
    if (instruction.kind === "primitive") return this.operation(instruction);
    if (instruction.kind === "check") {
      const { expected, args } = instruction;
      instruction.known = this.facts.typeOf(args[0]);
      if (typeof expected === "string" && within(instruction.known, types[expected])) return true;
    }
    this.body.push(instruction);
    return this.facts.pass(instruction).kinds !== 0;
  }

  private emit(primitive: Primitive, args: Operand[], { span }: Operation): Operand {
    const made = operation(primitive, args, span, newVariable());
    this.operation(made);
    return resolve(made.result);
  }

  private emitBoxed(primitive: Primitive, args: Operand[], original: Operation): Operand {
    const result = this.emit(primitive, args, original);
    return primitive.result === "double" ? this.emit(boxing.double.box, [result], original) : result;
  }

  /** The same result from cheaper operations, which have been emitted. */
  private cheaper(made: Operation, known: Type[]): Operand | undefined {
    const { primitive, args } = made;
    const rule = ruleOf(primitive);
    const other = rule?.becomes?.(...known);
    if (other !== undefined) return this.emitBoxed(row(other), args.slice(0, row(other).params.length), made);
    const kinds = known.map((type) => type.kinds);
    if (
      rule?.onDoubles !== undefined &&
      kinds.includes(Kind.flonum) &&
      kinds.every((kind) => kind === Kind.flonum || kind === Kind.small)
    ) {
      const doubles = args.map((arg, at) =>
        this.emit(kinds[at] === Kind.small ? internal["%small->double"] : boxing.double.unbox, [arg], made),
      );
      return this.emitBoxed(row(rule.onDoubles), doubles, made);
    }
    if (primitive.name === "real->flonum" && kinds[0] === Kind.flonum)
      return this.emit(boxing.double.unbox, args, made);
    const comparesCodes = primitive.name === "eq?" && kinds.every((kind) => kind === Kind.char);
    if (comparesCodes && args.some((arg) => definitionOf(arg, boxing.codepoint.box))) {
      return this.emit(
        primitive,
        args.map((arg) => this.emit(boxing.codepoint.unbox, [arg], made)),
        made,
      );
    }
    return undefined;
  }

  private isTotal({ primitive, args }: Operation, known: Type[]): boolean {
    if (ruleOf(primitive)?.total?.(...known) === true) return true;
    if (primitive === internal["%receive"])
      return definitionOf(args[0], internal["%values"])?.length === onlyValue(known[1]);
    return primitive.total === true;
  }

  private operation(made: Operation): boolean {
    const { primitive, args, result } = made;
    const known = args.map(this.facts.typeOf);
    const { effect } = primitive;
    const isRepeatable = effect === "none" || effect === "reads";
    // Rows of inline JavaScript share a name, and differ in their code.
    const key = isRepeatable
      ? `${primitive.name} ${primitive.inline ?? ""} ${effect === "reads" ? this.epoch : ""} ${args.map(keyOf).join(" ")}`
      : "";
    const same = forwarded(made) ?? this.available.get(key) ?? this.cheaper(made, known);
    if (same !== undefined) {
      replace(result, same);
      return true;
    }

    made.known = known;
    made.total = this.isTotal(made, known);
    made.code = ruleOf(primitive)?.code?.(...known);
    if (this.expectsFlonums) made.code = withFlonumPath(made, known);
    const type = this.facts.pass(made);
    result.type = result.type.kinds === 0 ? type : intersection(result.type, type);
    this.body.push(made);
    if (type.kinds === 0) made.total = false;
    const value = isUnboxedType(primitive.result) ? undefined : onlyValue(result.type);
    if (value !== undefined) replace(result, constant(value));
    if (effect === "writes") this.epoch = newId();
    else if (isRepeatable && !primitive.isSpread) this.available.set(key, resolve(result));
    return type.kinds !== 0;
  }
}

export function specialise(module: Module): void {
  const flows = [...inferTypes(module)];
  const unitHasFlonums = flows.some(([, flow]) => hasFlonumLiteral(flow.keys()));
  for (const [clause, flow] of flows) {
    if (clause.params.every(({ type }) => type.kinds !== 0)) new Specialiser().run(clause, flow, unitHasFlonums);
    else clause.entry = newBlock();
  }
}
