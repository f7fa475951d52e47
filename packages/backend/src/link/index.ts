export * from "./cut-runtime.ts";
export { exportName } from "./imports.ts";
export * from "./linker.ts";
export * from "./loader.ts";
export * from "./module.ts";
export * from "./quote.ts";
export { reach, type ChunkName, type CodeSource } from "./reach.ts";
export type { SourceDescription } from "./source-map.ts";
