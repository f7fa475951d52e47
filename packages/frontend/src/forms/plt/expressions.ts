/** The expressions of PLT Scheme that R6RS lacks, or has with another shape. */
import { isIdentifier, Keyword, literalString, Syntax, type Identifier } from "@caper/runtime";
import {
  bind,
  bindOne,
  call,
  callPrimitive,
  local,
  oneValue,
  quote,
  valuesVector,
  vectorElement,
} from "../../build.ts";
import type { Binding, Expr } from "../../core.ts";
import { expandBody } from "../../expander/body.ts";
import { constant } from "../../expander/constant.ts";
import type { Context, CoreForm, Use } from "../../expander/context.ts";
import { fail, show } from "../../expander/errors.ts";
import { expandAll, expandExpr, expandNamed } from "../../expander/expression.ts";
import { Frame } from "../../expander/frame.ts";
import { meaningOf } from "../../expander/meaning.ts";
import { expandReference } from "../../expander/reference.ts";
import { expectIdentifier, expectList, split } from "../../expander/shape.ts";
import { defineMacro, defineMacros } from "../../macros/define.ts";
import { ExpandedExpression } from "../../macros/reify.ts";
import { pruner } from "../../macros/prune.ts";
import { followRenamings, isSyntaxParameter } from "../../macros/transformer.ts";
import { hasKeyword } from "../../modules/implicit.ts";
import { bundledIdentifier, kernelForm } from "../../modules/kernel.ts";
import { moduleName } from "../../modules/path.ts";
import { expandLambda } from "../basic.ts";
import { conditionalForms } from "../conditional.ts";
import { keywordBindings } from "../keywords.ts";
import { expandSyntaxCase, literal } from "../syntax-case.ts";

/** Optional and keyword arguments are the work of macros, which a program that has none never loads. */
export function keywordMacro(name: string, { form }: Use, { unit }: Context): Identifier {
  return bundledIdentifier(moduleName("lib", "scheme/private/keyword-syntax"), name, form, unit);
}

function expandFullLambda(use: Use, context: Context): Expr {
  const [formals, ...body] = use.operands;
  if (split(formals).elements.every(isIdentifier)) return expandLambda(formals, body, use, context);
  const { datum } = kernelForm(use.span, [keywordMacro("lambda-with-options", use, context), ...use.operands]);
  context.inferredName = use.name;
  return expandExpr(new Syntax(datum, null, null, use.span, use.form.properties), context);
}

function expandPlainApplication({ operands, span }: Use, context: Context): Expr {
  const [callee, ...args] = expandAll(operands, context);
  return operands.length === 0 ? quote(null, span) : call(callee, args, span);
}

function expandApplication(use: Use, context: Context): Expr {
  if (!hasKeyword(use.operands.slice(1))) return expandPlainApplication(use, context);
  return expandExpr(kernelForm(use.span, [keywordMacro("call-with-keywords", use, context), ...use.operands]), context);
}

function expandDatum({ operands: [form] }: Use, context: Context): Expr {
  if (!(form.datum instanceof Keyword)) return constant(form, context);
  return fail(`${show(form)} is a keyword, not an expression`, form, { hint: "quote it to have it as a value" });
}

function expandTop({ operands }: Use, context: Context): Expr {
  const identifier = expectIdentifier(operands[0]);
  const { unit } = context;
  return expandReference(identifier, unit.environment ? undefined : meaningOf(identifier, unit), context);
}

function expandExpression(use: Use, context: Context): Expr {
  const [form] = use.operands;
  context.inferredName = use.name;
  return form.datum instanceof ExpandedExpression ? form.datum.expr : expandExpr(form, context);
}

/** A reference stands for the module or the namespace around it. */
function expandVariableReference({ operands, span }: Use, context: Context): Expr {
  const { environment, module, id } = context.unit;
  expandAll(operands, context);
  if (module !== undefined) module.isAnchored = true;
  return callPrimitive("%variable-reference", [quote(environment ?? literalString(id), span)], span);
}

function expandSyntaxCaseWith(use: Use, context: Context): Expr {
  const [input, literals, comparison, ...clauses] = use.operands;
  const compare = { name: "compare" };
  const procedure = expandExpr(comparison, context);
  const body = expandSyntaxCase({ ...use, operands: [input, literals, ...clauses] }, context, compare);
  return bindOne(compare, procedure, body, use.span);
}

function expandLetrecSyntaxesAndValues(use: Use, context: Context): Expr {
  const { operands, span } = use;
  const frame = new Frame(context, use.keyword);
  const [keywords, variables] = operands.slice(0, 2).map((list) =>
    expectList(list, "a list of bindings").map((binding) => {
      const [names, value] = expectList(binding, "a binding of the form `[(name ...) expression]`", 2, 2);
      const identifiers = expectList(names, "a list of names").map((name) => expectIdentifier(name));
      return { identifiers, value: frame.enter(value) };
    }),
  );
  const bound = variables.map(({ identifiers }) => identifiers.map((name) => frame.bindVariable(name)));
  for (const { identifiers, value } of keywords) {
    defineMacros(identifiers, value, context).forEach(({ meaning }, index) => {
      frame.bind(identifiers[index], meaning);
    });
  }
  const bindings = variables.flatMap(({ identifiers, value }, index): Binding[] => {
    if (identifiers.length === 1) {
      const [variable] = bound[index];
      return [{ variable, value: oneValue(expandNamed(value, identifiers[0], context), variable.name, span) }];
    }
    const all = { name: "values" };
    const params = bound[index].map(({ name }) => ({ name }));
    return [
      { variable: all, value: valuesVector(expandExpr(value, context), params, undefined, span) },
      ...bound[index].map((variable, position) => ({
        variable,
        value: vectorElement(local(all, span), position, span),
      })),
    ];
  });
  return frame.close(bind("letrec", bindings, expandBody(frame.enterAll(operands.slice(2)), use, context), span));
}

function expandSyntaxParameterize(use: Use, context: Context): Expr {
  const outer = context.parameters;
  const parameters = new Map(outer);
  for (const [keyword, source] of keywordBindings(use)) {
    const meaning = meaningOf(followRenamings(keyword, context, isSyntaxParameter), context.unit);
    if (!isSyntaxParameter(meaning)) fail(`${show(keyword)} is not a syntax parameter`, keyword);
    parameters.set(meaning, defineMacro(keyword, source, context, false).meaning);
  }
  context.parameters = parameters;
  try {
    return expandBody(use.operands.slice(1), use, context);
  } finally {
    context.parameters = outer;
  }
}

export const pltExpressionForms: Readonly<Record<string, CoreForm>> = {
  "plt:if": { ...conditionalForms.if, usage: "`(if test then else)`, or `(when test expression ...)`", min: 3 },
  "plt:cond": { ...conditionalForms.cond, min: 0 },
  "plt:case": { ...conditionalForms.case, min: 1 },
  "plt:lambda": { usage: "`(lambda (parameter ...) body ...)`", min: 2, expand: expandFullLambda },
  "plt:#%app": { usage: "`(procedure argument ...)`", min: 1, expand: expandApplication },
  "plt:#%plain-app": { usage: "`(#%plain-app procedure argument ...)`", min: 0, expand: expandPlainApplication },
  "plt:#%datum": { usage: "`(#%datum . datum)`", min: 0, isImplicit: true, expand: expandDatum },
  "plt:#%top": { usage: "`(#%top . name)`", min: 0, isImplicit: true, expand: expandTop },
  "plt:#%expression": { usage: "`(#%expression expression)`", min: 1, max: 1, expand: expandExpression },
  "plt:#%variable-reference": {
    usage: "`(#%variable-reference name)`",
    min: 0,
    max: 1,
    expand: expandVariableReference,
  },
  "plt:quote-syntax": {
    usage: "`(quote-syntax datum)`",
    min: 1,
    max: 1,
    expand: (use, context) => literal(pruner(context)(use.operands[0]), use, context),
  },
  "plt:syntax-case*": {
    usage: "`(syntax-case* form (literal ...) compare (pattern output) ...)`",
    min: 3,
    expand: expandSyntaxCaseWith,
  },
  "plt:letrec-values": {
    usage: "`(letrec-values ([(name ...) expression] ...) body ...)`",
    min: 2,
    expand: (use, context) =>
      expandLetrecSyntaxesAndValues({ ...use, operands: [kernelForm(use.span, []), ...use.operands] }, context),
  },
  "plt:letrec-syntaxes+values": {
    usage: "`(letrec-syntaxes+values ([(name ...) transformers] ...) ([(name ...) expression] ...) body ...)`",
    min: 3,
    expand: expandLetrecSyntaxesAndValues,
  },
  "plt:syntax-parameterize": {
    usage: "`(syntax-parameterize ([name value] ...) body ...)`",
    min: 2,
    expand: expandSyntaxParameterize,
  },
};
