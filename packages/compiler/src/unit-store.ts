/** The compiled units and library interfaces of one session: those that it has made, over the precompiled ones. */
import type { UnitCode } from "@caper/backend";
import { exportedNames, libraryId, type LibraryInterface, type LibraryName } from "@caper/frontend";
import { summaryKey, type UnitSummary } from "@caper/middle";
import { compileError } from "./errors.ts";
import type { Surface } from "./interop/surface.ts";
import { bundledName, percentEncode } from "./library-search.ts";

export interface CompiledUnit {
  readonly summary: UnitSummary;
  readonly code: UnitCode;
}

export interface CompiledLibrary {
  /** As written. The id in the interface differs when an earlier library has the same name. */
  readonly name: string;
  readonly interface: LibraryInterface;
  /** Its own unit, and that of its transformers if it has any. */
  readonly units: readonly CompiledUnit[];
  /** The libraries that it names in calls of `environment`. */
  readonly evalLibraries: readonly LibraryName[];
  /** The file that holds it, and what JavaScript sees of its source. A bundled library has neither. */
  readonly file?: string;
  readonly surface?: Surface;
}

/** The table of contents of the precompiled libraries. Each part of each is a file, read when first needed. */
export interface Catalog {
  readonly format: typeof precompiledFormat;
  /** Changes whenever the compiler or a bundled library does. */
  readonly build: string;
  /** The name and the id of each library. */
  readonly libraries: readonly (readonly [string, string])[];
  /** In the `eval` of a bundle, the names of the program's own libraries. */
  readonly linked: readonly string[];
  readonly units: readonly string[];
  /** Units that have effects. The others need not be read merely because they are imported. */
  readonly active: readonly string[];
}

export const precompiledFormat = 1;
export const catalogFile = "catalog.json";

type Part = "interface" | "summary" | "code";

export function precompiledFile(id: string, part: Part): string {
  const words = id.replace(/^\((.*)\)$/s, "$1").split(" ");
  return `${words.map(percentEncode).join(".")}.${part}.json`;
}

/** The name for which `freshId` gave this id. */
export function nameOfLibrary(id: string): string {
  return id.replace(/ \d+$/, "");
}

export class UnitStore {
  readonly catalog: Catalog;
  /** The libraries that this session has compiled, or taken from the cache. */
  readonly libraries = new Map<string, CompiledLibrary>();
  private readonly units = new Map<string, CompiledUnit>();
  private readonly precompiledIds: ReadonlyMap<string, string>;
  private readonly parsed = new Map<string, unknown>();

  constructor(private readonly readPrecompiled: (name: string) => string | undefined) {
    this.catalog = this.parse(catalogFile) as Catalog;
    if ((this.catalog.format as number) !== precompiledFormat) {
      throw compileError("the precompiled libraries belong to another version of Caper", undefined, "install it again");
    }
    this.precompiledIds = new Map(this.catalog.libraries);
  }

  addLibrary(library: CompiledLibrary): void {
    this.libraries.set(library.interface.id, library);
    for (const unit of library.units) this.addUnit(unit);
  }

  addUnit(unit: CompiledUnit): void {
    this.units.set(unit.code.id, unit);
  }

  /** Whether this session compiled the unit, or took it from the cache. */
  isOwnUnit(id: string): boolean {
    return this.units.has(id);
  }

  precompiledId(name: LibraryName): string | undefined {
    return this.precompiledIds.get(libraryId(name)) ?? this.precompiledIds.get(libraryId(bundledName(name)));
  }

  /** An id for a new library, which may shadow a bundled one or replace one at the REPL. */
  freshId(name: string): string {
    let id = name;
    for (let copy = 2; this.units.has(id) || this.catalog.units.includes(id); copy++) id = `${name} ${copy}`;
    return id;
  }

  /** The user's libraries that have been loaded, and the bundled ones that are meant to be imported. */
  publicIds(): string[] {
    const isPublic = (id: string): boolean =>
      !/^\(caper (internal|plt|primitives|script)|\(scheme r5rs|\/private\//.test(id);
    return [...this.libraries.keys(), ...this.precompiledIds.values()].filter(isPublic);
  }

  /** One of the user's libraries that has a variable of this name, exported or not. */
  definerOf(name: string): string | undefined {
    return [...this.libraries.values()].find(({ units }) => Object.hasOwn(units[0].summary.variables, summaryKey(name)))
      ?.name;
  }

  /** The public libraries that export `name`, the most specific first. */
  exportersOf(name: string): string[] {
    const ids = this.publicIds().filter((id) => id.startsWith("("));
    const rank = (id: string): number =>
      id === "(rnrs)" ? 1 : /^\((rnrs |scheme |lib "scheme\/base")/.test(id) ? 0 : id.includes("/main") ? 3 : 2;
    return ids.filter((id) => exportedNames(this.interfaceOf(id)).includes(name)).sort((a, b) => rank(a) - rank(b));
  }

  hasEffects(id: string): boolean {
    const code = this.units.get(id)?.code;
    if (code === undefined) return this.catalog.active.includes(id);
    return code.requires.length > 0 || code.chunks.some(({ step }) => step === "effect");
  }

  interfaceOf(id: string): LibraryInterface {
    return this.libraries.get(id)?.interface ?? (this.parse(precompiledFile(id, "interface")) as LibraryInterface);
  }

  summaryOf(id: string): UnitSummary {
    return this.units.get(id)?.summary ?? (this.parse(precompiledFile(id, "summary")) as UnitSummary);
  }

  codeOf(id: string): UnitCode {
    return this.units.get(id)?.code ?? (this.parse(precompiledFile(id, "code")) as UnitCode);
  }

  read(file: string): string {
    const text = this.readPrecompiled(file);
    if (text !== undefined) return text;
    throw compileError(`the precompiled file ${file} is missing`, undefined, "install or build Caper again");
  }

  private parse(file: string): unknown {
    if (!this.parsed.has(file)) this.parsed.set(file, JSON.parse(this.read(file)));
    return this.parsed.get(file);
  }
}
