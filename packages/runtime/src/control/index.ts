export * from "./calls.ts";
export * from "./driver.ts";
export * from "./frames.ts";
export * from "./waiting.ts";
export * from "./unwinding.ts";
export * from "./bindings.ts";
export * from "./depth.ts";
