/** Interprets `syntax-rules` and `identifier-syntax`, so that such macros need no compiling. */
import { arrayToList, type Procedure, type Value } from "../data/index.ts";
import { matchSyntax, type SyntaxPattern } from "./pattern.ts";
import { VariableTransformer } from "./procedures.ts";
import type { ScopeChange } from "./scope-change.ts";
import { fillTemplate, type SyntaxTemplate } from "./template.ts";
import { raiseNoSyntaxMatch } from "./violations.ts";

export interface SyntaxRule {
  readonly pattern: SyntaxPattern;
  readonly template: SyntaxTemplate;
}

export interface SyntaxRules {
  readonly rules: readonly SyntaxRule[];
  /** The rules also take `(set! keyword value)`. */
  readonly assignable: boolean;
}

/** The output of the first rule that matches `form`, if any does. */
export function applySyntaxRules(
  { rules }: SyntaxRules,
  form: Value,
  introduce: ScopeChange | null,
): Value | undefined {
  for (const { pattern, template } of rules) {
    const slots = matchSyntax(form, pattern);
    if (slots !== false) return fillTemplate(template, slots, introduce);
  }
  return undefined;
}

/** The value of `syntax-rules` or `identifier-syntax` where it stands as an expression. */
export function syntaxRulesTransformer(rules: SyntaxRules): Value {
  const procedure: Procedure = (_budget, ...args) => {
    const output = args.length === 1 ? applySyntaxRules(rules, args[0], null) : undefined;
    return output === undefined ? raiseNoSyntaxMatch(args.length === 1 ? args[0] : arrayToList(args)) : output;
  };
  return rules.assignable ? new VariableTransformer(procedure) : procedure;
}
