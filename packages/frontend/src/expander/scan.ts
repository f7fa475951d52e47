/**
 * The first pass over a body or a top level. It expands each form just far enough to tell a definition from an
 * expression, binds what is defined, and leaves the expressions for a second pass, when every definition is known.
 */
import {
  changeScopes,
  isIdentifier,
  nextScopeId,
  resolveIdentifier,
  Scope,
  ScopeChange,
  Syntax,
  syntaxPart,
  withoutScopes,
  withScope,
  type BindingLabel,
  type Identifier,
  type Pair,
  type Scopes,
  type ScopeSet,
  type Sym,
} from "@caper/runtime";
import { nothing, oneValue, valuesVector, vectorElement } from "../build.ts";
import type { Expr } from "../core.ts";
import { expandLambda } from "../forms/basic.ts";
import { includedForms, chosenForms } from "../forms/inclusion.ts";
import { keywordBindings } from "../forms/keywords.ts";
import { defineMacro, type MacroDefinition } from "../macros/define.ts";
import { isKernelIdentifier } from "../modules/kernel.ts";
import type { Context, Site, Use } from "./context.ts";
import { fail, recover, show } from "./errors.ts";
import { spendSteps } from "./limits.ts";
import { expandExpr, expandHead, expandNamed } from "./expression.ts";
import { Frame } from "./frame.ts";
import type { CoreMeaning, VariableMeaning } from "./meaning.ts";
import { reference } from "./reference.ts";
import { expectIdentifier, failExpecting, headOf, isList, parseUse, split } from "./shape.ts";

/** A form in a body holds on to more memory than an expression does. */
const stepsPerForm = 2;

/** An identifier that is about to be defined. */
export interface Binder extends Identifier {
  readonly scopes: ScopeSet;
}

export interface Entry<V> {
  readonly form: Syntax;
  /** Absent for an expression. */
  readonly target: V | undefined;
  readonly expand: (context: Context) => Expr;
}

/** What differs between the body of a procedure and the kinds of top level. */
export interface Definer<V> {
  readonly entries: Entry<V>[];
  /** The kind of top level, if it is one. Each of its forms has the whole limit of steps to itself. */
  readonly place: Sym | undefined;
  /** Its macros may be used by other units, so their transformers must be fit to store. */
  readonly exportsMacros: boolean;
  /** R6RS wants definitions before expressions, except in a program. */
  readonly definitionsFirst: boolean;
  /** Gives a form that has no scopes at all somewhere to be bound. */
  readonly scope: Scope;
  defineVariable(binder: Binder): V;
  defineKeyword(binder: Binder, macro: MacroDefinition): void;
  /** Binds a keyword of a `let-syntax` whose forms are spliced into the body. */
  bindKeyword(frame: Frame, keyword: Identifier, macro: MacroDefinition): void;
  /** Offered each form whose head is unbound. It says whether it has dealt with it. */
  declare?(form: Syntax): boolean;
}

/** What a built-in form can do to the body that it stands in. */
export interface BodyScan extends Site {
  readonly definer: Definer<VariableMeaning>;
  readonly context: Context;
  binder(form: Syntax): Binder;
  /** Takes away the scopes of the macro uses that `form` came through. */
  unmark(form: Syntax): Syntax;
}

class Scanner<V extends VariableMeaning> implements BodyScan {
  /** Spliced forms that come before the next of the body's own, last first. */
  private readonly waiting: Syntax[] = [];
  private readonly firstScope = nextScopeId();
  /** The keywords that have decided what earlier forms are, which a definition here must not change. */
  private readonly keywords = new Map<string, { keyword: Identifier; label: BindingLabel | undefined }>();
  private sawExpression = false;

  constructor(
    readonly definer: Definer<V>,
    readonly context: Context,
  ) {}

  get place(): Sym | undefined {
    return this.definer.place;
  }

  run(forms: readonly Syntax[]): void {
    const { context, waiting } = this;
    const noteKeyword = (keyword: Identifier) => {
      const { name } = keyword.datum;
      if (!this.keywords.has(name)) this.keywords.set(name, { keyword, label: resolveIdentifier(keyword) });
      return false;
    };
    let taken = 0;
    while (waiting.length > 0 || taken < forms.length) {
      if (waiting.length === 0 && this.place !== undefined) context.unit.steps = 0;
      const next = waiting.pop() ?? forms[taken++];
      spendSteps(stepsPerForm, next, context.unit);
      try {
        const { form, meaning } = expandHead(next, context, this, context.unit.strict ? noteKeyword : undefined);
        if (meaning?.kind === "core" && !isIdentifier(form) && this.scanCoreForm(form, meaning)) continue;
        if (meaning === undefined && this.definer.declare?.(form)) continue;
        // An unbound head may be a misspelt `define`, and is reported as unbound.
        this.sawExpression ||= meaning !== undefined || headOf(form) === undefined;
        this.add(form, undefined, (inner) => expandExpr(form, inner));
      } catch (error) {
        recover(error, next, context.unit);
      }
    }
  }

  private splice(forms: readonly Syntax[]): void {
    for (let i = forms.length - 1; i >= 0; i--) this.waiting.push(forms[i]);
  }

  private add(form: Syntax, target: V | undefined, expand: (context: Context) => Expr): void {
    this.definer.entries.push({ form, target, expand });
  }

  /** Says whether the form is one that only a body can hold, or whose forms it splices. */
  private scanCoreForm(form: Syntax, meaning: CoreMeaning): boolean {
    const use = () => parseUse(form, meaning);
    switch (meaning.name) {
      case "begin":
        this.splice(use().operands);
        return true;
      case "include":
      case "include-ci":
        this.splice(includedForms(use(), meaning.name === "include-ci", this.context.unit));
        return true;
      case "cond-expand":
        this.splice(chosenForms(use().operands, this.context.unit.session));
        return true;
      case "let-syntax":
      case "letrec-syntax":
        this.scanLetSyntax(use(), meaning.name === "letrec-syntax");
        return true;
      case "define":
        this.scanDefine(use());
        break;
      case "define-values":
        this.scanDefineValues(use());
        break;
      case "define-syntax":
        this.scanDefineSyntax(use());
        break;
      default:
        meaning.scan?.(use(), this);
        return meaning.scan !== undefined;
    }
    if (this.sawExpression && this.definer.definitionsFirst) {
      const hint = "R6RS wants definitions first: move it up, or wrap it and what follows in `(let () ...)`";
      fail("this definition comes after an expression", form, { hint });
    }
    return true;
  }

  /** A definition binds its name for the whole body, not just for the macro use or `let-syntax` that it came through. */
  binder(form: Syntax): Binder {
    const { datum, scopes, span } = expectIdentifier(form, "the name to define");
    return new Syntax(datum, this.unmarked(scopes) ?? withScope(null, this.definer.scope), null, span) as Binder;
  }

  unmark(form: Syntax): Syntax {
    return changeScopes(form, new ScopeChange((scopes) => this.unmarked(scopes)));
  }

  private unmarked(scopes: Scopes): Scopes {
    return withoutScopes(scopes, this.firstScope, (scope) => scope.ignoredBy === this);
  }

  private checkKeywordsUnchanged(binder: Binder): void {
    const used = this.keywords.get(binder.datum.name);
    if (used === undefined || resolveIdentifier(used.keyword) === used.label) return;
    const labels = used.keyword.span && [{ span: used.keyword.span, message: "used as a keyword here" }];
    fail(`${show(binder)} cannot be defined in a body that has already used it as a keyword`, binder, { labels });
  }

  private defineVariable(name: Syntax, form: Syntax, expand: (context: Context) => Expr): V {
    const binder = this.binder(name);
    const target = this.definer.defineVariable(binder);
    this.add(form, target, expand);
    this.checkKeywordsUnchanged(binder);
    return target;
  }

  private scanDefine(use: Use): void {
    const { form, span } = use;
    const [target, ...rest] = use.operands;
    if (!isList(target) || target.datum === null) {
      this.defineVariable(target, form, (context) =>
        rest.length === 1 ? expandExpr(rest[0], context) : nothing(span),
      );
      const hint = `to define a procedure, write \`(define (${show(target).slice(1, -1)} parameter ...) body ...)\``;
      if (rest.length > 1) fail(`this ${show(use.keyword)} has more than one value`, rest[1], { hint });
      return;
    }
    const { car, cdr } = target.datum as Pair;
    const name = syntaxPart(target, car);
    if (isList(name)) failExpecting("the name to define", name, "to return a procedure, put a `lambda` in the body");
    this.defineVariable(name, form, (context) => expandLambda(syntaxPart(target, cdr), rest, use, context));
  }

  /** The values go into a vector in a hidden variable, from which each name takes its own. */
  private scanDefineValues({ form, keyword, operands, span }: Use): void {
    const { elements, tail } = split(operands[0]);
    if (this.context.unit.module !== undefined && elements.length === 1 && tail === undefined) {
      this.defineVariable(elements[0], form, (context) => {
        const value = expandNamed(operands[1], elements[0], context);
        // What a `define` has become need not count its values.
        return isKernelIdentifier(keyword) ? value : oneValue(value, expectIdentifier(elements[0]).datum.name, span);
      });
      return;
    }
    const hidden = new Syntax(keyword.datum, withScope(null, new Scope("macro")), null, span);
    const values = this.defineVariable(hidden, form, (context) => {
      const { params, rest } = new Frame(context, keyword).bindFormals(operands[0]);
      return valuesVector(expandExpr(operands[1], context), params, rest, span);
    });
    (tail ? [...elements, tail] : elements).forEach((name, index) => {
      this.defineVariable(name, form, () => vectorElement(reference(values, form), index, span));
    });
  }

  private scanDefineSyntax({ operands }: Use): void {
    const binder = this.binder(operands[0]);
    this.definer.defineKeyword(binder, defineMacro(binder, operands[1], this.context, this.definer.exportsMacros));
    this.checkKeywordsUnchanged(binder);
  }

  private scanLetSyntax(use: Use, recursive: boolean): void {
    const { context, definer } = this;
    const frame = new Frame(context, use.keyword, new Scope("binding", this));
    for (const [keyword, expr] of keywordBindings(use)) {
      const macro = defineMacro(keyword, recursive ? frame.enter(expr) : expr, context, definer.exportsMacros);
      definer.bindKeyword(frame, keyword, macro);
    }
    this.splice(frame.enterAll(use.operands.slice(1)));
  }
}

export function scanBody<V extends VariableMeaning>(
  forms: readonly Syntax[],
  definer: Definer<V>,
  context: Context,
): void {
  new Scanner(definer, context).run(forms);
}

/** The second pass, for one form. */
export function expandEntry<V>({ form, expand }: Entry<V>, context: Context): Expr {
  try {
    return expand(context);
  } catch (error) {
    recover(error, form, context.unit);
    return nothing(form.span);
  }
}

/** Expands the entries that are waiting. Each comes after those that macros lifted out of it. */
export function drainEntries<V, T>({ entries }: Definer<V>, expand: (entry: Entry<V>) => T): T[] {
  const results: T[] = [];
  const visit = (entry: Entry<V>) => {
    const result = expand(entry);
    if (entries.length > 0) entries.splice(0).forEach(visit);
    results.push(result);
  };
  entries.splice(0).forEach(visit);
  return results;
}
