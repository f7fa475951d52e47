/** PLT Scheme's definitions. All are rewritten to `define-values` and `define-syntaxes`, which macros expect to find. */
import { intern, isIdentifier, Pair, syntaxPart, type Identifier, type Syntax } from "@caper/runtime";
import type { Expr } from "../../core.ts";
import type { Context, CoreForm, Site, Use } from "../../expander/context.ts";
import { fail, show } from "../../expander/errors.ts";
import type { BodyScan } from "../../expander/scan.ts";
import { expectIdentifier, expectList, failExpecting, isList, split } from "../../expander/shape.ts";
import type { TopLevel } from "../../expander/top-level.ts";
import { transformersUnit } from "../../libraries/interface.ts";
import { defineMacros } from "../../macros/define.ts";
import { hasKeyword } from "../../modules/implicit.ts";
import { freshIdentifier, kernelForm } from "../../modules/kernel.ts";
import { misplacedDefinition } from "../basic.ts";
import { keywordMacro } from "./expressions.ts";

interface Definition {
  readonly name: Identifier;
  readonly value: Syntax;
  /** The parameters and the body, if the definition is of a procedure. */
  readonly procedure?: readonly Syntax[];
}

/** Takes `(define ((name a) b) body ...)` as well, with a `lambda` for each level. */
function parseDefinition({ keyword, operands, span }: Use): Definition {
  let [target, ...body] = operands;
  let procedure: Syntax[] | undefined;
  while (target.datum instanceof Pair) {
    procedure = [syntaxPart(target, target.datum.cdr), ...body];
    body = [kernelForm(span, ["lambda", ...procedure])];
    target = syntaxPart(target, target.datum.car);
  }
  const name = expectIdentifier(target, "the name to define");
  if (body.length > 1) {
    const hint = `to define a procedure, write \`(${keyword.datum.name} (${name.datum.name} parameter ...) body ...)\``;
    fail(`this ${show(keyword)} has more than one value`, body[1], { hint });
  }
  return { name, value: body[0], procedure };
}

function defining(keyword: string, use: Use, { name, value } = parseDefinition(use)): Syntax {
  return kernelForm(use.span, [keyword, kernelForm(use.span, [name]), value]);
}

/**
 * A procedure with optional parameters becomes two definitions of plain procedures, which the optimiser can call
 * directly. A module's procedure with keywords is bound so that calls of it can sort their arguments at compile time.
 */
function rewriteDefine(use: Use, context: Context, site: Site | undefined): Syntax {
  const definition = parseDefinition(use);
  const { name, procedure = [] } = definition;
  const parameters = procedure.length > 0 ? split(procedure[0]).elements : [];
  const isModuleLevel = site?.place === intern("module") && context.phase === 0;
  // A macro that scans a body of its own, as `class` does, expects one definition.
  const isInBody = site !== undefined && site.place === undefined;
  if ((isModuleLevel || isInBody) && parameters.some(isList) && !hasKeyword(parameters)) {
    return kernelForm(use.span, [keywordMacro("define-with-defaults", use, context), name, ...procedure]);
  }
  if (!isModuleLevel || !hasKeyword(parameters)) return defining("define-values", use, definition);
  const variable = freshIdentifier(name.datum.name, name.span);
  context.unit.module?.keywordProcedures.push({ name, variable });
  return kernelForm(use.span, [keywordMacro("define-with-keywords", use, context), name, variable, ...procedure]);
}

function rewriteSyntaxRule({ operands: [pattern, template], span }: Use): Syntax {
  const name = pattern.datum instanceof Pair ? syntaxPart(pattern, pattern.datum.car) : pattern;
  if (name === pattern || !isIdentifier(name)) failExpecting("a pattern of the form `(name ...)`", pattern);
  const rules = kernelForm(span, ["syntax-rules", kernelForm(span, []), kernelForm(span, [pattern, template])]);
  return kernelForm(span, ["define-syntaxes", kernelForm(span, [name]), rules]);
}

function scanDefineSyntaxes({ keyword, operands, span }: Use, body: BodyScan): void {
  const { context, definer } = body;
  const { unit } = context;
  const binders = expectList(operands[0], "a list of names").map((name) => body.binder(name));
  const keep = (value: Expr): Expr => {
    const top = unit.top as TopLevel;
    const name = top.uniqueName(keyword);
    top.transformers.push({ name, value });
    return { kind: "global", global: { unit: transformersUnit(unit.id), name }, span };
  };
  defineMacros(binders, operands[1], context, definer.exportsMacros ? keep : undefined).forEach((macro, index) => {
    definer.defineKeyword(binders[index], macro);
  });
}

function forSyntax(keyword: string): CoreForm["rewrite"] {
  return ({ operands, span }) => kernelForm(span, ["begin-for-syntax", kernelForm(span, [keyword, ...operands])]);
}

function defineLike(name: string, rewrite: CoreForm["rewrite"]): CoreForm {
  return { usage: `\`(${name} name value)\` or \`(${name} (name parameter ...) body ...)\``, min: 2, rewrite };
}

export const pltDefinitionForms: Readonly<Record<string, CoreForm>> = {
  "plt:define": defineLike("define", rewriteDefine),
  "plt:define-syntax": defineLike("define-syntax", (use) => defining("define-syntaxes", use)),
  "plt:define-for-syntax": defineLike("define-for-syntax", forSyntax("define")),
  "plt:define-values-for-syntax": {
    usage: "`(define-values-for-syntax (name ...) expression)`",
    min: 2,
    max: 2,
    rewrite: forSyntax("define-values"),
  },
  "plt:define-syntax-rule": {
    usage: "`(define-syntax-rule (name . pattern) template)`",
    min: 2,
    max: 2,
    rewrite: rewriteSyntaxRule,
  },
  "plt:define-syntaxes": {
    usage: "`(define-syntaxes (name ...) transformers)`",
    min: 2,
    max: 2,
    expand: misplacedDefinition,
    scan: scanDefineSyntaxes,
  },
};
