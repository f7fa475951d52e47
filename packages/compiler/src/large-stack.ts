/** Runs a compilation again in a worker if its source nests too deeply for the stack of the main thread. */
import type { CompileResult } from "./compile.ts";
import { isStackOverflow } from "./errors.ts";

type Outcome = Pick<CompileResult, "reports" | "inputs">;

const largeStackMegabytes = 1024;

/** Gives `undefined` if the stack runs out. */
export function unlessOverflowing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}

/** A worker costs as much as a small compilation, so it is a last resort. `compile-worker.ts` must know the job. */
export async function withEnoughStack<
  Input extends string | readonly string[],
  Options extends object,
  Result extends Outcome,
>(
  job: (input: Input, options: Options) => Result,
  input: Input,
  options: Options,
): Promise<Result | (Outcome & Partial<Result>)> {
  const result = unlessOverflowing(() => job(input, options));
  if (result !== undefined) return result;

  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const worker = new Worker(new URL("compile-worker.js", import.meta.url), {
    workerData: { job: job.name, input, options: { ...options, onProgress: undefined } },
    resourceLimits: { stackSizeMb: largeStackMegabytes },
  });
  const inputs: readonly string[] = typeof input === "string" ? [input] : input;
  let message = `${inputs.join(" or ")} nests too deeply for the compiler's stack`;
  const retried = await new Promise<Result | undefined>((resolve, reject) => {
    worker.once("message", resolve).once("error", (error: NodeJS.ErrnoException) => {
      message = `the compiler ran out of memory on ${inputs.join(" or ")}`;
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY") resolve(undefined);
      else reject(error);
    });
  });
  const nothing: Partial<Result> = {};
  return retried ?? { ...nothing, reports: [{ severity: "error", message, remarks: [] }], inputs };
}
