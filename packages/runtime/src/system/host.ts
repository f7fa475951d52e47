/** Node's modules are fetched when they are used, so that a bundle also loads in a browser. */

export function hasNode(): boolean {
  return typeof process === "object" && "getBuiltinModule" in process;
}

export function nodeFs(): typeof import("node:fs") {
  return process.getBuiltinModule("node:fs");
}

/** Waits without returning to the event loop. */
export function blockFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
