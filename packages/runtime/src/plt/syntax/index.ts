export * from "./bindings.ts";
export * from "./objects.ts";
export * from "./places.ts";
export * from "./properties.ts";
export * from "./transformers.ts";
export * from "./keyword-procedures.ts";
