/** What the expander asks of the compiler around it, and what it gives back. */
import type { Procedure, SourceFile, Span, Value } from "@caper/runtime";
import type { Expr, Unit } from "./core.ts";
import type { Diagnostic } from "./diagnostic.ts";

/** The parts of a library's name, without its version: `(srfi :1 lists)` is `["srfi", ":1", "lists"]`. */
export type LibraryName = readonly string[];

/** A library's exports and macros, as plain JSON. Beyond these fields, only the expander reads it. */
export interface LibraryInterface {
  /** The name as written, such as `(rnrs base)`. It is also the id of the library's unit. */
  readonly id: string;
  readonly version: readonly number[];
}

export interface ExpandedLibrary {
  readonly interface: LibraryInterface;
  readonly unit: Unit;
  /** The library's macro transformers. They are a unit apart, so that using a macro does not run the library. */
  readonly transformers: Unit | undefined;
}

export interface ExpanderHost {
  /** Finds a library and compiles it if need be. Throws a `CompileError` at `span` if it cannot. */
  importLibrary(name: LibraryName, span: Span | undefined): LibraryInterface;
  /** Whether `importLibrary` would find it. */
  hasLibrary(name: LibraryName): boolean;
  /** A library that another's interface mentions. */
  libraryById(id: string): LibraryInterface;
  /** Compiles a library that stands in the same file as other code, so that what follows can import it. */
  defineLibrary(library: ExpandedLibrary): void;
  /** Reads a file for `include`, relative to the file that holds `span`. */
  includeFile(path: string, span: Span | undefined): SourceFile;
  /**
   * Compiles and runs an expression, after the units that it refers to or `requires`. Constants keep their identity, so they may be
   * any value. What Scheme raises and does not handle is thrown as a `Raised`.
   */
  evaluate(expr: Expr, requires?: readonly string[]): Value;
  /** Changes when `evaluate` would find another instance of this library, whose transformers must then be asked for again. */
  instanceOf?(id: string): number;
  /** The name of the PLT module in the file at `path`, which is relative to the file `from`. */
  moduleInFile?(path: string, from: string | undefined): LibraryName;
  /** Calls a transformer in the expander's place, so that the host can stop one that does not end. */
  callTransformer?(transformer: Procedure, form: Value): Value;
  /** The id for a library about to be expanded, where its name as written could clash with another's. */
  newLibraryId?(written: string): string;
  /** The standard libraries that export `name`, for the hint on an unbound identifier. */
  exportersOf?(name: string): readonly string[];
  /** A library of the user's that defines `name` without exporting it, for the same hint. */
  definerOf?(name: string): string | undefined;
  warn?(warning: Diagnostic): void;
  /** The feature identifiers of `cond-expand`. */
  readonly features: readonly string[];
}
