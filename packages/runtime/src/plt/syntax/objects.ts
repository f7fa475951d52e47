/** Syntax objects as PLT Scheme shows them: making them, and taking out their content. */
import { arrayToList, intern, Pair, Str, stringText, Sym } from "../../data/index.ts";
import type { Value } from "../../data/index.ts";
import { wrongType } from "../../records/violation.ts";
import { literalBuilder, syntaxLiteral } from "../../syntax/literal.ts";
import { Scope, withScope, type Scopes } from "../../syntax/scope.ts";
import {
  changeScopes,
  Syntax,
  syntaxContainer,
  syntaxListElements,
  syntaxPart,
  syntaxVectorElements,
} from "../../syntax/syntax.ts";
import { hasDatumLeaf, syntaxToDatum } from "../../syntax/strip.ts";
import { flippingScope } from "../../syntax/scope-change.ts";
import { buildLiteral, shapeOf } from "../datum/index.ts";
import { relocateSyntax } from "./places.ts";

/** Reads back stored syntax that holds data of PLT's own, whose builders other programs need not carry. */
export function pltSyntaxLiteral(json: string): Value {
  literalBuilder.build = buildLiteral;
  return syntaxLiteral(json);
}

export function isSyntaxObject(value: Value): value is Syntax {
  return value instanceof Syntax;
}

/** `syntax-e`. */
export function syntaxContent(syntax: Syntax): Value {
  const { datum } = syntax;
  if (datum instanceof Pair) {
    const elements: Value[] = [];
    let rest: Value = datum;
    for (; rest instanceof Pair; rest = rest.cdr) elements.push(syntaxPart(syntax, rest.car));
    return arrayToList(elements, rest === null ? null : syntaxPart(syntax, rest));
  }
  const container = syntaxContainer(syntax);
  if (container === undefined) return syntaxVectorElements(syntax) ?? datum;
  return buildLiteral(container.kind, [...container.key, ...container.elements]);
}

function holdsSyntax(leaf: Value, seen = new Set<Value>()): boolean {
  const shape = shapeOf(leaf);
  if ((shape?.kind !== "box" && shape?.kind !== "prefab") || seen.has(leaf)) return leaf instanceof Syntax;
  seen.add(leaf);
  return hasDatumLeaf([...shape.parts], (part) => holdsSyntax(part, seen));
}

function withoutContainedSyntax(datum: Value): Value {
  if (datum instanceof Pair) {
    const elements: Value[] = [];
    let rest: Value = datum;
    for (; rest instanceof Pair; rest = rest.cdr) elements.push(withoutContainedSyntax(rest.car));
    return arrayToList(elements, withoutContainedSyntax(rest));
  }
  if (Array.isArray(datum)) return (datum as Value[]).map(withoutContainedSyntax);
  const shape = holdsSyntax(datum) ? shapeOf(datum) : undefined;
  return shape === undefined || shape.kind === "mpair"
    ? datum
    : buildLiteral(shape.kind, shape.parts.map(pltSyntaxToDatum));
}

/** `syntax->datum`, which in PLT Scheme also reaches into boxes and prefab structures. */
export function pltSyntaxToDatum(syntax: Value): Value {
  const datum = syntaxToDatum(syntax);
  return hasDatumLeaf(datum, holdsSyntax) ? withoutContainedSyntax(datum) : datum;
}

export function syntaxToList(syntax: Syntax): Value {
  const elements = syntaxListElements(syntax);
  return elements !== undefined && arrayToList(elements);
}

export function pltDatumToSyntax(context: Value, datum: Value, place: Value = false, model: Value = false): Syntax {
  let scopes: Scopes = null;
  if (context instanceof Syntax) ({ scopes } = context);
  else if (context !== false) wrongType("datum->syntax", "a syntax object or #f", context);
  if (datum instanceof Syntax) return datum;
  const syntax = new Syntax(datum, scopes, null, undefined, model instanceof Syntax ? model.properties : undefined);
  return place === false && model === false ? syntax : relocateSyntax(place, syntax);
}

export function makeSyntaxMark(): Value {
  return flippingScope(new Scope("macro"));
}

export function flipSyntaxMark(syntax: Syntax, mark: ReturnType<typeof flippingScope>): Syntax {
  return changeScopes(syntax, mark);
}

const pltTemporaryCounter = { next: 1 };

/** Each is named after its element, if that is a name, so that messages and generated code stay readable. */
export function pltTemporaries(list: Value): Value {
  const elements = syntaxListElements(list) ?? wrongType("generate-temporaries", "a list", list);
  const scopes = withScope(null, new Scope("macro"));
  const stemOf = (element: Value) => {
    const datum = element instanceof Syntax ? element.datum : element;
    return datum instanceof Sym ? datum.name : datum instanceof Str ? stringText(datum) : "temp";
  };
  return arrayToList(
    elements.map(
      (each) => new Syntax(intern(stemOf(each) + String(pltTemporaryCounter.next++)), scopes, null, undefined),
    ),
  );
}
