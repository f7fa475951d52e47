/** Takes forms apart, and says what is wrong with those that have another shape. */
import {
  isIdentifier,
  Pair,
  SyntaxCursor,
  syntaxCursorRest,
  syntaxPart,
  takeSyntaxElements,
  type Identifier,
  Syntax,
  type Value,
} from "@caper/runtime";
import type { CoreForm, Use } from "./context.ts";
import { fail, show } from "./errors.ts";

export interface Split {
  readonly elements: Syntax[];
  /** What follows the dot; the form itself if it is no list at all. */
  readonly tail: Syntax | undefined;
}

export function split(form: Syntax): Split {
  const cursor = new SyntaxCursor(form);
  const elements = (takeSyntaxElements(cursor) as Syntax[] | undefined) ?? fail("this list is circular", form);
  return { elements, tail: cursor.rest === null ? undefined : (syntaxCursorRest(cursor) as Syntax) };
}

/** The identifier that a form starts with. */
export function headOf(form: Syntax): Identifier | undefined {
  if (!(form.datum instanceof Pair)) return undefined;
  const head = syntaxPart(form, form.datum.car);
  return isIdentifier(head) ? head : undefined;
}

export function isList({ datum }: Syntax): boolean {
  return datum === null || datum instanceof Pair;
}

/** The spelling of an identifier, for the forms whose keywords are not bound, such as `import`. */
export function spelling(form: Syntax | undefined): string | undefined {
  return form !== undefined && isIdentifier(form) ? form.datum.name : undefined;
}

export function failExpecting(what: string, form: Syntax, hint?: string): never {
  return fail(`expected ${what}, but found ${show(form)}`, form, { hint });
}

/** `what` has its article, as in "a list of bindings". */
export function expectList(form: Syntax, what: string, min = 0, max = Infinity): Syntax[] {
  const { elements, tail } = split(form);
  if (tail !== undefined || elements.length < min || elements.length > max) failExpecting(what, form);
  return elements;
}

export function expectIdentifier(form: Syntax, what = "a name"): Identifier {
  return isIdentifier(form) ? form : failExpecting(what, form);
}

export function parseUse(form: Syntax, { usage, min, max = Infinity, isImplicit }: CoreForm, name?: Syntax): Use {
  if (isImplicit) {
    const operand = syntaxPart(form, (form.datum as Pair).cdr);
    return { form, keyword: headOf(form) as Identifier, operands: [operand], span: form.span };
  }
  const { elements, tail } = split(form);
  const keyword = elements.shift() as Identifier;
  const reject = (fault: string, at: Syntax) => fail(`this ${show(keyword)} ${fault}`, at, { hint: `write ${usage}` });
  if (tail !== undefined) reject("has a dot among its parts", form);
  if (elements.length < min) reject("has too few parts", form);
  if (elements.length > max) reject("has too many parts", elements[max]);
  return { form, keyword, operands: elements, span: form.span, name };
}

/** A datum as syntax with no scopes and no place, unless it is syntax already. */
export function asSyntax(value: Value): Syntax {
  return value instanceof Syntax ? value : new Syntax(value, null, null, undefined);
}
