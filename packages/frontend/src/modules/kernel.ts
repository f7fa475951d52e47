/** The module `'#%kernel`, and identifiers that mean a given thing wherever they are put. */
import { arrayToList, bindName, intern, Scope, scopesToArray, Syntax, topLevelLabel, withScope } from "@caper/runtime";
import type { BindingLabel, Identifier, Span, Value } from "@caper/runtime";
import type { Compilation, Session } from "../expander/context.ts";
import { fail } from "../expander/errors.ts";
import type { LibraryName } from "../host.ts";
import { interfaceFormat, type StoredLibrary } from "../libraries/interface.ts";
import { coreLibrary } from "../libraries/core-library.ts";

export const kernelModule = "#%kernel";

/** The keywords that mean in PLT Scheme what they mean in `(caper core)`. */
const sharedKeywords = `quote case-lambda set! begin define-values let let* letrec let-values let*-values do when unless
  and or else => quasiquote unquote unquote-splicing syntax-rules syntax-case with-syntax syntax quasisyntax unsyntax
  unsyntax-splicing ... _`;

/** The keywords that `forms/plt` defines, with `plt:` before each name. */
const ownKeywords = `if cond case lambda #%app #%plain-app #%datum #%top #%expression #%variable-reference quote-syntax
  syntax-case* letrec-values letrec-syntaxes+values syntax-parameterize define define-syntax define-syntaxes define-syntax-rule
  define-for-syntax define-values-for-syntax begin-for-syntax module #%module-begin #%plain-module-begin
  #%top-interaction require #%require provide #%provide only-in except-in prefix-in rename-in combine-in only-meta-in
  for-meta for-syntax for-template for-label lib file planet all-defined-out all-from-out rename-out except-out
  prefix-out combine-out protect-out`;

const renamedKeywords = [
  ["#%plain-lambda", "lambda"],
  ["λ", "plt:lambda"],
  ["let-syntax", "r7rs:let-syntax"],
  ["letrec-syntax", "r7rs:letrec-syntax"],
];

const kernelLabels: ReadonlyMap<string, string> = new Map(
  [
    ...sharedKeywords.split(/\s+/).map((name) => [name, name]),
    ...ownKeywords.split(/\s+/).map((name) => [name, `plt:${name}`]),
    ...renamedKeywords,
  ].map(([name, meaning]) => [name, topLevelLabel("keyword", coreLibrary, meaning)]),
);

export function kernelLabel(name: string): string {
  return kernelLabels.get(name) as string;
}

export function builtInModule(id: string, session: Session): StoredLibrary | undefined {
  if (id !== kernelModule && id !== coreLibrary) return undefined;
  const exports = id === kernelModule ? [...kernelLabels] : session.coreExports;
  return { id, version: [], format: interfaceFormat, exports, assignable: [], macros: [] };
}

const kernelScopes = withScope(null, Object.assign(new Scope("binding"), { imports: kernelLabels }));

function kernelIdentifier(name: string, span?: Span): Identifier {
  return new Syntax(intern(name), kernelScopes, null, span) as Identifier;
}

/** Whether the expander wrote it, in rewriting another form. */
export function isKernelIdentifier({ scopes }: Identifier): boolean {
  return scopesToArray(scopes).includes(kernelScopes.newest);
}

/** A list whose strings stand for keywords of the kernel. */
export function kernelForm(span: Span | undefined, parts: readonly (Value | string)[], tail: Value = null): Syntax {
  const elements = parts.map((part) => (typeof part === "string" ? kernelIdentifier(part, span) : part));
  return new Syntax(arrayToList(elements, tail), null, null, span);
}

/** An identifier that no other can capture or be captured by. */
export function freshIdentifier(name: string, span: Span | undefined, label?: BindingLabel): Identifier {
  const scopes = withScope(null, new Scope("macro"));
  if (label !== undefined) bindName(name, scopes, label);
  return new Syntax(intern(name), scopes, null, span) as Identifier;
}

/** An export of the bundled library that does part of a built-in form's work, which is loaded only now. */
export function bundledIdentifier(library: LibraryName, name: string, form: Syntax, unit: Compilation): Identifier {
  const { exports } = unit.session.host.importLibrary(library, form.span) as StoredLibrary;
  const label = exports.find(([each]) => each === name)?.[1] ?? fail(`the bundled \`${name}\` is missing`, form);
  return freshIdentifier(name, form.span, label);
}
