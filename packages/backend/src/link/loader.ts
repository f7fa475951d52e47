/**
 * Loads compiled code into the running process, for macro transformers, `eval` and the REPL.
 *
 * It links as the linker does, but only the chunks that are not loaded yet. Those that are loaded are passed in by
 * value, which is right because a top-level variable never changes once it is initialised.
 */
import * as runtime from "@caper/runtime";
import type { Procedure, Value } from "@caper/runtime";
import { runtimeUnit, type ChunkReference, type ModuleImport, type UnitCode } from "../code.ts";
import { importNow } from "./imports.ts";
import { Names, respell } from "./names.ts";
import { reach, type CodeSource, type KeptUnit, type Present } from "./reach.ts";

/** Chunks of one unit that are in memory. */
export interface LoadedChunks {
  readonly unit: string;
  readonly names: readonly string[];
  readonly values: () => readonly unknown[];
}

type Instantiate = (imports: readonly unknown[], liveConstants: readonly Value[]) => LoadedChunks["values"][];

function importOrRaise(moduleImport: ModuleImport): unknown {
  try {
    return importNow(moduleImport);
  } catch (error) {
    return runtime.assertionViolation("js-import", (error as Error).message.split("\n")[0]);
  }
}

export class Loader {
  /** For each unit that has had its effects, how to read each chunk that is loaded. */
  private readonly loaded = new Map<string, Map<string, () => unknown>>();
  private readonly present: Present = {
    hasChunk: ({ unit, name }) => unit === runtimeUnit || this.loaded.get(unit)?.has(name) === true,
    hasRun: (unit) => this.loaded.has(unit),
  };

  constructor(private readonly codeOf: CodeSource) {}

  /** Takes note of chunks whose unit has had its effects. */
  adopt({ unit, names, values }: LoadedChunks): void {
    const chunks = this.loaded.get(unit) ?? new Map<string, () => unknown>();
    this.loaded.set(unit, chunks);
    let snapshot: readonly unknown[] = [];
    names.forEach((name, index) => {
      chunks.set(name, () => snapshot[index] ?? (snapshot = values())[index]);
    });
  }

  /** Runs `action` as if the units that `isFresh` picks were not loaded, and then drops the instances that it made. */
  withFreshUnits<T>(isFresh: (unit: string) => boolean, action: () => T): T {
    const takeOut = () => {
      const entries = [...this.loaded].filter(([unit]) => isFresh(unit));
      for (const [unit] of entries) this.loaded.delete(unit);
      return entries;
    };
    const outer = takeOut();
    try {
      return action();
    } finally {
      takeOut();
      for (const [unit, chunks] of outer) this.loaded.set(unit, chunks);
    }
  }

  /** Declares `entry` and what it needs. The caller runs the steps in order; the last gives the unit's value. */
  load(entry: UnitCode, liveConstants: readonly Value[]): Procedure[] {
    const units = reach(entry, [], this.codeOf, this.present);
    const readers = this.declare(units, liveConstants);

    return units.flatMap(({ code, chunks }, position) => {
      const values = readers[position];
      const steps = values().filter((_, index) => chunks[index].step !== undefined) as Procedure[];
      const adopt = (): Value => {
        this.adopt({ unit: code.id, names: chunks.map(({ name }) => name), values });
        return runtime.unspecified;
      };
      // A library counts as loaded only when its body has finished, so one that fails is started afresh next time.
      return code === entry ? steps : [...steps, adopt];
    });
  }

  private declare(units: readonly KeptUnit[], liveConstants: readonly Value[]): LoadedChunks["values"][] {
    const chunks = units.flatMap((unit) => unit.chunks);
    const names = new Names(chunks);
    // No chunk may hide the two parameters.
    const [importsName] = ["imports", "liveConstants"].map((name) =>
      names.declare([{ unit: "", name, identifier: name, offsets: [] }]),
    );
    for (const chunk of chunks.toReversed()) names.declare([chunk.references[0]]);

    const lines = ['"use strict";'];
    const imports: unknown[] = [];
    const passIn = (name: string, value: unknown) => `const ${name} = ${importsName}[${imports.push(value) - 1}];`;
    for (const reference of chunks.flatMap(({ references }) => references)) {
      if (reference.offsets.length === 0 || names.has(reference)) continue;
      lines.push(passIn(names.declare([reference]), this.valueOf(reference)));
    }
    for (const chunk of chunks) {
      const { moduleImport, references } = chunk;
      lines.push(
        moduleImport ? passIn(names.of(references[0]), importOrRaise(moduleImport)) : respell(chunk, names).text,
      );
    }
    const readers = units.map((unit) => `() => [${unit.chunks.map((chunk) => names.of(chunk.references[0])).join()}]`);
    lines.push(`return [${readers.join()}];`);

    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running generated code is the loader's job
    const instantiate = new Function(importsName, "liveConstants", lines.join("\n")) as Instantiate;
    return instantiate(imports, liveConstants);
  }

  private valueOf(reference: ChunkReference): unknown {
    if (reference.unit === runtimeUnit) return (runtime as Record<string, unknown>)[reference.name];
    const value = this.loaded.get(reference.unit)?.get(reference.name)?.();
    if (value !== undefined) return value;
    return runtime.assertionViolation("eval", `the library ${reference.unit} is used before its body has run`);
  }
}
