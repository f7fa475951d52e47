/** What a compiled unit tells the units that use it. It is plain JSON. */
import {
  Char,
  Flonum,
  intern,
  literalString,
  makeChar,
  Str,
  stringText,
  Sym,
  unspecified,
  type Value,
} from "@caper/runtime";
import type { Tree } from "./tree/tree.ts";
import type { Type } from "./types/type.ts";

/** A clause of a procedure, which a caller that knows it may enter without checks. */
export interface ClauseSummary {
  readonly required: number;
  readonly hasRest: boolean;
  /** If it never unwinds, the words of stack that it needs; it then takes no budget. */
  readonly depth: number | undefined;
  readonly result: Type;
}

export interface VariableSummary {
  readonly inCell?: boolean;
  /** It has its value before any step runs. */
  readonly hoisted?: boolean;
  readonly type?: Type;
  readonly clauses?: readonly ClauseSummary[];
  /** Of a record type: the fields that its unit has flipped. */
  readonly flippedFields?: readonly number[];
  /** A tree to use in its place: a constant, another variable, or a lambda, with the clauses worth copying. */
  readonly tree?: string;
}

export interface UnitSummary {
  readonly variables: Readonly<Record<string, VariableSummary>>;
}

/** Names have a prefix as keys, so that none means something to JavaScript objects. */
export function summaryKey(name: string): string {
  return `:${name}`;
}

/** Only for constants that are the same object wherever they are written. */
function encodeDatum(datum: Value): string | undefined {
  if (datum === null || typeof datum === "boolean" || typeof datum === "number") return `j${JSON.stringify(datum)}`;
  if (datum instanceof Sym) return intern(datum.name) === datum ? `y${datum.name}` : undefined;
  if (datum instanceof Char) return `c${datum.code}`;
  if (datum instanceof Flonum) return Object.is(datum.value, -0) ? "f-0" : `f${datum.value}`;
  if (datum instanceof Str && datum.length < 200) return `s${stringText(datum)}`;
  return datum === unspecified ? "v" : undefined;
}

function decodeDatum(code: string): Value {
  const text = code.slice(1);
  switch (code[0]) {
    case "j":
      return JSON.parse(text) as Value;
    case "y":
      return intern(text);
    case "c":
      return makeChar(Number(text));
    case "f":
      return new Flonum(Number(text));
    case "s":
      return literalString(text);
    default:
      return unspecified;
  }
}

/** `undefined` if the tree has a constant that cannot be copied. Its unit has run by then, so nothing is early. */
export function encodeTree(tree: Tree): string | undefined {
  const unportable: unknown[] = [];
  const text = JSON.stringify(tree, function (this: Record<string, unknown>, key, value: unknown) {
    if (key === "span" || (key === "witness" && (value as { kind?: string } | undefined)?.kind === "global")) return;
    if (key !== "datum") return value;
    const code = encodeDatum(this.datum as Value);
    if (code === undefined) unportable.push(value);
    return code;
  });
  return unportable.length === 0 ? text : undefined;
}

export function decodeTree(text: string): Tree {
  return JSON.parse(text, (key, value: unknown) => (key === "datum" ? decodeDatum(value as string) : value)) as Tree;
}
