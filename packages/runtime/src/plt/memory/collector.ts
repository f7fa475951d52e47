/** What a program can ask of the engine's garbage collector. */
import { currentRun, waitFor } from "../../control/index.ts";
import { unspecified, type Value } from "../../data/index.ts";
import { hasNode } from "../../system/host.ts";

let engineCollector: (() => void) | undefined;

function collectNow(): Value {
  if (!hasNode()) return unspecified;
  if (engineCollector === undefined) {
    process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
    engineCollector = process.getBuiltinModule("node:vm").runInNewContext("gc") as () => void;
  }
  engineCollector();
  return unspecified;
}

/** The engine keeps whatever a weak reference has touched until the event loop has had a turn. */
export function collectGarbage(): Value | undefined {
  if (!currentRun().canWait) return collectNow();
  return waitFor("collect-garbage", () => new Promise((resolve) => setTimeout(resolve, 0, collectNow)));
}

export function currentMemoryUse(): number {
  if (hasNode()) return process.memoryUsage().heapUsed;
  return (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize ?? 0;
}
