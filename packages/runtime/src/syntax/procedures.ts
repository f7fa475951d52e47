/** The procedures of `(rnrs syntax-case)` that make transformers and identifiers. */
import { arrayToList, intern, type Value } from "../data/index.ts";
import { wrongType } from "../records/violation.ts";
import { Scope, withScope } from "./scope.ts";
import { Syntax, syntaxListElements } from "./syntax.ts";

/** A transformer that is also called for `(set! keyword value)`. */
export class VariableTransformer {
  constructor(readonly procedure: Value) {}

  toString(): string {
    return "#<variable-transformer>";
  }
}

export function makeVariableTransformer(procedure: Value): VariableTransformer {
  return new VariableTransformer(procedure);
}

const temporaryCounter = { next: 1 };

export function generateTemporaries(list: Value): Value {
  const elements = syntaxListElements(list) ?? wrongType("generate-temporaries", "a list", list);
  const scopes = withScope(null, new Scope("macro"));
  return arrayToList(elements.map(() => new Syntax(intern(`t.${temporaryCounter.next++}`), scopes, null, undefined)));
}
