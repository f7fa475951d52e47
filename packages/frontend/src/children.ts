import type { Expr } from "./core.ts";

/** The direct subexpressions of `expr`, in source order. */
export function children(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "quote":
    case "local":
    case "global":
      return [];
    case "setLocal":
    case "setGlobal":
      return [expr.value];
    case "if":
      return [expr.test, expr.then, expr.otherwise];
    case "lambda":
      return expr.clauses.map(({ body }) => body);
    case "call":
      return [expr.callee, ...expr.args];
    case "sequence":
      return expr.exprs;
    case "let":
    case "letrec":
      return [...expr.bindings.map(({ value }) => value), expr.body];
  }
}
