/** Stops runaway recursion with a condition, while the heap still has room to handle it. */
import { implementationRestriction } from "../records/violation.ts";
import { hasNode } from "../system/host.ts";
import type { Segment } from "./frames.ts";

/** Below this many saved words, recursion is not what fills a heap. */
const shallowSlots = 40_000;
/** Filling a large heap to the brim takes the collector minutes, so frames alone get this much, or an eighth of it. */
const mostSlots = 2 ** 26;

/** What the frame would have taken. */
const slotsPerTurn = 3;

let leastTaken = 0;

/** The heap's limit counts the young generation too, which is a large share only of a heap that was made small. */
function roomForOldObjects(limit: number): number {
  const flag = /max.old.space.size=(\d+)/.exec([...process.execArgv, process.env.NODE_OPTIONS].join());
  return flag ? Number(flag[1]) * 2 ** 20 : Math.max(limit / 2, limit - 4e8);
}

/** `isGrowing` says that this recursion has been measured before. */
function isHeapNearlyFull(total: number, isGrowing: boolean): boolean {
  if (!hasNode()) return total > mostSlots;
  const v8 = process.getBuiltinModule("node:v8");
  const room = roomForOldObjects(v8.getHeapStatistics().heap_size_limit);
  const spaces = v8.getHeapSpaceStatistics().filter((space) => !space.space_name.startsWith("new"));
  const taken = spaces.reduce((sum, space) => sum + space.space_size, 0);
  // What was there before this recursion got deep may be garbage, so the recursion has to have added its share.
  leastTaken = isGrowing ? Math.min(leastTaken, taken) : taken;
  return total > Math.max(mostSlots, room / 64) || (taken > 0.75 * room && taken - leastTaken > 0.25 * room);
}

function checkRoom(slots: number, isGrowing: boolean): void {
  if (isHeapNearlyFull(slots, isGrowing))
    implementationRestriction("apply", "recursion too deep: memory is nearly full");
}

export function checkRecursionDepth({ total, next }: Segment): void {
  if (total > shallowSlots) checkRoom(total, next !== null && next.total > shallowSlots);
}

/** The same for recursion that builds a list and has become a loop, which calls this every 2^16 turns and counts on. */
export function checkListGrowth(turns: number): number {
  checkRoom(slotsPerTurn * turns, turns > 2 ** 16);
  return turns + 1;
}
