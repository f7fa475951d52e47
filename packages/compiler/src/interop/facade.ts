/**
 * The module that JavaScript imports: a plain function or value for each export, around the library's own.
 *
 * A procedure of one clause is entered directly, and with no run around it if it cannot tell the difference.
 */
import { quoteData, runtimeUnit, spell, valueChunk, type Chunk, type ChunkName, type UnitCode } from "@caper/backend";
import type { RuntimeName } from "@caper/middle";
import type { UnitStore } from "../unit-store.ts";
import type { JsExport } from "./exports.ts";
import type { BoundaryType } from "./signature.ts";

export const facadeUnit = "exports";

type Reference = ChunkName & { readonly identifier: string };

/** Collects the chunks that a text uses, which it marks with characters that `quoteData` never leaves in it. */
class ChunkText {
  private readonly references: Reference[] = [];
  private readonly spellings = new Set<string>();
  readonly self: string;

  constructor(name: string, identifier: string) {
    this.self = this.use({ unit: facadeUnit, name, identifier });
  }

  use(reference: Reference): string {
    const known = this.references.findIndex(({ unit, name }) => unit === reference.unit && name === reference.name);
    return `\0${known < 0 ? this.references.push(reference) - 1 : known}\0`;
  }

  runtime(name: RuntimeName): string {
    return this.use({ unit: runtimeUnit, name, identifier: name });
  }

  /** The names of the runtime that a facade uses are few, so a local simply keeps clear of all of them. */
  local(name: string): string {
    let spelling = spell(name);
    while (this.spellings.has(spelling) || facadeRuntimeName.test(spelling)) spelling += "_";
    this.spellings.add(spelling);
    return spelling;
  }

  finish(marked: string): Chunk {
    const references = this.references.map((reference) => ({ ...reference, offsets: [] as number[] }));
    let text = "";
    marked.split("\0").forEach((part, index) => {
      if (index % 2 === 1) references[Number(part)].offsets.push(text.length);
      text += index % 2 === 1 ? references[Number(part)].identifier : part;
    });
    return { name: references[0].name, text, references, mappings: [] };
  }
}

const facadeRuntimeName = /^(Flonum|fromJs|toJs|errorForJs|tooFewArguments|(enter|leave|fail)Run|\w+Conversion)$/;

function conversion(type: BoundaryType, text: ChunkText): string {
  const all = (types: readonly BoundaryType[]): string => `[${types.map((each) => conversion(each, text)).join(", ")}]`;
  switch (type.kind) {
    case "simple":
      return text.runtime(`${type.name}Conversion`);
    case "typescript":
      return text.runtime("anyConversion");
    case "list":
    case "vector":
    case "maybe":
      return `${text.runtime(`${type.kind}Conversion`)}(${conversion(type.item, text)})`;
    case "values":
      return `${text.runtime("valuesConversion")}(${all(type.items)})`;
    case "procedure": {
      const rest = type.rest === undefined ? "undefined" : conversion(type.rest, text);
      const args = [all(type.params), type.required, rest, conversion(type.result, text), type.isAsync];
      return `${text.runtime("procedureConversion")}(${args.join(", ")})`;
    }
  }
}

/** Whether code that never unwinds might still change the dynamic state, or be called back by JavaScript. */
function needsRun(start: ChunkName, store: UnitStore): boolean {
  const seen = new Map([[start.unit + start.name, start]]);
  for (const { unit, name } of seen.values()) {
    if (unit === runtimeUnit) {
      if (["setDynamicState", "fromJs", "toJs"].includes(name)) return true;
      continue;
    }
    const chunk = store.codeOf(unit).chunks.find((each) => each.name === name);
    if (chunk?.verbatim !== undefined) return true;
    for (const next of chunk?.references ?? []) if (next.offsets.length > 0) seen.set(next.unit + next.name, next);
  }
  return false;
}

function converted(
  way: "fromJs" | "toJs",
  value: string,
  type: BoundaryType | undefined,
  place: string,
  text: ChunkText,
): string {
  return type === undefined
    ? `${text.runtime(way)}(${value})`
    : `${conversion(type, text)}.${way}(${value}, ${quoteData(place)})`;
}

function simpleName(type: BoundaryType | undefined): string {
  return type === undefined ? "any" : type.kind === "simple" ? type.name : type.kind;
}

/**
 * The usual numbers are converted in line. An engine then learns which kind this export gets, and drops the boxes.
 * It does so only for a number that arithmetic has given, hence each subtraction of zero.
 */
function argumentFromJs(x: string, type: BoundaryType | undefined, place: string, text: ChunkText): string {
  const general = converted("fromJs", x, type, place, text);
  const name = simpleName(type);
  const small = `Object.is((${x} -= 0) | 0, ${x}) ? ${x} : ${general}`;
  if (name === "integer") return `Number.isInteger(${x}) && ${small}`;
  if (!["any", "number", "flonum"].includes(name)) return general;
  const flonum = `typeof ${x} === "number" ? new ${text.runtime("Flonum")}(${x} - 0) : ${general}`;
  return name === "flonum" ? flonum : `Number.isInteger(${x}) ? (${small}) : ${flonum}`;
}

function resultToJs(x: string, type: BoundaryType | undefined, place: string, text: ChunkText): string {
  const general = converted("toJs", x, type, place, text);
  const name = simpleName(type);
  if (!["any", "number", "flonum", "integer"].includes(name)) return general;
  const flonum = name === "integer" ? "" : `${x}?.constructor === ${text.runtime("Flonum")} ? ${x}.value : `;
  return `typeof ${x} === "number" ? ${x} : ${flonum}${general}`;
}

function directFunction(entry: JsExport, text: ChunkText, store: UnitStore): string | undefined {
  const { global, signature, summary, names } = entry;
  const clause = summary.clauses?.length === 1 ? summary.clauses[0] : undefined;
  if (clause === undefined || clause.hasRest) return undefined;
  if (signature !== undefined) {
    if (signature.kind !== "procedure" || signature.isAsync || signature.rest !== undefined) return undefined;
    if (signature.required !== clause.required || signature.params.length !== clause.required) return undefined;
    if (![...signature.params, signature.result].every(({ kind }) => kind === "simple")) return undefined;
  }
  const code = { unit: global.unit, name: `clause 0:${global.name}`, identifier: `${spell(global.name)}$code` };
  const name = text.local(names[0]);
  const params = Array.from({ length: clause.required }, (_, index) =>
    text.local(entry.clauses?.[0].params[index] ?? "argument"),
  );
  const [run, result, error] = ["run", "result", "error"].map((each) => text.local(each));
  const args = params.map((param, index) => {
    const place = `argument ${index + 1} of ${names[0]}`;
    return `\n      ${argumentFromJs(param, signature?.params[index], place, text)},`;
  });
  if (clause.depth === undefined) args.unshift(`\n      ${run}.budget,`);
  const call = `${result} = ${text.use(code)}(${args.join("")}\n    );`;

  const tooFew = `${text.runtime("tooFewArguments")}(${quoteData(names[0])}, ${params.length}, arguments.length)`;
  const lines = params.length === 0 ? [] : [`if (arguments.length < ${params.length}) ${tooFew};`];
  lines.push(`let ${result};`);
  if (clause.depth !== undefined && !needsRun(code, store)) {
    lines.push("try {", `  ${call}`, `} catch (${error}) {`, `  throw ${text.runtime("errorForJs")}(${error});`, "}");
  } else {
    lines.push(`const ${run} = ${text.runtime("enterRun")}(false);`, "try {", `  ${call}`, `} catch (${error}) {`);
    lines.push(`  ${result} = ${text.runtime("failRun")}(${run}, ${error});`, "}");
    lines.push(`${result} = ${text.runtime("leaveRun")}(${run}, ${result});`);
  }
  lines.push(`return ${resultToJs(result, signature?.result, `the result of ${names[0]}`, text)};`);
  return `function ${name}(${params.join(", ")}) {\n${lines.map((line) => `  ${line}\n`).join("")}}`;
}

function exportChunk(entry: JsExport, store: UnitStore): Chunk {
  const { global, signature, summary, names } = entry;
  const text = new ChunkText(`export:${names[0]}`, spell(names[0]));
  const value = (): string => {
    const identifier = `${spell(global.name)}$value`;
    return (
      text.use({ unit: global.unit, name: valueChunk(global.name), identifier }) + (summary.inCell ? ".value" : "")
    );
  };
  const direct = directFunction(entry, text, store);
  let init: string;
  if (signature !== undefined)
    init = direct ?? `${conversion(signature, text)}.toJs(${value()}, ${quoteData(names[0])})`;
  else if (direct !== undefined) init = `${text.runtime("pairUp")}(${direct}, ${value()})`;
  else init = `${text.runtime("exportedValue")}(${value()}, ${quoteData(names[0])})`;
  return text.finish(`const ${text.self} = ${init};`);
}

export interface Facade {
  readonly code: UnitCode;
  /** The chunk for each name that the module exports. */
  readonly exports: ReadonlyMap<string, string>;
}

export function facadeOf(libraryIds: readonly string[], entries: readonly JsExport[], store: UnitStore): Facade {
  const chunks = entries.map((entry) => exportChunk(entry, store));
  return {
    code: { id: facadeUnit, requires: libraryIds, sources: [], chunks },
    exports: new Map(entries.flatMap(({ names }, index) => names.map((name) => [name, chunks[index].name] as const))),
  };
}
