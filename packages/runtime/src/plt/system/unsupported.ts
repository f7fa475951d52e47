/** Refusing what Caper, or the host that it runs on, cannot do. */
import type { Sym } from "../../data/index.ts";
import { implementationRestriction } from "../../records/violation.ts";
import { hasNode } from "../../system/host.ts";
import { exnUnsupportedType, raiseExn } from "../exceptions/exn-types.ts";

export function raiseUnsupported(who: Sym, reason: string): never {
  return raiseExn(exnUnsupportedType, `${who.name}: ${reason}`);
}

/** It raises a condition, so that a program that opens a file need not carry the exn types. */
export function requireNode(who: string): void {
  if (!hasNode()) implementationRestriction(who, "this is not supported outside Node");
}
