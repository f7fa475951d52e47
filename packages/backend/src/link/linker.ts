/** Joins a program, and what it reaches of its libraries and the runtime, into the text of one ES module. */
import type * as runtime from "@caper/runtime";
import { runtimeUnit, type Chunk, type ModuleImport, type UnitCode } from "../code.ts";
import { runtimeExportsChunk } from "./cut-runtime.ts";
import { importDeclaration } from "./imports.ts";
import { Names, respell } from "./names.ts";
import { withoutUnneededParts } from "./optional-parts.ts";
import { quoteData } from "./quote.ts";
import { reach, type ChunkName, type CodeSource, type KeptUnit } from "./reach.ts";
import { buildSourceMap, procedureNameOf, type Piece, type SourceDescription } from "./source-map.ts";

export interface LinkOptions {
  readonly codeOf: CodeSource;
  /** Run under Node in a worker whose young generation is large. */
  readonly largeYoungGeneration?: boolean;
  /**
   * Asked only if the program reaches `eval`. It gives a JavaScript expression for a function, which takes the
   * runtime's exports and the `LoadedChunks` of the module, and returns an `Evaluator`.
   */
  readonly embedEvaluator: () => string;
  /** How the linked module names one that the program imports. The default is as it is written. */
  readonly specifierOf?: (moduleImport: ModuleImport) => string;
}

export interface LinkedProgram {
  readonly code: string;
  /** It calls JavaScript, so it needs the console and the process that only the main thread has. */
  readonly usesJavaScript: boolean;
  readonly hasThreads?: boolean;
  /** Where the code of the program itself starts, after that of the runtime and the libraries. */
  readonly programOffset?: number;
  sourceMap(describe: (path: string) => SourceDescription): string;
}

function fromRuntime(name: keyof typeof runtime | typeof runtimeExportsChunk): ChunkName {
  return { unit: runtimeUnit, name };
}

export function linkProgram(program: UnitCode, options: LinkOptions): LinkedProgram {
  const reached = reach(program, [], options.codeOf);
  const waits = keeps(reached, fromRuntime("leaveRunUntil"));
  const usesJavaScript =
    keeps(reached, fromRuntime("fromJs")) ||
    reached.some(({ chunks }) => chunks.some(({ verbatim, moduleImport }) => verbatim ?? moduleImport));
  const runner = fromRuntime(usesJavaScript ? "runProgramWithJs" : waits ? "runWaitingProgram" : "runProgram");
  const relaunches = options.largeYoungGeneration === true && !usesJavaScript;
  const roots = relaunches ? [runner, fromRuntime("relaunchInWorker")] : [runner];
  let units = reachLeast(program, roots, options.codeOf);
  const evaluates = keeps(units, fromRuntime("currentEvaluator"));
  if (evaluates) units = reach(program, [...roots, fromRuntime(runtimeExportsChunk)], options.codeOf);

  const { names, duplicates } = nameChunks(units);
  const imports: Piece[] = [];
  const pieces: Piece[] = [];
  const steps: string[] = [];
  let programStart = 0;
  for (const { code, chunks } of units) {
    if (code === program) programStart = pieces.length;
    for (const chunk of chunks) {
      if (duplicates.has(chunk)) continue;
      const { moduleImport } = chunk;
      if (moduleImport !== undefined) {
        const specifier = options.specifierOf?.(moduleImport) ?? moduleImport.specifier;
        const text = importDeclaration(moduleImport, names.of(chunk.references[0]), specifier);
        imports.push({ text, mappings: [], sources: [] });
        continue;
      }
      const { text, mappings } = respell(chunk, names);
      pieces.push({ text, mappings, sources: code.sources, name: procedureNameOf(chunk) });
      if (chunk.step !== undefined) steps.push(names.of(chunk.references[0]));
    }
  }

  const ending: string[] = [];
  if (evaluates) {
    const libraries = units.filter(({ code }) => code !== program && code.id !== runtimeUnit);
    const loaded = libraries.map((unit) => loadedChunksText(unit, names)).join(",\n");
    const args = `${names.of(fromRuntime(runtimeExportsChunk))}, [\n${loaded}\n]`;
    ending.push(`${names.of(fromRuntime("installEvaluator"))}(() => (${options.embedEvaluator()})(${args}));`);
  }
  const start = `${waits ? "await " : ""}${names.of(runner)}([${steps.join(", ")}]);`;
  if (!relaunches) ending.push(start);
  else ending.push(`if (!${names.of(fromRuntime("relaunchInWorker"))}(import.meta.url)) ${start}`);
  pieces.push({ text: ending.join("\n") + "\n", mappings: [], sources: [] });

  const all = imports.concat(pieces);
  const code = all.map(({ text }) => text).join("\n");
  const programOffset = all.slice(0, imports.length + programStart).reduce((sum, { text }) => sum + text.length + 1, 0);
  const hasThreads = keeps(reached, fromRuntime("spawnThread"));
  return { code, usesJavaScript, hasThreads, programOffset, sourceMap: (describe) => buildSourceMap(all, describe) };
}

/** An optional part of the runtime may reach what another part waits for, so this goes on until nothing is added. */
function reachLeast(program: UnitCode, roots: readonly ChunkName[], codeOf: CodeSource): KeptUnit[] {
  const whole = codeOf(runtimeUnit);
  const awaited = new Set(
    whole.chunks.flatMap(({ optionalParts = [] }) => optionalParts.flatMap(({ needs }) => needs)),
  );
  for (;;) {
    const least = withoutUnneededParts(whole, (name) => !awaited.has(name));
    const units = reach(program, roots, (unit) => (unit === runtimeUnit ? least : codeOf(unit)));
    const kept = units.find(({ code }) => code === least)?.chunks ?? [];
    if (kept.filter(({ name }) => awaited.delete(name)).length === 0) return units;
  }
}

function keeps(units: readonly KeptUnit[], { unit, name }: ChunkName): boolean {
  return units.some(({ code, chunks }) => code.id === unit && chunks.some((chunk) => chunk.name === name));
}

/** Names the last unit first, so that the programmer's names survive. Of a shared chunk the earliest copy serves. */
function nameChunks(units: readonly KeptUnit[]): { names: Names; duplicates: ReadonlySet<Chunk> } {
  const all = units.flatMap(({ chunks }) => chunks);
  const copies = new Map<string, Chunk[]>();
  const duplicates = new Set<Chunk>();
  for (const chunk of all) {
    if (!chunk.shared) continue;
    const earlier = copies.get(chunk.name);
    if (earlier === undefined) copies.set(chunk.name, [chunk]);
    else {
      earlier.push(chunk);
      duplicates.add(chunk);
    }
  }

  const names = new Names(all);
  for (const { chunks } of units.toReversed()) {
    for (const chunk of chunks) if (!chunk.shared) names.declare([chunk.references[0]]);
  }
  for (const same of copies.values()) names.declare(same.map(({ references }) => references[0]));
  return { names, duplicates };
}

function loadedChunksText({ code, chunks }: KeptUnit, names: Names): string {
  const values = chunks.map(({ references }) => names.of(references[0])).join(", ");
  const chunkNames = quoteData(chunks.map(({ name }) => name));
  return `{ unit: ${quoteData(code.id)}, names: ${chunkNames}, values: () => [${values}] }`;
}
