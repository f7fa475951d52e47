export * from "./collector.ts";
export * from "./weak-boxes.ts";
