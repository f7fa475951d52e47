/** What a keyword is bound to: as the expander holds it, as Scheme code sees it, and through renamings. */
import {
  RenameTransformer,
  SyntaxParameter,
  syntaxRulesTransformer,
  VariableTransformer,
  withSpan,
  type Identifier,
  type Value,
} from "@caper/runtime";
import type { Context } from "../expander/context.ts";
import { fail, failSilently, show } from "../expander/errors.ts";
import { meaningOf, type MacroMeaning, type Meaning, type Transformer } from "../expander/meaning.ts";

export function transformerOf(value: Value): Transformer {
  if (typeof value === "function") return { kind: "procedure", procedure: value, assignable: false };
  if (value instanceof VariableTransformer) return { kind: "procedure", procedure: value.procedure, assignable: true };
  if (value instanceof RenameTransformer) return { kind: "rename", target: value.target };
  if (value instanceof SyntaxParameter) return { kind: "parameter", initial: transformerOf(value.initial) };
  return { kind: "value", value };
}

/** The inverse of `transformerOf`. */
export function transformerValue(transformer: Transformer): Value {
  switch (transformer.kind) {
    case "rules":
      return syntaxRulesTransformer(transformer.rules);
    case "procedure":
      return transformer.assignable ? new VariableTransformer(transformer.procedure) : transformer.procedure;
    case "rename":
      return new RenameTransformer(transformer.target);
    case "parameter":
      return new SyntaxParameter(transformerValue(transformer.initial));
    case "value":
      return transformer.value;
  }
}

/** The transformer of a macro, or of what `syntax-parameterize` has put in its place. */
export function transformerInForce(macro: MacroMeaning, { parameters }: Context): Transformer {
  const transformer = (parameters?.get(macro) ?? macro).transformer() ?? failSilently();
  return transformer.kind === "parameter" ? transformer.initial : transformer;
}

export function isAssignable(transformer: Transformer): boolean {
  return transformer.kind === "rules"
    ? transformer.rules.assignable
    : transformer.kind === "procedure" && transformer.assignable;
}

/** Follows rename transformers from `start` to the first name that is none, or to a macro that `isEnd` picks. */
export function followRenamings(
  start: Identifier,
  context: Context,
  isEnd?: (macro: MacroMeaning) => boolean,
): Identifier {
  const seen = new Set<Meaning>();
  for (let name = start; ;) {
    const meaning = meaningOf(name, context.unit);
    if (meaning?.kind !== "macro" || isEnd?.(meaning)) return name;
    const transformer = transformerInForce(meaning, context);
    if (transformer.kind !== "rename") return name;
    if (seen.has(meaning)) fail(`${show(start)} is a renaming that leads back to itself`, start);
    seen.add(meaning);
    name = withSpan(transformer.target, start.span);
  }
}

export function isSyntaxParameter(meaning: Meaning | undefined): meaning is MacroMeaning {
  return meaning?.kind === "macro" && (meaning.transformer() ?? failSilently()).kind === "parameter";
}

/** The value of the macro that `keyword` stands for, as `followRenamings` finds it. */
export function localValue(
  keyword: Identifier,
  context: Context,
  isEnd?: (macro: MacroMeaning) => boolean,
): Value | undefined {
  const meaning = meaningOf(followRenamings(keyword, context, isEnd), context.unit);
  return meaning?.kind === "macro" ? transformerValue(transformerInForce(meaning, context)) : undefined;
}
