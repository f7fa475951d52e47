/** A compiled unit, as plain JSON: JavaScript cut into the pieces that the linker keeps or drops. */

/** The unit whose chunks are the runtime's declarations, each named as the runtime exports it. */
export const runtimeUnit = "runtime";

/** The name of the chunk that holds the value of a top-level variable (its `Cell`, if it is assigned). */
export function valueChunk(variable: string): string {
  return `value:${variable}`;
}

export interface ChunkReference {
  readonly unit: string;
  readonly name: string;
  /**
   * How the text spells it. On a clash the linker appends `$2`, `$3`…, which is safe because no local variable is
   * spelled that way, or like any chunk that its own chunk uses.
   */
  readonly identifier: string;
  /** Where the text spells it. May be empty: a variable uses the step that initialises it. */
  readonly offsets: readonly number[];
}

/** One binding of a static `import`. */
export interface ModuleImport {
  readonly specifier: string;
  /** The export, or `*` for the namespace. It is absent if the module is imported only for its effects. */
  readonly name?: string;
  /** The source file that names the module, and the offset at which it does. */
  readonly importer: string;
  readonly offset: number;
}

/** A stretch of a chunk of the runtime, and the text that replaces it in a program which reaches none of `needs`. */
export interface OptionalPart {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly needs: readonly string[];
}

/** One top-level JavaScript statement that declares one name and has no effect. */
export interface Chunk {
  /** Unique in its unit. */
  readonly name: string;
  readonly text: string;
  /** The first is the chunk itself. */
  readonly references: readonly ChunkReference[];
  /**
   * Set on a procedure of no arguments that runs one top-level form. An `effect` is kept whenever its unit is; a
   * `definition` only if something uses it. Those kept run in the order of the chunks.
   */
  readonly step?: "effect" | "definition";
  /** Chunks of this name are the same in every unit, so one copy serves. */
  readonly shared?: boolean;
  /** The name that it declares stands for this import. */
  readonly moduleImport?: ModuleImport;
  /** The variables in the user's own JavaScript here, whose names no chunk may take. */
  readonly verbatim?: readonly string[];
  /** By their starts. One may lie inside another. */
  readonly optionalParts?: readonly OptionalPart[];
  /** Fours, by rising offset: an offset in the text, an index into `sources`, a line from 1 and a column from 0. */
  readonly mappings: readonly number[];
}

export interface UnitCode {
  readonly id: string;
  /** Units to run first for their effects. */
  readonly requires: readonly string[];
  readonly sources: readonly string[];
  /** In an order in which they can be declared, after those of the units that they use. */
  readonly chunks: readonly Chunk[];
}
