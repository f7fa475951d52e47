/**
 * Turns core forms into trees.
 *
 * Before:
 *   (letrec* ((limit (read)) (even? (lambda …)) (odd? (lambda …)) (main (lambda …))) (main))
 *
 * After:
 *   (block (bind limit (read)) (procedures even? odd?) (procedures main) (main))
 *
 * Each group of procedures is made just before the first step that needs it.
 */
import { primitivesUnit, type Binding, type Clause, type Expr, type Unit, type Variable } from "@caper/frontend";
import { stackArgumentLimit } from "@caper/runtime";
import { addTo, present, stronglyConnected } from "../graph.ts";
import { primitives } from "../primitives/table.ts";
import { earliestRuns, earlyUses, type Definition } from "./order.ts";
import type { Lambda, Local, Step, Tree, TreeClause, TreeForm, TreeUnit, Use } from "./tree.ts";

/** A `letrec*` whose values are being visited. */
interface Scope {
  readonly definitions: Definition[];
  current: number;
  /** How often the current value has mentioned its own variable. */
  selfUses: number;
}

interface Defined {
  readonly scope: Scope;
  readonly position: number;
}

const yes: Tree = { kind: "quote", datum: true };

function primitiveCall(name: string, args: Tree[]): Tree {
  return { kind: "call", callee: { kind: "global", unit: primitivesUnit, name }, args };
}

function callsNothing(tree: Tree): boolean {
  if (tree.kind !== "call") return ["quote", "local", "global", "lambda"].includes(tree.kind);
  const { callee } = tree;
  const isPrimitive = callee.kind === "global" && callee.unit === primitivesUnit;
  return isPrimitive && primitives.get(callee.name)?.total === true && tree.args.every(callsNothing);
}

/** Names each lambda that `value` may end in. */
function nameProcedures(value: Tree, name: string | undefined): Tree {
  const tails = [value];
  for (const tail of tails) {
    if (tail.kind === "lambda") tail.name = name;
    else if (tail.kind === "block") tails.push(tail.body);
    else if (tail.kind === "if") tails.push(tail.then, tail.otherwise);
    else if (tail.kind === "or") tails.push(tail.test, tail.otherwise);
  }
  return value;
}

class Preparer {
  private readonly locals = new Map<Variable, Local>();
  private readonly defined = new Map<Variable | string, Defined>();
  private readonly assignedGlobals: Set<string>;
  private nextId = 0;
  private size = 0;

  constructor(private readonly unit: Unit) {
    this.assignedGlobals = new Set(unit.assignable);
  }

  topLevel(): TreeUnit {
    const { forms, id } = this.unit;
    const { definitions, values } = this.values(forms.map(({ name, value }) => ({ key: name, value })));
    const isAssigned = (name?: string): boolean => name !== undefined && this.assignedGlobals.has(name);
    const settled = definitions.map(({ isProcedure, uses }, position) => ({
      isProcedure: isProcedure && !isAssigned(forms[position].name),
      uses,
    }));
    const early = earlyUses(settled, earliestRuns(settled), (position) => callsNothing(values[position]));

    const prepared = forms.flatMap(({ name }, position): TreeForm[] => {
      const form = { name, value: values[position], inCell: isAssigned(name) };
      const uses = early.get(position);
      if (uses === undefined || name === undefined) return [form];
      const witness = settled[position].isProcedure ? `${name} ready` : name;
      for (const use of uses) use.witness = { kind: "global", unit: id, name: witness };
      return witness === name ? [{ ...form, inCell: true }] : [form, { name: witness, value: yes, inCell: true }];
    });
    return { forms: prepared };
  }

  /** Visits the values of a `letrec*`, noting which of its variables each uses. */
  private values(bindings: readonly { key: Variable | string | undefined; value: Expr }[]): {
    definitions: Definition[];
    values: Tree[];
  } {
    const definitions = bindings.map(({ value }): Definition => ({ isProcedure: value.kind === "lambda", uses: [] }));
    const scope: Scope = { definitions, current: 0, selfUses: 0 };
    bindings.forEach(({ key }, position) => {
      if (key !== undefined) this.defined.set(key, { scope, position });
    });
    const values = bindings.map(({ key, value }, position) => {
      scope.current = position;
      const tree = value.kind === "lambda" ? this.lambda(value, scope) : this.tree(value);
      return nameProcedures(tree, typeof key === "string" ? key : key?.name);
    });
    for (const { key } of bindings) if (key !== undefined) this.defined.delete(key);
    return { definitions, values };
  }

  private fresh(name: string): Local {
    return { id: this.nextId++, name, uses: 0, calls: 0, inCell: false };
  }

  private bind(variable: Variable): Local {
    const local = this.fresh(variable.name);
    this.locals.set(variable, local);
    return local;
  }

  private note(key: Variable | string, use: Use): Use {
    const defined = this.defined.get(key);
    if (defined === undefined) return use;
    const { scope, position } = defined;
    scope.definitions[scope.current].uses.push({ use, position });
    if (position === scope.current) scope.selfUses++;
    return use;
  }

  private use(expr: Expr & { kind: "local" | "setLocal" | "global" | "setGlobal" }): Use {
    const { span } = expr;
    if ("global" in expr) {
      const { unit, name } = expr.global;
      const use: Use = { kind: "global", unit, name, span };
      if (unit !== this.unit.id || unit === primitivesUnit) return use;
      if (expr.kind === "setGlobal") this.assignedGlobals.add(name);
      return this.note(name, use);
    }
    const local = present(this.locals.get(expr.variable), `the binding of ${expr.variable.name}`);
    local.uses++;
    if (expr.kind === "setLocal") local.inCell = true;
    return this.note(expr.variable, { kind: "local", local, span });
  }

  private tree(expr: Expr): Tree {
    const { span } = expr;
    switch (expr.kind) {
      case "quote":
        return expr;
      case "local":
      case "global":
        return this.use(expr);
      case "setLocal":
      case "setGlobal":
        this.size++;
        return { kind: "set", target: this.use(expr), value: this.tree(expr.value), span };
      case "if":
        return this.conditional(expr);
      case "lambda":
        return this.lambda(expr);
      case "call":
        return this.call(expr);
      case "sequence": {
        const steps = expr.exprs.slice(0, -1).map((each): Step => ({ kind: "bind", value: this.tree(each) }));
        return { kind: "block", steps, body: this.tree(expr.exprs[expr.exprs.length - 1]), span };
      }
      case "let":
        return this.let(expr);
      case "letrec":
        return this.letrec(expr);
    }
  }

  /** A long `cond` nests in its else branches, so those are followed by a loop. */
  private conditional(first: Expr): Tree {
    const arms = [];
    let expr = first;
    for (; expr.kind === "if"; expr = expr.otherwise) {
      arms.push({ test: this.tree(expr.test), then: this.tree(expr.then), span: expr.span });
    }
    this.size += arms.length;
    return arms.reduceRight<Tree>((otherwise, arm) => ({ kind: "if", ...arm, otherwise }), this.tree(expr));
  }

  private call({ callee: operator, args: operands, span }: Expr & { kind: "call" }): Tree {
    const callee = this.tree(operator);
    const args = operands.map((operand) => this.tree(operand));
    const isPrimitive = callee.kind === "global" && callee.unit === primitivesUnit;
    this.size += (isPrimitive ? 1 : 3) + (args.length >> 2);
    if (callee.kind === "local") callee.local.calls++;
    if (args.length < stackArgumentLimit || isPrimitive) return { kind: "call", callee, args, span };
    return primitiveCall("apply", [callee, primitiveCall("list", args)]);
  }

  private lambda({ clauses, span }: Expr & { kind: "lambda" }, scope?: Scope): Lambda {
    this.size += 4;
    return { kind: "lambda", span, clauses: clauses.map((clause) => this.clause(clause, scope)) };
  }

  private clause({ params: fixed, rest, body: expr }: Clause, scope: Scope | undefined): TreeClause {
    const params = (rest === undefined ? fixed : [...fixed, rest]).map((variable) => this.bind(variable));
    const [sizeBefore, selfUsesBefore] = [this.size, scope?.selfUses];
    const body = this.tree(expr);
    const measures = { size: this.size - sizeBefore, recursive: scope?.selfUses !== selfUsesBefore };
    const hasRest = rest !== undefined;
    if (fixed.length < stackArgumentLimit) return { params, hasRest, body, ...measures };

    // So many arguments arrive as a list.
    const all = this.fresh("arguments");
    const count = (datum: number | boolean): Tree => ({ kind: "quote", datum });
    const spread = primitiveCall("%spread-arguments", [
      { kind: "local", local: all },
      count(fixed.length),
      count(hasRest),
    ]);
    const array = this.fresh("array");
    const steps = params.map((local, index): Step => {
      return { kind: "bind", local, value: primitiveCall("%element", [{ kind: "local", local: array }, count(index)]) };
    });
    steps.unshift({ kind: "bind", local: array, value: spread });
    return { params: [all], hasRest: true, body: { kind: "block", steps, body }, ...measures };
  }

  private let({ bindings, body: expr, span }: Expr & { kind: "let" }): Tree {
    const steps = bindings.map(({ variable, value: init }) => {
      const value = nameProcedures(this.tree(init), variable?.name);
      return { kind: "bind" as const, local: variable && this.bind(variable), value };
    });
    const body = this.tree(expr);
    if (steps.length === 1 && body.kind === "if") {
      const [{ local, value }] = steps;
      const isIt = (tree: Tree): boolean => tree.kind === "local" && tree.local === local;
      if (local?.uses === 2 && isIt(body.test) && isIt(body.then)) {
        return { kind: "or", test: value, otherwise: body.otherwise, span };
      }
    }
    return { kind: "block", steps, body, span };
  }

  private letrec({ bindings, body: expr, span }: Expr & { kind: "letrec" }): Tree {
    const locals = bindings.map(({ variable }: Binding) => variable && this.bind(variable));
    const visited = this.values(bindings.map(({ variable, value }) => ({ key: variable, value })));
    const { values } = visited;
    const body = this.tree(expr);

    const definitions = visited.definitions.map(({ isProcedure, uses }, position) => ({
      isProcedure: isProcedure && locals[position]?.inCell === false,
      uses,
    }));
    const times = earliestRuns(definitions);
    const steps: Step[] = [];
    const witnesses = new Map<number, Local>();
    for (const [position, uses] of earlyUses(definitions, times, (at) => callsNothing(values[at]))) {
      const local = present(locals[position], "a used variable");
      const witness = definitions[position].isProcedure ? this.fresh(`${local.name} ready`) : local;
      witness.inCell = true;
      witnesses.set(position, witness);
      steps.push({ kind: "declare", local: witness });
      for (const use of uses) use.witness = { kind: "local", local: witness };
    }

    const groups = new Map<number, Step[]>();
    const isProcedure = (position: number): boolean => definitions[position].isProcedure;
    const callees = (user: number): number[] => definitions[user].uses.map((use) => use.position).filter(isProcedure);
    for (const group of stronglyConnected([...definitions.keys()].filter(isProcedure), callees)) {
      addTo(groups, times[group[0]], {
        kind: "procedures",
        locals: group.map((position) => present(locals[position], "the name of a procedure")),
        lambdas: group.map((position) => values[position] as Lambda),
      });
    }

    for (let position = 0; position <= values.length; position++) {
      for (const group of groups.get(position) ?? []) steps.push(group);
      if (position === values.length) break;
      const witness = witnesses.get(position);
      if (witness !== undefined) {
        const value = isProcedure(position) ? yes : values[position];
        steps.push({ kind: "bind", value: { kind: "set", target: { kind: "local", local: witness }, value } });
      } else if (!isProcedure(position)) steps.push({ kind: "bind", local: locals[position], value: values[position] });
    }
    return { kind: "block", steps, body, span };
  }
}

export function prepareUnit(unit: Unit): TreeUnit {
  return new Preparer(unit).topLevel();
}
