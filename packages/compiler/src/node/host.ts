/** The compiler's host under Node. */
import type { CompilerHost } from "../host.ts";
import { defaultCacheFolder, diskCache } from "./disk-cache.ts";
import { readFileIfPresent } from "./files.ts";

const path = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

export interface NodeHostOptions {
  /** The folder of the precompiled libraries. */
  readonly precompiled: string;
  /** The folder for compiled libraries, if they are to be kept. */
  readonly cache?: string;
}

export function createNodeHost({ precompiled, cache }: NodeHostOptions): CompilerHost {
  return {
    readFile: readFileIfPresent,
    readPrecompiled: (name) => readFileIfPresent(path.join(precompiled, name))?.toString(),
    cache: cache === undefined ? undefined : diskCache(cache),
    runWithin,
  };
}

const longestTimeout = 2 ** 31 - 1;
let actionHolder: object | undefined;

/** Only code that `vm` has started can be stopped from outside, and all that it calls stops with it. */
function runWithin<T>(seconds: number, action: () => T): T | undefined {
  const vm = process.getBuiltinModule("node:vm");
  const context = Object.assign((actionHolder ??= vm.createContext()), { action });
  try {
    const timeout = Math.min(seconds * 1000, longestTimeout);
    return vm.runInContext("action()", context, { timeout, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}

/** The host of this installation of Caper. */
export function installedHost(cache: string | false = defaultCacheFolder()): CompilerHost {
  return createNodeHost({ precompiled: fileURLToPath(new URL("lib", import.meta.url)), cache: cache || undefined });
}
