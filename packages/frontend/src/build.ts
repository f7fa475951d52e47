/** Constructors for core forms. */
import { unspecified, type Span, type Value } from "@caper/runtime";
import { primitivesUnit, type Binding, type Expr, type Variable } from "./core.ts";

type Place = Span | undefined;

export function quote(datum: Value, span: Place): Expr {
  return { kind: "quote", datum, span };
}

export function nothing(span: Place): Expr {
  return quote(unspecified, span);
}

export function local(variable: Variable, span: Place): Expr {
  return { kind: "local", variable, span };
}

export function conditional(test: Expr, then: Expr, otherwise: Expr, span: Place): Expr {
  return { kind: "if", test, then, otherwise, span };
}

export function call(callee: Expr, args: readonly Expr[], span: Place): Expr {
  return { kind: "call", callee, args, span };
}

export function primitive(name: string, span: Place): Expr {
  return { kind: "global", global: { unit: primitivesUnit, name }, span };
}

export function callPrimitive(name: string, args: readonly Expr[], span: Place): Expr {
  return call(primitive(name, span), args, span);
}

export function lambda(params: readonly Variable[], rest: Variable | undefined, body: Expr, span: Place): Expr {
  return { kind: "lambda", clauses: [{ params, rest, body }], span };
}

export function sequence(exprs: readonly Expr[], span: Place): Expr {
  if (exprs.length === 0) return nothing(span);
  return exprs.length === 1 ? exprs[0] : { kind: "sequence", exprs, span };
}

export function bind(kind: "let" | "letrec", bindings: readonly Binding[], body: Expr, span: Place): Expr {
  return bindings.length === 0 ? body : { kind, bindings, body, span };
}

export function bindOne(variable: Variable, value: Expr, body: Expr, span: Place): Expr {
  return bind("let", [{ variable, value }], body, span);
}

/** Calls the procedure `consumer` with the values of `producer`. */
export function receive(producer: Expr, consumer: Expr, span: Place): Expr {
  return callPrimitive("call-with-values", [lambda([], undefined, producer, span), consumer], span);
}

/** Its value is one procedure, written in place, which takes its name from the variable that it is bound to. */
export function endsInLambda(expr: Expr): boolean {
  const tails = [expr];
  for (const tail of tails) {
    if (tail.kind === "let" || tail.kind === "letrec") tails.push(tail.body);
    else if (tail.kind === "sequence") tails.push(tail.exprs[tail.exprs.length - 1]);
    else if (tail.kind === "if") tails.push(tail.then, tail.otherwise);
    else if (tail.kind !== "lambda") return false;
  }
  return true;
}

/** The value of `producer`, which must give exactly one. */
export function oneValue(producer: Expr, name: string, span: Place): Expr {
  if (endsInLambda(producer) || producer.kind === "quote") return producer;
  const variable = { name };
  return receive(producer, lambda([variable], undefined, local(variable, span), span), span);
}

/** A vector of the values of `producer`, which must suit these parameters. The rest are one element, a list. */
export function valuesVector(
  producer: Expr,
  params: readonly Variable[],
  rest: Variable | undefined,
  span: Place,
): Expr {
  const elements = (rest ? [...params, rest] : params).map((variable) => local(variable, span));
  return receive(producer, lambda(params, rest, callPrimitive("vector", elements, span), span), span);
}

export function vectorElement(vector: Expr, index: number, span: Place): Expr {
  return callPrimitive("vector-ref", [vector, quote(index, span)], span);
}

/** An expression that can take its place in a tree before its content is known. */
export interface Slot {
  readonly expr: Expr;
  fill(content: Expr): void;
}

export function slot(initial: Expr): Slot {
  const exprs = [initial];
  return {
    expr: { kind: "sequence", exprs, span: initial.span },
    fill(content) {
      exprs[0] = content;
    },
  };
}
