/** The command line, the environment, the clock, and ending the program. */
import type { Primitive } from "./primitive.ts";

const snapshot = { result: "any", effect: "allocates", total: true } as const;
// Reading the clock counts as a write, so that it keeps its place among the calls that it times.
const clock = { params: [], effect: "writes" } as const;

export const systemPrimitives: readonly Primitive[] = [
  { name: "command-line", params: [], ...snapshot, runtime: "commandLine" },
  { name: "get-environment-variable", params: ["text"], ...snapshot, runtime: "environmentVariable" },
  { name: "get-environment-variables", params: [], ...snapshot, runtime: "environmentVariables" },
  { name: "emergency-exit", params: [], optional: ["any"], result: "never", effect: "writes", runtime: "exitProgram" },
  { name: "current-second", ...clock, result: "double", runtime: "currentSecond" },
  { name: "current-jiffy", ...clock, result: "index", runtime: "currentJiffy" },
  { name: "jiffies-per-second", params: [], result: "index", effect: "reads", total: true, inline: "1000000" },
  { name: "features", params: [], result: "any", effect: "allocates", total: true, runtime: "featureList" },
];
