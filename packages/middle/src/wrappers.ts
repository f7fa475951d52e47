/** The primitives as first-class procedures: each is a lambda whose body calls its row. */
import { build, primitivesUnit, type Clause, type Expr, type Unit, type Variable } from "@caper/frontend";
import { internal } from "./primitives/internal.ts";
import { foreignPrimitive } from "./primitives/javascript.ts";
import type { ParamType, Primitive } from "./primitives/primitive.ts";
import { primitives } from "./primitives/table.ts";

const spreadPrefix = "%spread ";
const checkPrefix = "%check ";

/** A row of the table, one of the compiler's own, or one that a wrapper derives from a row with `rest`. */
export function primitiveNamed(name: string): Primitive | undefined {
  const found = primitives.get(name) ?? (Object.hasOwn(internal, name) ? internal[name as "%cell"] : undefined);
  if (found !== undefined) return found;
  const base = primitives.get(name.slice(name.indexOf(" ") + 1));
  if (base?.rest === undefined) return foreignPrimitive(name);
  const { params, optional = [], rest, ...others } = base;
  if (name.startsWith(spreadPrefix)) return { ...others, params: [...params, ...optional, "any"], isSpread: true };
  return { name: base.name, params: [rest], result: "void", effect: "none", total: true, inline: "$0", isSpread: true };
}

const span = undefined;
const local = (variable: Variable): Expr => build.local(variable, span);
const no = build.quote(false, span);

function call(name: string, ...args: Expr[]): Expr {
  return build.callPrimitive(name, args, span);
}

function parameters(count: number): Variable[] {
  return Array.from({ length: count }, (_, index) => ({ name: "abcdefghijklmnop"[index] }));
}

function fixedClause(name: string, count: number): Clause {
  const params = parameters(count);
  return { params, rest: undefined, body: call(name, ...params.map(local)) };
}

/** Goes along `list` with some state, which `step` updates from each element, and ends with `finish`. */
function foldList(
  list: Variable,
  initial: Expr[],
  step: (item: Expr, state: Expr[]) => Expr[],
  finish: (state: Expr[]) => Expr,
): Expr {
  const [loop, rest] = [{ name: "loop" }, { name: "rest" }];
  const state = initial.map(() => ({ name: "state" }));
  const again = (args: Expr[]): Expr => build.call(local(loop), args, span);
  const next = again([call("cdr", local(rest)), ...step(call("car", local(rest)), state.map(local))]);
  const body = build.conditional(call("pair?", local(rest)), next, finish(state.map(local)), span);
  const value = build.lambda([rest, ...state], undefined, body, span);
  return build.bind("letrec", [{ variable: loop, value }], again([local(list), ...initial]), span);
}

function restClause({ name }: Primitive, count: number, restType: ParamType): Clause {
  const [params, rest] = [parameters(count), { name: "rest" }];
  if (name === "list") return { params, rest, body: local(rest) };
  const spread = call(spreadPrefix + name, ...params.map(local), call("%list->array", local(rest)));
  if (restType === "any") return { params, rest, body: spread };
  const check = (item: Expr): Expr[] => [call(checkPrefix + name, item)];
  return { params, rest, body: foldList(rest, [no], check, () => spread) };
}

function repeatedClause({ name, reduce }: Primitive): Clause {
  const [params, rest] = [parameters(2), { name: "rest" }];
  const start = call(name, ...params.map(local));
  if (reduce !== undefined) {
    return {
      params,
      rest,
      body: foldList(
        rest,
        [start],
        (item, [total]) => [call(name, total, item)],
        ([total]) => total,
      ),
    };
  }
  const step = (item: Expr, [holds, previous]: Expr[]): Expr[] => [
    build.conditional(call(name, previous, item), holds, no, span),
    item,
  ];
  return { params, rest, body: foldList(rest, [start, local(params[1])], step, ([holds]) => holds) };
}

function clausesOf(primitive: Primitive): Clause[] {
  const { name, params, optional = [], rest, reduce, chain } = primitive;
  if (reduce !== undefined || chain !== undefined) {
    const least = chain ?? (reduce?.identity === undefined ? 1 : 0);
    const counts = [2, 1, 0].filter((count) => count >= least);
    return [...counts.map((count) => fixedClause(name, count)), repeatedClause(primitive)];
  }
  const most = params.length + optional.length;
  const counts = Array.from({ length: optional.length + 1 }, (_, extra) => params.length + extra);
  if (rest === undefined) return counts.map((count) => fixedClause(name, count));
  return [...counts.slice(0, -1).map((count) => fixedClause(name, count)), restClause(primitive, most, rest)];
}

export function primitiveWrappers(): Unit {
  const forms = [...primitives.values()].map((primitive) => {
    return { name: primitive.name, value: { kind: "lambda", clauses: clausesOf(primitive), span } as const };
  });
  return { id: primitivesUnit, kind: "library", requires: [], assignable: [], forms };
}
