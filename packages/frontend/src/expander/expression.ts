/** Expands an expression: tells what kind it is, once its macros are gone, and hands it on. */
import { isIdentifier, Pair } from "@caper/runtime";
import type { Identifier, Syntax } from "@caper/runtime";
import { call, nothing, sequence, slot } from "../build.ts";
import type { Expr } from "../core.ts";
import { applyMacro, markUse } from "../macros/apply.ts";
import { withImplicitKeyword } from "../modules/implicit.ts";
import { constant } from "./constant.ts";
import type { Context, Site } from "./context.ts";
import { fail, recover, show } from "./errors.ts";
import { descend } from "./limits.ts";
import { meaningOf, type CoreMeaning, type Meaning } from "./meaning.ts";
import { expandReference, variableMeaning } from "./reference.ts";
import { headOf, parseUse, split } from "./shape.ts";

/** Expressions nested deeper than this on the JavaScript stack wait until it has emptied. */
const deepestRecursion = 120;

/** Runs `expand`, then whatever it put off. */
export function finishExpansion(context: Context, expand: () => Expr): Expr {
  const expr = expand();
  // The loop also visits the entries that it adds.
  for (const job of context.postponed) {
    context.nesting = context.baseNesting = job.nesting;
    context.parameters = job.parameters;
    job.slot.fill(expandExpr(job.form, context));
  }
  return expr;
}

function postpone(form: Syntax, context: Context): Expr {
  const job = { form, slot: slot(nothing(form.span)), nesting: context.nesting, parameters: context.parameters };
  context.postponed.push(job);
  return job.slot.expr;
}

export function expandExpr(form: Syntax, context: Context): Expr {
  if (context.nesting - context.baseNesting >= deepestRecursion) return postpone(form, context);
  try {
    return descend(form, context, () => expandForm(form, context));
  } catch (error) {
    recover(error, form, context.unit);
    return nothing(form.span);
  }
}

/** Expands the value of the variable `name`. */
export function expandNamed(form: Syntax, name: Syntax, context: Context): Expr {
  context.inferredName = name;
  return expandExpr(form, context);
}

export function expandAll(forms: readonly Syntax[], context: Context): Expr[] {
  return forms.map((form) => expandExpr(form, context));
}

export function expandSequence(forms: readonly Syntax[], whole: Syntax, context: Context): Expr {
  return sequence(expandAll(forms, context), whole.span);
}

export interface Head {
  readonly form: Syntax;
  /** The meaning of the identifier that the form is, or starts with. Never a macro. */
  readonly meaning: Meaning | undefined;
}

/** Expands macro uses until the form is none. `visit` is told of each keyword on the way, and may say to stop at it. */
export function expandHead(
  start: Syntax,
  context: Context,
  site?: Site,
  visit?: (keyword: Identifier) => boolean,
  isMarked = false,
): Head {
  // One mark serves the whole chain, and an imported macro needs none: its template has its library's scope.
  let needsMark = !isMarked;
  for (let form = start; ;) {
    const keyword = isIdentifier(form) ? form : headOf(form);
    const meaning = keyword && meaningOf(keyword, context.unit);
    if (keyword === undefined || (meaning?.kind !== "macro" && meaning?.kind !== "core")) return { form, meaning };
    if (visit?.(keyword)) return { form, meaning: undefined };
    if (meaning.kind === "core") {
      if (meaning.rewrite === undefined || isIdentifier(form)) return { form, meaning };
      form = meaning.rewrite(parseUse(form, meaning), context, site);
      continue;
    }
    if (needsMark && !meaning.imported) {
      form = markUse(form, site);
      needsMark = false;
    }
    form = applyMacro(meaning, keyword, form, context, site);
  }
}

function expandForm(start: Syntax, context: Context): Expr {
  const { form, meaning } = expandHead(start, context);
  if (meaning?.kind !== "core" && context.unit.session.hasModules) {
    const explicit = withImplicitKeyword(form, meaning, context);
    if (explicit !== undefined) return expandExpr(explicit, context);
  }
  const name = context.inferredName;
  context.inferredName = undefined;
  if (meaning?.kind === "core") return expandCoreForm(form, meaning, name, context);
  if (isIdentifier(form)) return expandReference(form, meaning, context);
  if (form.datum === null) fail("`()` is not an expression", form, { hint: "write `'()` for the empty list" });
  if (!(form.datum instanceof Pair)) return constant(form, context);
  const { elements, tail } = split(form);
  if (tail !== undefined) {
    fail("a call cannot have a dot among its arguments", tail, { hint: "use `apply` to pass a list of arguments" });
  }
  // If the head was meant to be a keyword, its operands are no expressions, and errors in them would mislead.
  if (isIdentifier(elements[0])) variableMeaning(elements[0], meaning, context);
  const args = expandAll(elements, context);
  return call(args.shift() as Expr, args, form.span);
}

function expandCoreForm(form: Syntax, meaning: CoreMeaning, name: Syntax | undefined, context: Context): Expr {
  const { expand, usage } = meaning;
  if (isIdentifier(form) && (expand ?? meaning.rewrite) !== undefined) {
    fail(`${show(form)} is a keyword, not a value`, form, { hint: `write ${usage}` });
  }
  if (expand === undefined) {
    const isComma = form.span?.source.text[form.span.start] === ",";
    const hint = isComma ? "a comma means `unquote`; spaces alone separate arguments" : undefined;
    fail(`${show(headOf(form) ?? form)} belongs only ${usage}`, form, { hint });
  }
  return expand(parseUse(form, meaning, name), context);
}
