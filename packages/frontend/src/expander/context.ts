/** The state of an expansion, from the widest (a session) to the narrowest (a context). */
import {
  nextScopeId,
  Scope,
  withScope,
  type Identifier,
  type ScopeSet,
  type Span,
  type Syntax,
  type Value,
} from "@caper/runtime";
import type { Slot } from "../build.ts";
import type { Expr, Variable } from "../core.ts";
import type { Diagnostic } from "../diagnostic.ts";
import type { ExpanderHost } from "../host.ts";
import type { ModuleState } from "../modules/state.ts";
import type { Environment } from "./environment.ts";
import type { GlobalMeaning, MacroMeaning, Meaning, VariableMeaning } from "./meaning.ts";
import type { Binder, BodyScan, Definer } from "./scan.ts";

export interface Limits {
  /** Macro uses in one top-level form. Expressions, and the elements that ellipses copy, count as fractions. */
  readonly steps: number;
  /** How deep expressions may nest once they are expanded. */
  readonly nesting: number;
}

export const defaultLimits: Limits = { steps: 1_000_000, nesting: 50_000 };

/** A use of a built-in keyword. */
export interface Use {
  readonly form: Syntax;
  readonly keyword: Identifier;
  readonly operands: readonly Syntax[];
  readonly span: Span | undefined;
  /** The variable that it gives a value to. */
  readonly name?: Syntax | undefined;
}

export interface CoreForm {
  /** Shown as a hint when a use has the wrong shape. */
  readonly usage: string;
  readonly min: number;
  readonly max?: number;
  /** All that follows the keyword is its one operand, as in `(#%datum . 5)`. */
  readonly isImplicit?: boolean;
  /** Absent for a keyword such as `else`, whose `usage` says where it belongs. */
  readonly expand?: (use: Use, context: Context) => Expr;
  /** Turns a use into another form, as a macro would. */
  readonly rewrite?: (use: Use, context: Context, site: Site | undefined) => Syntax;
  /** Takes a use that stands directly in a body. */
  readonly scan?: (use: Use, body: BodyScan) => void;
}

/** Where a form stands, if not where an expression is needed. */
export interface Site {
  /** What `syntax-local-context` calls it. Absent for the body of a procedure or a binding form. */
  readonly place: Value | undefined;
}

export interface Session {
  readonly host: ExpanderHost;
  readonly limits: Limits;
  /** What the labels of other units mean, as far as they have been asked for. */
  readonly imported: Map<string, Meaning>;
  /** The names and labels of `(caper core)`. */
  readonly coreExports: readonly (readonly [string, string])[];
  /** Syntax from a PLT module is about, so a call or a constant may have a `#%app` or a `#%datum` to go through. */
  hasModules: boolean;
}

/** Syntax that code holds as a constant. It stays live until its unit is complete, and is then stored as text. */
export interface Literal {
  readonly slot: Slot;
  readonly value: Value;
  /** A program can ask a syntax object for its place. What a macro makes takes the place of its use instead. */
  readonly keepsPlaces: boolean;
}

/** The expansion of one library, program or interactive form. */
export class Compilation {
  /** Follows R6RS where it forbids what R7RS allows, such as defining a name twice. */
  strict = false;
  isScript = false;
  /** The set of the unit's own scope alone. */
  readonly scopes: ScopeSet;
  readonly definitions = new Map<string, Meaning>();
  readonly exported = new Set<Meaning>();
  readonly assigned = new Set<string>();
  readonly assignedLocals = new Set<Variable>();
  readonly requires = new Set<string>();
  readonly literals: Literal[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly reportedUnbound = new Set<string>();
  /** The bindings of each `let`, which may explain why a name in one of their values is unbound. */
  readonly letBindings: Syntax[][][] = [];
  /** Counts errors that were left unreported too, as following from another. */
  failures = 0;
  steps = 0;
  /** The unit's own variables that the top-level form being expanded refers to. */
  references: GlobalMeaning[] = [];
  /** Present in a PLT module or namespace. */
  module: ModuleState | undefined = undefined;
  /** The top level, which takes the expressions that macros lift. */
  top: Definer<VariableMeaning> | undefined = undefined;
  /** While an expansion is to be turned back into syntax, the identifier behind each reference and assignment. */
  mentions: Map<Expr, { readonly identifier: Identifier; readonly assigned?: Expr }> | undefined = undefined;
  /** In a script, the unbound names in that form. */
  unbound: Identifier[] = [];

  constructor(
    readonly session: Session,
    readonly id: string,
    readonly kind: "library" | "program" | "interactive",
    readonly environment?: Environment,
  ) {
    this.scopes = environment?.scopes ?? withScope(null, new Scope("binding"));
  }
}

/** What `syntax-parameterize` has put in the place of each parameter. */
export type SyntaxParameters = ReadonlyMap<MacroMeaning, MacroMeaning>;

interface PostponedForm {
  readonly form: Syntax;
  readonly slot: Slot;
  readonly nesting: number;
  readonly parameters: SyntaxParameters | undefined;
}

/** The expansion of one top-level form, or of one transformer expression. */
export class Context {
  /** Scopes from this id on belong to binding forms within the form. */
  readonly firstScope = nextScopeId();
  /** Subexpressions put off because the JavaScript stack was getting deep. */
  readonly postponed: PostponedForm[] = [];
  nesting = 0;
  /** The nesting at which the JavaScript stack was last empty. */
  baseNesting = 0;
  parameters: SyntaxParameters | undefined = undefined;
  /** The variable that the form about to be expanded gives a value to. */
  inferredName: Syntax | undefined = undefined;
  /** Takes the expressions that macros lift, in place of the top level. */
  lift: ((binder: Binder, form: Syntax) => void) | undefined = undefined;

  constructor(
    readonly unit: Compilation,
    readonly phase: number,
    /** Where literals are noted, if the code will outlive this process. */
    readonly literals: Literal[] | undefined,
  ) {}
}
