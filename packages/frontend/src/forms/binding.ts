/** `let` and its relatives, and `do`. */
import { isIdentifier, type Span, type Syntax } from "@caper/runtime";
import { bind, bindOne, call, conditional, endsInLambda, lambda, local, receive, sequence } from "../build.ts";
import type { Binding, Expr, Variable } from "../core.ts";
import { expandBody } from "../expander/body.ts";
import type { Context, CoreForm, Use } from "../expander/context.ts";
import { expandAll, expandExpr, expandNamed, expandSequence } from "../expander/expression.ts";
import { Frame } from "../expander/frame.ts";
import { expectList, failExpecting, split } from "../expander/shape.ts";

function parseBindings(list: Syntax, shape = "(name value)", max = 2): Syntax[][] {
  const bindings = expectList(list, "a list of bindings");
  const what = `a binding of the form \`${shape}\``;
  if (bindings.length === 2 && isIdentifier(bindings[0])) {
    failExpecting(what, bindings[0], `each binding has parentheses of its own, as in \`(${shape})\``);
  }
  return bindings.map((binding) => expectList(binding, what, 2, max));
}

function finishBody(frame: Frame, use: Use, context: Context, start = 1): Expr {
  return frame.close(expandBody(frame.enterAll(use.operands.slice(start)), use, context));
}

function loop(variable: Variable, params: Variable[], body: Expr, args: Expr[], { span }: Use): Expr {
  const value = lambda(params, undefined, body, span);
  return bind("letrec", [{ variable, value }], call(local(variable, span), args, span), span);
}

/**
 * Binds the variables of a `let` or a `let-values`, which core forms bind one after another. If a later value returns
 * twice, an earlier variable must be made again, so one that is assigned starts as a copy once all values are known.
 */
class ParallelBindings {
  readonly copies: Binding[] = [];
  private readonly lastToRun: number;

  /** The body must have been expanded. */
  constructor(
    values: readonly Expr[],
    private readonly context: Context,
  ) {
    this.lastToRun = values.findLastIndex(({ kind }) => !["quote", "local", "global", "lambda"].includes(kind));
  }

  /** The variable to bind to the value at `position`. */
  receiver(variable: Variable, position: number, span: Span | undefined): Variable {
    const { postponed, unit } = this.context;
    if (position >= this.lastToRun || (postponed.length === 0 && !unit.assignedLocals.has(variable))) return variable;
    const original = { name: variable.name };
    this.copies.push({ variable, value: local(original, span) });
    return original;
  }
}

function expandNamedLet(use: Use, context: Context): Expr {
  const bindings = parseBindings(use.operands[1]);
  const args = bindings.map(([, value]) => expandExpr(value, context));
  const frame = new Frame(context, use.keyword);
  const variable = frame.bindVariable(use.operands[0]);
  frame.deepen();
  const params = bindings.map(([name]) => frame.bindVariable(name));
  return loop(variable, params, finishBody(frame, use, context, 2), args, use);
}

function expandLet(use: Use, context: Context): Expr {
  if (isIdentifier(use.operands[0])) return expandNamedLet(use, context);
  const frame = new Frame(context, use.keyword);
  const parts = parseBindings(use.operands[0]);
  context.unit.letBindings.push(parts);
  const bindings = parts.map(([name, value]) => ({
    value: expandNamed(value, name, context),
    variable: frame.bindVariable(name, "use `let*` if the second binding should see the first"),
  }));
  const body = finishBody(frame, use, context);
  const parallel = new ParallelBindings(
    bindings.map(({ value }) => value),
    context,
  );
  const first = bindings.map(({ variable, value }, i) => ({
    variable: parallel.receiver(variable, i, use.span),
    value,
  }));
  return bind("let", [...first, ...parallel.copies], body, use.span);
}

function expandLetStar(use: Use, context: Context): Expr {
  const frame = new Frame(context, use.keyword);
  const bindings = parseBindings(use.operands[0]).map(([name, form]) => {
    const value = expandNamed(frame.enter(form), name, context);
    frame.deepen();
    return { variable: frame.bindVariable(name), value };
  });
  return bind("let", bindings, finishBody(frame, use, context), use.span);
}

/** R6RS's `letrec` initialises no variable until every value is known, so that any early use is caught. */
function valuesFirst(bindings: readonly Binding[]): Binding[] {
  const computed: Binding[] = [];
  const initialised = bindings.map(({ variable, value }) => {
    if (value.kind === "lambda" || value.kind === "quote") return { variable, value };
    const temporary = { name: variable?.name ?? "value" };
    computed.push({ variable: temporary, value });
    return { variable, value: local(temporary, value.span) };
  });
  return [...computed, ...initialised];
}

function expandLetrec(use: Use, context: Context, inOrder: boolean): Expr {
  const frame = new Frame(context, use.keyword);
  const parts = parseBindings(use.operands[0]);
  const variables = parts.map(([name]) => frame.bindVariable(name));
  const bindings = variables.map((variable, i) => ({
    variable,
    value: expandNamed(frame.enter(parts[i][1]), parts[i][0], context),
  }));
  const ordered = inOrder || !context.unit.strict ? bindings : valuesFirst(bindings);
  return bind("letrec", ordered, finishBody(frame, use, context), use.span);
}

function expandLetValues(use: Use, context: Context, inOrder: boolean): Expr {
  const frame = new Frame(context, use.keyword);
  const list = expectList(use.operands[0], "a list of bindings");
  const bindings = list.map((binding) => {
    const [formals, form] = expectList(binding, "a binding of the form `((name ...) expression)`", 2, 2);
    const { elements } = split(formals);
    if (elements.length === 1) context.inferredName = elements[0];
    const producer = expandExpr(inOrder ? frame.enter(form) : form, context);
    if (inOrder) frame.deepen();
    return { producer, span: binding.span, ...frame.bindFormals(formals) };
  });
  const last = finishBody(frame, use, context);
  const parallel = new ParallelBindings(inOrder ? [] : bindings.map(({ producer }) => producer), context);
  const receivers = bindings.map(({ producer, params, rest, span }, i) => {
    const receiver = (variable: Variable) => parallel.receiver(variable, i, span);
    return { producer, params: params.map(receiver), rest: rest && receiver(rest), span };
  });
  return receivers.reduceRight(
    (body, { producer, params, rest, span }) =>
      endsInLambda(producer) && params.length === 1 && rest === undefined
        ? bindOne(params[0], producer, body, span)
        : receive(producer, lambda(params, rest, body, span), span),
    bind("let", parallel.copies, last, use.span),
  );
}

function expandDo(use: Use, context: Context): Expr {
  const { operands, span } = use;
  const bindings = parseBindings(operands[0], "(name start step)", 3);
  const exit = expectList(operands[1], "an exit clause of the form `(test result ...)`", 1);
  const args = bindings.map(([, start]) => expandExpr(start, context));
  const frame = new Frame(context, use.keyword);
  const params = bindings.map(([name]) => frame.bindVariable(name));
  const test = expandExpr(frame.enter(exit[0]), context);
  const result = expandSequence(frame.enterAll(exit.slice(1)), operands[1], context);
  const commands = expandAll(frame.enterAll(operands.slice(2)), context);
  const steps = bindings.map((binding) => expandExpr(frame.enter(binding.at(2) ?? binding[0]), context));
  const variable = { name: "loop" };
  const again = sequence([...commands, call(local(variable, span), steps, span)], span);
  return frame.close(loop(variable, params, conditional(test, result, again, span), args, use));
}

function letLike(name: string, binding: string, expand: CoreForm["expand"]): [string, CoreForm] {
  return [name, { usage: `\`(${name} (${binding} ...) body ...)\``, min: 2, expand }];
}

export const bindingForms: Readonly<Record<string, CoreForm>> = Object.fromEntries([
  letLike("let", "(name value)", expandLet),
  letLike("let*", "(name value)", expandLetStar),
  letLike("letrec", "(name value)", (use, context) => expandLetrec(use, context, false)),
  letLike("letrec*", "(name value)", (use, context) => expandLetrec(use, context, true)),
  letLike("let-values", "((name ...) expression)", (use, context) => expandLetValues(use, context, false)),
  letLike("let*-values", "((name ...) expression)", (use, context) => expandLetValues(use, context, true)),
  ["do", { usage: "`(do ((name start step) ...) (test result ...) command ...)`", min: 2, expand: expandDo }],
]);
