/**
 * Continuation-passing style with second-class continuations, kept as a graph.
 *
 * A continuation is a `Block`: parameters, straight-line instructions, and an exit that names the continuations which
 * follow. A variable is bound once, and is in scope wherever its binding dominates, the procedures made there included.
 * After closure conversion there are no `procedures` instructions, and a procedure uses only its own variables.
 *
 * Passes change the graph in place. Whatever has operands keeps them all in `args`.
 */
import type { Span, Value } from "@caper/runtime";
import type { ParamType, Primitive, RuntimeName } from "../primitives/primitive.ts";
import type { ClauseSummary, VariableSummary } from "../summary.ts";
import { types, typeOfValue, type Type } from "../types/type.ts";

export interface Variable {
  readonly kind: "variable";
  readonly id: number;
  /** Empty for a temporary. */
  name: string;
  type: Type;
  /** A JavaScript number in it stands for a flonum. */
  unboxed: boolean;
  /** The procedure that it names. */
  procedure: Procedure | undefined;
  /** The instruction that computes it, as of the last inference. */
  definition: Operation | undefined;
  /** What to use instead. `resolve` follows this. */
  replacement: Operand | undefined;
  /** Scratch space for the removal of dead code, which runs too often to afford tables. */
  mark: number;
  home: Clause | undefined;
  needs: Operand[] | undefined;
}

export interface Constant {
  readonly kind: "constant";
  readonly value: Value;
  readonly type: Type;
  /** A flonum or a string that the code wants as a JavaScript number or string. */
  readonly unboxed: boolean;
}

/** A top-level variable, or its cell if it has one. There is one such object for each in a compilation. */
export interface GlobalVariable {
  readonly kind: "global";
  readonly id: number;
  readonly unit: string;
  readonly name: string;
  type: Type;
  inCell: boolean;
  hoisted: boolean;
  procedure: Procedure | undefined;
  /** If it is a record type, the fields that are not held as usual. */
  flippedFields?: readonly number[];
  /** Set if it belongs to another unit. */
  readonly summary: VariableSummary | undefined;
}

/** A procedure that captures nothing, and so is made once. */
export interface StaticProcedure {
  readonly kind: "static";
  readonly procedure: Procedure;
  readonly type: Type;
}

export type Operand = Variable | Constant | GlobalVariable | StaticProcedure;

export interface Operation {
  readonly kind: "primitive";
  readonly result: Variable;
  primitive: Primitive;
  args: Operand[];
  /** A template that replaces the primitive's own, with a placeholder for each of `args`. */
  code: string | undefined;
  /** What is known of the arguments here, once it has been specialised. */
  known: readonly Type[] | undefined;
  /** These arguments cannot make it raise. */
  total: boolean;
  readonly span: Span | undefined;
}

export type Instruction =
  | Operation
  /** Raises `&assertion` unless the argument has the type. With no `who` it is about to be called. */
  | {
      readonly kind: "check";
      readonly expected: ParamType;
      readonly who: string | undefined;
      args: Operand[];
      /** What is known of the argument already. */
      known: Type;
      readonly span: Span | undefined;
    }
  | { readonly kind: "define"; readonly global: GlobalVariable; args: Operand[] }
  | { readonly kind: "procedures"; procedures: Procedure[]; args: Operand[] }
  /** Makes a closure over the values that its clauses take before their own parameters. */
  | { readonly kind: "closure"; readonly result: Variable; readonly procedure: Procedure; args: Operand[] };

export type Callee =
  | Clause
  | {
      readonly kind: "imported";
      readonly global: GlobalVariable;
      readonly index: number;
      readonly summary: ClauseSummary;
    }
  | { readonly kind: "runtime"; readonly name: RuntimeName; readonly result: Type }
  /** The first argument is the procedure. */
  | { readonly kind: "unknown" };

export interface Call {
  readonly kind: "call";
  callee: Callee;
  args: Operand[];
  /** Takes the result, or no parameter. Absent for a tail call. */
  next: Block | undefined;
  readonly span: Span | undefined;
}

export type Exit =
  | Call
  | { readonly kind: "jump"; target: Block; args: Operand[] }
  | { readonly kind: "branch"; then: Block; otherwise: Block; args: Operand[] }
  | {
      readonly kind: "switch";
      readonly cases: readonly { value: Constant; target: Block }[];
      readonly otherwise: Block;
      args: Operand[];
    }
  | { readonly kind: "return"; args: Operand[] }
  /** Spends some budget, and clears the stack if none is left. */
  | { readonly kind: "poll"; target: Block; args: Operand[] }
  /** The last instruction does not return. */
  | { readonly kind: "unreachable"; args: Operand[] };

export interface Block {
  readonly id: number;
  params: Variable[];
  body: Instruction[];
  exit: Exit;
  /** Scratch space for one walk at a time. */
  mark: number;
}

/** The code of a procedure for one number of arguments. */
export interface Clause {
  readonly kind: "clause";
  readonly id: number;
  readonly procedure: Procedure;
  /** The captured values come first, and a rest list last. */
  params: Variable[];
  readonly required: number;
  readonly hasRest: boolean;
  /** It has no parameters, and nothing jumps to it. */
  entry: Block;
  result: Type;
  /** A JavaScript number that it returns stands for a flonum. */
  returnsUnboxed: boolean;
  /** Some call names it. */
  isCalled: boolean;
  /** The words of stack that one activation takes, besides its variables. */
  frameBase: number;
  /** If it never unwinds, the words of stack that it and its callees take. */
  depth: number | undefined;
}

export interface Procedure {
  readonly id: number;
  name: string;
  readonly span: Span | undefined;
  clauses: Clause[];
  /** What names it before closure conversion. */
  binding: Variable | GlobalVariable | undefined;
  /** It is used as a value, so its callers are not all known. */
  escapes: boolean;
  /** How many values it captures, once closures are converted. */
  captures: number;
}

/** A top-level form, as a procedure of no arguments. */
export interface TopLevelStep {
  readonly clause: Clause;
  readonly defines: GlobalVariable | undefined;
  role: "effect" | "definition" | "hoisted";
}

export interface Module {
  readonly id: string;
  readonly requires: readonly string[];
  /** Other units may use its variables. */
  readonly isOpen: boolean;
  globals: GlobalVariable[];
  /** The variables of other units that it has met. */
  readonly imports: readonly GlobalVariable[];
  /** Those that no instruction makes: the top-level ones, and all of them after closure conversion. */
  procedures: Procedure[];
  steps: TopLevelStep[];
}

let lastId = 0;

export function newId(): number {
  return ++lastId;
}

export function newVariable(name = "", type: Type = types.any, unboxed = false): Variable {
  const id = newId();
  return {
    kind: "variable",
    id,
    name,
    type,
    unboxed,
    procedure: undefined,
    definition: undefined,
    replacement: undefined,
    mark: 0,
    home: undefined,
    needs: undefined,
  };
}

export function constant(value: Value, unboxed = false): Constant {
  return { kind: "constant", value, type: typeOfValue(value), unboxed };
}

export function unreachable(): Exit {
  return { kind: "unreachable", args: [] };
}

export function newBlock(params: Variable[] = [], exit: Exit = unreachable()): Block {
  return { id: newId(), params, body: [], exit, mark: 0 };
}

export function jump(target: Block, args: Operand[] = []): Exit {
  return { kind: "jump", target, args };
}

export function newProcedure(name: string, span: Span | undefined): Procedure {
  return { id: newId(), name, span, clauses: [], binding: undefined, escapes: false, captures: 0 };
}

export function addClause(procedure: Procedure, params: Variable[], hasRest: boolean): Clause {
  const clause: Clause = {
    kind: "clause",
    id: newId(),
    procedure,
    params,
    required: params.length - Number(hasRest),
    hasRest,
    entry: newBlock(),
    result: types.any,
    returnsUnboxed: false,
    isCalled: false,
    frameBase: 0,
    depth: undefined,
  };
  procedure.clauses.push(clause);
  return clause;
}

export function operation(primitive: Primitive, args: Operand[], span?: Span, result = newVariable()): Operation {
  if (primitive.result === "double") result.unboxed = true;
  const made: Operation = {
    kind: "primitive",
    result,
    primitive,
    args,
    code: undefined,
    known: undefined,
    total: primitive.total === true,
    span,
  };
  result.definition = made;
  return made;
}

/** Adds an operation to `body`, and gives its result. */
export function emit(body: Instruction[], primitive: Primitive, args: Operand[], result?: Variable): Variable {
  const made = operation(primitive, args, undefined, result);
  body.push(made);
  return made.result;
}

/** The operation that computes the operand, if it is of a primitive with one of these names. */
export function definedBy(operand: Operand | undefined, ...names: string[]): Operation | undefined {
  const found = operand && resolve(operand);
  const definition = found?.kind === "variable" ? found.definition : undefined;
  return definition && names.includes(definition.primitive.name) ? definition : undefined;
}

export function resolve(operand: Operand): Operand {
  let found = operand;
  while (found.kind === "variable" && found.replacement !== undefined) found = found.replacement;
  if (operand.kind === "variable" && found !== operand) operand.replacement = found;
  return found;
}

export function resolveArgs({ args }: Instruction | Exit): void {
  for (let i = 0; i < args.length; i++) args[i] = resolve(args[i]);
}

/** Whether a clause takes this many arguments. */
export function accepts({ required, hasRest }: { required: number; hasRest: boolean }, count: number): boolean {
  return hasRest ? count >= required : count === required;
}

/** The numbers of arguments that a procedure takes, in words. */
export function describeArity(clauses: readonly { required: number; hasRest: boolean }[]): string {
  const unbounded = Math.min(...clauses.filter(({ hasRest }) => hasRest).map(({ required }) => required));
  const counts = [...new Set(clauses.map(({ required }) => required))].filter((count) => count < unbounded);
  let least = unbounded;
  while (counts.includes(least - 1)) least--;
  const words = counts
    .filter((count) => count < least)
    .sort((a, b) => a - b)
    .map(String);
  if (least !== Infinity) words.push(`at least ${least}`);
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words[words.length - 1]}` : (words[0] ?? "no call");
}
