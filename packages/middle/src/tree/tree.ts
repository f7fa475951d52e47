/**
 * Core forms with what the inliner needs to know: uses are counted, procedures are measured, and `letrec*` has become
 * a list of steps. A tree with no spans and only simple constants is plain data, so a summary can hold one.
 */
import type { Span, Value } from "@caper/runtime";

export interface Local {
  /** Unique in its unit. */
  readonly id: number;
  readonly name: string;
  uses: number;
  /** How many of the uses call it. */
  calls: number;
  /** It is assigned, or used before its definition, and so lives in a cell. */
  inCell: boolean;
}

export interface TreeClause {
  readonly params: readonly Local[];
  readonly hasRest: boolean;
  readonly body: Tree;
  /** A rough count of the operations in the body. */
  readonly size: number;
  /** The body mentions the variable that names this procedure. */
  recursive: boolean;
}

export interface Lambda {
  readonly kind: "lambda";
  /** From the binding where it is written. A program can print it, so inlining must not supply one. */
  name?: string;
  readonly span?: Span;
  readonly clauses: readonly TreeClause[];
}

export type Step =
  | { readonly kind: "bind"; readonly local?: Local; readonly value: Tree }
  /** Makes an empty cell. */
  | { readonly kind: "declare"; readonly local: Local }
  /** Procedures that are all in each other's scope, and can all reach each other. */
  | { readonly kind: "procedures"; readonly locals: readonly Local[]; readonly lambdas: readonly Lambda[] };

export type Place =
  | { readonly kind: "local"; readonly local: Local }
  | { readonly kind: "global"; readonly unit: string; readonly name: string };

/** `witness` is set where the use may come before the definition: it names a cell that is empty until then. */
export type Use = { readonly span?: Span; witness?: Place } & Place;

export type Tree =
  | Use
  | Lambda
  | ({ readonly span?: Span } & (
      | { readonly kind: "quote"; readonly datum: Value }
      | { readonly kind: "set"; readonly target: Use; readonly value: Tree }
      | { readonly kind: "if"; readonly test: Tree; readonly then: Tree; readonly otherwise: Tree }
      | { readonly kind: "or"; readonly test: Tree; readonly otherwise: Tree }
      | { readonly kind: "call"; readonly callee: Tree; readonly args: readonly Tree[] }
      | { readonly kind: "block"; readonly steps: readonly Step[]; readonly body: Tree }
    ));

export interface TreeForm {
  readonly name: string | undefined;
  readonly value: Tree;
  readonly inCell: boolean;
}

export interface TreeUnit {
  readonly forms: readonly TreeForm[];
}
