/** `if` and the forms that become chains of it. */
import { arrayToList, Char, isNumber, Sym, type Span, type Syntax, type Value } from "@caper/runtime";
import { bindOne, call, callPrimitive, conditional, local, nothing, quote } from "../build.ts";
import type { Expr } from "../core.ts";
import { expandBody } from "../expander/body.ts";
import { constantDatum } from "../expander/constant.ts";
import type { Context, CoreForm, Use } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { expandAll, expandExpr, expandSequence } from "../expander/expression.ts";
import { keywordTest } from "../libraries/core-library.ts";
import { expectList, failExpecting, isList } from "../expander/shape.ts";

const isElse = keywordTest("else");
const isArrow = keywordTest("=>");

/** A `case` clause with more data than this searches a list. */
const mostComparisons = 12;

/** A clause, waiting for what to do when it does not apply. Chains are joined by a loop, however long they are. */
type Link = (otherwise: Expr) => Expr;

function chain(links: readonly Link[], last: Expr): Expr {
  return links.reduceRight((otherwise, link) => link(otherwise), last);
}

/** Goes on with `then` of the value of `test`, if that is true. */
function testValue(test: Expr, then: (value: Expr) => Expr, span: Span | undefined): Link {
  const variable = { name: "test" };
  const consequent = then(local(variable, span));
  return (otherwise) => bindOne(variable, test, conditional(local(variable, span), consequent, otherwise, span), span);
}

function expandIf({ operands, span }: Use, context: Context): Expr {
  const parts = expandAll(operands, context);
  return conditional(parts[0], parts[1], parts.at(2) ?? nothing(span), span);
}

/** In PLT Scheme, a branch is a body, and may hold definitions. */
function expandBranch(forms: readonly Syntax[], whole: Syntax, use: Use, context: Context): Expr {
  return context.unit.module ? expandBody(forms, use, context) : expandSequence(forms, whole, context);
}

function expandWhen(use: Use, context: Context, wanted: boolean): Expr {
  const { form, operands, span } = use;
  const test = expandExpr(operands[0], context);
  const body = expandBranch(operands.slice(1), form, use, context);
  return wanted ? conditional(test, body, nothing(span), span) : conditional(test, nothing(span), body, span);
}

function expandAnd({ operands, span }: Use, context: Context): Expr {
  const tests = expandAll(operands, context);
  const last = tests.pop() ?? quote(true, span);
  return tests.reduceRight((rest, test) => conditional(test, rest, quote(false, span), span), last);
}

function expandOr({ operands, span }: Use, context: Context): Expr {
  const tests = expandAll(operands, context);
  const last = tests.pop() ?? quote(false, span);
  const links = tests.map((test) => testValue(test, (value) => value, span));
  return chain(links, last);
}

/** The procedure of a clause of the form `(test => procedure)`. */
function receiverOf(parts: readonly Syntax[], clause: Syntax, context: Context): Expr | undefined {
  if (parts.length < 2 || !isArrow(parts[1])) return undefined;
  if (parts.length !== 3) fail(`one expression must follow ${show(parts[1])}`, clause);
  return expandExpr(parts[2], context);
}

function isElseClause(parts: readonly Syntax[], clause: Syntax, { operands }: Use): boolean {
  if (!isElse(parts[0])) return false;
  if (clause !== operands.at(-1)) fail(`the ${show(parts[0])} clause must be the last`, clause);
  if (parts.length === 1) fail(`this ${show(parts[0])} clause has no expression`, clause);
  return true;
}

function expandCond(use: Use, context: Context): Expr {
  const links = use.operands.map((clause): Link => {
    const { span } = clause;
    const parts = expectList(clause, "a clause of the form `(test expression ...)`", 1);
    if (isElseClause(parts, clause, use)) {
      const body = expandBranch(parts.slice(1), clause, use, context);
      return () => body;
    }
    const test = expandExpr(parts[0], context);
    if (parts.length === 1) return testValue(test, (value) => value, span);
    const receiver = receiverOf(parts, clause, context);
    if (receiver !== undefined) return testValue(test, (value) => call(receiver, [value], span), span);
    const body = expandBranch(parts.slice(1), clause, use, context);
    return (otherwise) => conditional(test, body, otherwise, span);
  });
  return chain(links, nothing(use.span));
}

function isComparedByIdentity(datum: Value): boolean {
  return datum === null || typeof datum === "boolean" || datum instanceof Sym || datum instanceof Char;
}

/** PLT Scheme compares with `equal?`. */
function isAmong(key: () => Expr, list: Syntax, context: Context): Expr {
  const { span } = list;
  const what = "a list of the values to compare with";
  if (!isList(list)) failExpecting(what, list, `even one value needs parentheses: \`(${show(list).slice(1, -1)})\``);
  const data = expectList(list, what).map((each) => constantDatum(each, context));
  const comparesContent =
    context.unit.module !== undefined && !data.every((each) => isComparedByIdentity(each) || isNumber(each));
  if (data.length > mostComparisons && !comparesContent) {
    return callPrimitive("memv", [key(), quote(arrayToList(data), span)], span);
  }
  const tests = data.map((datum) =>
    callPrimitive(
      isComparedByIdentity(datum) ? "eq?" : comparesContent ? "equal?" : "eqv?",
      [key(), quote(datum, span)],
      span,
    ),
  );
  const last = tests.pop() ?? quote(false, span);
  return tests.reduceRight((rest, test) => conditional(test, quote(true, span), rest, span), last);
}

function expandCase(use: Use, context: Context): Expr {
  const variable = { name: "key" };
  const value = expandExpr(use.operands[0], context);
  const links = use.operands.slice(1).map((clause): Link => {
    const { span } = clause;
    const key = () => local(variable, span);
    const parts = expectList(clause, "a clause of the form `((datum ...) expression ...)`", 2);
    const test = isElseClause(parts, clause, use) ? undefined : isAmong(key, parts[0], context);
    const receiver = receiverOf(parts, clause, context);
    const body = receiver ? call(receiver, [key()], span) : expandBranch(parts.slice(1), clause, use, context);
    return (otherwise) => (test ? conditional(test, body, otherwise, span) : body);
  });
  return bindOne(variable, value, chain(links, nothing(use.span)), use.span);
}

export const conditionalForms: Readonly<Record<string, CoreForm>> = {
  if: { usage: "`(if test then else)` or `(if test then)`", min: 2, max: 3, expand: expandIf },
  when: { usage: "`(when test expression ...)`", min: 2, expand: (use, context) => expandWhen(use, context, true) },
  unless: {
    usage: "`(unless test expression ...)`",
    min: 2,
    expand: (use, context) => expandWhen(use, context, false),
  },
  and: { usage: "`(and test ...)`", min: 0, expand: expandAnd },
  or: { usage: "`(or test ...)`", min: 0, expand: expandOr },
  cond: { usage: "`(cond (test expression ...) ... (else expression ...))`", min: 1, expand: expandCond },
  case: { usage: "`(case key ((datum ...) expression ...) ... (else expression ...))`", min: 2, expand: expandCase },
  else: { usage: "at the start of the last clause of a form such as `cond`", min: 0 },
  "=>": { usage: "after the test in a clause of a form such as `cond`", min: 0 },
};
