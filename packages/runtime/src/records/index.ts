export * from "./record.ts";
export * from "./record-procedural.ts";
export * from "./record-uids.ts";
export * from "./condition.ts";
export * from "./condition-access.ts";
export * from "./condition-types.ts";
export * from "./violation.ts";
