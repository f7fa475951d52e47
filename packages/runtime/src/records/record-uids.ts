/** The uids that `define-record-type` makes up while it is expanded. */
import { intern, type Sym } from "../data/index.ts";

/** The text of the file being compiled, and how many uids it has had. There is none under `eval`. */
export const recordUids: { seed: string | undefined; count: number } = { seed: undefined, count: 0 };

/** The uid of a `(nongenerative)` clause: one that no other file gives, and that each build of this file does. */
export function freshRecordUid(name: Sym): Sym {
  const seed = recordUids.seed ?? String(Math.random());
  let [low, high] = [0x811c9dc5, 0];
  for (let index = 0; index < seed.length; index++) {
    low = Math.imul(low ^ seed.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x5bd1e995);
  }
  return intern(`${name.name}-${(high >>> 0).toString(36)}${(low >>> 0).toString(36)}-${++recordUids.count}`);
}
