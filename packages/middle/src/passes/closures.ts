/**
 * Closure conversion by lambda lifting: every procedure moves to the top level, and takes the variables that it uses
 * from outside as leading parameters. A call that knows its callee passes them, so only a procedure that escapes
 * costs an allocation, and its closure is flat: it keeps alive just what the procedure uses.
 *
 * Before:
 *   adder(n):  procedures add; return add
 *   add(x):    t = + n x; return t
 *
 * After:
 *   adder(n):  c = closure add n; return c
 *   add(n, x): t = + n x; return t
 *
 * Procedures that are defined together capture the same variables. Many of them travel as one tuple. A procedure that
 * its own group uses as a value is reached through a cell, since its closure does not exist when it is captured.
 */
import {
  constant,
  emit,
  newVariable,
  type Clause,
  type Exit,
  type Instruction,
  type Module,
  type Operand,
  type Procedure,
  type Variable,
} from "../cps/cps.ts";
import { blocksOf, forEachUser, resultsOf } from "../cps/flow.ts";
import { present } from "../graph.ts";
import { internal } from "../primitives/internal.ts";
import { types } from "../types/type.ts";

const mostCaptures = 12;

interface Group {
  readonly procedures: readonly Procedure[];
  readonly parent: Group | undefined;
  /** What its code uses from outside itself: variables, and the groups whose procedures it calls. */
  readonly free: Set<Variable | Group>;
  /** What its clauses take. */
  captures: Variable[];
  /** The contents of the tuple, if that is the one capture. */
  packed: Variable[] | undefined;
  /** The cells of the procedures that the group itself uses as values. */
  readonly cells: Map<Variable, Variable>;
}

class ClosureConverter {
  /** Each comes after the groups that are in scope for it. */
  private readonly groups: Group[] = [];
  private readonly groupOf = new Map<Procedure, Group>();
  private readonly owners = new Map<Variable, Group | undefined>();
  private readonly clauses: [Clause, Group | undefined][] = [];

  run(module: Module): void {
    for (const { clause } of module.steps) this.clauses.push([clause, undefined]);
    for (const { clauses } of module.procedures) for (const clause of clauses) this.clauses.push([clause, undefined]);
    for (const [clause, group] of this.clauses) this.survey(clause, group);
    for (const { free, parent } of this.groups.toReversed()) {
      for (const used of free) if (parent !== undefined) this.note(parent, used);
    }
    for (const group of this.groups) this.chooseCaptures(group);
    for (const [clause, group] of this.clauses) this.rewrite(clause, group);
    for (const procedure of this.groupOf.keys()) {
      module.procedures.push(procedure);
      procedure.binding = undefined;
    }
  }

  private note(user: Group, used: Variable | Group): void {
    const owner = "kind" in used ? this.owners.get(used) : used.parent;
    if (owner !== user && used !== user) user.free.add(used);
  }

  private survey(clause: Clause, owner: Group | undefined): void {
    const blocks = blocksOf(clause);
    for (const param of clause.params) this.owners.set(param, owner);
    for (const { params, body } of blocks) {
      for (const param of params) this.owners.set(param, owner);
      for (const instruction of body) {
        for (const result of resultsOf(instruction)) this.owners.set(result, owner);
        if (instruction.kind !== "procedures") continue;
        const { procedures } = instruction;
        const group: Group = {
          procedures,
          parent: owner,
          free: new Set(),
          captures: [],
          packed: undefined,
          cells: new Map(),
        };
        this.groups.push(group);
        for (const procedure of procedures) {
          this.groupOf.set(procedure, group);
          for (const inner of procedure.clauses) this.clauses.push([inner, group]);
        }
      }
    }
    if (owner === undefined) return;
    forEachUser(blocks, (user) => {
      for (const arg of user.args) if (arg.kind === "variable") this.note(owner, arg);
      const called =
        user.kind === "call" && user.callee.kind === "clause" ? this.groupOf.get(user.callee.procedure) : undefined;
      if (called !== undefined) this.note(owner, called);
    });
  }

  private groupNamedBy(variable: Variable): Group | undefined {
    return variable.procedure && this.groupOf.get(variable.procedure);
  }

  /** The cell through which code in `user` reaches a procedure of a group around it. */
  private cellOf(variable: Variable, user: Group | undefined): Variable | undefined {
    const home = this.groupNamedBy(variable);
    if (home === undefined || !home.cells.has(variable)) return undefined;
    for (let group = user; group !== undefined; group = group.parent)
      if (group === home) return home.cells.get(variable);
    return undefined;
  }

  private chooseCaptures(group: Group): void {
    const captures = new Set<Variable>();
    const own: Variable[] = [];
    for (const used of group.free) {
      if (!("kind" in used)) for (const capture of used.captures) captures.add(capture);
      else if (this.groupNamedBy(used) === group) own.push(used);
      else if (this.groupNamedBy(used)?.captures.length !== 0) captures.add(this.cellOf(used, group) ?? used);
    }
    if (captures.size > 0) {
      for (const variable of own) group.cells.set(variable, newVariable(variable.name));
      for (const cell of group.cells.values()) captures.add(cell);
    }
    if (captures.size > mostCaptures) group.packed = [...captures];
    group.captures = group.packed === undefined ? [...captures] : [newVariable("environment")];
    for (const procedure of group.procedures) procedure.captures = group.captures.length;
  }

  private rewrite(clause: Clause, group: Group | undefined): void {
    const params = new Map((group?.captures ?? []).map((capture) => [capture, newVariable(capture.name)]));
    const slots = new Map(group?.packed?.map((variable, index) => [variable, index]));
    clause.params = [...params.values(), ...clause.params];
    let body: Instruction[] = [];

    const add = (name: keyof typeof internal, args: Operand[], result?: Variable): Variable =>
      emit(body, internal[name], args, result);
    const fetch = (variable: Variable): Operand => {
      const slot = slots.get(variable);
      if (slot === undefined) return params.get(variable) ?? variable;
      return add("%element", [clause.params[0], constant(slot)], newVariable(variable.name));
    };
    const valueOf = (operand: Operand): Operand => {
      if (operand.kind !== "variable") return operand;
      const { procedure } = operand;
      if (procedure?.captures === 0) return { kind: "static", procedure, type: types.procedure };
      const cell = this.cellOf(operand, group);
      return cell === undefined ? fetch(operand) : add("%cell-ref", [fetch(cell)]);
    };
    const makeClosures = ({ procedures, captures, packed, cells }: Group): void => {
      for (const cell of cells.values()) add("%empty-cell", [], cell);
      if (packed !== undefined) add("%tuple", packed.map(fetch), captures[0]);
      for (const procedure of procedures) {
        if (!procedure.escapes || captures.length === 0) continue;
        const result = procedure.binding as Variable;
        body.push({ kind: "closure", result, procedure, args: captures.map(fetch) });
      }
      for (const [variable, cell] of cells) add("%cell-set!", [cell, variable]);
    };
    const passCaptures = (exit: Exit): void => {
      const called =
        exit.kind === "call" && exit.callee.kind === "clause" ? this.groupOf.get(exit.callee.procedure) : undefined;
      if (called !== undefined) exit.args.unshift(...called.captures.map(fetch));
    };

    for (const block of blocksOf(clause)) {
      body = [];
      for (const instruction of block.body) {
        if (instruction.kind === "procedures")
          makeClosures(present(this.groupOf.get(instruction.procedures[0]), "a group"));
        else {
          instruction.args = instruction.args.map(valueOf);
          body.push(instruction);
        }
      }
      block.exit.args = block.exit.args.map(valueOf);
      passCaptures(block.exit);
      block.body = body;
    }
  }
}

export function convertClosures(module: Module): void {
  new ClosureConverter().run(module);
}
