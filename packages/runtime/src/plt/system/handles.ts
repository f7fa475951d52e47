/** Keeps Node's event loop alive only while Scheme waits for something. */
import { endOfProgramTasks } from "../../interop/awaiting.ts";
import { wakeScheduler } from "../threads/waiters.ts";

/** A socket, a server or a child process. */
interface Handle {
  ref(): unknown;
  unref(): unknown;
}

const awaitedHandles = /* @__PURE__ */ new Set<Handle>();

function releaseHandles(): void {
  for (const handle of awaitedHandles) handle.unref();
  awaitedHandles.clear();
}

/** Scheme is about to wait for `handle`. A program still ends with its main thread, whatever the others wait for. */
export function awaitHandle(handle: Handle): false {
  handle.ref();
  awaitedHandles.add(handle);
  endOfProgramTasks.add(releaseHandles);
  return false;
}

/** Something has happened to `handle`. Whoever still waits for it will say so again. */
export function noteHandleEvent(handle: Handle): void {
  if (awaitedHandles.delete(handle)) handle.unref();
  wakeScheduler();
}

/** An operation of Node's that Scheme waits for. */
export class Completion {
  outcome: { readonly error: Error | null | undefined } | undefined = undefined;

  constructor(readonly handle: Handle) {}
}

export function completer(completion: Completion): (error?: Error | null) => void {
  return (error) => {
    completion.outcome ??= { error };
    noteHandleEvent(completion.handle);
  };
}

export function isCompleted({ outcome, handle }: Completion): boolean {
  return outcome !== undefined || awaitHandle(handle);
}
