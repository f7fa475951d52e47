/**
 * PLT's printer. It first surveys a datum for cycles and sharing, and then makes its text, both without recursion.
 *
 * A structure's own printer is Scheme, so the survey stops for it. It runs once, on a port that records its text and
 * the data that it nests, and from then on the structure is a container like any other.
 */
import { arrayToList, makeString, Pair, Sym, type Value } from "../../data/index.ts";
import { openStringOutput } from "../../io/devices/memory.ts";
import type { Port } from "../../io/port.ts";
import { putMixedText, takeMixedText } from "../ports/output.ts";
import { portState } from "../ports/state.ts";
import {
  customWriterOf,
  defaultPrintSettings,
  Layout,
  layoutOf,
  Nested,
  plainText,
  type Printed,
  type PrintSettings,
} from "./layout.ts";

/** The survey is done with `container` when this comes off its stack. */
class Departure {
  constructor(readonly container: Value) {}
}

export class PrintJob {
  readonly work: Printed[];
  /** The containers met so far: true while the survey is inside one. */
  readonly visits = new Map<Value, boolean>();
  /** Those met twice, each with its number. */
  readonly labels = new Map<Value, number>();
  readonly labelsShown = new Set<Value>();
  isCyclic = false;
  readonly recorded = new Map<Value, Layout>();
  /** The mode at the survey's place. */
  writes: boolean;

  constructor(
    readonly root: Nested,
    readonly settings: PrintSettings,
  ) {
    this.writes = root.writes;
    this.work = !settings.graph && isPlainTree(root.value) ? [] : [root.value];
  }
}

/** Whether it can have no parts, whatever the settings. */
function isAtom(value: Value): boolean {
  if (value === null || (typeof value !== "object" && typeof value !== "function") || value instanceof Sym) return true;
  return !(
    value instanceof Pair ||
    Array.isArray(value) ||
    value instanceof Layout ||
    "recordType" in value ||
    "scopes" in value ||
    "shape" in value
  );
}

/** Whether it is only pairs, vectors and atoms, and few enough to have no cycle. Most data need no survey. */
function isPlainTree(root: Value): boolean {
  const work = [root];
  for (let fuel = 20000; fuel > 0; fuel--) {
    const value = work.pop();
    if (value === undefined) return true;
    if (value instanceof Pair) work.push(value.cdr, value.car);
    else if (Array.isArray(value)) {
      if ((fuel -= value.length) > 0) for (const item of value as Value[]) work.push(item);
    } else if (!isAtom(value)) return false;
  }
  return false;
}

/** `flags` are the values of the printer's parameters. */
export function startPrinting(value: Value, writes: boolean, flags: boolean[]): PrintJob {
  const [graph, struct, box, vectorLength, hashTable, pairBraces, mpairBraces, unreadable, caseSensitive, barQuote] =
    flags;
  const settings = {
    graph,
    struct,
    box,
    vectorLength,
    hashTable,
    pairBraces,
    mpairBraces,
    unreadable,
    caseSensitive,
    barQuote,
  };
  return new PrintJob(new Nested(value, writes), settings);
}

/** Goes on with the survey. Returns a structure whose printer must be recorded first, or false when it is done. */
export function surveyPrinted(job: PrintJob): Value {
  const { work, visits, labels, settings } = job;
  for (let value = work.pop(); value !== undefined; value = work.pop()) {
    if (value instanceof Departure) visits.set(value.container, false);
    else if (value instanceof Nested) {
      // An empty one under the value restores the mode after it.
      if (value.value !== null) work.push(new Nested(null, job.writes), value.value);
      job.writes = value.writes;
    } else if (typeof value !== "string" && !isAtom(value)) {
      const isInside = visits.get(value);
      if (isInside !== undefined) {
        if (!labels.has(value)) labels.set(value, labels.size);
        job.isCyclic ||= isInside;
        continue;
      }
      if (customWriterOf(value) && !job.recorded.has(value)) return value;
      const layout = job.recorded.get(value) ?? layoutOf(value, false, settings, () => true);
      if (typeof layout === "string" || layout.items.length === 0) continue;
      visits.set(value, true);
      work.push(new Departure(value));
      for (let i = layout.items.length - 1; i >= 0; i--) work.push(layout.items[i]);
    }
  }
  if (!job.isCyclic && !settings.graph) labels.clear();
  return false;
}

export function openRecorder(): Port {
  const port = openStringOutput();
  portState(port).recording = [];
  return port;
}

export function finishRecording(job: PrintJob, structure: Value, recorder: Port): void {
  const state = portState(recorder);
  job.recorded.set(structure, new Layout("", [...(state.recording ?? []), takeMixedText(recorder)], "", ""));
  state.recording = undefined;
  job.work.push(structure);
}

/** Prints a value that needs no settings, and tells whether it was one. */
export function putPlain(port: Port, value: Value, writes: boolean): boolean {
  const text = plainText(value, writes);
  if (text !== undefined) putMixedText(port, text);
  return text !== undefined;
}

/** Leaves a container for the outer printer if the port is recording, and tells whether it did. */
export function recordNested(port: Port, { root, settings }: PrintJob): boolean {
  const recording = port.plt?.recording;
  if (recording === undefined) return false;
  if (!customWriterOf(root.value) && typeof layoutOf(root.value, root.writes, settings, () => true) === "string")
    return false;
  recording.push(takeMixedText(port), root);
  return true;
}

/** The label to put before a value, or in its place if that ends in `#`. It counts as shown unless `isTrial`. */
export function labelText({ labels, labelsShown }: PrintJob, value: Value, isTrial = false): string {
  const label = labels.size > 0 ? labels.get(value) : undefined;
  if (label === undefined) return "";
  if (labelsShown.has(value)) return `#${label}#`;
  if (!isTrial) labelsShown.add(value);
  return `#${label}=`;
}

/** Takes back the labels that were shown after the first `count`. */
export function forgetLabels({ labelsShown }: PrintJob, count: number): void {
  for (const value of [...labelsShown].slice(count)) labelsShown.delete(value);
}

function printedText(job: PrintJob, endsList: (pair: Value) => boolean, limit = Infinity): string {
  const { settings, recorded } = job;
  const frames = [{ layout: new Layout("", [job.root], ""), index: 0, writes: true }];
  let text = "";
  for (let frame = frames.at(-1); frame !== undefined && text.length <= limit; frame = frames.at(-1)) {
    const { items, separator, closer } = frame.layout;
    if (frame.index === items.length) {
      text += closer;
      frames.pop();
      continue;
    }
    if (frame.index > 0) text += separator;
    const item = items[frame.index++];
    const { value, writes } = item instanceof Nested ? item : { value: item, writes: frame.writes };
    const label = typeof value === "string" ? value : labelText(job, value);
    text += label;
    if (typeof value === "string" || label.endsWith("#")) continue;
    const layout = (recorded.size > 0 ? recorded.get(value) : undefined) ?? layoutOf(value, writes, settings, endsList);
    if (typeof layout !== "string") frames.push({ layout, index: 0, writes });
    text += typeof layout === "string" ? layout : layout.opener;
  }
  return text;
}

export function putPrinted(port: Port, job: PrintJob): void {
  const { labels } = job;
  putMixedText(
    port,
    printedText(job, (pair) => labels.size > 0 && labels.has(pair)),
  );
}

/**
 * For a message: with the default settings, without the structures' own printers, and cut short at `limit`. That also
 * ends a cycle, so it needs no survey, and a long list costs no more than a short one.
 */
export function pltPrint(value: Value, mode: "write" | "display", limit = 256): string {
  let pairsLeft = limit;
  const job = new PrintJob(new Nested(value, mode === "write"), defaultPrintSettings);
  const text = printedText(job, () => --pairsLeft < 0, limit);
  return text.length > limit ? `${text.slice(0, limit - 3).toWellFormed()}...` : text;
}

/**
 * For the pretty printer: the text of an atom, or a list of the opener, the closer and the items. An item that is
 * printed as it is comes in a vector of its own, and every other in a list of its own.
 */
export function layoutForScheme(job: PrintJob, value: Value): Value {
  const layout = layoutOf(value, job.root.writes, job.settings, (pair) => job.labels.has(pair));
  if (typeof layout === "string") return makeString(layout);
  const items = layout.items.map((item) => (typeof item === "string" ? [makeString(item)] : new Pair(item, null)));
  return arrayToList([makeString(layout.opener), makeString(layout.closer), ...items]);
}
