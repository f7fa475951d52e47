/** Finds the libraries that a unit names in calls such as `(environment '(a b))`, so that a bundle can hold them. */
import { children, importOperators, primitivesUnit, type Expr, type LibraryName, type Unit } from "@caper/frontend";
import { listToArray, Pair, properLength, Sym, type Value } from "@caper/runtime";

export function librariesNamedForEval(unit: Unit): LibraryName[] {
  const names: LibraryName[] = [];
  const pending = unit.forms.map(({ value }) => value);
  for (let expr = pending.pop(); expr !== undefined; expr = pending.pop()) {
    if (expr.kind === "call" && isEnvironment(expr.callee)) {
      for (const arg of expr.args) if (arg.kind === "quote") names.push(...libraryOf(arg.datum));
    }
    for (const child of children(expr)) pending.push(child);
  }
  return names;
}

function isEnvironment(expr: Expr): boolean {
  return expr.kind === "global" && expr.global.unit === primitivesUnit && expr.global.name === "environment";
}

/** The library of an import spec, as a list of none or one. */
function libraryOf(spec: Value): LibraryName[] {
  const seen = new Set<Value>();
  for (let set = spec; properLength(set) > 0 && !seen.has(set); set = listToArray(set)[1]) {
    seen.add(set);
    const parts = listToArray(set);
    const wraps = parts[0] instanceof Sym && importOperators.has(parts[0].name) && parts[1] instanceof Pair;
    if (wraps) continue;
    return [parts.flatMap((part) => (part instanceof Sym ? [part.name] : typeof part === "number" ? [`${part}`] : []))];
  }
  return [];
}
