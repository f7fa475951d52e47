/** Compiles the templates of `syntax-rules`, `syntax` and `quasisyntax`. */
import { arrayToList, isIdentifier, Pair, Syntax, syntaxContainer, syntaxVectorElements } from "@caper/runtime";
import type { Identifier, SyntaxTemplate, TemplateElement, TemplateLoop } from "@caper/runtime";
import type { Context } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { descend } from "../expander/limits.ts";
import { keywordTest } from "../libraries/core-library.ts";
import { split } from "../expander/shape.ts";
import { pruner, scopesOf } from "./prune.ts";

const isQuasisyntax = keywordTest("quasisyntax");
const isUnsyntax = keywordTest("unsyntax");
const isUnsyntaxSplicing = keywordTest("unsyntax-splicing");

/** Where a template's values come from. Each lives in a numbered slot when the template is filled in. */
export interface TemplateSource {
  readonly isEllipsis: (form: Syntax) => boolean;
  findVariable(identifier: Identifier): { readonly slot: number; readonly depth: number } | undefined;
  /** A slot for a loop to put its current element in. */
  newSlot(): number;
  /** The slot for the value of an expression. Only `quasisyntax` has this. */
  escape?(expr: Syntax, splicing: boolean): number;
}

interface Position {
  /** The ellipses around this part, outermost first. */
  readonly loops: readonly TemplateLoop[];
  /** Within `(... template)`, where an ellipsis stands for itself. */
  readonly escaped: boolean;
  /** How many `quasisyntax` forms are open within the outermost. */
  readonly level: number;
}

/** Its methods return `undefined` for a part that is to be copied as it stands. */
class TemplateCompiler {
  private readonly prune: (form: Syntax) => Syntax;

  constructor(
    private readonly source: TemplateSource,
    private readonly context: Context,
  ) {
    this.prune = pruner(context);
  }

  orConstant(template: SyntaxTemplate | undefined, form: Syntax): SyntaxTemplate {
    return template ?? { kind: "constant", syntax: this.prune(form) };
  }

  compile(form: Syntax, at: Position): SyntaxTemplate | undefined {
    return descend(form, this.context, () => {
      if (isIdentifier(form)) return this.compileIdentifier(form, at);
      if (form.datum instanceof Pair) return this.wrap(this.compileList(form, at), form);
      const container = syntaxContainer(form);
      const parts = container?.elements ?? ((syntaxVectorElements(form) ?? []) as Syntax[]);
      const elements = this.compileElements(parts, at, false);
      return this.wrap(elements && (container ? { ...container, elements } : { kind: "vector", elements }), form);
    });
  }

  private wrap(template: SyntaxTemplate | undefined, form: Syntax): SyntaxTemplate | undefined {
    if (this.context.unit.module === undefined || template === undefined || !("elements" in template)) {
      return template;
    }
    return { kind: "wrap", context: scopesOf(form, this.context), template };
  }

  private compileIdentifier(identifier: Identifier, at: Position): SyntaxTemplate | undefined {
    const variable = this.source.findVariable(identifier);
    if (variable === undefined) {
      if (at.escaped || !this.source.isEllipsis(identifier)) return undefined;
      fail(`${show(identifier)} must follow a template to repeat`, identifier, {
        hint: "write `(... ...)` for an ellipsis in the output",
      });
    }
    if (variable.depth > at.loops.length) {
      const count = variable.depth === 1 ? "an ellipsis" : `${variable.depth} ellipses`;
      fail(`${show(identifier)} is followed by ${count} in its pattern, and needs as many here`, identifier, {
        hint: "put `...` after it, or after a form that holds it",
      });
    }
    let { slot } = variable;
    for (const { from, to } of at.loops.slice(at.loops.length - variable.depth)) {
      if (!from.includes(slot)) {
        from.push(slot);
        to.push(this.source.newSlot());
      }
      slot = to[from.indexOf(slot)];
    }
    return { kind: "variable", slot };
  }

  private isQuasiKeyword(form: Syntax): boolean {
    return this.source.escape !== undefined && (isUnsyntax(form) || isUnsyntaxSplicing(form) || isQuasisyntax(form));
  }

  private compileList(form: Syntax, outer: Position): SyntaxTemplate | undefined {
    const { source } = this;
    const parts = split(form);
    const { elements } = parts;
    let { tail } = parts;
    let at = outer;
    const [head] = elements;
    if (!at.escaped && elements.length === 2 && tail === undefined && source.isEllipsis(head)) {
      return this.orConstant(this.compile(elements[1], { ...at, escaped: true }), elements[1]);
    }
    if (source.escape !== undefined && this.isQuasiKeyword(head)) {
      if (at.level === 0 && !isQuasisyntax(head)) {
        if (isUnsyntaxSplicing(head) || elements.length !== 2 || tail !== undefined) {
          fail(`this ${show(head)} must be an element of a list or a vector`, form);
        }
        return { kind: "variable", slot: source.escape(elements[1], false) };
      }
      at = { ...at, level: at.level + (isQuasisyntax(head) ? 1 : -1) };
    } else if (tail === undefined && elements.length > 2 && this.isQuasiKeyword(elements[elements.length - 2])) {
      // `(a . #,b)` is read as `(a unsyntax b)`.
      tail = new Syntax(arrayToList(elements.splice(-2)), form.scopes, null, form.span);
    }
    const rest = tail && this.compile(tail, at);
    const compiled = this.compileElements(elements, at, rest !== undefined);
    return compiled && { kind: "list", elements: compiled, tail: tail ? this.orConstant(rest, tail) : null };
  }

  /** The elements that an `unsyntax` or `unsyntax-splicing` of any number of expressions stands for. */
  private compileEscapes(form: Syntax, at: Position): TemplateElement[] | undefined {
    const { source } = this;
    if (source.escape === undefined || at.level > 0 || !(form.datum instanceof Pair)) return undefined;
    const { elements, tail } = split(form);
    const splicing = isUnsyntaxSplicing(elements[0]);
    if (tail !== undefined || !(splicing || (isUnsyntax(elements[0]) && elements.length !== 2))) return undefined;
    return elements.slice(1).map((expr) => {
      const slot = source.escape?.(expr, splicing) as number;
      if (!splicing) return { template: { kind: "variable", slot }, loops: [] };
      const current = source.newSlot();
      return { template: { kind: "variable", slot: current }, loops: [{ from: [slot], to: [current] }] };
    });
  }

  private compileElements(forms: readonly Syntax[], at: Position, varies: boolean): TemplateElement[] | undefined {
    const parts: { form: Syntax; compiled: TemplateElement[] | undefined }[] = [];
    for (let i = 0; i < forms.length; i++) {
      const form = forms[i];
      const loops: TemplateLoop[] = [];
      for (; !at.escaped && i + 1 < forms.length && this.source.isEllipsis(forms[i + 1]); i++) {
        loops.push({ from: [], to: [] });
      }
      let compiled = this.compileEscapes(form, at);
      if (compiled === undefined) {
        const template = this.compile(form, loops.length > 0 ? { ...at, loops: [...at.loops, ...loops] } : at);
        compiled = template && [{ template, loops }];
      }
      if (loops.some(({ from }) => from.length === 0)) {
        fail(`${show(form)} has no pattern variable for this ellipsis to repeat`, forms[i]);
      }
      parts.push({ form, compiled });
    }
    if (!varies && parts.every(({ compiled }) => compiled === undefined)) return undefined;
    return parts.flatMap(
      ({ form, compiled }) => compiled ?? [{ template: this.orConstant(undefined, form), loops: [] }],
    );
  }
}

export function compileTemplate(form: Syntax, source: TemplateSource, context: Context): SyntaxTemplate {
  const compiler = new TemplateCompiler(source, context);
  return compiler.orConstant(compiler.compile(form, { loops: [], escaped: false, level: 0 }), form);
}
