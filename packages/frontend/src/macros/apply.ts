/** Takes one step of expansion: calls a macro's transformer, and marks what it introduced. */
import {
  addingScope,
  applySyntaxRules,
  changeScopes,
  describeRaised,
  displayToString,
  explicitPhase,
  findCondition,
  flippingScope,
  irritantsType,
  isIdentifier,
  listToArray,
  messageType,
  MultipleValues,
  Pair,
  Raised,
  recordField,
  Scope,
  Syntax,
  SyntaxCursor,
  syntaxType,
  takeSyntaxElements,
  syntaxMeter,
  syntaxPart,
  whoType,
  withSpan,
} from "@caper/runtime";
import type { Identifier, Procedure, RecordType, Value } from "@caper/runtime";
import type { Context, Site } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { spendSteps } from "../expander/limits.ts";
import type { MacroMeaning, Transformer } from "../expander/meaning.ts";
import { describeRules } from "./describe.ts";
import { callTransformer, errorBehind } from "./services.ts";
import { transformerInForce } from "./transformer.ts";

const stepsPerElement = 1 / 64;
const stepsPerScopeSet = 1 / 4;

/**
 * Gives a macro use a scope of its own. Without one, identifiers in a use that stands beside the macro's definition
 * could not be told from those of its template. Definitions in `body` ignore the scope.
 */
export function markUse(form: Syntax, body?: object): Syntax {
  return changeScopes(form, addingScope(new Scope("use", body)));
}

export function applyMacro(
  macro: MacroMeaning,
  keyword: Identifier,
  form: Syntax,
  context: Context,
  site?: Site,
): Syntax {
  const { unit } = context;
  const { elements, scopeSets } = syntaxMeter;
  let output: Syntax;
  try {
    output = transform(transformerInForce(macro, context), keyword, form, context, site);
  } catch (error) {
    throw error instanceof Raised ? failRaised(error.payload, `the macro ${show(keyword)}`, form) : error;
  }
  const copied = syntaxMeter.elements - elements;
  const steps = 1 + copied * stepsPerElement + (syntaxMeter.scopeSets - scopeSets) * stepsPerScopeSet;
  // A list that doubles at each step would fill the memory long before its cost reached the limit.
  spendSteps(copied > unit.session.limits.steps ? Infinity : steps, form, unit);
  return output;
}

function transform(
  transformer: Transformer,
  keyword: Identifier,
  input: Syntax,
  context: Context,
  site?: Site,
): Syntax {
  const { span } = input;
  if (transformer.kind === "rename") {
    const target = withSpan(transformer.target, keyword.span);
    if (!(input.datum instanceof Pair)) return target;
    return new Syntax(new Pair(target, syntaxPart(input, input.datum.cdr)), input.scopes, null, span, input.properties);
  }
  if (transformer.kind === "value" || transformer.kind === "parameter") {
    fail(`${show(keyword)} has a meaning only for other macros, and cannot be used here`, input);
  }
  const scope = new Scope("macro");
  scope.site = span;
  scope.phase = explicitPhase.current;
  if (transformer.kind === "rules") {
    const output = applySyntaxRules(transformer.rules, input, addingScope(scope));
    if (output === undefined) {
      const fault = isIdentifier(input) ? "is a keyword, not a value" : "has no rule that matches this use";
      const hint = describeRules(keyword, transformer.rules);
      fail(`${show(keyword)} ${hint === undefined ? "cannot be used here" : fault}`, input, { hint });
    }
    if (!(output instanceof Syntax)) return new Syntax(output, null, null, span);
    return output.span ? output : withSpan(output, span);
  }
  const flip = flippingScope(scope);
  const procedure = transformer.procedure as Procedure;
  const output = callTransformer({ context, site, flip, keyword }, procedure, changeScopes(input, flip));
  if (output instanceof MultipleValues) fail(`the macro ${show(keyword)} did not return one form`, input);
  const result = output instanceof Syntax ? output : new Syntax(output, null, null, span);
  return changeScopes(result, flip, result.span ?? span);
}

/** The nearest thing to a place that a form has: one built by a transformer has none, though its elements may. */
function placed(form: Value | undefined): Syntax | undefined {
  if (form === undefined) return undefined;
  const candidates = [form, ...(takeSyntaxElements(new SyntaxCursor(form)) ?? [])];
  return candidates.find((each): each is Syntax => each instanceof Syntax && each.span !== undefined);
}

/** Reports what Scheme code raised at expansion time. `source` names that code. */
export function failRaised(condition: Value, source: string, form: Syntax): never {
  const original = errorBehind(condition);
  if (original !== undefined) throw original;
  const field = (type: RecordType, index = 0) => {
    const component = findCondition(condition, type);
    return component && recordField(component, index);
  };
  const culprit = field(syntaxType);
  if (culprit === undefined) {
    fail(`${source} failed: ${describeRaised(condition).replace(/^error(?::| in) /, "")}`, form, { condition });
  }
  const [who, message, subform] = [field(whoType), field(messageType), field(syntaxType, 1)];
  const at = placed(subform) ?? placed(culprit) ?? form;
  const irritants = listToArray(field(irritantsType) ?? null);
  if (subform && at !== subform) irritants.push(subform);
  const text = [message === undefined ? "invalid syntax" : displayToString(message), ...irritants.map(show)].join(" ");
  const isOutside = form.span && at.span && (at.span.source !== form.span.source || at.span.end <= form.span.start);
  const labels = isOutside ? [{ span: form.span, message: "in the expansion of this form" }] : [];
  const place = new Syntax(at.datum, null, null, at.span);
  return fail(who === undefined ? text : `${displayToString(who)}: ${text}`, place, { condition, labels });
}
