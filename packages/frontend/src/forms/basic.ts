/** The forms that core forms mirror: constants, procedures, definitions and sequencing. */
import { intern, Sym, type Syntax } from "@caper/runtime";
import { bindOne, local } from "../build.ts";
import type { Clause, Expr } from "../core.ts";
import { expandBody } from "../expander/body.ts";
import { constant } from "../expander/constant.ts";
import type { Context, CoreForm, Use } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { expandSequence } from "../expander/expression.ts";
import { Frame } from "../expander/frame.ts";
import { expectList } from "../expander/shape.ts";
import { expandSet } from "./assignment.ts";

function expandClause(formals: Syntax, body: readonly Syntax[], use: Use, context: Context): Clause {
  const frame = new Frame(context, use.keyword);
  const { params, rest } = frame.bindFormals(formals);
  return frame.close({ params, rest, body: expandBody(frame.enterAll(body), use, context) });
}

export function expandLambda(formals: Syntax, body: readonly Syntax[], use: Use, context: Context): Expr {
  return named({ kind: "lambda", clauses: [expandClause(formals, body, use, context)], span: use.span }, use);
}

/** A procedure takes its name from the variable that it is bound to, so the `inferred-name` property makes one. */
function named(procedure: Expr, { form, span }: Use): Expr {
  const name = form.properties?.get(intern("inferred-name"));
  if (!(name instanceof Sym)) return procedure;
  const variable = { name: name.name };
  return bindOne(variable, procedure, local(variable, span), span);
}

function expandCaseLambda(use: Use, context: Context): Expr {
  const clauses = use.operands.map((clause) => {
    const [formals, ...body] = expectList(clause, "a clause of the form `((parameter ...) body ...)`", 2);
    return expandClause(formals, body, use, context);
  });
  return named({ kind: "lambda", clauses, span: use.span }, use);
}

function expandBegin({ form, keyword, operands }: Use, context: Context): Expr {
  if (operands.length === 0) fail(`this ${show(keyword)} has no expression to give its value`, form);
  return expandSequence(operands, form, context);
}

export function misplacedDefinition({ form }: Use, { unit, nesting }: Context): never {
  if (unit.environment?.mutable === false && nesting === 1) fail("this environment takes no definitions", form);
  return fail("a definition cannot stand where an expression is needed", form, {
    hint: "put it at the start of a body, or wrap it and its uses in `(let () ...)`",
  });
}

export const basicForms: Readonly<Record<string, CoreForm>> = {
  quote: { usage: "`(quote datum)`", min: 1, max: 1, expand: (use, context) => constant(use.operands[0], context) },
  lambda: {
    usage: "`(lambda (parameter ...) body ...)`",
    min: 2,
    expand: (use, context) => expandLambda(use.operands[0], use.operands.slice(1), use, context),
  },
  "case-lambda": { usage: "`(case-lambda ((parameter ...) body ...) ...)`", min: 0, expand: expandCaseLambda },
  "set!": { usage: "`(set! name value)`", min: 2, max: 2, expand: expandSet },
  begin: { usage: "`(begin expression ...)`", min: 0, expand: expandBegin },
  define: {
    usage: "`(define name value)` or `(define (name parameter ...) body ...)`",
    min: 1,
    expand: misplacedDefinition,
  },
  "define-values": { usage: "`(define-values (name ...) expression)`", min: 2, max: 2, expand: misplacedDefinition },
  "define-syntax": { usage: "`(define-syntax name transformer)`", min: 2, max: 2, expand: misplacedDefinition },
};
