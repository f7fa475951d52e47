/** What a running transformer can ask of the expander: PLT Scheme's `syntax-local-value`, `local-expand` and the rest. */
import {
  arrayToList,
  assertionViolation,
  bindName,
  callProcedure,
  expanderServices,
  type Procedure,
} from "@caper/runtime";
import { intern, Pair, raiseValue, resolveIdentifier } from "@caper/runtime";
import { makeString, Str, stringText, Syntax, syntaxCondition, unspecified, wrongType } from "@caper/runtime";
import type { Identifier, ScopeSet, Value } from "@caper/runtime";
import { CompileError } from "../diagnostic.ts";
import { FatalError } from "../expander/errors.ts";
import { expandExpr } from "../expander/expression.ts";
import type { Binder } from "../expander/scan.ts";
import { asSyntax, expectList, failExpecting, headOf, spelling } from "../expander/shape.ts";
import { readModuleSource } from "../modules/source.ts";
import { freshIdentifier } from "../modules/kernel.ts";
import { findModule } from "../modules/path.ts";
import { expandExport, exportsToScheme } from "../modules/provide.ts";
import { expandImport, importsToScheme } from "../modules/require.ts";
import { phaseOfValue, phaseValue } from "../modules/specs.ts";
import { exportsByPhase } from "../modules/stored-imports.ts";
import { defineMacros } from "./define.ts";
import { expandExpression, throwingErrors } from "./local-expand.ts";
import { opaqueForm } from "./reify.ts";
import { DefinitionContext, Request, type Transformation } from "./request.ts";
import { isSyntaxParameter, localValue } from "./transformer.ts";

const liftCounter = { next: 1 };

function liftExpression(request: Request, [value]: readonly Value[]): Value {
  const { lift, unit } = request.context;
  const form = request.form(value);
  const binder = freshIdentifier(`lifted.${liftCounter.next++}`, form.span) as Binder;
  if (lift !== undefined) {
    lift(binder, form);
  } else {
    const top = unit.top ?? assertionViolation(request.who, "there is no top level to lift to");
    const target = top.defineVariable(binder);
    top.entries.push({ form, target, expand: (context) => expandExpr(form, context) });
  }
  return request.flip(binder);
}

function bindSyntaxes(request: Request, [names, source, definitions]: readonly Value[]): Value {
  const { context } = request;
  const identifiers = request.list(names).map((name) => request.identifier(name, definitions));
  if (source === false) {
    for (const identifier of identifiers) request.bindVariable(identifier, context);
    return unspecified;
  }
  const macros = throwingErrors(context.unit, () =>
    defineMacros(identifiers, request.form(source, definitions), context),
  );
  identifiers.forEach(({ datum, scopes }, index) => {
    bindName(datum.name, scopes as ScopeSet, macros[index].meaning);
  });
  return unspecified;
}

/** The identifier with the scopes of the macro's use, if those bind its name locally. */
function shadowerOf(request: Request, [value]: readonly Value[]): Value {
  const { datum, span } = request.identifier(value);
  const local = new Syntax(datum, request.transformation.keyword?.scopes ?? null, null, span) as Identifier;
  return typeof resolveIdentifier(local) === "object" ? request.flip(local) : value;
}

/** A list of lists, each a phase followed by identifiers. */
function groupByPhase(entries: readonly (readonly [number, Value])[]): Value {
  const phases = [...new Set(entries.map(([phase]) => phase))];
  const at = (phase: number) => entries.flatMap(([each, value]) => (each === phase ? [value] : []));
  return arrayToList(phases.map((phase) => arrayToList([phaseValue(phase), ...at(phase)])));
}

function requiredIdentifiers({ module, context }: Request, [path, phase]: readonly Value[]): Value {
  const id = path === false ? undefined : findModule(asSyntax(path), context.unit).id;
  const paths = new Set(
    module.sources.filter(({ library }) => (id ?? library.id) === library.id).map((each) => each.path),
  );
  const imports = module.imports.filter(
    (each) => paths.has(each.path) && (phase === true || each.phase === phaseOfValue(phase)),
  );
  return groupByPhase(imports.map((each) => [each.phase, new Syntax(intern(each.name), each.scopes, null, undefined)]));
}

/** The forms of a file, or with `asText`, a pair of its path and its text. */
function includeFile(request: Request, [scopes, origin, path, asText]: readonly Value[]): Value {
  const { host } = request.context.unit.session;
  const [spec, { span }] = [request.flip(path), request.flip(origin)];
  const name = spelling(headOf(spec)) === "file" ? expectList(spec, '`(file "path")`', 2, 2)[1] : spec;
  if (!(name.datum instanceof Str)) failExpecting('a path in a string, or `(file "path")`', spec);
  const source = host.includeFile(stringText(name.datum), span ?? spec.span);
  if (asText !== false) return new Pair(makeString(source.path), makeString(source.text));
  return arrayToList(readModuleSource(source, (scopes as Syntax).scopes));
}

/** A lookup gives a list of the value, or false. Two values are given as a pair. */
const services: Readonly<Record<string, (request: Request, args: readonly Value[]) => Value>> = {
  "syntax-local-value"(request, [name, definitions]) {
    const value = localValue(request.identifier(name, definitions), request.context);
    return value !== undefined && new Pair(value, null);
  },
  "syntax-parameter-value"(request, [name]) {
    const value = localValue(request.identifier(name), request.context, isSyntaxParameter);
    return value === undefined ? wrongType(request.who, "a syntax parameter", name) : value;
  },
  "syntax-local-context": ({ transformation: { site } }) =>
    site ? (site.place ?? new Pair(site, null)) : intern("expression"),
  "syntax-local-name": ({ context }) => context.inferredName?.datum ?? false,
  "syntax-local-phase-level": ({ context }) => context.phase,
  "syntax-local-introduce": (request, [form]) => request.flip(form),
  "syntax-local-get-shadower": shadowerOf,
  "local-expand": (request, args) => request.flip(request.expand(args, request.context)),
  "local-expand/capture-lifts": (request, args) => request.flip(request.expandCapturingLifts(args, request.context)),
  "local-transformer-expand": (request, args) =>
    request.inNextPhase(args[0], (context) => request.expand(args, context)),
  "local-transformer-expand/capture-lifts": (request, args) =>
    request.inNextPhase(args[0], (context) => request.expandCapturingLifts(args, context)),
  "syntax-local-expand-expression"(request, [form]) {
    const { expr, syntax } = expandExpression(request.form(form), request.context);
    return new Pair(request.flip(syntax), opaqueForm(expr));
  },
  "syntax-local-make-definition-context": (_, [parent]) =>
    new DefinitionContext(parent instanceof DefinitionContext ? parent : undefined),
  "internal-definition-context-apply": (request, [definitions, form]) => request.flip(request.form(form, definitions)),
  "syntax-local-bind-syntaxes": bindSyntaxes,
  "syntax-local-lift-expression": liftExpression,
  "syntax-local-lift-context": ({ context }) => context.lift ?? context.unit,
  "syntax-local-lift-module-end-declaration"(request, [form]) {
    request.module.lastForms.push(request.form(form));
    return unspecified;
  },
  "syntax-local-transforming-module-provides?": ({ context }) => context.unit.module?.isProviding ?? false,
  "syntax-local-module-defined-identifiers": ({ module }) =>
    groupByPhase(module.definitions.map(({ phase, binder }) => [phase, binder])),
  "syntax-local-module-required-identifiers": requiredIdentifiers,
  "syntax-local-module-exports"({ context }, [path]) {
    const library = findModule(asSyntax(path), context.unit);
    return groupByPhase(
      exportsByPhase(library).flatMap(([phase, names]) => names.map(([name]) => [phase, intern(name)] as const)),
    );
  },
  include: includeFile,
  "expand-import": (request, [spec]) => importsToScheme(expandImport(request.form(spec), request.context)),
  "expand-export"(request, [spec, modes]) {
    const phases = modes === null ? [0] : request.list(modes).map(phaseOfValue);
    return exportsToScheme(phases.flatMap((phase) => expandExport(request.form(spec), phase, request.context)));
  },
};

const raisedErrors = new WeakMap<object, CompileError>();

/** The error that a transformer was told of by `condition`, and did not handle. */
export function errorBehind(condition: Value): CompileError | undefined {
  return raisedErrors.get(condition as object);
}

function answer(transformation: Transformation, who: string, args: readonly Value[]): Value {
  try {
    return services[who](new Request(who, transformation), args);
  } catch (error) {
    if (!(error instanceof CompileError) || error instanceof FatalError) throw error;
    const condition = error.diagnostics.at(0)?.condition ?? syntaxCondition(intern(who), error.message, false, false);
    if (typeof condition === "object") raisedErrors.set(condition, error);
    return raiseValue(condition);
  }
}

export function serveTransformer<T>(transformation: Transformation, run: () => T): T {
  const outer = expanderServices.ask;
  expanderServices.ask = (who, args) => answer(transformation, who, args);
  try {
    return run();
  } finally {
    expanderServices.ask = outer;
  }
}

/** Calls a transformer procedure, within the host's limit on time if it has one. */
export function callTransformer(transformation: Transformation, procedure: Procedure, form: Syntax): Value {
  const { host } = transformation.context.unit.session;
  return serveTransformer(transformation, () =>
    host.callTransformer ? host.callTransformer(procedure, form) : callProcedure(procedure, [form]),
  );
}
