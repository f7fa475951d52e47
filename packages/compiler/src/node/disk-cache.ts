/** The folder that keeps compiled libraries. */
import type { CacheStore } from "../host.ts";
import { readFileIfPresent, stampOf, writeFileAtomically } from "./files.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

export function defaultCacheFolder(): string {
  const { CAPER_CACHE, XDG_CACHE_HOME } = process.env;
  if (CAPER_CACHE) return CAPER_CACHE;
  if (XDG_CACHE_HOME) return path.join(XDG_CACHE_HOME, "caper");
  return path.join(process.getBuiltinModule("node:os").homedir(), ".cache", "caper");
}

const cacheCapacity = 2000;
const cacheEntryName = /^[0-9a-f]{40}\.caper$/;

/** A cache that cannot be read or written costs time only, so its failures are not errors. */
export function diskCache(folder: string): CacheStore {
  const fileOf = (key: string): string => path.join(folder, `${key}.caper`);
  let pruned = false;
  return {
    read: (key) => unlessFailing(() => readFileIfPresent(fileOf(key))?.toString()),
    write(key, text) {
      unlessFailing(() => {
        writeFileAtomically(fileOf(key), text);
        if (!pruned) prune(folder);
        pruned = true;
      });
    },
    stampOf,
    digest: (content) =>
      process.getBuiltinModule("node:crypto").createHash("sha256").update(content).digest("hex").slice(0, 40),
  };
}

/** Removes the older half of a cache that has outgrown its capacity. */
function prune(folder: string): void {
  const names = fs.readdirSync(folder).filter((name) => cacheEntryName.test(name));
  if (names.length <= cacheCapacity) return;
  const entries = names
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, mtimeMs: fs.statSync(file).mtimeMs }));
  entries.sort((a, b) => b.mtimeMs - a.mtimeMs);
  for (const { file } of entries.slice(cacheCapacity / 2)) fs.rmSync(file, { force: true });
}

function unlessFailing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
