/** All that the compiler asks of its surroundings, so that it runs in a browser as it does under Node. */
export interface CompilerHost {
  /** The bytes of a file, or `undefined` if there is no such file. Throws if there is one that cannot be read. */
  readFile(path: string): Uint8Array | undefined;
  /** The text of a file of the precompiled libraries, which are in `dist/lib`. */
  readPrecompiled(name: string): string | undefined;
  /** Without one, every build compiles the user's libraries. */
  readonly cache?: CacheStore;
  /** Runs `action`, or stops it and gives `undefined` when the time is up. Without this, macros are not timed. */
  readonly runWithin?: <T>(seconds: number, action: () => T) => T | undefined;
}

/** A place for compiled libraries. It may lose or damage what it is given: the compiler checks what it reads. */
export interface CacheStore {
  read(key: string): string | undefined;
  write(key: string, text: string): void;
  /** Stands for all that can be asked of a file or a folder without reading it, such as its time of change. */
  stampOf(path: string): string;
  /** A collision-resistant hash, in characters that can name a file. */
  digest(content: string | Uint8Array): string;
}
