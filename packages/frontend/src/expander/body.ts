/** Expands the body of a procedure or a binding form, whose definitions become a `letrec*`. */
import { bindName, exactLabel, Scope, type Syntax } from "@caper/runtime";
import { bind, nothing, sequence } from "../build.ts";
import type { Expr } from "../core.ts";
import { reportDefinedTwice } from "./clashes.ts";
import type { Context, Use } from "./context.ts";
import { fail, show } from "./errors.ts";
import { expandExpr } from "./expression.ts";
import { Frame } from "./frame.ts";
import { meaningOf, type LocalMeaning, type Meaning } from "./meaning.ts";
import { expandEntry, scanBody, type Binder, type Definer } from "./scan.ts";
import { headOf } from "./shape.ts";

const bodyKeywords = /^(?:define|begin$|let(?:rec)?-syntax$|include|cond-expand$)/;

/** Whether a form is an expression whatever the body goes on to define. Most bodies hold nothing else. */
function isPlainExpression(form: Syntax, context: Context): boolean {
  const head = headOf(form);
  const meaning = head && meaningOf(head, context.unit);
  if (meaning === undefined) return false;
  if (meaning.kind !== "core") return meaning.kind !== "macro";
  return meaning.rewrite === undefined && meaning.scan === undefined && !bodyKeywords.test(meaning.name);
}

export function expandBody(forms: readonly Syntax[], use: Use, context: Context): Expr {
  const { unit } = context;
  const { form, keyword, span } = use;
  if (forms.length > 0 && forms.every((each) => isPlainExpression(each, context))) {
    return sequence(
      forms.map((each) => expandExpr(each, context)),
      span,
    );
  }
  const scope = new Scope("binding");
  const frame = new Frame(context, keyword, scope);
  const define = <M extends Meaning>(binder: Binder, meaning: M): M => {
    const earlier = exactLabel(binder.datum.name, binder.scopes) as Meaning | undefined;
    if (earlier !== undefined) reportDefinedTwice(binder, earlier, unit, " in this body");
    bindName(binder.datum.name, binder.scopes, meaning);
    return meaning;
  };
  const definer: Definer<LocalMeaning> = {
    entries: [],
    place: undefined,
    exportsMacros: false,
    definitionsFirst: unit.strict,
    scope,
    defineVariable: (binder) =>
      define(binder, { kind: "local", variable: { name: binder.datum.name }, region: frame.region, span: binder.span }),
    defineKeyword: (binder, macro) => define(binder, macro.meaning),
    bindKeyword: (inner, name, macro) => {
      inner.bind(name, macro.meaning);
    },
  };
  const { failures } = unit;
  scanBody(frame.enterAll(forms), definer, context);
  const { entries } = definer;
  const scanned = unit.failures === failures;
  const values = entries.map((entry) => expandEntry(entry, context));
  const count = entries.findLastIndex(({ target }) => target !== undefined) + 1;
  if (count === entries.length) {
    if (!scanned) return nothing(span);
    const hint = count > 0 ? "after its definitions, a body needs an expression to give its value" : undefined;
    fail(`the body of this ${show(keyword)} has no expression`, form, { hint });
  }
  const bindings = entries.slice(0, count).map(({ target }, i) => ({ variable: target?.variable, value: values[i] }));
  return frame.close(bind("letrec", bindings, sequence(values.slice(count), span), span));
}
