/** The kinds of primitive event. */
import { callProcedure } from "../../control/index.ts";
import type { Procedure, Value } from "../../data/index.ts";
import type { Port } from "../../io/port.ts";
import { Raised } from "../../records/violation.ts";
import { isPltPort, portBehind } from "../ports/state.ts";
import { streamOf } from "../ports/stream.ts";
import { inexactMilliseconds } from "../system/clocks.ts";
import { LinkedQueue } from "./queue.ts";
import { Evt, type Offer } from "./thread.ts";
import { acceptOffer, idleOffers, polledOffers, serveOffers } from "./waiters.ts";

export class Semaphore extends Evt {
  constructor(public count: number) {
    super("semaphore");
  }

  poll(): Value | undefined {
    if (this.count === 0) return undefined;
    this.count--;
    return this;
  }
}

export function postSemaphore(semaphore: Semaphore): void {
  semaphore.count++;
  serveOffers(semaphore.offers);
}

/** An event that choosing does not change. Its result is itself. */
export class Observation extends Evt {
  constructor(
    kind: string,
    readonly isReady: () => boolean,
    offers?: LinkedQueue<Offer>,
    override readonly deadline = Infinity,
  ) {
    super(kind, offers);
  }

  poll(): Value | undefined {
    return this.isReady() ? this : undefined;
  }
}

export const alwaysEvt = /* @__PURE__ */ new Observation("always-evt", () => true);
export const neverEvt = /* @__PURE__ */ new Observation("never-evt", () => false);

/** Only the scheduler chooses it, when it finds nothing else to do. */
export const idleEvt = /* @__PURE__ */ new Observation("system-idle-evt", () => false, idleOffers);

export function alarmEvt(deadline: number): Evt {
  const isDue = (): boolean => inexactMilliseconds() >= deadline;
  return new Observation("alarm-evt", isDue, undefined, Number.isNaN(deadline) ? Infinity : deadline);
}

export function semaphorePeekEvt(semaphore: Semaphore): Evt {
  return new Observation("semaphore-peek-evt", () => semaphore.count > 0, semaphore.offers);
}

/** Ready for ever, once it has been given its result. */
export class Latch extends Evt {
  result: Value | undefined;

  poll(): Value | undefined {
    return this.result;
  }
}

export function openLatch(latch: Latch, result: Value): Latch {
  latch.result = result;
  serveOffers(latch.offers);
  return latch;
}

/** The event of an offer in a queue of senders. */
function offeredPut({ sync, index }: Offer): Evt & { readonly value: Value } {
  return sync.events[index] as Evt & { readonly value: Value };
}

/** Its own offers are those of the threads that wait to receive. */
export class Channel extends Evt {
  readonly senders = new LinkedQueue<Offer>();

  constructor() {
    super("channel");
  }

  poll(): Value | undefined {
    const offer = this.senders.first;
    if (offer === undefined) return undefined;
    const put = offeredPut(offer);
    acceptOffer(offer, put);
    return put.value;
  }
}

export class ChannelPut extends Evt {
  constructor(
    readonly channel: Channel,
    readonly value: Value,
  ) {
    super("channel-put-evt", channel.senders);
  }

  poll(): Value | undefined {
    const offer = this.channel.offers.first;
    if (offer === undefined) return undefined;
    acceptOffer(offer, this.value);
    return this;
  }
}

/** A thread's messages, or an asynchronous channel. As an event, it takes the first message. */
export class MessageQueue extends Evt {
  readonly messages = new LinkedQueue<Value>();
  /** The threads that wait for room. */
  readonly senders = new LinkedQueue<Offer>();
  size = 0;

  constructor(readonly limit = Infinity) {
    super("async-channel");
  }

  poll(): Value | undefined {
    if (this.size === 0) return undefined;
    const message = this.messages.shift();
    this.size--;
    // Not `sendMessage`, which would serve the receiver that is being served now.
    const offer = this.senders.first;
    if (offer !== undefined) {
      const put = offeredPut(offer);
      this.messages.push(put.value);
      this.size++;
      acceptOffer(offer, put);
    }
    return message;
  }
}

export function sendMessage(mailbox: MessageQueue, message: Value, isUrgent = false): void {
  if (isUrgent) mailbox.messages.unshift(message);
  else mailbox.messages.push(message);
  mailbox.size++;
  serveOffers(mailbox.offers);
}

export class MessagePut extends Evt {
  constructor(
    readonly mailbox: MessageQueue,
    readonly value: Value,
  ) {
    super("async-channel-put-evt", mailbox.senders);
  }

  poll(): Value | undefined {
    if (this.mailbox.size >= this.mailbox.limit) return undefined;
    sendMessage(this.mailbox, this.value);
    return this;
  }
}

export function mailboxPeekEvt(mailbox: MessageQueue): Evt {
  return new Observation("thread-receive-evt", () => mailbox.size > 0, mailbox.offers);
}

/** Ready when `attempt` gives something other than `#f`. */
class PolledEvt extends Evt {
  constructor(readonly attempt: () => Value) {
    super("evt", polledOffers);
  }

  poll(): Value | undefined {
    try {
      const result = this.attempt();
      return result === false ? undefined : result;
    } catch (error) {
      // Any thread may be the one that polls, so the failure is a result, for the one that waits to raise.
      if (error instanceof Raised) return error;
      throw error;
    }
  }
}

/** The thunk has a run of its own, in which no thread switch can happen. */
export function pollingEvt(thunk: Procedure): Evt {
  return new PolledEvt(() => callProcedure(thunk, []));
}

interface HostEvt {
  isSyncReady?(): boolean;
}

function isPortSyncReady(port: Port): boolean {
  if (port.device.read) streamOf(port);
  const answer = port.closed || (port.device.isSyncReady?.() ?? true);
  return typeof answer === "function" ? callProcedure(answer, []) !== false : answer;
}

/** The event that a value is, or `#f`. Listeners and processes are events by having a method `isSyncReady`. */
export function primitiveEvt(value: Value): Evt | false {
  if (value instanceof Evt) return value;
  if (isPltPort(value)) return new PolledEvt(() => isPortSyncReady(portBehind(value)) && value);
  const source = value as HostEvt | null;
  return source?.isSyncReady !== undefined && new PolledEvt(() => source.isSyncReady?.() === true && value);
}

export function isSemaphore(value: Value): value is Semaphore {
  return value instanceof Semaphore;
}

export function isChannel(value: Value): value is Channel {
  return value instanceof Channel;
}

export function isMessageQueue(value: Value): value is MessageQueue {
  return value instanceof MessageQueue;
}
