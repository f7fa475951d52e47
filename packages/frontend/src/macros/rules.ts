/** Compiles `syntax-rules` and `identifier-syntax` to rules that the runtime interprets. */
import { isIdentifier, Pair } from "@caper/runtime";
import type { Identifier, Syntax, SyntaxPattern, SyntaxRule, SyntaxRules, SyntaxTemplate } from "@caper/runtime";
import type { Context, Use } from "../expander/context.ts";
import { fail } from "../expander/errors.ts";
import { keywordTest } from "../libraries/core-library.ts";
import { expectIdentifier, expectList, failExpecting, split } from "../expander/shape.ts";
import { parseVocabulary, PatternCompiler, plainVocabulary, type Vocabulary } from "./pattern.ts";
import { pruner } from "./prune.ts";
import { compileTemplate } from "./template.ts";

const isSet = keywordTest("set!");

/** `firstFreeSlot` leaves room for what the caller matches besides the pattern's variables. */
function compileRuleTemplate(
  form: Syntax,
  patterns: PatternCompiler,
  { isEllipsis }: Vocabulary,
  context: Context,
  firstFreeSlot = patterns.variables.length,
): SyntaxTemplate {
  let slots = firstFreeSlot;
  return compileTemplate(
    form,
    { isEllipsis, findVariable: (id) => patterns.find(id), newSlot: () => slots++ },
    context,
  );
}

export function compileSyntaxRules({ operands, form }: Use, context: Context): SyntaxRules {
  const ellipsis = isIdentifier(operands[0]) ? operands[0] : undefined;
  const rest = operands.slice(ellipsis ? 1 : 0);
  const literals = rest.shift() ?? fail("this `syntax-rules` has no list of literals", form);
  const vocabulary = parseVocabulary(literals, ellipsis, context);
  const rules = rest.map((rule): SyntaxRule => {
    const [input, output] = expectList(rule, "a rule of the form `(pattern template)`", 2, 2);
    if (!(input.datum instanceof Pair)) failExpecting("a pattern of the form `(keyword ...)`", input);
    const { elements, tail } = split(input);
    const patterns = new PatternCompiler(vocabulary, context);
    const operandsPattern = patterns.compileList(elements.slice(1), tail, 0);
    return {
      pattern: { ...operandsPattern, before: [{ kind: "any" }, ...operandsPattern.before] },
      template: compileRuleTemplate(output, patterns, vocabulary, context),
    };
  });
  return { rules, assignable: false };
}

/** The rules for `(keyword . operands)` and for the keyword alone. */
function referenceRules(keyword: Identifier | undefined, output: Syntax, context: Context): SyntaxRule[] {
  const patterns = new PatternCompiler(plainVocabulary, context);
  const pattern: SyntaxPattern = keyword ? patterns.compile(keyword) : { kind: "any" };
  const operands = { kind: "variable", slot: patterns.variables.length, name: "operands" } as const;
  const template = compileRuleTemplate(output, patterns, plainVocabulary, context, operands.slot + 1);
  return [
    {
      pattern: { kind: "list", before: [pattern], repeated: null, tail: operands },
      template: { kind: "list", elements: [{ template, loops: [] }], tail: operands },
    },
    { pattern, template },
  ];
}

export function compileIdentifierSyntax({ operands }: Use, context: Context): SyntaxRules {
  if (operands.length === 1) return { rules: referenceRules(undefined, operands[0], context), assignable: false };
  const [keyword, output] = expectList(operands[0], "a rule of the form `(name template)`", 2, 2);
  const [input, assignment] = expectList(operands[1], "a rule of the form `((set! name pattern) template)`", 2, 2);
  const [set, name, value] = expectList(input, "a pattern of the form `(set! name pattern)`", 3, 3);
  if (!isSet(set)) failExpecting("`set!`", set);
  const patterns = new PatternCompiler(plainVocabulary, context);
  const before: SyntaxPattern[] = [
    { kind: "literal", identifier: pruner(context)(set as Identifier) },
    patterns.compile(expectIdentifier(name)),
    patterns.compile(value),
  ];
  const rule: SyntaxRule = {
    pattern: { kind: "list", before, repeated: null, tail: null },
    template: compileRuleTemplate(assignment, patterns, plainVocabulary, context),
  };
  return { rules: [rule, ...referenceRules(expectIdentifier(keyword), output, context)], assignable: true };
}
