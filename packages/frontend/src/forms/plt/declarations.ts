/** The forms that stand only at the top level of a module or a namespace, and the keywords inside them. */
import type { Syntax } from "@caper/runtime";
import type { Context, CoreForm, Use } from "../../expander/context.ts";
import { attempt, fail, show, stopOnErrors } from "../../expander/errors.ts";
import type { BodyScan } from "../../expander/scan.ts";
import { addModuleImports } from "../../modules/bind-imports.ts";
import { runAtCompileTime } from "../../modules/compile-time.ts";
import { kernelForm } from "../../modules/kernel.ts";
import { compileDeclaredModule } from "../../modules/module.ts";
import { expandImport, expandRawImport, shiftImports, type ImportSet } from "../../modules/require.ts";
import type { ModuleState } from "../../modules/state.ts";

function misplaced({ keyword, form }: Use): never {
  return fail(`${show(keyword)} belongs only at the top level of a module or a namespace`, form);
}

function declaration(
  usage: string,
  min: number,
  scan: (use: Use, body: BodyScan, module: ModuleState) => void,
): CoreForm {
  return {
    usage,
    min,
    expand: misplaced,
    scan(use, body) {
      const { module } = body.context.unit;
      scan(use, body, body.place === undefined || module === undefined ? misplaced(use) : module);
    },
  };
}

function requiring(expand: (spec: Syntax, context: Context) => ImportSet): CoreForm {
  return declaration("`(require module ...)`", 0, ({ operands }, body) => {
    const { context } = body;
    const { unit } = context;
    const { failures } = unit;
    for (const spec of operands) {
      attempt(spec, unit, () => {
        addModuleImports(shiftImports(expand(body.unmark(spec), context), context.phase), spec, unit);
      });
    }
    // Going on would make errors of all the names that it should have given.
    if (unit.failures > failures) stopOnErrors(unit);
  });
}

function providing(isRaw: boolean): CoreForm {
  return declaration("`(provide name ...)`", 0, ({ form, keyword, operands }, body, module) => {
    const { phase, unit } = body.context;
    if (unit.environment !== undefined) fail(`${show(keyword)} belongs only in a module`, form);
    for (const spec of operands) module.provides.push({ spec: body.unmark(spec), phase, isRaw });
  });
}

function declareModule({ form }: Use, { context: { unit } }: BodyScan, { registry }: ModuleState): void {
  if (unit.environment === undefined) fail("a module cannot stand inside another", form);
  const { name, id } = compileDeclaredModule(form, unit);
  registry?.set(name, id);
}

function auxiliaries(usage: string, names: string): Record<string, CoreForm> {
  return Object.fromEntries(names.split(" ").map((name) => [`plt:${name}`, { usage, min: 0 }]));
}

export const pltDeclarationForms: Readonly<Record<string, CoreForm>> = {
  "plt:module": declaration("`(module name language form ...)`", 2, declareModule),
  "plt:require": requiring(expandImport),
  "plt:#%require": requiring(expandRawImport),
  "plt:provide": providing(false),
  "plt:#%provide": providing(true),
  "plt:begin-for-syntax": declaration("`(begin-for-syntax form ...)`", 0, ({ form, operands }, body) => {
    runAtCompileTime(
      operands.map((each) => body.unmark(each)),
      form,
      body.context,
    );
  }),
  "plt:#%top-interaction": {
    usage: "`(#%top-interaction . form)`",
    min: 0,
    isImplicit: true,
    rewrite: ({ operands, span }) => kernelForm(span, ["begin", operands[0]]),
  },
  ...auxiliaries("around the body of a module", "#%module-begin #%plain-module-begin"),
  ...auxiliaries("inside `require`", "only-in except-in prefix-in rename-in combine-in only-meta-in lib file planet"),
  ...auxiliaries("inside `require` or `provide`", "for-meta for-syntax for-template for-label"),
  ...auxiliaries(
    "inside `provide`",
    "all-defined-out all-from-out rename-out except-out prefix-out combine-out protect-out",
  ),
};
