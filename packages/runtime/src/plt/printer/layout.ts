/** What PLT prints for one value: its text, or its brackets and the values between them. */
import { Char, Flonum, Pair, Str, stringText, Sym, type Procedure, type Value } from "../../data/index.ts";
import { isInputPort, Port } from "../../io/port.ts";
import { writeToString } from "../../io/printer/printer.ts";
import { CompoundNumber, type Numeric } from "../../numbers/index.ts";
import { assertionViolation } from "../../records/violation.ts";
import { syntaxToDatum } from "../../syntax/strip.ts";
import { Syntax } from "../../syntax/syntax.ts";
import { procedureNameOf } from "../data/arity.ts";
import { pltNumberText } from "../data/number-text.ts";
import { shapeOf, type Shape } from "../datum/shape.ts";
import { decodeLossless } from "../ports/utf8.ts";
import { syntaxPlaceField } from "../syntax/places.ts";
import { isPlainName, pltWrittenBytes, pltWrittenChar, pltWrittenName, pltWrittenString } from "./notation.ts";

/** Each is the parameter of a like name. */
export interface PrintSettings {
  readonly graph: boolean;
  readonly struct: boolean;
  readonly box: boolean;
  readonly vectorLength: boolean;
  readonly hashTable: boolean;
  readonly pairBraces: boolean;
  readonly mpairBraces: boolean;
  readonly unreadable: boolean;
  readonly caseSensitive: boolean;
  readonly barQuote: boolean;
}

export const defaultPrintSettings: PrintSettings = {
  graph: false,
  struct: true,
  box: true,
  vectorLength: false,
  hashTable: true,
  pairBraces: false,
  mpairBraces: true,
  unreadable: true,
  caseSensitive: true,
  barQuote: true,
};

/** A value inside another that is written where the other is displayed, or the reverse. */
export class Nested {
  constructor(
    readonly value: Value,
    readonly writes: boolean,
  ) {}
}

/** A JavaScript string is printed as it is. */
export type Printed = string | Value;

export class Layout {
  constructor(
    readonly opener: string,
    readonly items: readonly Printed[],
    readonly closer: string,
    readonly separator = " ",
  ) {}
}

/** What PLT's structure types add to a `RecordType` for the printer. */
interface PrintableType {
  readonly name: string;
  readonly customWrite?: Procedure;
  printedFields?(instance: Value): Value[] | undefined;
}

export function customWriterOf(value: Value): Procedure | false {
  return (value as { recordType?: PrintableType } | null)?.recordType?.customWrite ?? false;
}

/** The text of a value that has no parts and no settings to heed. */
export function plainText(value: Value, writes: boolean): string | undefined {
  if (value instanceof Str) return writes ? pltWrittenString(stringText(value)) : stringText(value);
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (value instanceof Sym) return !writes || isPlainName(value.name) ? value.name : undefined;
  if (typeof value === "boolean") return value ? "#t" : "#f";
  if (value instanceof Char) return writes ? pltWrittenChar(value.code) : String.fromCodePoint(value.code);
  if (value instanceof Flonum || value instanceof CompoundNumber) return pltNumberText(value as Numeric);
  if (value instanceof Uint8Array) return writes ? pltWrittenBytes(value) : decodeLossless(value);
  return value === null ? "()" : undefined;
}

/** A list runs on until `endsList` holds of a pair. */
export function layoutOf(
  value: Value,
  writes: boolean,
  settings: PrintSettings,
  endsList: (pair: Value) => boolean,
): string | Layout {
  if (value instanceof Layout) return value;
  if (value instanceof Pair) {
    const items: Printed[] = [value.car];
    let rest = value.cdr;
    for (; rest instanceof Pair && !endsList(rest); rest = rest.cdr) items.push(rest.car);
    return listLayout(items, rest, settings.pairBraces);
  }
  const text = plainText(value, writes);
  if (text !== undefined) return text;
  if (value instanceof Sym) return pltWrittenName(value.name, false, settings.caseSensitive, settings.barQuote);
  if (Array.isArray(value)) return vectorLayout(value as Value[], writes && settings.vectorLength);
  const shape = shapeOf(value);
  const layout = shape ? shapeLayout(shape, writes, settings, endsList) : opaqueLayout(value, writes, settings);
  if (typeof layout === "string" && layout.startsWith("#<") && !settings.unreadable) {
    assertionViolation("write", "print-unreadable is off, and this value has no readable form", value);
  }
  return layout;
}

function listLayout(items: Printed[], tail: Value, hasBraces: boolean): Layout {
  if (tail !== null) items.push(".", tail);
  return new Layout(hasBraces ? "{" : "(", items, hasBraces ? "}" : ")");
}

function vectorLayout(items: Value[], showsLength: boolean): Layout {
  if (!showsLength) return new Layout("#(", items, ")");
  let shown = items.length;
  while (shown > 1 && items[shown - 1] === items[shown - 2]) shown--;
  return new Layout(`#${items.length}(`, items.slice(0, shown), ")");
}

function shapeLayout(
  { kind, parts }: Shape,
  writes: boolean,
  settings: PrintSettings,
  endsList: (pair: Value) => boolean,
): string | Layout {
  switch (kind) {
    case "keyword": {
      const name = stringText(parts[0] as Str);
      return `#:${writes ? pltWrittenName(name, true, settings.caseSensitive, settings.barQuote) : name}`;
    }
    case "regexp":
    case "pregexp":
      return `#${kind[0]}x${plainText(parts[0], true) ?? ""}`;
    case "box":
      return settings.box ? new Layout("#&", parts, "") : "#<box>";
    case "prefab":
      return new Layout("#s(", parts, ")");
    case "mpair": {
      const items: Printed[] = [parts[0]];
      let rest = parts[1];
      for (let next = shapeOf(rest); next?.kind === "mpair" && !endsList(rest); next = shapeOf(rest)) {
        items.push(next.parts[0]);
        rest = next.parts[1];
      }
      return listLayout(items, rest, settings.mpairBraces);
    }
    case "hash":
    case "hasheq":
    case "hasheqv": {
      if (!settings.hashTable) return "#<hash>";
      const entries: Layout[] = [];
      for (let i = 0; i < parts.length; i += 2) entries.push(new Layout("(", [parts[i], ".", parts[i + 1]], ")"));
      return new Layout(`#${kind}(`, entries, ")");
    }
  }
}

function syntaxLayout(syntax: Syntax, settings: PrintSettings): string | Layout {
  if (!settings.unreadable) return "#<syntax>";
  const [source, line, column, position] = [0, 1, 2, 3].map((index) => {
    const field = syntaxPlaceField(syntax, index);
    const text = field === false ? "" : layoutOf(field, false, settings, () => true);
    return typeof text === "string" ? text : "";
  });
  const place = line === "" ? position && `:${source}::${position}` : `:${source}:${line}:${column}`;
  return new Layout(`#<syntax${place} `, [new Nested(syntaxToDatum(syntax), true)], ">");
}

function opaqueLayout(value: Value, writes: boolean, settings: PrintSettings): string | Layout {
  const type = (value as { recordType?: PrintableType }).recordType;
  const fields = settings.struct ? type?.printedFields?.(value) : undefined;
  if (type && fields) return new Layout("#(", [`struct:${type.name}`, ...fields], ")");
  if (typeof value === "function") {
    const name = procedureNameOf(value as Procedure) ?? type?.name;
    return name === undefined ? "#<procedure>" : `#<procedure:${name}>`;
  }
  if (type) return `#<${type.name}>`;
  if (value instanceof Syntax) return syntaxLayout(value, settings);
  if (value instanceof Port) {
    const name = value.plt ? layoutOf(value.plt.name, false, settings, () => true) : value.name;
    return `#<${isInputPort(value) ? "in" : "out"}put-port${typeof name === "string" ? `:${name}` : ""}>`;
  }
  return (writes ? undefined : (value as { displayed?(): string }).displayed?.()) ?? writeToString(value);
}
