/** Builds the data that PLT's reader adds to those of R6RS, from the parts of their shapes. */
import type { Value } from "../../data/index.ts";
import { hasheqLiteral, hasheqvLiteral, hashLiteral } from "../hash/immutable.ts";
import { pregexpLiteral, regexpLiteral } from "../regexp/regexp.ts";
import { prefabLiteral } from "../structs/prefab.ts";
import { boxLiteral } from "./box.ts";
import { keywordLiteral } from "./keyword.ts";
import type { LiteralKind } from "./shape.ts";

/** The runtime exports each builder as its kind followed by `Literal`, which is how compiled constants call it. */
const literalBuilders: Readonly<Record<LiteralKind, (parts: readonly Value[]) => Value>> = {
  keyword: keywordLiteral,
  box: boxLiteral,
  hash: hashLiteral,
  hasheq: hasheqLiteral,
  hasheqv: hasheqvLiteral,
  regexp: regexpLiteral,
  pregexp: pregexpLiteral,
  prefab: prefabLiteral,
};

/** Throws `Raised` if the parts make no such datum. */
export function buildLiteral(kind: LiteralKind, parts: readonly Value[]): Value {
  return literalBuilders[kind](parts);
}
