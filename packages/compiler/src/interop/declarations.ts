/** The TypeScript declarations of a facade. */
import { exportName, spell } from "@caper/backend";
import { types, within, type ClauseSummary } from "@caper/middle";
import type { JsExport } from "./exports.ts";
import { simpleTypes, type BoundaryType, type ProcedureType } from "./signature.ts";
import type { Formals } from "./surface.ts";

export const declarationsHeader = "// Written by Caper from the Scheme source. Changes here will be lost.\n";

function namer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const base = spell(name);
    let spelling = base;
    for (let count = 2; taken.has(spelling); count++) spelling = `${base}${count}`;
    taken.add(spelling);
    return spelling;
  };
}

/** `isInput` is whether JavaScript gives the value, in which case more kinds of it will do. */
function typeText(type: BoundaryType, isInput: boolean): string {
  switch (type.kind) {
    case "simple":
      return simpleTypes[type.name];
    case "typescript":
      return `(${type.text})`;
    case "list":
    case "vector":
      return isInput ? `Iterable<${typeText(type.item, true)}>` : `${typeText(type.item, false)}[]`;
    case "maybe":
      return `(${typeText(type.item, isInput)}${isInput ? " | null" : ""} | undefined)`;
    case "values":
      return `[${type.items.map((item) => typeText(item, isInput)).join(", ")}]`;
    case "procedure":
      return `(${parameterList(type, undefined, isInput)} => ${resultText(type, isInput)})`;
  }
}

function parameterList(
  { params, required, rest }: ProcedureType,
  formals: Formals | undefined,
  isInput: boolean,
): string {
  const nameOf = namer();
  const texts = params.map((param, index) => {
    const name = nameOf(formals?.params.at(index) ?? "value");
    return `${name}${index < required ? "" : "?"}: ${typeText(param, !isInput)}`;
  });
  if (rest !== undefined) texts.push(`...${nameOf(formals?.rest ?? "rest")}: ${typeText(rest, !isInput)}[]`);
  return `(${texts.join(", ")})`;
}

function resultText({ result, isAsync }: ProcedureType, isInput: boolean): string {
  const text = typeText(result, isInput);
  return !isAsync ? text : isInput ? `${text} | PromiseLike<${text}>` : `Promise<${text}>`;
}

/** What inference knows. An exact integer might be a `bigint`, so most arithmetic stays `any`. */
function inferredText(type: ClauseSummary["result"] | undefined): string {
  if (type === undefined || type.kinds === 0) return "any";
  if (within(type, types.boolean)) return "boolean";
  if (within(type, types.string)) return "string";
  if (within(type, types.bytevector)) return "Uint8Array";
  return within(type, types.flonum) || within(type, types.small) ? "number" : "any";
}

/** One for each way of calling it, or none if it is not known to be a procedure. */
function callSignatures({ signature, clauses, summary }: JsExport): string[] {
  if (signature !== undefined) {
    if (signature.kind !== "procedure") return [];
    const formals = clauses?.find(({ params }) => params.length === signature.params.length) ?? clauses?.at(-1);
    return [`${parameterList(signature, formals, false)}: ${resultText(signature, false)}`];
  }
  const unnamed = ({ required, hasRest }: ClauseSummary): Formals => ({
    params: Array.from({ length: required }, () => "value"),
    rest: hasRest ? "rest" : undefined,
  });
  const known = summary.inCell ? undefined : (clauses ?? summary.clauses?.map(unnamed));
  return (known ?? []).map((formals, index) => {
    const any = { kind: "simple", name: "any" } as const;
    const params = formals.params.map(() => any);
    const rest = formals.rest === undefined ? undefined : any;
    const type = { kind: "procedure", params, required: params.length, rest, result: any, isAsync: false } as const;
    return `${parameterList(type, formals, false)}: ${inferredText(summary.clauses?.at(index)?.result)}`;
  });
}

function docComment(doc: string | undefined): string {
  if (doc === undefined) return "";
  const lines = doc.replaceAll("*/", "*\\/").split(/[\n\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

export function declarationsOf(entries: readonly JsExport[]): string {
  const nameOf = namer();
  const specifiers: string[] = [];
  const declarations = entries.map((entry) => {
    const { names, signature, summary, doc } = entry;
    const local = nameOf(names[0]);
    for (const name of names) {
      specifiers.push(name === local ? name : `${local} as ${exportName(name)}`);
    }
    const calls = callSignatures(entry);
    if (calls.length > 0) return calls.map((call) => `${docComment(doc)}declare function ${local}${call};\n`).join("");
    const type = signature === undefined ? inferredText(summary.type) : typeText(signature, false);
    return `${docComment(doc)}declare const ${local}: ${type};\n`;
  });
  const list = specifiers.map((specifier) => `  ${specifier},\n`).join("");
  return [declarationsHeader, ...declarations, `export {\n${list}};\n`].join("\n");
}
