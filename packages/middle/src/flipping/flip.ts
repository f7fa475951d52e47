/**
 * Holds flonums as bare numbers where they are expected but cannot be proved: in variables, results, record fields, and
 * the elements of vectors and cells.
 *
 * A *flipped* slot swaps two representations: a flonum is a JavaScript number there, and a small integer is in a box.
 * Every other value is as it always is. So any slot may be flipped, and the choice only affects speed.
 *
 * Before:  x = vector-ref v i; y = * x 0.5; vector-set! v i y
 * After:   const x = v[i]; v[i] = typeof x === "number" ? x * 0.5 : multiplyFlipped(x, 0.5);
 *
 * Needs: inferred types, and each operation's code. No pass that reads types as representations may follow it.
 */
import { Flonum } from "@caper/runtime";
import {
  constant,
  definedBy,
  newVariable,
  operation,
  resolve,
  type Block,
  type Call,
  type Clause,
  type Exit,
  type Instruction,
  type Module,
  type Operand,
  type Operation,
  type Variable,
} from "../cps/cps.ts";
import { adaptResult } from "../cps/edges.ts";
import { bodiesOf } from "../cps/flow.ts";
import { rawText } from "../cps/primitive-calls.ts";
import { boxing, internal } from "../primitives/internal.ts";
import { doublePathOf } from "../types/double-paths.ts";
import { has, Kind, types } from "../types/type.ts";
import { Containers, onlyShows, type Container } from "./containers.ts";
import { guessFlonums, type Guess } from "./guess.ts";
import { arithmeticCode, flipCode, testCode, vectorCode, viewCode } from "./operations.ts";
import { RecordLayouts } from "./record-layout.ts";
import { accessOf, movesOf, type Slot } from "./slots.ts";
import { makeWordVectors, storesWord } from "./word-vectors.ts";

function convert(operand: Operand, code: string, isFlipped: boolean, body: Instruction[]): Variable {
  const made = operation(internal["%flip"], [operand], undefined, newVariable("", operand.type, isFlipped));
  made.code = code;
  body.push(made);
  return made.result;
}

/** The bare number of a flonum that is a constant or has just been boxed. */
function doubleOf(operand: Operand): Operand | undefined {
  if (operand.kind === "constant") return operand.value instanceof Flonum ? constant(operand.value, true) : undefined;
  return definedBy(operand, boxing.double.box.name)?.args.map(resolve)[0];
}

class Flipper {
  private body: Instruction[] = [];
  /** The conversions made so far in this block. */
  private readonly converted = new Map<Operand, Operand>();
  private readonly reporters = new Set<Instruction | Exit>();
  /** Doubles that are simply flipped variables. */
  readonly aliases = new Map<Variable, Operand>();

  constructor(
    private readonly records: RecordLayouts,
    private readonly containers: Containers,
    private readonly guess: Guess,
  ) {}

  /** How many vectors deep the slot's value holds flipped elements. */
  depthOf(slot: Slot | Operand): number | undefined {
    const nested = new Set<Container>();
    for (
      let set = this.containers.privateSetOf(slot);
      set && !nested.has(set);
      set = this.containers.privateSetOf(set)
    ) {
      nested.add(set);
      if (this.isFlipped(set)) return nested.size;
    }
    return undefined;
  }

  isFlipped(slot: Slot | Operand): boolean {
    return this.guess.flipped.has(slot as Slot);
  }

  block(block: Block, clause: Clause): void {
    this.body = [];
    this.converted.clear();
    for (const user of [...block.body, block.exit]) if (onlyShows(user, block)) this.reporters.add(user);
    for (const instruction of block.body) {
      if (instruction.kind === "primitive") this.operation(instruction, clause);
      else if (instruction.kind === "check" && this.isFlipped(instruction.args[0])) this.check(instruction);
      else this.body.push(this.passArguments(instruction, clause));
    }
    const { exit } = block;
    if (exit.kind !== "branch") this.passArguments(exit, clause);
    block.body = this.body;
    if (exit.kind === "call") this.receive(exit);
  }

  private inForm(operand: Operand, wantsFlipped: boolean): Operand {
    const isFlipped = this.isFlipped(operand);
    if (isFlipped === wantsFlipped || (!isFlipped && "unboxed" in operand && operand.unboxed)) return operand;
    const known = doubleOf(operand) ?? this.converted.get(operand);
    const result = known ?? convert(operand, flipCode(operand.type, isFlipped), wantsFlipped, this.body);
    this.converted.set(operand, result);
    return result;
  }

  private passArguments<User extends Instruction | Exit>(user: User, clause: Clause, stored = Infinity): User {
    const moves = movesOf(user, clause, this.records);
    const flipped = new Set(moves.flatMap(([index, to]) => (this.isFlipped(to) ? [index] : [])));
    const isShown = this.reporters.has(user);
    user.args = user.args.map((arg, index) => {
      const passed = this.inForm(arg, flipped.has(index) || index >= stored);
      const depth = isShown ? this.depthOf(arg) : undefined;
      return depth === undefined ? passed : convert(passed, viewCode("$0", depth), false, this.body);
    });
    return user;
  }

  private receive(call: Call): void {
    const param = call.next?.params.at(0);
    if (param === undefined || param.unboxed) return;
    const givesFlipped = call.callee.kind === "clause" && this.isFlipped(call.callee);
    if (givesFlipped === this.isFlipped(param)) return;
    adaptResult(call, givesFlipped, (result, body) =>
      convert(result, flipCode(result.type, givesFlipped), !givesFlipped, body),
    );
  }

  private check(check: Instruction & { kind: "check" }): void {
    const { expected, who, args, span } = check;
    if (expected === "flonum")
      this.body.push(operation(internal["%check-flipped"], [args[0], rawText(who ?? "")], span));
    else {
      // A value that fails these is the same in either form.
      if (expected === "number" || expected === "real") check.known = types.any;
      else check.args = [this.inForm(args[0], false)];
      this.body.push(check);
    }
  }

  private operation(made: Operation, clause: Clause): void {
    const { primitive, args, result } = made;
    const likely = args.map((_, index) => this.guess.expects(made, index));
    const path = likely.includes(true) ? doublePathOf(made) : undefined;
    const takesFlipped = args.length > 0 && this.isFlipped(args[0]);
    if (path !== undefined) {
      made.args = args.map((arg) => doubleOf(arg) ?? arg);
      const operands = args.map((arg, index) => ({
        type: made.known?.[index] ?? arg.type,
        isFlipped: this.isFlipped(arg) || made.args[index] !== arg,
        isLikely: likely[index],
      }));
      made.code = arithmeticCode(made, path, operands);
    } else if (takesFlipped && primitive === boxing.double.unbox) this.aliases.set(result, args[0]);
    else if (takesFlipped && testCode(made) !== undefined) made.code = testCode(made);
    else this.access(made, clause);
    this.body.push(made);
  }

  private access(made: Operation, clause: Clause): void {
    const access = accessOf(made);
    const holder = access?.makes === true ? made.result : made.args[0];
    const depth = access && this.depthOf(holder);
    this.passArguments(made, clause, depth === 1 ? access?.storesFrom : undefined);
    if (depth !== undefined) made.code = vectorCode(made, depth);
  }
}

function takesFlonum({ args }: Instruction | Exit): boolean {
  return args.some(({ type }) => has(type, Kind.flonum) && !has(type, Kind.small));
}

export function flipFlonums(module: Module): void {
  const bodies = bodiesOf(module);
  const blocks = [...bodies.values()].flat();
  const instructions = blocks.flatMap(({ body }) => body);
  const records = new RecordLayouts(module, instructions);
  const meetsFlonums = instructions.some(takesFlonum) || blocks.some(({ exit }) => takesFlonum(exit));
  if (!meetsFlonums && !records.hasImportedFields && !instructions.some(storesWord)) return;
  const containers = new Containers(module, bodies, records);
  const guess = guessFlonums(module, bodies, records, containers);
  const flipper = new Flipper(records, containers, guess);
  for (const [clause, body] of bodies) for (const block of body) flipper.block(block, clause);
  makeWordVectors(instructions, containers);
  records.write((field, value) => {
    const depth = flipper.isFlipped(field) ? 0 : flipper.depthOf(field);
    return depth === undefined ? undefined : viewCode(value, depth);
  });
  for (const [double, variable] of flipper.aliases) double.replacement = variable;
  for (const slot of guess.flipped) {
    if (slot.kind === "variable") slot.unboxed = true;
    else if (slot.kind === "clause") slot.returnsUnboxed = true;
  }
}
