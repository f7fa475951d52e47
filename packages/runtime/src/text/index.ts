export * from "./case-mapping.ts";
export * from "./char-properties.ts";
export * from "./encodings.ts";
export * from "./string.ts";
export * from "./string-hash.ts";
export * from "./char-set.ts";
