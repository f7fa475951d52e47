import { controlPrimitives } from "./control.ts";
import { pairPrimitives } from "./pairs.ts";
import { arithmeticPrimitives } from "./arithmetic.ts";
import { numberPrimitives } from "./numbers.ts";
import { bitwisePrimitives } from "./bitwise.ts";
import { fixnumPrimitives } from "./fixnums.ts";
import { flonumPrimitives } from "./flonums.ts";
import { bytevectorPrimitives } from "./bytevectors.ts";
import { numericVectorPrimitives } from "./numeric-vectors.ts";
import { collectionPrimitives } from "./collections.ts";
import { hashtablePrimitives } from "./hashtables.ts";
import { pltControlPrimitives } from "./plt/control.ts";
import { pltStructPrimitives } from "./plt/structs.ts";
import { pltThreadPrimitives } from "./plt/threads.ts";
import { pltDataPrimitives } from "./plt/data.ts";
import { pltHashPrimitives } from "./plt/hashes.ts";
import { pltIoPrimitives } from "./plt/io.ts";
import { pltMemoryPrimitives } from "./plt/memory.ts";
import { pltObjectPrimitives } from "./plt/objects.ts";
import { pltSystemPrimitives } from "./plt/system.ts";
import { pltRegexpPrimitives } from "./plt/regexps.ts";
import { pltTextPrimitives } from "./plt/text.ts";
import { textPrimitives } from "./text.ts";
import { recordPrimitives } from "./records.ts";
import { conditionPrimitives } from "./conditions.ts";
import { ioPrimitives } from "./io.ts";
import { syntaxPrimitives } from "./syntax.ts";
import { pltSyntaxPrimitives } from "./plt/syntax.ts";
import { systemPrimitives } from "./system.ts";
import { evalPrimitives } from "./eval.ts";
import { javascriptPrimitives } from "./javascript.ts";
import type { Primitive } from "./primitive.ts";

function byName(rows: readonly Primitive[]): ReadonlyMap<string, Primitive> {
  const table = new Map<string, Primitive>();
  for (const row of rows) {
    if (table.has(row.name)) throw new Error(`two primitives are named ${row.name}`);
    table.set(row.name, row);
  }
  return table;
}

/** Every primitive by name. Together they are the library `(caper primitives)`. */
export const primitives: ReadonlyMap<string, Primitive> = byName(
  [
    controlPrimitives,
    pairPrimitives,
    arithmeticPrimitives,
    numberPrimitives,
    bitwisePrimitives,
    fixnumPrimitives,
    flonumPrimitives,
    bytevectorPrimitives,
    numericVectorPrimitives,
    collectionPrimitives,
    hashtablePrimitives,
    textPrimitives,
    pltControlPrimitives,
    pltStructPrimitives,
    pltThreadPrimitives,
    pltDataPrimitives,
    pltHashPrimitives,
    pltMemoryPrimitives,
    pltObjectPrimitives,
    pltRegexpPrimitives,
    pltTextPrimitives,
    recordPrimitives,
    conditionPrimitives,
    ioPrimitives,
    pltIoPrimitives,
    pltSystemPrimitives,
    syntaxPrimitives,
    pltSyntaxPrimitives,
    systemPrimitives,
    evalPrimitives,
    javascriptPrimitives,
  ].flat(),
);
