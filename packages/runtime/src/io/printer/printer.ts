/**
 * Turns any value into text, at any depth.
 *
 * Few data are cyclic, so the printer first prints without a table. Printing a cyclic datum would descend for ever
 * along a path that repeats, so it is enough to compare each container with one landmark on the path above it (Brent's
 * method). Only if that finds a cycle does it start again with labels.
 */
import { Char, Flonum, isLinked, Pair, Str, stringText, Sym, type Procedure, type Value } from "../../data/index.ts";
import { CompoundNumber, formatDecimal, formatDouble, type Numeric } from "../../numbers/index.ts";
import { allFieldNames, isRecordInstance } from "../../records/record.ts";
import { arityReport } from "./arity-report.ts";
import { findLabelled, printedParts } from "./labels.ts";
import { writtenChar, writtenString, writtenSymbol, type Notation } from "./notation.ts";

export interface PrintStyle {
  readonly notation: Notation;
  /** Strings, characters and symbols are written so that they read back. */
  readonly quotes: boolean;
  /** Labels go on all shared structure, not on cycles alone. */
  readonly shares?: boolean;
  /** Longer text is cut short at about this length. */
  readonly limit?: number;
}

/** A container that is being printed. A list has no `parts`, but a `rest`. */
interface PrintFrame {
  readonly parts: readonly Value[] | undefined;
  readonly fieldNames: readonly string[] | undefined;
  readonly closer: string;
  index: number;
  rest: Value;
  /** The length of the path from the root, along cdrs too. */
  depth: number;
  /** The container on that path whose depth was the last power of two. */
  landmark: Value;
  readonly outer: PrintFrame | undefined;
}

export function displayToString(value: Value, notation: Notation = "r6rs"): string {
  return value instanceof Str ? stringText(value) : printValue(value, { notation, quotes: false });
}

export function writeToString(value: Value, notation: Notation = "r6rs"): string {
  return printValue(value, { notation, quotes: true });
}

export function writeSharedToString(value: Value): string {
  return printValue(value, { notation: "r7rs", quotes: true, shares: true });
}

export function printValue(value: Value, style: PrintStyle): string {
  const unlabelled = printAtom(value, style) ?? (style.shares ? undefined : printTree(value, style, undefined));
  const text = unlabelled ?? printTree(value, style, findLabelled(value, style.shares)) ?? "";
  return style.limit && text.length > style.limit ? `${text.slice(0, style.limit).toWellFormed()}...` : text;
}

/** The text of anything but a container. */
function printAtom(value: Value, { quotes, notation }: PrintStyle): string | undefined {
  if (typeof value === "function") return printProcedure(value as Procedure);
  if (typeof value === "boolean") return value ? "#t" : "#f";
  if (typeof value !== "object") return String(value);
  if (value === null) return "()";
  if (value instanceof Pair) return undefined;
  if (value instanceof Sym) return quotes ? writtenSymbol(value.name, notation) : value.name;
  if (value instanceof Str) return quotes ? writtenString(stringText(value)) : stringText(value);
  if (isLinked("Char") && value instanceof Char)
    return quotes ? writtenChar(value.code, notation) : String.fromCodePoint(value.code);
  if (value instanceof Flonum || value instanceof CompoundNumber) return formatDecimal(value as Numeric);
  if (value instanceof Uint8Array) return `#${notation === "r6rs" ? "v" : ""}u8(${value.join(" ")})`;
  if (ArrayBuffer.isView(value)) return printNumericVector(value as Float64Array);
  if (printedParts(value) !== undefined) return undefined;
  // Every other type prints itself, so that a program carries the code only if it has the type.
  const printable: { toString?: () => string } = value;
  return printable.toString && printable.toString !== Object.prototype.toString ? printable.toString() : "#<object>";
}

function printProcedure(procedure: Procedure): string {
  const name = arityReport(procedure)?.[2] ?? "lambda";
  return name === "lambda" ? "#<procedure>" : `#<procedure ${name}>`;
}

/** A vector of SRFI 4, whose tag follows from the name of its typed array. */
function printNumericVector(vector: Float64Array): string {
  const type = vector[Symbol.toStringTag] as string;
  const tag = type.includes("Float") ? "f" : type.includes("Uint") ? "u" : "s";
  const items = Array.from(vector, tag === "f" ? formatDouble : String);
  return `#${tag}${8 * vector.BYTES_PER_ELEMENT}(${items.join(" ")})`;
}

/** Without `labels`, gives up on a cyclic datum. */
function printTree(root: Value, style: PrintStyle, labels: Map<Value, number> | undefined): string | undefined {
  let text = "";
  let labelCount = 0;
  let frame: PrintFrame | undefined;
  for (let value = root; text.length <= (style.limit ?? Infinity);) {
    const label = labels?.get(value);
    const atom = label !== undefined && label >= 0 ? `#${label}#` : printAtom(value, style);
    if (atom === undefined) {
      if (label !== undefined) {
        text += `#${labelCount}=`;
        labels?.set(value, labelCount++);
      }
      frame = enterContainer(value, frame);
      if (!descendTo(frame, value) && !labels) return undefined;
      text += openerOf(value);
    } else text += atom;

    while (frame && (frame.parts ? frame.index === frame.parts.length : frame.rest === null)) {
      text += frame.closer;
      frame = frame.outer;
    }
    if (frame === undefined) break;
    const { parts, fieldNames, rest } = frame;
    const index = frame.index++;
    if (index > 0 || frame.closer === ">") text += " ";
    if (parts) {
      if (fieldNames) text += `${fieldNames[index]}: `;
      value = parts[index];
    } else if (rest instanceof Pair && (index === 0 || !labels?.has(rest))) {
      if (index > 0 && !descendTo(frame, rest) && !labels) return undefined;
      value = rest.car;
      frame.rest = rest.cdr;
    } else {
      text += ". ";
      value = rest;
      frame.rest = null;
    }
  }
  return text;
}

function enterContainer(container: Value, outer: PrintFrame | undefined): PrintFrame {
  const isList = container instanceof Pair;
  return {
    parts: isList ? undefined : printedParts(container),
    fieldNames: !isList && isRecordInstance(container) ? allFieldNames(container.recordType) : undefined,
    closer: isList || Array.isArray(container) ? ")" : ">",
    index: 0,
    rest: container,
    depth: outer?.depth ?? 0,
    landmark: outer?.landmark ?? null,
    outer,
  };
}

/** Extends the path, and tells whether it is still free of cycles. */
function descendTo(frame: PrintFrame, container: Value): boolean {
  if (container === frame.landmark) return false;
  if ((frame.depth & ++frame.depth) === 0) frame.landmark = container;
  return true;
}

function openerOf(container: Value): string {
  if (container instanceof Pair) return "(";
  if (Array.isArray(container)) return "#(";
  return `#<${isRecordInstance(container) ? container.recordType.name : "condition"}`;
}
