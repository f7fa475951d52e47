/** `quasiquote`. Whatever holds no `unquote` stays one constant. */
import {
  arrayToList,
  Pair,
  shapeOf,
  Syntax,
  syntaxContainer,
  syntaxPart,
  syntaxVectorElements,
  type Shape,
  type Span,
} from "@caper/runtime";
import { callPrimitive, primitive, quote } from "../build.ts";
import type { Expr } from "../core.ts";
import { constant } from "../expander/constant.ts";
import type { Context, CoreForm } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { descend } from "../expander/limits.ts";
import { expandExpr } from "../expander/expression.ts";
import { keywordTest } from "../libraries/core-library.ts";
import { expectList, headOf, split } from "../expander/shape.ts";

const isQuasiquote = keywordTest("quasiquote");
const isUnquote = keywordTest("unquote");
const isUnquoteSplicing = keywordTest("unquote-splicing");

/** An element of a list or a vector. */
type Piece =
  { readonly kind: "constant"; readonly form: Syntax } | { readonly kind: "one" | "many"; readonly expr: Expr };

function isQuasiKeyword(form: Syntax): boolean {
  return isUnquote(form) || isUnquoteSplicing(form) || isQuasiquote(form);
}

function expandPieces(forms: readonly Syntax[], level: number, context: Context): Piece[] {
  return forms.flatMap((form): Piece | Piece[] => {
    const head = headOf(form);
    if (level === 0 && head !== undefined && (isUnquote(head) || isUnquoteSplicing(head))) {
      const kind = isUnquote(head) ? "one" : "many";
      const operands = expectList(form, `\`(${head.datum.name} expression)\``).slice(1);
      return operands.map((operand) => ({ kind, expr: expandExpr(operand, context) }));
    }
    const expr = expandTemplate(form, level, context);
    return expr === undefined ? { kind: "constant", form } : { kind: "one", expr };
  });
}

function isUnchanged(pieces: readonly Piece[], forms: readonly Syntax[]): boolean {
  return pieces.length === forms.length && pieces.every(({ kind }) => kind === "constant");
}

function pieceExpr(piece: Piece, context: Context): Expr {
  return piece.kind === "constant" ? constant(piece.form, context) : piece.expr;
}

/** `tail` is an expression, or else the constant that ends the list. */
function buildList(pieces: Piece[], tail: Expr | Syntax | undefined, span: Span | undefined, context: Context): Expr {
  let list: Expr | undefined;
  if (tail === undefined || tail instanceof Syntax) {
    const constants = pieces.splice(pieces.findLastIndex(({ kind }) => kind !== "constant") + 1);
    const forms = constants.flatMap((piece) => (piece.kind === "constant" ? [piece.form] : []));
    if (forms.length > 0) list = constant(new Syntax(arrayToList(forms, tail ?? null), null, null, span), context);
    else list = tail && constant(tail, context);
  } else {
    list = tail;
  }
  while (pieces.length > 0) {
    const run = pieces.splice(pieces.findLastIndex(({ kind }) => kind === "many") + 1);
    const items = run.map((piece) => pieceExpr(piece, context));
    if (items.length === 0) {
      const spliced = pieceExpr(pieces.pop() as Piece, context);
      list = list ? callPrimitive("%splice", [spliced, list], spliced.span) : spliced;
    } else {
      list = list ? callPrimitive("cons*", [...items, list], span) : callPrimitive("list", items, span);
    }
  }
  return list ?? quote(null, span);
}

/** Returns `undefined` for a template that is constant. `level` counts the quasiquotes open within the outermost. */
function expandTemplate(form: Syntax, level: number, context: Context): Expr | undefined {
  return descend(form, context, () => expandParts(form, level, context));
}

/** Only the values of a PLT hash table are templates. */
function expandTable(form: Syntax, { kind, parts }: Shape, level: number, context: Context): Expr | undefined {
  const forms = parts.map((part) => syntaxPart(form, part));
  const exprs = forms.map((part, index) => (index % 2 === 0 ? undefined : expandTemplate(part, level, context)));
  if (exprs.every((expr) => expr === undefined)) return undefined;
  const args = forms.map((part, index) => exprs[index] ?? constant(part, context));
  return callPrimitive(`plt:${kind}`, args, form.span);
}

function expandParts(form: Syntax, outerLevel: number, context: Context): Expr | undefined {
  const { span } = form;
  if (!(form.datum instanceof Pair)) {
    const shape = shapeOf(form.datum);
    if (shape?.kind.startsWith("hash")) return expandTable(form, shape, outerLevel, context);
    const container = syntaxContainer(form);
    const elements = container?.elements ?? ((syntaxVectorElements(form) ?? []) as Syntax[]);
    const pieces = expandPieces(elements, outerLevel, context);
    if (isUnchanged(pieces, elements)) return undefined;
    const list = buildList(pieces, undefined, span, context);
    if (container === undefined) return callPrimitive("list->vector", [list], span);
    if (container.kind === "box") return callPrimitive("box-immutable", [callPrimitive("car", [list], span)], span);
    return callPrimitive("apply", [primitive("make-prefab-struct", span), quote(container.key[0], span), list], span);
  }
  const parts = split(form);
  const { elements } = parts;
  let { tail } = parts;
  let level = outerLevel;
  const [head] = elements;
  if (tail === undefined && (isQuasiquote(head) ? elements.length === 2 : isQuasiKeyword(head))) {
    level += isQuasiquote(head) ? 1 : -1;
    if (level < 0) {
      if (isUnquote(head) && elements.length === 2) return expandExpr(elements[1], context);
      fail(`this ${show(head)} must be an element of a list or a vector`, form);
    }
  } else if (tail === undefined && elements.length > 2 && isQuasiKeyword(elements[elements.length - 2])) {
    // `(a . ,b)` is read as `(a unquote b)`.
    tail = new Syntax(arrayToList(elements.splice(-2)), null, null, span);
  }
  const pieces = expandPieces(elements, level, context);
  const rest = tail && expandTemplate(tail, level, context);
  return rest === undefined && isUnchanged(pieces, elements)
    ? undefined
    : buildList(pieces, rest ?? tail, span, context);
}

export const quasiquoteForms: Readonly<Record<string, CoreForm>> = {
  quasiquote: {
    usage: "`(quasiquote template)`",
    min: 1,
    max: 1,
    expand: ({ operands }, context) => expandTemplate(operands[0], 0, context) ?? constant(operands[0], context),
  },
  unquote: { usage: "inside a quasiquotation", min: 0 },
  "unquote-splicing": { usage: "inside a quasiquotation", min: 0 },
};
