export * from "./bounds.ts";
export * from "./equality.ts";
export * from "./list.ts";
export * from "./list-search.ts";
export * from "./vector.ts";
export * from "./flipped-vector.ts";
export * from "./hash.ts";
export * from "./hashtable.ts";
