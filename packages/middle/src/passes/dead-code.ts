/**
 * Removes what the effects and results of a module do not need: operations, parameters of continuations, clauses,
 * procedures, and a program's definitions. On the way it finds which procedures escape, and which clauses are called by name.
 */
import {
  newId,
  resolveArgs,
  type Block,
  type Clause,
  type GlobalVariable,
  type Instruction,
  type Module,
  type Operand,
  type Procedure,
  type TopLevelStep,
  type Variable,
} from "../cps/cps.ts";
import { blocksOf } from "../cps/flow.ts";

export function isRemovable(instruction: Instruction): boolean {
  if (instruction.kind === "primitive") return instruction.total && instruction.primitive.effect !== "writes";
  return instruction.kind === "closure" || instruction.kind === "procedures";
}

/** The step does nothing but give its variable a value, in its last instruction. */
export function onlyDefines({ clause, defines }: TopLevelStep): boolean {
  const { body, exit } = clause.entry;
  return defines !== undefined && exit.kind === "return" && body.slice(0, -1).every(isRemovable);
}

export interface Liveness {
  /** Each comes after one that uses it. */
  readonly clauses: readonly Clause[];
  /** The variables that a clause other than their own uses. */
  readonly captured: ReadonlySet<Variable>;
}

class Marker {
  readonly clauses = new Map<Clause, Block[]>();
  readonly escaping = new Set<Procedure>();
  readonly called = new Set<Clause>();
  readonly captured = new Set<Variable>();
  /** The steps that are needed only if their variable is. */
  readonly definitions = new Map<GlobalVariable, Clause>();
  private readonly live = newId();
  /** Live variables whose own needs are still to be marked. */
  private readonly pending: Variable[] = [];

  readonly isLive = (variable: Variable): boolean => variable.mark === this.live;

  useClause(clause: Clause): void {
    if (!this.clauses.has(clause)) this.clauses.set(clause, blocksOf(clause));
  }

  escape(procedure: Procedure): void {
    if (this.escaping.has(procedure)) return;
    this.escaping.add(procedure);
    for (const clause of procedure.clauses) this.useClause(clause);
  }

  /** A clause is reached only from where it is in scope, so the clause that binds a variable is scanned first. */
  run(): void {
    for (const [clause, blocks] of this.clauses) {
      for (const param of clause.params) bind(param, clause, undefined);
      for (const { params } of blocks) for (const param of params) bind(param, clause, []);
      for (const block of blocks) this.scan(block, clause);
      for (let next = this.pending.pop(); next !== undefined; next = this.pending.pop()) {
        if (next.needs !== undefined) this.use(next.needs, next.home);
      }
    }
  }

  private scan({ body, exit }: Block, clause: Clause): void {
    for (const instruction of body) {
      resolveArgs(instruction);
      if (instruction.kind === "primitive") bind(instruction.result, clause, instruction.args);
      else if (instruction.kind === "closure") {
        const { procedure, args, result } = instruction;
        bind(result, clause, [...args, { kind: "static", procedure, type: result.type }]);
      }
      if (!isRemovable(instruction)) this.use(instruction.args, clause);
    }
    resolveArgs(exit);
    if (exit.kind !== "jump") this.use(exit.args, clause);
    else for (let index = 0; index < exit.args.length; index++) exit.target.params[index].needs?.push(exit.args[index]);
    if (exit.kind === "call" && exit.callee.kind === "clause") {
      this.called.add(exit.callee);
      this.useClause(exit.callee);
    }
  }

  private use(operands: readonly Operand[], user: Clause | undefined): void {
    for (const operand of operands) {
      if (operand.kind === "constant") continue;
      if (operand.procedure !== undefined) this.escape(operand.procedure);
      const definition = operand.kind === "global" ? this.definitions.get(operand) : undefined;
      if (definition !== undefined) this.useClause(definition);
      if (operand.kind !== "variable") continue;
      if (operand.home !== user) this.captured.add(operand);
      if (operand.mark === this.live) continue;
      operand.mark = this.live;
      this.pending.push(operand);
    }
  }
}

/** `needs` are the operands that are live if the variable is. */
function bind(variable: Variable, home: Clause, needs: Operand[] | undefined): void {
  variable.home = home;
  variable.needs = needs;
}

export function removeDeadCode(module: Module): Liveness {
  const marker = new Marker();
  for (const step of module.steps) {
    // The linker would drop such a definition too, but by then the procedures that it holds count as escaping.
    const { clause, defines } = step;
    if (!module.isOpen && defines !== undefined && onlyDefines(step)) marker.definitions.set(defines, clause);
    else marker.useClause(clause);
  }
  for (const procedure of module.procedures) {
    if (!module.isOpen || procedure.binding?.kind !== "global") continue;
    marker.escape(procedure);
    for (const clause of procedure.clauses) marker.called.add(clause);
  }
  marker.run();

  const { isLive, clauses } = marker;
  function isNeeded(procedure: Procedure): boolean {
    procedure.escapes = marker.escaping.has(procedure);
    if (!procedure.escapes) procedure.clauses = procedure.clauses.filter((clause) => clauses.has(clause));
    for (const clause of procedure.clauses) clause.isCalled = marker.called.has(clause);
    return procedure.escapes || procedure.clauses.length > 0;
  }

  module.steps = module.steps.filter(({ clause }) => clauses.has(clause));
  module.procedures = module.procedures.filter(isNeeded);
  for (const blocks of clauses.values()) {
    for (const block of blocks) {
      if (block.body.length > 0)
        block.body = block.body.filter((instruction) => {
          if (instruction.kind !== "procedures") {
            return !isRemovable(instruction) || ("result" in instruction && isLive(instruction.result));
          }
          instruction.procedures = instruction.procedures.filter(isNeeded);
          return instruction.procedures.length > 0;
        });
      const { exit } = block;
      if (exit.kind === "jump" && exit.args.length > 0)
        exit.args = exit.args.filter((_, index) => isLive(exit.target.params[index]));
    }
    for (const block of blocks)
      if (block.params.length > 0) block.params = block.params.filter((param) => isLive(param));
  }
  return { clauses: [...clauses.keys()], captured: marker.captured };
}
