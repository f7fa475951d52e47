/** What identifiers can mean. A local binding's label is its meaning; a top-level one's is a string. */
import {
  resolveIdentifier,
  type BindingLabel,
  type Identifier,
  type Span,
  type SyntaxRules,
  type TopLevelVariable,
  type Value,
} from "@caper/runtime";
import type { Slot } from "../build.ts";
import type { Expr, Global, Variable } from "../core.ts";
import { importedMeaning } from "../libraries/interface.ts";
import type { Compilation, CoreForm } from "./context.ts";

export type Transformer =
  | { readonly kind: "rules"; readonly rules: SyntaxRules }
  | { readonly kind: "procedure"; readonly procedure: Value; readonly assignable: boolean }
  | { readonly kind: "rename"; readonly target: Identifier }
  | { readonly kind: "parameter"; readonly initial: Transformer }
  /** Something for other macros to look up, such as the description of a structure type. */
  | { readonly kind: "value"; readonly value: Value };

/** The extent of a binding form. A macro that keeps an identifier could otherwise carry it out of its variable's reach. */
export interface Region {
  readonly phase: number;
  open: boolean;
}

export interface CoreMeaning extends CoreForm {
  readonly kind: "core";
  readonly name: string;
}

export interface MacroMeaning {
  readonly kind: "macro";
  readonly imported: boolean;
  /** Loads or evaluates the transformer on first use. Undefined if its definition had errors. */
  readonly transformer: () => Transformer | undefined;
  /** The name that it stands for, if it is known to be a rename transformer. */
  readonly alias?: Identifier | undefined;
  readonly span?: Span;
}

export interface LocalMeaning {
  readonly kind: "local";
  readonly variable: Variable;
  readonly region: Region;
  readonly span?: Span;
}

export interface GlobalMeaning {
  readonly kind: "global";
  readonly global: Global;
  readonly span?: Span;
}

export interface InteractiveMeaning {
  readonly kind: "interactive";
  readonly variable: TopLevelVariable;
  /** For a module's `define-for-syntax`: the variable that stands for it once the module is stored. */
  readonly stored?: { readonly global: Global; readonly uses: [Slot, Expr][] };
  readonly span?: Span;
}

/** A pattern variable of `syntax-case`: a slot of the vector in `matches`, under `depth` ellipses. */
export interface PatternMeaning {
  readonly kind: "pattern";
  readonly matches: Variable;
  readonly slot: number;
  readonly depth: number;
  readonly region: Region;
  readonly span?: Span;
}

export type VariableMeaning = LocalMeaning | GlobalMeaning | InteractiveMeaning;
export type Meaning = CoreMeaning | MacroMeaning | PatternMeaning | VariableMeaning;

export function meaningOfLabel(label: BindingLabel | undefined, unit: Compilation): Meaning | undefined {
  if (typeof label !== "string") return label as Meaning | undefined;
  return unit.session.imported.get(label) ?? unit.definitions.get(label) ?? importedMeaning(label, unit.session);
}

export function meaningOf(identifier: Identifier, unit: Compilation): Meaning | undefined {
  return meaningOfLabel(resolveIdentifier(identifier), unit);
}
