/** Gives each chunk one identifier in the linked text, and respells the chunks to match. */
import type { Chunk, ChunkReference } from "../code.ts";
import type { ChunkName } from "./reach.ts";
import { reservedNames } from "./reserved.ts";

/** A map keyed by chunk. */
class ChunkMap<T> {
  private readonly units = new Map<string, Map<string, T>>();

  get({ unit, name }: ChunkName): T | undefined {
    return this.units.get(unit)?.get(name);
  }

  set({ unit, name }: ChunkName, value: T): void {
    let chunks = this.units.get(unit);
    if (chunks === undefined) this.units.set(unit, (chunks = new Map<string, T>()));
    chunks.set(name, value);
  }
}

export class Names {
  private readonly identifiers = new ChunkMap<string>();
  private readonly taken = new Set(reservedNames);
  private readonly lastSuffix = new Map<string, number>();
  private readonly spellings = new ChunkMap<Set<string>>();

  /** `chunks` are all whose text will be respelled. */
  constructor(chunks: readonly Chunk[]) {
    for (const { references, verbatim = [] } of chunks) {
      for (const name of verbatim) this.taken.add(name);
      for (const reference of references) if (reference.offsets.length > 0) this.noteSpelling(reference);
    }
  }

  /** Names the chunk of `copies[0]`, and its other copies alike. The first to ask for a spelling gets it unchanged. */
  declare(copies: readonly ChunkReference[]): string {
    const wanted = copies[0].identifier;
    // A text that spells the chunk otherwise may have a local variable of the wanted name.
    const agreed = copies.every((copy) => [...(this.spellings.get(copy) ?? [])].every((other) => other === wanted));
    const identifier = agreed && !this.taken.has(wanted) ? wanted : this.withSuffix(wanted);
    this.taken.add(identifier);
    for (const copy of copies) this.identifiers.set(copy, identifier);
    return identifier;
  }

  has(chunk: ChunkName): boolean {
    return this.identifiers.get(chunk) !== undefined;
  }

  of(chunk: ChunkName): string {
    const identifier = this.identifiers.get(chunk);
    if (identifier === undefined) throw new Error(`${chunk.name} of ${chunk.unit} was not linked`);
    return identifier;
  }

  private noteSpelling(reference: ChunkReference): void {
    const spellings = this.spellings.get(reference);
    if (spellings === undefined) this.spellings.set(reference, new Set([reference.identifier]));
    else spellings.add(reference.identifier);
  }

  private withSuffix(base: string): string {
    let suffix = this.lastSuffix.get(base) ?? 1;
    do suffix++;
    while (this.taken.has(`${base}$${suffix}`));
    this.lastSuffix.set(base, suffix);
    return `${base}$${suffix}`;
  }
}

/** The text of `chunk` under the final names, with its mappings moved to match. */
export function respell(chunk: Chunk, names: Names): Pick<Chunk, "text" | "mappings"> {
  const edits: { offset: number; before: string; after: string }[] = [];
  for (const reference of chunk.references) {
    if (reference.offsets.length === 0) continue;
    const after = names.of(reference);
    if (after === reference.identifier) continue;
    for (const offset of reference.offsets) edits.push({ offset, before: reference.identifier, after });
  }
  if (edits.length === 0) return chunk;
  edits.sort((a, b) => a.offset - b.offset);

  const mappings = [...chunk.mappings];
  let text = "";
  let copied = 0;
  let mapping = 0;
  const copyTo = (end: number): void => {
    const shift = text.length - copied;
    for (; mapping < mappings.length && mappings[mapping] <= end; mapping += 4) mappings[mapping] += shift;
    text += chunk.text.slice(copied, end);
  };
  for (const { offset, before, after } of edits) {
    copyTo(offset);
    text += after;
    copied = offset + before.length;
  }
  copyTo(chunk.text.length);
  return { text, mappings };
}
