/** Makes and raises `&syntax` conditions. */
import { intern, makeString, Pair, type Value } from "../data/index.ts";
import { messageType, syntaxType, whoType } from "../records/condition-types.ts";
import { CompoundCondition, simpleCondition } from "../records/condition.ts";
import { raiseValue } from "../records/violation.ts";
import { isIdentifier, SyntaxCursor, takeSyntaxElement } from "./syntax.ts";

/** The name of the identifier that `form` is or starts with, or false. */
function syntaxKeyword(form: Value): Value {
  const cursor = new SyntaxCursor(form);
  const head = cursor.rest instanceof Pair ? takeSyntaxElement(cursor) : form;
  return isIdentifier(head) && head.datum;
}

export function syntaxCondition(who: Value, message: string, form: Value, subform: Value): CompoundCondition {
  const name = who === false ? syntaxKeyword(form) : who;
  return new CompoundCondition([
    simpleCondition(syntaxType, form, subform),
    ...(name === false ? [] : [simpleCondition(whoType, name)]),
    simpleCondition(messageType, makeString(message)),
  ]);
}

export function raiseSyntaxError(who: Value | string, message: string, form: Value, subform: Value = false): never {
  return raiseValue(syntaxCondition(typeof who === "string" ? intern(who) : who, message, form, subform));
}

export function raiseNoSyntaxMatch(form: Value): never {
  return raiseSyntaxError(false, "invalid syntax", form);
}

export function raiseWithSyntaxMismatch(value: Value): never {
  return raiseSyntaxError("with-syntax", "a value does not match its pattern", value);
}
