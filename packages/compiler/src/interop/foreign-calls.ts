/**
 * Turns the forms of `(caper js)` into primitives whose code is the JavaScript operation.
 *
 * Before:
 *   (%js 'method (%js 'ref page "body") "append" text)
 *
 * After, as the code of a primitive with two operands:
 *   fromJs(toJs(page).body.append(toJs(text)))
 *
 * A form that is the operand of another is written inside it, so the value between them is never converted. The same
 * goes for a literal, and for a variable that `js-import` defines. The unit is changed in place.
 */
import { quoteData, type ModuleImport } from "@caper/backend";
import { children, primitivesUnit, type Expr, type Unit } from "@caper/frontend";
import { foreignMark, foreignPrimitiveName, type ForeignOperation } from "@caper/middle";
import { javascriptName, Str, stringText, Sym, type Span } from "@caper/runtime";
import { compileError } from "../errors.ts";
import { checkInlineCode } from "./inline-code.ts";

type Call = Expr & { kind: "call" };

/** Engines limit how deep expressions nest. */
const deepestFusion = 24;

const identifierName = /^[A-Za-z_$][\w$]*$/;

export function isMarkerCall(expr: Expr, marker: string): expr is Call {
  if (expr.kind !== "call" || expr.callee.kind !== "global") return false;
  return expr.callee.global.name === marker && expr.callee.global.unit === primitivesUnit;
}

/** The text of a literal string or a quoted symbol. */
export function textOf(expr: Expr): string | undefined {
  if (expr.kind !== "quote") return undefined;
  return expr.datum instanceof Str ? stringText(expr.datum) : expr.datum instanceof Sym ? expr.datum.name : undefined;
}

function expectText(expr: Expr, what: string, form: Call): string {
  const text = textOf(expr);
  if (text === undefined) throw compileError(`expected ${what} in a literal string`, expr.span ?? form.span);
  return text;
}

function importCode(form: Call): string {
  const [, source] = form.args;
  const specifier = expectText(source, "the name of a module", form);
  const exported = form.args.at(2);
  let name = exported && expectText(exported, "the name of an export", form);
  if (name !== undefined && name !== "*" && exported?.kind === "quote" && exported.datum instanceof Sym) {
    name = javascriptName(name);
  }
  const span: Span | undefined = source.span ?? form.span;
  const moduleImport: ModuleImport = { specifier, name, importer: span?.source.path ?? "", offset: span?.start ?? 0 };
  return `${foreignMark}import(${quoteData(JSON.stringify(moduleImport))})`;
}

/** Writes one form, and those within it, while it collects the operands that Scheme has to evaluate. */
class Operation {
  readonly operands: Expr[] = [];
  result: ForeignOperation["result"] = "any";

  constructor(
    private readonly importOf: (expr: Expr) => string | undefined,
    private readonly written: Set<Expr>,
  ) {}

  isForeign(expr: Expr): expr is Call {
    return isMarkerCall(expr, "%js") || (expr.kind === "call" && this.importOf(expr.callee) !== undefined);
  }

  code(form: Call, depth: number): string {
    this.written.add(form);
    const values = (exprs: readonly Expr[]): string[] => exprs.map((expr) => this.value(expr, depth + 1));
    const path = (start: string, keys: readonly Expr[]): string =>
      keys.reduce((object, key) => object + this.member(key, depth + 1), `(${start})`);
    const imported = this.importOf(form.callee);
    if (imported !== undefined) return `${imported}(${values(form.args).join(", ")})`;

    const [operation, ...args] = form.args;
    const [first, ...others] = args;
    const object = (): string => this.value(first, depth + 1);
    const yields = (result: ForeignOperation["result"], code: string): string => {
      if (depth === 0) this.result = result;
      return depth > 0 && result === "void" ? `void (${code})` : code;
    };
    switch (textOf(operation)) {
      case "inline": {
        const inline = checkInlineCode(expectText(first, "JavaScript", form), others.length, first.span ?? form.span);
        const code = inline.fill(values(others), !others.some((other) => this.isForeign(other)));
        return yields(inline.isBoolean ? "boolean" : "any", code);
      }
      case "global":
        return path("globalThis", args);
      case "ref":
        return path(object(), others);
      case "set":
        return yields("void", `${path(object(), others.slice(0, -1))} = ${values(others.slice(-1))[0]}`);
      case "delete":
        return yields("void", `delete ${path(object(), others)}`);
      case "method":
        return `${path(object(), others.slice(0, 1))}(${values(others.slice(1)).join(", ")})`;
      case "new":
        return `new (${object()})(${values(others).join(", ")})`;
      case "object":
        return `({ ${this.properties(args, depth + 1).join(", ")} })`;
      case "raw":
        return depth === 0 ? `new ${foreignMark}Unconverted(${object()})` : object();
      case "import":
        return yields(others.length === 0 ? "void" : "any", importCode(form));
      default:
        throw compileError("`%js` is only for the forms of `(caper js)`", form.span);
    }
  }

  private value(expr: Expr, depth: number, convert = "toJs"): string {
    if (expr.kind === "quote") {
      const { datum } = expr;
      if (datum instanceof Str) return quoteData(stringText(datum));
      if (typeof datum === "number" || typeof datum === "boolean") return `(${String(datum)})`;
    }
    if (depth < deepestFusion && this.isForeign(expr)) return `(${this.code(expr, depth)})`;
    return this.importOf(expr) ?? `${foreignMark}${convert}(${foreignMark}${this.operands.push(expr) - 1})`;
  }

  private member(key: Expr, depth: number): string {
    const text = textOf(key);
    if (text === undefined) return `[${this.value(key, depth, "toJsKey")}]`;
    return identifierName.test(text) ? `.${text}` : `[${quoteData(text)}]`;
  }

  private properties(keysAndValues: readonly Expr[], depth: number): string[] {
    return keysAndValues.flatMap((key, index) => {
      if (index % 2 === 1) return [];
      const member = this.member(key, depth);
      // Written plainly, this key would set the prototype.
      const written = member === ".__proto__" ? '["__proto__"]' : member.replace(/^\./, "");
      return [`${written}: ${this.value(keysAndValues[index + 1], depth)}`];
    });
  }
}

export function rewriteForeignCalls(unit: Unit): void {
  const calls: Call[] = [];
  const assigned = new Set(unit.assignable);
  const pending = unit.forms.map(({ value }) => value).reverse();
  for (let expr = pending.pop(); expr !== undefined; expr = pending.pop()) {
    if (expr.kind === "call") calls.push(expr);
    else if (expr.kind === "setGlobal" && expr.global.unit === unit.id) assigned.add(expr.global.name);
    for (const child of children(expr)) pending.push(child);
  }
  if (!calls.some((call) => isMarkerCall(call, "%js"))) return;

  const isImport = (expr: Expr): expr is Call => isMarkerCall(expr, "%js") && textOf(expr.args[0]) === "import";
  const imports = new Map<string, string>();
  for (const { name, value } of unit.forms) {
    if (name !== undefined && !assigned.has(name) && isImport(value)) imports.set(name, importCode(value));
  }
  const importOf = (expr: Expr): string | undefined =>
    expr.kind === "global" && expr.global.unit === unit.id ? imports.get(expr.global.name) : undefined;

  // Each call comes before those within it.
  const written = new Set<Expr>();
  for (const call of calls) {
    const operation = new Operation(importOf, written);
    if (written.has(call) || !operation.isForeign(call)) continue;
    const bare = operation.code(call, 0);
    const { operands, result } = operation;
    const code = result === "any" ? `${foreignMark}fromJs(${bare})` : bare;
    const isPure = isImport(call) && result !== "void";
    const name = foreignPrimitiveName({ code, operands: operands.length, result, isPure });
    const callee: Expr = { kind: "global", global: { unit: primitivesUnit, name }, span: call.span };
    Object.assign(call, { callee, args: operands });
  }
}
