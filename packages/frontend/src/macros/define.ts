/** Turns the expression of a `define-syntax` or `let-syntax` into a macro. */
import { atPhase, bindName, isIdentifier, Raised } from "@caper/runtime";
import type { Identifier, Syntax, SyntaxRules, Value } from "@caper/runtime";
import { bind, quote, valuesVector, vectorElement } from "../build.ts";
import type { Binding, Expr } from "../core.ts";
import { Context } from "../expander/context.ts";
import { fail, recover, show } from "../expander/errors.ts";
import { expandExpr, expandHead, expandNamed, finishExpansion } from "../expander/expression.ts";
import type { MacroMeaning, Transformer } from "../expander/meaning.ts";
import { parseUse } from "../expander/shape.ts";
import { failRaised } from "./apply.ts";
import { compileIdentifierSyntax, compileSyntaxRules } from "./rules.ts";
import { serveTransformer } from "./services.ts";
import { transformerOf } from "./transformer.ts";

/** Each transformer within a transformer is expanded on the JavaScript stack. */
const highestPhase = 16;

export interface MacroDefinition {
  readonly meaning: MacroMeaning;
  readonly broken: boolean;
  /** What a library stores of the macro: one or the other. */
  readonly rules?: SyntaxRules;
  readonly expr?: Expr;
}

/** Runs code of the next phase, which may ask the expander about the code around it. `source` names it in errors. */
export function evaluateNow(expr: Expr, source: string, form: Syntax, context: Context): Value {
  try {
    return serveTransformer({ context }, () => context.unit.session.host.evaluate(expr));
  } catch (error) {
    throw error instanceof Raised ? failRaised(error.payload, source, form) : error;
  }
}

/** Calls `expand` with a context for the code of the next phase. */
export function inNextPhase<T>(outer: Context, stored: boolean, form: Syntax, expand: (context: Context) => T): T {
  const { unit } = outer;
  const context = new Context(unit, outer.phase + 1, stored ? unit.literals : undefined);
  if (context.phase > highestPhase) fail(`transformers are nested more than ${highestPhase} deep`, form);
  return atPhase(unit.module && context.phase, () => expand(context));
}

/** Binds what macros lift out of an expression of the next phase just around it. */
export function withLiftsBound(context: Context, expand: () => Expr): Expr {
  const bindings: Binding[] = [];
  context.lift = (binder, form) => {
    const variable = { name: binder.datum.name };
    bindName(variable.name, binder.scopes, { kind: "local", variable, region: { phase: context.phase, open: true } });
    bindings.push({ variable, value: expandExpr(form, context) });
  };
  const expr = finishExpansion(context, expand);
  return bind("let", bindings, expr, expr.span);
}

function macroMeaning(
  { span }: Identifier,
  transformer: () => Transformer | undefined,
  known?: Transformer,
): MacroMeaning {
  return {
    kind: "macro",
    imported: false,
    transformer,
    alias: known?.kind === "rename" ? known.target : undefined,
    span,
  };
}

function brokenMacro(keyword: Identifier): MacroDefinition {
  return { meaning: macroMeaning(keyword, () => undefined), broken: true };
}

function expandTransformer(keyword: Identifier, source: Syntax, context: Context): Expr | SyntaxRules {
  let rules: SyntaxRules | undefined;
  const expr = withLiftsBound(context, () => {
    const { form, meaning } = expandHead(source, context);
    const core = meaning?.kind === "core" && !isIdentifier(form) ? meaning : undefined;
    if (core?.name !== "syntax-rules" && core?.name !== "identifier-syntax") return expandNamed(form, keyword, context);
    const compile = core.name === "syntax-rules" ? compileSyntaxRules : compileIdentifierSyntax;
    rules = compile(parseUse(form, core), context);
    return quote(false, form.span);
  });
  return rules ?? expr;
}

const transformerMakers = /^(?:make-(?:variable|sequence)-transformer|make-checked-struct-info)$/;

/** What has no effect, and is never used here, need never be compiled here. */
function canWait(expr: Expr): boolean {
  if (expr.kind !== "call") return expr.kind === "lambda";
  const { callee, args } = expr;
  const isMaker = callee.kind === "global" && transformerMakers.test(callee.global.name);
  return isMaker && args.every(({ kind }) => kind === "lambda" || kind === "quote");
}

/** Errors are reported, not thrown: the keyword is still bound, so that its uses are not reported as well. */
export function defineMacro(keyword: Identifier, source: Syntax, outer: Context, stored: boolean): MacroDefinition {
  const { unit } = outer;
  const { failures } = unit;
  try {
    const expr = inNextPhase(outer, stored, source, (context) => expandTransformer(keyword, source, context));
    if ("rules" in expr) {
      const transformer = { kind: "rules", rules: expr } as const;
      return { meaning: macroMeaning(keyword, () => transformer), broken: false, rules: expr };
    }
    if (unit.failures > failures) return brokenMacro(keyword);
    const evaluate = (): Transformer => {
      const value = evaluateNow(expr, `the definition of ${show(keyword)}`, source, outer);
      const result = transformerOf(value);
      if (result.kind !== "value" || unit.session.hasModules) return result;
      const hint = "write `(syntax-rules ...)`, or a procedure of one argument";
      return fail(`${show(value)} is not a transformer`, source, { hint });
    };
    let transformer = canWait(expr) ? undefined : evaluate();
    return { meaning: macroMeaning(keyword, () => (transformer ??= evaluate()), transformer), broken: false, expr };
  } catch (error) {
    recover(error, source, unit);
    return brokenMacro(keyword);
  }
}

/**
 * Defines a macro for each value of `source`. If they are to be stored, `keep` takes an expression for the vector of the
 * values, and gives one that refers to it.
 */
export function defineMacros(
  keywords: readonly Identifier[],
  source: Syntax,
  outer: Context,
  keep?: (values: Expr) => Expr,
): MacroDefinition[] {
  if (keywords.length === 1) return [defineMacro(keywords[0], source, outer, keep !== undefined)];
  const { unit } = outer;
  const { failures } = unit;
  const { span } = source;
  const params = keywords.map(({ datum }) => ({ name: datum.name }));
  const producer = inNextPhase(outer, keep !== undefined, source, (context) =>
    withLiftsBound(context, () => expandExpr(source, context)),
  );
  if (unit.failures > failures) return keywords.map(brokenMacro);
  const expr = valuesVector(producer, params, undefined, span);
  const values = evaluateNow(expr, "this definition of macros", source, outer) as Value[];
  const kept = keep?.(expr);
  return keywords.map((keyword, index) => {
    const transformer = transformerOf(values[index]);
    const element = kept && vectorElement(kept, index, span);
    return { meaning: macroMeaning(keyword, () => transformer, transformer), broken: false, expr: element };
  });
}
