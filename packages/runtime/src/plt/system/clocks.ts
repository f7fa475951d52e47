/** The time of day, and the time that the processor has spent. */
import { hasNode } from "../../system/host.ts";

export function processMilliseconds(): number {
  if (!hasNode()) return Math.round(performance.now());
  const { user, system } = process.cpuUsage();
  return Math.round((user + system) / 1000);
}

export function inexactMilliseconds(): number {
  return performance.timeOrigin + performance.now();
}
