/**
 * Infers a type for every variable, parameter and result, across the procedures of a module.
 *
 * Types start empty and grow until nothing changes. A procedure that does not escape has just the arguments that its
 * callers pass. Needs: converted closures, and `escapes`.
 */
import type { Block, Call, Clause, GlobalVariable, Instruction, Module, Variable } from "../cps/cps.ts";
import { analyseFlow, flatClausesOf, forEachUser, resultsOf, type Flow, type FlowNode } from "../cps/flow.ts";
import { addTo, present } from "../graph.ts";
import { definedType } from "./record-rules.ts";
import { has, Kind, makeType, nothing, otherType, types, union, widen, within, type Type } from "./type.ts";
import { Facts, walkDominators } from "./walk.ts";

/** After so many walks of one clause, its precision is traded for an end in linear time. */
const walksBeforeAllPaths = 12;
const walksBeforeAnyType = 40;
const deepestNesting = 100;

export function resultOfCall({ callee }: Call): Type {
  if (callee.kind === "unknown") return types.any;
  return callee.kind === "imported" ? callee.summary.result : callee.result;
}

class Inference {
  readonly flows = new Map<Clause, Flow>();
  private readonly stale = new Set<Clause>();
  private readonly active = new Set<Clause>();
  private readonly walks = new Map<Clause, number>();
  private readonly changes = new Map<object, number>();
  private readonly lateEntries = new Set<Block>();
  private readonly dependents = new Map<Clause | GlobalVariable, Clause[]>();

  run(module: Module): void {
    for (const global of module.globals) {
      global.type = global.inCell ? otherType : global.procedure === undefined ? nothing : types.procedure;
    }
    for (const clause of flatClausesOf(module)) this.reset(clause);
    for (const clause of this.stale) this.analyse(clause);
  }

  private reset(clause: Clause): void {
    const flow = analyseFlow([clause.entry]);
    this.flows.set(clause, flow);
    this.stale.add(clause);
    clause.result = nothing;
    const { escapes, captures } = clause.procedure;
    clause.params.forEach((param, index) => {
      const isRest = clause.hasRest && index === clause.params.length - 1;
      param.type = !escapes || index < captures ? nothing : isRest ? makeType(Kind.pair | Kind.null) : types.any;
    });
    for (const { params, body } of flow.keys()) {
      for (const param of params) param.type = nothing;
      for (const instruction of body) for (const result of resultsOf(instruction)) result.type = nothing;
    }
    forEachUser(flow.keys(), (user) => {
      for (const arg of user.args) if (arg.kind === "global") addTo(this.dependents, arg, clause);
      if (user.kind === "call" && user.callee.kind === "clause") addTo(this.dependents, user.callee, clause);
    });
  }

  /** A few changes are taken exactly, as when a procedure is called with three constants. */
  private grown(owner: object, old: Type, added: Type, isLoop = false): Type {
    const changes = (this.changes.get(owner) ?? 0) + 1;
    this.changes.set(owner, changes);
    return isLoop || changes > 3 ? widen(old, added) : union(old, added);
  }

  private flowInto(variables: readonly Variable[], added: readonly Type[], isLoop = false): boolean {
    let changed = false;
    for (let index = 0; index < Math.min(added.length, variables.length); index++) {
      const variable = variables[index];
      if (within(added[index], variable.type)) continue;
      variable.type = this.grown(variable, variable.type, added[index], isLoop);
      changed = true;
    }
    return changed;
  }

  private invalidate(source: Clause | GlobalVariable): void {
    for (const clause of this.dependents.get(source) ?? []) this.stale.add(clause);
  }

  private analyse(clause: Clause): void {
    this.active.add(clause);
    while (this.stale.delete(clause)) {
      if (clause.params.some(({ type }) => type.kinds === 0)) break;
      const walks = (this.walks.get(clause) ?? 0) + 1;
      this.walks.set(clause, walks);
      this.walk(clause, walks);
    }
    this.active.delete(clause);
  }

  private walk(clause: Clause, walks: number): void {
    const flow = present(this.flows.get(clause), "a flow graph");
    const facts = new Facts();
    const reached = new Set([clause.entry]);
    const passed = new Set<Block>();
    const takesAllPaths = walks > walksBeforeAllPaths;

    const enter = (target: Block, args: Type[]): void => {
      const isLoop = passed.has(target);
      const sent =
        walks > walksBeforeAnyType ? args.map((type, at) => (target.params.at(at)?.unboxed ? type : types.any)) : args;
      if (this.flowInto(target.params, sent, isLoop) && isLoop) this.stale.add(clause);
      // In a loop with two entries, a block can be reached after the walk has gone by.
      if (isLoop && !reached.has(target) && !this.lateEntries.has(target)) {
        this.lateEntries.add(target);
        this.stale.add(clause);
      }
      reached.add(target);
    };
    const leave = (type: Type): void => {
      if (within(type, clause.result)) return;
      clause.result = this.grown(clause, clause.result, type);
      this.invalidate(clause);
    };

    walkDominators(flow.get(clause.entry) as FlowNode, facts, [], (block) => {
      passed.add(block);
      if (this.lateEntries.has(block)) reached.add(block);
      if (!reached.has(block) || !block.body.every((instruction) => this.step(instruction, facts))) return false;
      const { exit } = block;
      const args = exit.args.map(facts.typeOf);
      if (exit.kind === "jump" || exit.kind === "poll") enter(exit.target, args);
      else if (exit.kind === "return") leave(args[0]);
      else if (exit.kind === "branch") {
        if (takesAllPaths || has(args[0], ~Kind.false)) enter(exit.then, []);
        if (takesAllPaths || has(args[0], Kind.false)) enter(exit.otherwise, []);
      } else if (exit.kind === "call") {
        if (exit.callee.kind === "clause") this.call(exit.callee, args);
        const result = resultOfCall(exit);
        if (exit.next === undefined) leave(result);
        else if (result.kinds !== 0) enter(exit.next, [result]);
      }
      return true;
    });
  }

  /** A callee is analysed at once, so that a long body of calls is not walked again for each. */
  private call(callee: Clause, args: Type[]): void {
    if (this.flowInto(callee.params, args)) this.stale.add(callee);
    if (!this.active.has(callee) && this.active.size < deepestNesting) this.analyse(callee);
  }

  /** Whether control goes on past the instruction. */
  private step(instruction: Instruction, facts: Facts): boolean {
    if (instruction.args.some((arg) => arg.kind === "global" && arg.type.kinds === 0)) return false;
    const type = facts.pass(instruction);
    if ("result" in instruction) instruction.result.type = union(instruction.result.type, type);
    if (instruction.kind === "closure") {
      const captured = instruction.args.map(facts.typeOf);
      for (const clause of instruction.procedure.clauses)
        if (this.flowInto(clause.params, captured)) this.stale.add(clause);
    } else if (instruction.kind === "define") {
      const { global } = instruction;
      const defined = definedType(facts.typeOf(instruction.args[0]), global);
      if (!within(defined, global.type)) this.invalidate(global);
      global.type = union(global.type, defined);
    }
    return type.kinds !== 0;
  }
}

export function inferTypes(module: Module): ReadonlyMap<Clause, Flow> {
  const inference = new Inference();
  inference.run(module);
  return inference.flows;
}
