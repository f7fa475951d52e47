/** Which threads can run and what the others wait for. Nothing here switches threads, so each function is atomic. */
import type { Procedure, Value } from "../../data/index.ts";
import { LinkedQueue } from "./queue.ts";
import type { Offer, Sync, Thread } from "./thread.ts";

export const readyThreads = /* @__PURE__ */ new LinkedQueue<Thread>();

/** The offers on events that cannot say when they become ready, which the scheduler therefore keeps asking. */
export const polledOffers = /* @__PURE__ */ new LinkedQueue<Offer>();
export const idleOffers = /* @__PURE__ */ new LinkedQueue<Offer>();

/** The waits that have a deadline, the nearest last. */
const timedSyncs: Sync[] = [];

/** Ends the wait of each run that has gone back to the event loop. */
export const idleRuns = /* @__PURE__ */ new Set<(isDeadlocked: boolean) => void>();

/** For the host's events to call, when something that a thread may be waiting for has happened. */
export function wakeScheduler(): void {
  if (idleRuns.size > 0) for (const wake of idleRuns) wake(false);
}

export function nextDeadline(): number {
  return timedSyncs.at(-1)?.deadline ?? Infinity;
}

export function enqueueThread(thread: Thread): void {
  if (thread.isQueued || thread.status !== "running") return;
  thread.isQueued = true;
  readyThreads.push(thread);
  wakeScheduler();
}

/** The first place whose deadline is not after this one. */
function timedPosition(deadline: number): number {
  let low = 0;
  for (let high = timedSyncs.length; low < high;) {
    const middle = (low + high) >> 1;
    if (timedSyncs[middle].deadline > deadline) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function makeOffers(sync: Sync): void {
  sync.events.forEach((event, index) => sync.links.push(event.offers.push({ sync, index })));
  if (sync.deadline < Infinity) timedSyncs.splice(timedPosition(sync.deadline), 0, sync);
}

export function withdrawOffers(sync: Sync): void {
  if (sync.links.length === 0) return;
  for (const link of sync.links.splice(0)) link.leave();
  if (sync.deadline < Infinity) timedSyncs.splice(timedSyncs.indexOf(sync, timedPosition(sync.deadline)), 1);
}

/** Lets the thread that waits in `sync` go on with `thunk`. */
export function finishSync(sync: Sync, thunk: Procedure): void {
  withdrawOffers(sync);
  sync.thread.sync = null;
  sync.thread.thunk = thunk;
  enqueueThread(sync.thread);
}

export function acceptOffer({ sync, index }: Offer, result: Value): void {
  finishSync(sync, sync.proceed(index, result));
}

/** Takes the first event that is ready. What a poll throws is for the waiting thread to handle. */
export function pollSync(sync: Sync): Procedure | undefined {
  const { events, start } = sync;
  try {
    for (let count = 0; count < events.length; count++) {
      // The last is the timeout, which must lose to any other.
      const index = count === events.length - 1 ? count : (start + count) % (events.length - 1);
      const result = events[index].poll();
      if (result !== undefined) return sync.proceed(index, result);
    }
  } catch (error) {
    return () => {
      throw error;
    };
  }
  return undefined;
}

/** Polls a wait afresh, and leaves it in the queues of its events if none is ready. */
export function retrySync(sync: Sync): void {
  withdrawOffers(sync);
  const thunk = pollSync(sync);
  if (thunk) finishSync(sync, thunk);
  else makeOffers(sync);
}

/** Serves a queue whose events have just become ready, for as long as they stay so. */
export function serveOffers(offers: LinkedQueue<Offer>): void {
  for (let offer = offers.first; offer; offer = offers.first) {
    const result = offer.sync.events[offer.index].poll();
    if (result === undefined) return;
    acceptOffer(offer, result);
  }
}

export function serveTimersAndPolls(now: number): void {
  while (nextDeadline() <= now) retrySync(timedSyncs[timedSyncs.length - 1]);
  if (polledOffers.first === undefined) return;
  for (const { sync } of polledOffers.toArray()) if (sync.links.length > 0) retrySync(sync);
}
