/**
 * Converts trees to CPS, and inlines on the way.
 *
 * Each local stands for an operand, so constants, copies and known procedures flow to their uses with no pass of
 * their own. The body of a lambda is converted only when the graph turns out to need it, which also keeps this pass
 * from recursing on nested procedures.
 *
 * Before:
 *   (let ((twice (lambda (x) (* 2 x)))) (if (pair? p) (twice (car p)) 0))
 *
 * After:
 *   k1(): t = pair? p; branch t k2 k3
 *   k2(): check pair p; x = car p; u = * 2 x; return u
 *   k3(): return 0
 */
import type { Diagnostic, Unit } from "@caper/frontend";
import type { Span } from "@caper/runtime";
import { present } from "../graph.ts";
import { internal } from "../primitives/internal.ts";
import type { UnitSummary } from "../summary.ts";
import type { Lambda, Local, Place, Step, Tree, TreeClause, TreeUnit, Use } from "../tree/tree.ts";
import { types } from "../types/type.ts";
import { Builder, forEffect, forValue, noValue, type Destination } from "./builder.ts";
import {
  accepts,
  addClause,
  constant,
  describeArity,
  newBlock,
  newProcedure,
  newVariable,
  type Block,
  type Callee,
  type Clause,
  type GlobalVariable,
  type Module,
  type Operand,
  type Procedure,
  type TopLevelStep,
  type Variable,
} from "./cps.ts";
import { doomOf } from "./doomed-calls.ts";
import { Globals, primitiveOf } from "./globals.ts";
import { bodyEnvironment, decideInlining, placeOf, topEnvironment, type Environment, type Source } from "./inlining.ts";
import { callPrimitive, failArity, prepend, rawText, whoOf, type CallSite } from "./primitive-calls.ts";

export interface ConvertOptions {
  readonly summaryOf: (unit: string) => UnitSummary;
  readonly optimise: boolean;
  readonly warn: (diagnostic: Diagnostic) => void;
}

export interface Converted {
  readonly module: Module;
  /** The variables that are just a constant or another variable. */
  readonly aliases: ReadonlyMap<GlobalVariable, Operand>;
}

function procedureOf(operand: Operand): Procedure | undefined {
  return operand.kind === "constant" ? undefined : operand.procedure;
}

class Converter {
  private readonly builder = new Builder((operand) => {
    const procedure = procedureOf(operand);
    if (procedure !== undefined) for (const clause of procedure.clauses) this.demanded.add(clause);
  });
  private readonly globals: Globals;
  private readonly sources = new Map<Procedure, Source>();
  private readonly aliases = new Map<GlobalVariable, Operand>();
  /** The clauses that the graph needs. Those added while it is iterated are reached too. */
  private readonly demanded = new Set<Clause>();
  private readonly warned = new Set<Span>();

  constructor(
    private readonly unit: Unit,
    private readonly options: ConvertOptions,
  ) {
    this.globals = new Globals(unit.id, options.summaryOf);
  }

  convert({ forms }: TreeUnit): Converted {
    const { id, kind, requires, assignable } = this.unit;
    const isOpen = kind !== "program";
    const procedures: Procedure[] = [];
    for (const name of assignable) Object.assign(this.globals.get(id, name), { inCell: true, hoisted: true });
    for (const { name, value, inCell } of forms) {
      if (name === undefined) continue;
      const global = this.globals.get(id, name);
      if (inCell) global.inCell = global.hoisted = true;
      else if (value.kind === "lambda") {
        global.hoisted = true;
        procedures.push(this.declare(value, topEnvironment(false), global));
        if (isOpen) for (const clause of procedures[procedures.length - 1].clauses) this.demanded.add(clause);
      }
    }

    const steps: TopLevelStep[] = [];
    for (const { name, value } of forms) {
      const global = name === undefined ? undefined : this.globals.get(id, name);
      if (global?.procedure === undefined) steps.push(this.step(global, value));
    }
    for (const clause of this.demanded) this.clause(clause);
    const { own: globals, imported: imports } = this.globals;
    return { module: { id, requires, isOpen, globals, imports, procedures, steps }, aliases: this.aliases };
  }

  private step(defines: GlobalVariable | undefined, tree: Tree): TopLevelStep {
    const { builder } = this;
    const clause = addClause(
      newProcedure(defines === undefined ? "top-level" : `init-${defines.name}`, tree.span),
      [],
      false,
    );
    builder.block = clause.entry;
    const value = this.run(tree, topEnvironment(true), defines === undefined ? { kind: "tail" } : forValue);
    if (defines !== undefined) {
      if (defines.inCell) builder.operate(internal["%cell-set!"], [defines, value], tree.span);
      else builder.add({ kind: "define", global: defines, args: [value] });
      builder.deliver(noValue, { kind: "tail" });
      const isAlias = !defines.inCell && value.kind !== "variable" && value !== noValue;
      if (isAlias && this.options.optimise) this.aliases.set(defines, value);
    }
    return { clause, defines, role: "effect" };
  }

  private declare(lambda: Lambda, environment: Environment, binding: Variable | GlobalVariable): Procedure {
    const procedure = newProcedure(lambda.name ?? binding.name, lambda.span ?? environment.site);
    for (const { params, hasRest } of lambda.clauses) {
      addClause(
        procedure,
        params.map(({ name }) => newVariable(name)),
        hasRest,
      );
    }
    procedure.binding = binding;
    binding.procedure = procedure;
    binding.type = types.procedure;
    this.sources.set(procedure, { lambda, environment, movable: binding.kind === "variable" });
    return procedure;
  }

  private clause(clause: Clause): void {
    const source = present(this.sources.get(clause.procedure), "the text of a procedure");
    const text = source.lambda.clauses[clause.procedure.clauses.indexOf(clause)];
    this.builder.block = clause.entry;
    this.enter(text, clause.params, bodyEnvironment(text, source.environment), { kind: "tail" });
  }

  private enter(
    text: TreeClause,
    args: readonly Operand[],
    environment: Environment,
    destination: Destination,
  ): Operand {
    text.params.forEach((param, index) => {
      this.bind(param, args[index], environment);
    });
    return this.run(text.body, environment, destination);
  }

  private bind(local: Local, value: Operand, environment: Environment): void {
    const bound = local.inCell ? this.builder.operate(internal["%cell"], [value], undefined) : value;
    if (bound.kind === "variable" && bound.name === "") bound.name = local.name;
    environment.values.set(local.id, bound);
  }

  /** Converts an expression. The result means something only if the destination is `value`. */
  private run(start: Tree, environment: Environment, wanted: Destination): Operand {
    const { builder } = this;
    let [tree, destination] = [start, wanted];
    let join: Block | undefined;
    const fork = (): void => {
      if (destination.kind !== "value" && destination.kind !== "effect") return;
      join = newBlock(destination.kind === "value" ? [newVariable()] : []);
      destination = { kind: "jump", target: join };
    };

    for (;;) {
      if (tree.kind === "block") {
        for (const step of tree.steps) this.perform(step, environment);
        tree = tree.body;
      } else if (tree.kind === "if") {
        const [then, otherwise] = [newBlock(), newBlock()];
        this.run(tree.test, environment, { kind: "test", then, otherwise });
        builder.block = then;
        if (!builder.isTarget(otherwise)) {
          tree = tree.then;
          continue;
        }
        if (builder.isTarget(then)) {
          fork();
          this.run(tree.then, environment, destination);
        }
        builder.block = otherwise;
        tree = tree.otherwise;
      } else if (tree.kind === "or") {
        fork();
        const otherwise = newBlock();
        if (destination.kind === "test") this.run(tree.test, environment, { ...destination, otherwise });
        else {
          const then = newBlock();
          const value = builder.deliver(this.run(tree.test, environment, forValue), { kind: "test", then, otherwise });
          builder.block = then;
          builder.deliver(value, destination);
        }
        builder.block = otherwise;
        tree = tree.otherwise;
      } else {
        const result = this.simple(tree, environment, destination);
        if (join === undefined) return result;
        builder.block = join;
        return join.params.at(0) ?? noValue;
      }
    }
  }

  private perform(step: Step, environment: Environment): void {
    if (step.kind === "declare") {
      const cell = this.builder.operate(internal["%empty-cell"], [], undefined);
      this.bind({ ...step.local, inCell: false }, cell, environment);
    } else if (step.kind === "procedures") {
      const procedures = step.locals.map((local, index) => {
        const variable = newVariable(local.name);
        environment.values.set(local.id, variable);
        return this.declare(step.lambdas[index], environment, variable);
      });
      this.builder.add({ kind: "procedures", procedures, args: [] });
      step.locals.forEach((local, index) => {
        this.share(procedures[index], local);
      });
    } else if (step.local === undefined) this.run(step.value, environment, forEffect);
    else {
      const value = this.run(step.value, environment, forValue);
      if (step.value.kind === "lambda") this.share(procedureOf(value), step.local);
      this.bind(step.local, value, environment);
    }
  }

  private share(procedure: Procedure | undefined, name: Local): void {
    const source = procedure && this.sources.get(procedure);
    if (source !== undefined && name.uses > 1) source.movable = false;
  }

  private simple(
    tree: Tree & { kind: "quote" | "local" | "global" | "set" | "lambda" | "call" },
    environment: Environment,
    destination: Destination,
  ): Operand {
    const { builder } = this;
    const span = placeOf(tree, environment);
    switch (tree.kind) {
      case "quote":
        return builder.deliver(constant(tree.datum), destination);
      case "local":
      case "global":
        return builder.deliver(this.read(tree, environment), destination);
      case "set": {
        const value = this.run(tree.value, environment, forValue);
        const cell = this.checkedPlace(tree.target, environment);
        return builder.deliver(builder.operate(internal["%cell-set!"], [cell, value], span), destination);
      }
      case "lambda": {
        const variable = newVariable();
        builder.add({ kind: "procedures", procedures: [this.declare(tree, environment, variable)], args: [] });
        return builder.deliver(variable, destination);
      }
      case "call": {
        const { callee, args } = tree;
        const isNot = callee.kind === "global" && args.length === 1 && primitiveOf(callee)?.name === "not";
        if (isNot && destination.kind === "test") {
          return this.run(args[0], environment, {
            kind: "test",
            then: destination.otherwise,
            otherwise: destination.then,
          });
        }
        this.warn(doomOf(tree), span);
        const operator = this.run(callee, environment, forValue);
        const operands = args.map((arg) => this.run(arg, environment, forValue));
        const site = this.site(environment, span);
        return this.call(
          site,
          environment,
          operator,
          operands,
          destination,
          callee.kind === "local" ? callee.local : undefined,
        );
      }
    }
  }

  private place(place: Place, environment: Environment): Operand {
    if (place.kind === "global") return this.globals.get(place.unit, place.name);
    for (let scope: Environment | undefined = environment; scope !== undefined; scope = scope.parent) {
      const operand = scope.values.get(place.local.id);
      if (operand !== undefined) return operand;
    }
    throw new Error(`${place.local.name} is not in scope`);
  }

  private checkedPlace(use: Use, environment: Environment): Operand {
    const place = this.place(use, environment);
    const witness = use.witness && this.place(use.witness, environment);
    if (witness !== undefined) {
      const name = rawText(use.kind === "local" ? use.local.name : use.name);
      this.builder.operate(internal["%check-defined"], [witness, name], use.span ?? environment.site);
    }
    return place;
  }

  private read(use: Use, environment: Environment): Operand {
    const place = this.checkedPlace(use, environment);
    if (use.kind === "local" ? use.local.inCell : place.kind === "global" && place.inCell) {
      return this.builder.operate(internal["%cell-ref"], [place], use.span ?? environment.site);
    }
    if (use.kind === "local" || place.kind !== "global" || !this.options.optimise) return place;
    const tree = place.summary?.clauses === undefined ? this.globals.treeOf(place) : undefined;
    return tree === undefined ? (this.aliases.get(place) ?? place) : this.run(tree, environment, forValue);
  }

  private site(environment: Environment, span: Span | undefined): CallSite {
    const site: CallSite = {
      builder: this.builder,
      span,
      folds: this.options.optimise,
      call: (callee, args, destination) => this.call(site, environment, callee, args, destination, undefined),
      fixedArity: (operand) => {
        const clauses = this.clausesOf(operand);
        return clauses?.length === 1 && !clauses[0].hasRest ? clauses[0].required : undefined;
      },
      warn: (message) => {
        // In a copy the call may be one that the program never makes.
        if (environment.fuel === undefined) this.warn({ severity: "warning", message, span }, span);
      },
    };
    return site;
  }

  private warn(warning: Diagnostic | undefined, call: Span | undefined): void {
    if (warning === undefined || call === undefined || this.warned.has(call)) return;
    this.warned.add(call);
    this.options.warn(warning);
  }

  private clausesOf(operand: Operand): readonly { required: number; hasRest: boolean }[] | undefined {
    return procedureOf(operand)?.clauses ?? (operand.kind === "global" ? operand.summary?.clauses : undefined);
  }

  private sourceOf(operand: Operand): Source | undefined {
    const procedure = procedureOf(operand);
    if (procedure !== undefined) return this.sources.get(procedure);
    const lambda = operand.kind === "global" ? this.globals.treeOf(operand) : undefined;
    return lambda?.kind === "lambda" ? { lambda, environment: topEnvironment(false), movable: false } : undefined;
  }

  private call(
    site: CallSite,
    environment: Environment,
    callee: Operand,
    args: Operand[],
    destination: Destination,
    operator: Local | undefined,
  ): Operand {
    const { builder, span } = site;
    const primitive = callee.kind === "global" ? primitiveOf(callee) : undefined;
    if (primitive !== undefined) return callPrimitive(site, primitive, args, destination);

    const clauses = this.clausesOf(callee);
    if (clauses === undefined || callee.kind === "constant" || callee.kind === "static") {
      if (callee.kind === "constant" && typeof callee.value !== "function")
        site.warn("this calls a value that is not a procedure");
      builder.check(callee, "procedure", undefined, span);
      return builder.call({ kind: "unknown" }, [callee, ...args], destination, span);
    }
    const index = clauses.findIndex((clause) => accepts(clause, args.length));
    const { name } = callee.procedure ?? callee;
    if (index < 0) return failArity(site, whoOf(name || "lambda"), describeArity(clauses), args.length);
    const { required, hasRest } = clauses[index];
    const passed = hasRest ? [...args.slice(0, required), prepend(site, args.slice(required), constant(null))] : args;

    const source = this.options.optimise ? this.sourceOf(callee) : undefined;
    if (source !== undefined) {
      const text = source.lambda.clauses[index];
      const isKnownProcedure = (at: number): boolean => {
        const arg = passed[at];
        return this.clausesOf(arg) !== undefined || (arg.kind === "global" && primitiveOf(arg) !== undefined);
      };
      const inner = decideInlining(source, text, { environment, span, operator, isKnownProcedure });
      if (inner !== undefined) return this.enter(text, passed, inner, destination);
    }
    return builder.call(this.knownCallee(callee, index), [...passed], destination, span);
  }

  private knownCallee(callee: Variable | GlobalVariable, index: number): Callee {
    const clause = callee.procedure?.clauses[index];
    if (clause !== undefined) {
      this.demanded.add(clause);
      return clause;
    }
    const global = callee as GlobalVariable;
    return { kind: "imported", global, index, summary: present(global.summary?.clauses, "a summary")[index] };
  }
}

export function convertToCps(unit: Unit, tree: TreeUnit, options: ConvertOptions): Converted {
  return new Converter(unit, options).convert(tree);
}
