/** Compiles the patterns of `syntax-rules` and `syntax-case`. */
import {
  isBoundIdentifierEqual,
  isIdentifier,
  Pair,
  resolveIdentifier,
  syntaxContainer,
  syntaxVectorElements,
} from "@caper/runtime";
import type { Identifier, ListPattern, RepeatedPattern, Syntax, SyntaxPattern } from "@caper/runtime";
import { twiceLabels } from "../expander/clashes.ts";
import type { Context } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { descend } from "../expander/limits.ts";
import { keywordTest } from "../libraries/core-library.ts";
import { expectList, failExpecting, split } from "../expander/shape.ts";
import { pruner } from "./prune.ts";

/** Takes the name too where it is unbound, since a program that imports only `syntax-rules` means no other. */
function auxiliaryTest(name: string): (form: Syntax) => boolean {
  const isKeyword = keywordTest(name);
  return (form) => isKeyword(form) || (isIdentifier(form) && form.datum.name === name && !resolveIdentifier(form));
}

export const isStandardEllipsis = auxiliaryTest("...");
const isUnderscore = auxiliaryTest("_");

/** The identifiers that are special in the patterns and templates of one macro. */
export interface Vocabulary {
  readonly isLiteral: (identifier: Identifier) => boolean;
  readonly isEllipsis: (form: Syntax) => boolean;
}

export const plainVocabulary: Vocabulary = { isLiteral: () => false, isEllipsis: isStandardEllipsis };

export function parseVocabulary(list: Syntax, ellipsis: Identifier | undefined, context: Context): Vocabulary {
  const literals = expectList(list, "a list of literals").map((each) =>
    isIdentifier(each)
      ? each
      : failExpecting("a literal name", each, "put `()` before the first pattern if there are no literals"),
  );
  const reserved = literals.find((literal) => isStandardEllipsis(literal) || isUnderscore(literal));
  if (reserved && context.unit.strict && !ellipsis) fail(`${show(reserved)} cannot be a literal in R6RS`, reserved);
  const isLiteral = (identifier: Identifier) => literals.some((each) => isBoundIdentifierEqual(each, identifier));
  const isEllipsis = (form: Syntax) =>
    isIdentifier(form) &&
    (ellipsis ? isBoundIdentifierEqual(form, ellipsis) : isStandardEllipsis(form)) &&
    !isLiteral(form);
  return { isLiteral, isEllipsis };
}

export interface PatternVariable {
  readonly identifier: Identifier;
  readonly slot: number;
  /** How many ellipses it is under. */
  readonly depth: number;
}

export class PatternCompiler {
  readonly variables: PatternVariable[] = [];
  private readonly byName = new Map<string, PatternVariable[]>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly context: Context,
  ) {}

  find(identifier: Identifier): PatternVariable | undefined {
    return this.byName.get(identifier.datum.name)?.find((each) => each.identifier.scopes === identifier.scopes);
  }

  compile(form: Syntax, depth = 0): SyntaxPattern {
    return descend(form, this.context, () => {
      if (isIdentifier(form)) return this.compileIdentifier(form, depth);
      if (form.datum instanceof Pair) {
        const { elements, tail } = split(form);
        return this.compileList(elements, tail, depth);
      }
      const container = syntaxContainer(form);
      if (container !== undefined)
        return { ...container, elements: this.compileList(container.elements, undefined, depth) };
      const elements = syntaxVectorElements(form) as Syntax[] | undefined;
      if (elements === undefined) return { kind: "datum", datum: form.datum };
      return { kind: "vector", elements: this.compileList(elements, undefined, depth) };
    });
  }

  private compileIdentifier(identifier: Identifier, depth: number): SyntaxPattern {
    if (this.vocabulary.isLiteral(identifier)) return { kind: "literal", identifier: pruner(this.context)(identifier) };
    if (this.vocabulary.isEllipsis(identifier)) fail(`${show(identifier)} must follow a pattern to repeat`, identifier);
    if (isUnderscore(identifier)) return { kind: "any" };
    const earlier = this.find(identifier);
    if (earlier !== undefined) {
      const labels = twiceLabels(earlier.identifier.span, identifier.span, "used");
      fail(`the pattern variable ${show(identifier)} appears twice in this pattern`, identifier, { labels });
    }
    const { name } = identifier.datum;
    const variable = { identifier, slot: this.variables.length, depth };
    this.variables.push(variable);
    if (this.byName.get(name)?.push(variable) === undefined) this.byName.set(name, [variable]);
    return { kind: "variable", slot: variable.slot, name };
  }

  compileList(elements: readonly Syntax[], tail: Syntax | undefined, depth: number): ListPattern {
    const { isEllipsis } = this.vocabulary;
    const compileAll = (forms: readonly Syntax[]) => forms.map((form) => this.compile(form, depth));
    const ellipsis = elements.findIndex(isEllipsis);
    const before = compileAll(ellipsis > 0 ? elements.slice(0, ellipsis - 1) : elements);
    let repeated: RepeatedPattern | null = null;
    if (ellipsis > 0) {
      const rest = elements.slice(ellipsis + 1);
      const second = rest.find(isEllipsis);
      if (second !== undefined) fail(`a list in a pattern can hold only one ${show(second)}`, second);
      const firstSlot = this.variables.length;
      const pattern = this.compile(elements[ellipsis - 1], depth + 1);
      repeated = { pattern, firstSlot, endSlot: this.variables.length, after: compileAll(rest) };
    }
    return { kind: "list", before, repeated, tail: tail ? this.compile(tail, depth) : null };
  }
}
