/**
 * The stored form of a compiled library file.
 *
 * An entry is found by the hash of its source, and used only if all else that shaped it is unchanged. Its checksum
 * doubles as the fingerprint that its importers record. So an importer is stale whenever what it imports came out
 * differently, even from the same source, as when two builds race or a macro is not deterministic.
 */
import type { LibraryName } from "@caper/frontend";
import type { SourceFile } from "@caper/runtime";
import type { CacheStore } from "./host.ts";
import type { Report } from "./report.ts";
import type { CompiledLibrary } from "./unit-store.ts";

export type Dependency =
  | { readonly kind: "import"; readonly name: LibraryName; readonly fingerprint: string }
  | { readonly kind: "probe"; readonly name: LibraryName; readonly found: boolean }
  | { readonly kind: "file"; readonly path: string; readonly digest: string }
  | { readonly kind: "stamp"; readonly path: string; readonly stamp: string };

export interface CacheEntry {
  /** In the order in which they arose. */
  readonly dependencies: readonly Dependency[];
  readonly library: CompiledLibrary;
  readonly warnings: readonly Report[];
}

const header = "caper-cache 1";

export class LibraryCache {
  /** `settings` is all, apart from its source and dependencies, that affects how a library compiles. */
  constructor(
    private readonly store: CacheStore,
    private readonly settings: unknown,
  ) {}

  read(source: SourceFile): { entry: CacheEntry; fingerprint: string } | undefined {
    const key = this.keyOf(source);
    const text = this.store.read(key);
    if (text === undefined) return undefined;
    const payload = text.slice(text.indexOf("\n") + 1);
    const fingerprint = this.store.digest(key + payload);
    if (!text.startsWith(`${header} ${fingerprint}\n`)) return undefined;
    return { entry: JSON.parse(payload) as CacheEntry, fingerprint };
  }

  /** Returns the entry's fingerprint. */
  write(source: SourceFile, entry: CacheEntry): string {
    const key = this.keyOf(source);
    const payload = JSON.stringify(entry);
    const fingerprint = this.fingerprint(key + payload);
    this.store.write(key, `${header} ${fingerprint}\n${payload}`);
    return fingerprint;
  }

  fingerprint(content: string | Uint8Array | undefined): string {
    return content === undefined ? "absent" : this.store.digest(content);
  }

  stampOf(path: string): string {
    return this.store.stampOf(path);
  }

  private keyOf({ path, text }: SourceFile): string {
    return this.store.digest(JSON.stringify([header, this.settings, path, text]));
  }
}
