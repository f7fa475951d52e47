/** The keywords that PLT Scheme puts before a call, a constant and an unbound name: `#%app`, `#%datum` and `#%top`. */
import { intern, isIdentifier, Keyword, Pair, resolveName, scopesToArray, Syntax } from "@caper/runtime";
import type { Context } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import type { Meaning } from "../expander/meaning.ts";
import { headOf, isList, split } from "../expander/shape.ts";
import { kernelForm, kernelLabel } from "./kernel.ts";

export function hasKeyword(forms: readonly Syntax[]): boolean {
  return forms.some(({ datum }) => datum instanceof Keyword);
}

function failWithout(name: string, form: Syntax, { phase }: Context): never {
  const hint =
    phase > 0
      ? "the code of a macro needs imports of its own, such as `(require (for-syntax scheme/base))`"
      : "the language of a module must provide it";
  return fail(`${show(headOf(form) ?? form)} cannot be used here, where \`${name}\` is not defined`, form, { hint });
}

/** The form with its keyword written out, unless that is the standard one and would change nothing. */
export function withImplicitKeyword(form: Syntax, meaning: Meaning | undefined, context: Context): Syntax | undefined {
  if (isIdentifier(form) && meaning !== undefined) return undefined;
  const name = isIdentifier(form) ? "#%top" : isList(form) ? "#%app" : "#%datum";
  const { scopes, span } = form;
  const label = resolveName(name, scopes);
  if (label !== undefined && label !== kernelLabel(name)) {
    return new Syntax(
      new Pair(new Syntax(intern(name), scopes, null, span), form),
      scopes,
      null,
      span,
      form.properties,
    );
  }
  if (name === "#%top") return undefined;
  // What a macro of R6RS or R7RS has built belongs to no module, and needs no keyword.
  if (label === undefined && scopesToArray(scopes).some((scope) => scope.phasedImports && !scope.stored)) {
    failWithout(name, form, context);
  }
  return hasKeyword(isList(form) ? split(form).elements : [form]) ? kernelForm(span, [name], form) : undefined;
}
