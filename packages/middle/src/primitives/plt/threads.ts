/** Threads, events, thread cells and custodians. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { constant, control, makes, predicate, reads, writes } from "../rows.ts";

const thread: OpaqueType = { noun: "a thread", test: "isThread" };
const semaphore: OpaqueType = { noun: "a semaphore", test: "isSemaphore" };
const channel: OpaqueType = { noun: "a channel", test: "isChannel" };
const asyncChannel: OpaqueType = { noun: "an asynchronous channel", test: "isMessageQueue" };
const cell: OpaqueType = { noun: "a thread cell", test: "isThreadCell" };
const custodian: OpaqueType = { noun: "a custodian", test: "isCustodian" };

export const pltThreadPrimitives: readonly Primitive[] = [
  predicate("thread?", "isThread"),
  writes("current-thread", [], "any", "currentThread"),
  writes("%spawn-thread", ["symbol", "procedure", custodian, "boolean"], "any", {
    inline: "spawnThread($0.name, $1, $2, $3)",
  }),
  control("%yield-thread", [], "yieldThread"),
  control("%preempt-thread", [], "preemptThread"),
  writes("%check-thread-managed", ["symbol", "any", "any"], "void", {
    inline: "checkThreadIsManaged($0.name, $1, $2)",
  }),
  writes("%end-thread!", ["any"], "void", "endThread"),
  writes("%kill-thread!", ["any"], "void", "killThread"),
  writes("%release-current-thread!", [], "void", { inline: "releaseThread(currentThread())" }),
  writes("%suspend-thread!", ["any"], "void", "suspendThread"),
  writes("%resume-thread!", ["any", "any"], "void", "resumeThread"),
  writes("%break-thread!", ["any"], "void", "breakThread"),
  writes("%nest-thread!", ["any"], "void", "nestThread"),
  reads("thread-running?", [thread], "boolean", { inline: '$0.status === "running"' }),
  reads("thread-dead?", [thread], "boolean", { inline: '$0.status === "dead"' }),
  makes("thread-dead-evt", [thread], "any", "threadDeadEvt"),
  writes("thread-suspend-evt", [thread], "any", { inline: 'threadStatusEvt($0, "suspended")' }),
  writes("thread-resume-evt", [thread], "any", { inline: 'threadStatusEvt($0, "running")' }),
  writes("%thread-mailbox", ["any"], "any", "threadMailbox"),

  // events, the index of the first to try, seconds or #f, whether to enable breaks
  control("%sync", ["vector", "any", "any", "any"], "syncEvents"),
  makes("%primitive-evt", ["any"], "any", "primitiveEvt"),
  makes("%poll-evt", ["procedure"], "any", "pollingEvt"),
  constant("%always-evt", "alwaysEvt"),
  constant("%never-evt", "neverEvt"),
  constant("system-idle-evt", "idleEvt"),
  makes("%alarm-evt", ["double"], "any", "alarmEvt"),
  writes("%promise-nack", [], "any", "promiseNack"),
  writes("%settle-nack!", ["any", "boolean"], "void", "settleNack"),

  predicate("semaphore?", "isSemaphore"),
  makes("%new-semaphore", ["any"], "any", { inline: "new Semaphore($0)" }),
  writes("semaphore-post", [semaphore], "void", "postSemaphore"),
  writes("semaphore-try-wait?", [semaphore], "boolean", { inline: "$0.poll() !== undefined" }),
  makes("semaphore-peek-evt", [semaphore], "any", "semaphorePeekEvt"),

  predicate("channel?", "isChannel"),
  makes("make-channel", [], "any", { inline: "new Channel()" }),
  makes("channel-put-evt", [channel, "any"], "any", { inline: "new ChannelPut($0, $1)" }),

  predicate("async-channel?", "isMessageQueue"),
  makes("%new-mailbox", ["any"], "any", { inline: "new MessageQueue($0 || undefined)" }),
  makes("async-channel-put-evt", [asyncChannel, "any"], "any", { inline: "new MessagePut($0, $1)" }),
  makes("%mailbox-peek-evt", ["any"], "any", "mailboxPeekEvt"),
  writes("%send-message!", ["any", "any", "boolean"], "void", "sendMessage"),

  predicate("thread-cell?", "isThreadCell"),
  makes("%new-thread-cell", ["any", "boolean"], "any", { inline: "new ThreadCell($0, $1)" }),
  reads("thread-cell-ref", [cell], "any", "threadCellValue"),
  writes("thread-cell-set!", [cell, "any"], "void", "setThreadCell"),
  predicate("%thread-cell-values?", "isCellValues"),
  makes("%copy-preserved-cells", [], "any", "copyPreservedCells"),
  writes("%restore-preserved-cells!", ["any"], "void", "restorePreservedCells"),

  predicate("custodian?", "isCustodian"),
  constant("%root-custodian", "rootCustodian"),
  writes("%new-custodian", ["any"], "any", "newCustodian"),
  reads("%custodian-shut-down?", ["any"], "boolean", { inline: "$0.isShutDown" }),
  writes("%manage-object!", ["any", "any", "procedure"], "void", "manageObject"),
  writes("%unmanage!", ["any"], "void", "unmanageObject"),
  writes("%retire-custodian!", ["any"], "any", "retireCustodian"),
  writes("custodian-managed-list", [custodian, custodian], "any", "managedObjects"),
];
