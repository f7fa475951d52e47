/**
 * `syntax-case` and the forms that build syntax. Patterns and templates are compiled to data that the runtime
 * interprets, which keeps a transformer's own code small and quick to compile.
 */
import type { Syntax, SyntaxPattern, Value } from "@caper/runtime";
import { bindOne, callPrimitive, conditional, local, quote, slot, vectorElement } from "../build.ts";
import type { Expr, Variable } from "../core.ts";
import { expandBody } from "../expander/body.ts";
import type { Context, CoreForm, Use } from "../expander/context.ts";
import { expandExpr } from "../expander/expression.ts";
import { Frame } from "../expander/frame.ts";
import { meaningOf, type PatternMeaning } from "../expander/meaning.ts";
import { checkRegion } from "../expander/reference.ts";
import { expectList } from "../expander/shape.ts";
import { isStandardEllipsis, parseVocabulary, PatternCompiler, plainVocabulary } from "../macros/pattern.ts";
import { scopesOf } from "../macros/prune.ts";
import { compileIdentifierSyntax, compileSyntaxRules } from "../macros/rules.ts";
import { compileTemplate, type TemplateSource } from "../macros/template.ts";

export function literal(value: Value, { span }: Use, { literals, phase, unit }: Context): Expr {
  // Syntax that is there when the module runs may be given to `eval`.
  if (phase === 0 && unit.module !== undefined) unit.module.isAnchored = true;
  if (literals === undefined) return quote(value, span);
  const place = slot(quote(value, span));
  literals.push({ slot: place, value, keepsPlaces: phase === 0 && unit.module?.isMain === true });
  return place.expr;
}

/** Binds the variables of a pattern to the slots of a new variable, which it returns. */
function bindPatternVariables(patterns: PatternCompiler, frame: Frame): Variable {
  const matches = { name: "matches" };
  for (const { identifier, slot, depth } of patterns.variables) {
    frame.bind(identifier, { kind: "pattern", matches, slot, depth, region: frame.region, span: identifier.span });
  }
  return matches;
}

function match(input: Variable, pattern: SyntaxPattern, use: Use, context: Context, compare?: Variable): Expr {
  const { span } = use;
  const args = [local(input, span), literal(pattern, use, context)];
  if (compare === undefined) return callPrimitive("%syntax-match", args, span);
  return callPrimitive("%syntax-match-with", [...args, local(compare, span)], span);
}

/** In PLT Scheme, a value that is not syntax takes the scopes of the form that gave it. */
function asSyntax(value: Expr, form: Syntax, use: Use, context: Context): Expr {
  if (context.unit.module === undefined) return value;
  return callPrimitive("plt:datum->syntax", [literal(scopesOf(form, context), use, context), value], use.span);
}

/** `compare` holds the procedure that compares literals, for `syntax-case*`. */
export function expandSyntaxCase(use: Use, context: Context, compare?: Variable): Expr {
  const { operands, span } = use;
  const input = { name: "form" };
  const value = asSyntax(expandExpr(operands[0], context), operands[0], use, context);
  const vocabulary = parseVocabulary(operands[1], undefined, context);
  const clauses = operands.slice(2).map((clause) => {
    const [pattern, ...rest] = expectList(clause, "`(pattern output)` or `(pattern fender output)`", 2, 3);
    const patterns = new PatternCompiler(vocabulary, context);
    const attempt = match(input, patterns.compile(pattern), use, context, compare);
    const frame = new Frame(context, use.keyword);
    const matches = bindPatternVariables(patterns, frame);
    const exprs = rest.map((form) => expandExpr(frame.enter(form), context));
    const output = exprs.pop() as Expr;
    const matched = local(matches, span);
    const test = exprs.length > 0 ? conditional(matched, exprs[0], quote(false, span), span) : matched;
    return frame.close({ matches, attempt, test, output });
  });
  const body = clauses.reduceRight(
    (next, { matches, attempt, test, output }) =>
      bindOne(matches, attempt, conditional(test, output, next, span), span),
    callPrimitive("%no-syntax-match", [local(input, span)], span),
  );
  return bindOne(input, value, body, span);
}

function expandWithSyntax(use: Use, context: Context): Expr {
  const { operands, span } = use;
  const bindings = expectList(operands[0], "a list of bindings").map((binding) =>
    expectList(binding, "a binding of the form `(pattern expression)`", 2, 2),
  );
  const values = bindings.map(([, form]) => expandExpr(form, context));
  const patterns = new PatternCompiler(plainVocabulary, context);
  const before = bindings.map(([pattern]) => patterns.compile(pattern));
  const input = { name: "forms" };
  const attempt = match(input, { kind: "list", before, repeated: null, tail: null }, use, context);
  const frame = new Frame(context, use.keyword);
  const matches = bindPatternVariables(patterns, frame);
  const body = frame.close(expandBody(frame.enterAll(operands.slice(1)), use, context));
  const mismatch = callPrimitive("%with-syntax-mismatch", [local(input, span)], span);
  const matching = bindOne(matches, attempt, conditional(local(matches, span), body, mismatch, span), span);
  return bindOne(input, asSyntax(callPrimitive("list", values, span), operands[0], use, context), matching, span);
}

function expandTemplate(use: Use, context: Context, quasi: boolean): Expr {
  const { span } = use;
  const slots: Expr[] = [];
  const variables = new Map<PatternMeaning, number>();
  const escape = (form: Syntax, splicing: boolean) => {
    const value = expandExpr(form, context);
    return slots.push(splicing ? callPrimitive("%syntax-splice", [value], form.span) : value) - 1;
  };
  const source: TemplateSource = {
    isEllipsis: isStandardEllipsis,
    newSlot: () => slots.push(quote(false, span)) - 1,
    escape: quasi ? escape : undefined,
    findVariable(identifier) {
      const meaning = meaningOf(identifier, context.unit);
      if (meaning?.kind !== "pattern") return undefined;
      checkRegion(identifier, meaning.region, context);
      if (!variables.has(meaning)) {
        variables.set(meaning, slots.push(vectorElement(local(meaning.matches, span), meaning.slot, span)) - 1);
      }
      return { slot: variables.get(meaning) as number, depth: meaning.depth };
    },
  };
  const template = compileTemplate(use.operands[0], source, context);
  if (template.kind === "variable") {
    return quasi ? asSyntax(slots[template.slot], use.operands[0], use, context) : slots[template.slot];
  }
  if (template.kind === "constant") return literal(template.syntax, use, context);
  return callPrimitive("%syntax-fill", [literal(template, use, context), callPrimitive("vector", slots, span)], span);
}

function rulesExpression(compile: typeof compileSyntaxRules): CoreForm["expand"] {
  return (use, context) => callPrimitive("%syntax-rules", [literal(compile(use, context), use, context)], use.span);
}

export const syntaxCaseForms: Readonly<Record<string, CoreForm>> = {
  "syntax-rules": {
    usage: "`(syntax-rules (literal ...) (pattern template) ...)`",
    min: 1,
    expand: rulesExpression(compileSyntaxRules),
  },
  "identifier-syntax": {
    usage: "`(identifier-syntax template)`",
    min: 1,
    max: 2,
    expand: rulesExpression(compileIdentifierSyntax),
  },
  "syntax-case": { usage: "`(syntax-case form (literal ...) (pattern output) ...)`", min: 2, expand: expandSyntaxCase },
  "with-syntax": { usage: "`(with-syntax ((pattern expression) ...) body ...)`", min: 2, expand: expandWithSyntax },
  syntax: {
    usage: "`(syntax template)`",
    min: 1,
    max: 1,
    expand: (use, context) => expandTemplate(use, context, false),
  },
  quasisyntax: {
    usage: "`(quasisyntax template)`",
    min: 1,
    max: 1,
    expand: (use, context) => expandTemplate(use, context, true),
  },
  unsyntax: { usage: "inside `quasisyntax`", min: 0 },
  "unsyntax-splicing": { usage: "inside `quasisyntax`", min: 0 },
  "...": { usage: "in the patterns and templates of macros", min: 0 },
  _: { usage: "in the patterns of macros", min: 0 },
};
