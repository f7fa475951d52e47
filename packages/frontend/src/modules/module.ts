/** Expands a PLT module: to a library, or to a program if it is the main one. */
import { addingScope, arrayToList, changeScopes, intern, resolveName, ScopeChange, Syntax } from "@caper/runtime";
import { withoutScopes, type SourceFile } from "@caper/runtime";
import { receive } from "../build.ts";
import type { TopLevelForm, Unit } from "../core.ts";
import { Compilation, Context, type Session } from "../expander/context.ts";
import { fail, show, stopOnErrors } from "../expander/errors.ts";
import { expandExpr, expandHead } from "../expander/expression.ts";
import { expectIdentifier, expectList, failExpecting } from "../expander/shape.ts";
import { TopLevel } from "../expander/top-level.ts";
import type { ExpandedLibrary, LibraryName } from "../host.ts";
import { forgetLibrary } from "../libraries/interface.ts";
import { assembleLibrary } from "../libraries/library.ts";
import { libraryId } from "../libraries/name.ts";
import { SyntaxStore } from "../libraries/store.ts";
import { addModuleImports } from "./bind-imports.ts";
import { finishCompileTime } from "./compile-time.ts";
import { bundledIdentifier } from "./kernel.ts";
import { withFormPrompts } from "./prompts.ts";
import { resolveProvides } from "./provide.ts";
import { inModule } from "./renamings.ts";
import { wholeModule } from "./require.ts";
import { readModuleSource } from "./source.ts";
import { operatorOf } from "./specs.ts";
import { ModuleState, type ModuleRegistry } from "./state.ts";

const moduleShape = "`(module name language form ...)`";
const bodyKeywords = new Set<string | undefined>(["#%module-begin", "#%plain-module-begin"]);

/** Lets the language's `#%module-begin` have its way with the body. Only the standard one prints results. */
function expandModuleBegin(
  body: Syntax[],
  name: Syntax,
  language: Syntax,
  context: Context,
): { forms: Syntax[]; prints: boolean } {
  const { scopes } = context.unit;
  const { span } = language;
  let whole = body[0];
  if (body.length !== 1 || !bodyKeywords.has(operatorOf(whole, context))) {
    if (resolveName("#%module-begin", scopes) === undefined) {
      fail(`${show(language)} is not a language, since it does not provide \`#%module-begin\``, language);
    }
    const properties = new Map([[intern("enclosing-module-name"), name.datum]]);
    whole = new Syntax(arrayToList([intern("#%module-begin"), ...body]), scopes, null, span, properties);
  }
  const { form } = expandHead(whole, context, { place: intern("module-begin") });
  const operator = operatorOf(form, context);
  if (!bodyKeywords.has(operator)) failExpecting("`#%plain-module-begin` from the language", form);
  return { forms: expectList(form, "the body of a module").slice(1), prints: operator === "#%module-begin" };
}

function withResultsPrinted(forms: TopLevelForm[], language: Syntax, context: Context): TopLevelForm[] {
  const hasResult = ({ name, value }: TopLevelForm) => name === undefined && value.kind !== "setGlobal";
  if (!forms.some(hasResult)) return forms;
  const printer = bundledIdentifier(["caper", "plt", "results"], "print-results", language, context.unit);
  return forms.map((form) =>
    hasResult(form) ? { ...form, value: receive(form.value, expandExpr(printer, context), form.value.span) } : form,
  );
}

function expandModuleBody(form: Syntax, unit: Compilation, module: ModuleState): ExpandedLibrary | Unit {
  const [, name, language, ...body] = expectList(form, moduleShape, 3);
  expectIdentifier(name, "the name of the module");
  addModuleImports(wholeModule(language, unit), language, unit);
  module.language = new Map([...module.phasedImports].map(([phase, names]) => [phase, new Map(names)]));
  const top = new TopLevel(unit);
  const context = new Context(unit, 0, unit.literals);
  const { forms: written, prints } = expandModuleBegin(body, name, language, context);
  let forms: TopLevelForm[] = [];
  for (let waiting = written; waiting.length > 0; waiting = module.lastForms.splice(0)) {
    top.scan(waiting);
    forms = forms.concat(top.expand());
  }
  const exports = resolveProvides(context);
  if (prints) forms = withResultsPrinted(forms, language, context);
  forms = withFormPrompts(forms, language, context);
  finishCompileTime(module, unit);
  stopOnErrors(unit);
  if (!module.isMain || module.isAnchored) {
    return assembleLibrary(top, forms, { version: [], ...exports, visits: [...module.visits] }, unit);
  }
  new SyntaxStore(unit, false).finish();
  return { id: unit.id, kind: "program", requires: [...unit.requires], assignable: [], forms };
}

interface ModuleOptions {
  readonly name: LibraryName;
  readonly isMain?: boolean;
  /** The file to which its module paths are relative, if not its own. */
  readonly path?: string | undefined;
  readonly registry?: ModuleRegistry | undefined;
}

/** A module sees nothing of the namespace around it. */
const leavingNamespaces = new ScopeChange((scopes) =>
  withoutScopes(scopes, 0, (scope) => scope.phasedImports !== undefined),
);

function expandModuleForm(source: Syntax, options: ModuleOptions, session: Session): ExpandedLibrary | Unit {
  const written = libraryId(options.name);
  const id = session.host.newLibraryId?.(written) ?? written;
  forgetLibrary(id, session);
  const unit = new Compilation(session, id, "library");
  const module = (unit.module = new ModuleState(unit, options.path ?? source.span?.source.path, options.registry));
  module.isMain = options.isMain ?? false;
  const form = changeScopes(changeScopes(source, leavingNamespaces), addingScope(unit.scopes.newest));
  return inModule(unit, () => expandModuleBody(form, unit, module));
}

export function expandModuleFile(
  source: SourceFile,
  name: LibraryName,
  isMain: boolean,
  session: Session,
): Unit | undefined {
  const [form, ...others] = readModuleSource(source);
  if (others.length > 0) fail("nothing may follow the module in its file", others[0]);
  const result = expandModuleForm(form, { name, isMain }, session);
  if (!("interface" in result)) return result;
  session.host.defineLibrary(result);
  return isMain ? { id: "program", kind: "program", requires: [result.unit.id], assignable: [], forms: [] } : undefined;
}

/** Compiles a module that stands in a namespace, without declaring it there. */
export function compileDeclaredModule(form: Syntax, { module, session }: Compilation): { name: string; id: string } {
  const { name } = expectIdentifier(expectList(form, moduleShape, 3)[1], "the name of the module").datum;
  const options = { name: ["module", name], path: module?.path, registry: module?.registry };
  const library = expandModuleForm(form, options, session) as ExpandedLibrary;
  session.host.defineLibrary(library);
  return { name, id: library.unit.id };
}
