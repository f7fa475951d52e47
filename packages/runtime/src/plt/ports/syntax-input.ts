/** Where reading meets syntax objects and their places. */
import { intern, makeChar, Pair, stringText, type Str, type Sym, type Value } from "../../data/index.ts";
import { syntaxToDatum } from "../../syntax/strip.ts";
import { Syntax } from "../../syntax/syntax.ts";
import { exnReadEofType, exnReadNonCharType, exnReadType, raiseExn, srclocType } from "../exceptions/exn-types.ts";
import { pltPrint } from "../printer/printer.ts";
import type { Readtable } from "../reader/syntax-settings.ts";
import { relocateSyntax } from "../syntax/places.ts";
import { originalKey } from "../syntax/properties.ts";
import { startReading, type Reading } from "./datum-input.ts";
import type { ByteStream } from "./stream.ts";

export function startSyntaxReading(
  stream: ByteStream,
  flags: boolean[],
  table: Readtable | false,
  source: Value,
): Reading {
  return startReading(stream, flags, table, (datum, place, opener = "(") => {
    const properties = new Map<Value, Value>([[originalKey, true]]);
    if (opener !== "(") properties.set(intern("paren-shape"), makeChar(opener.charCodeAt(0)));
    return relocateSyntax([source, ...place], new Syntax(datum, null, null, undefined, properties));
  });
}

/** What a reader macro gave, as syntax or as plain data, whichever is being read. */
export function macroResult({ reader, makeSyntax }: Reading, value: Value, [, , ...place]: Value[]): Value {
  if (makeSyntax === undefined || reader.open?.isBare) return syntaxToDatum(value);
  return value instanceof Syntax ? value : makeSyntax(value, place, undefined);
}

/** The details are those of a `ReadRequest`. */
export function raiseReadFailure(who: Sym, source: Value, [message, kind, ...place]: Value[]): never {
  const [line, column, position] = place.map((field) => (field === false ? "" : pltPrint(field, "display")));
  const where = `${pltPrint(source, "display", 4096)}:${line}:${column || position}`;
  const srcloc = new srclocType.Class(source, ...place);
  const type = [exnReadType, exnReadEofType, exnReadNonCharType][kind as number];
  return raiseExn(type, `${where}: ${who.name}: ${stringText(message as Str)}`, new Pair(srcloc, null));
}
