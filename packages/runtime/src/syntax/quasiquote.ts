/** What an expanded quasiquotation calls. */
import { arrayToList, listToArray, properLength, type Value } from "../data/index.ts";
import { wrongType } from "../records/violation.ts";

/** `,@list` before `tail` in a quasiquotation. */
export function spliceList(list: Value, tail: Value): Value {
  return properLength(list) < 0 ? wrongType("unquote-splicing", "a list", list) : arrayToList(listToArray(list), tail);
}
