/** A procedure that takes keywords is an ordinary one, for calls without any, that also knows how to take them. */
import { Sym, type Procedure, type Value } from "../../data/index.ts";
import { arityMaskOf } from "../data/arity.ts";
import { structProcedureTarget } from "../structs/applicable.ts";

/** `takes` is given the keywords and their values before the other arguments. */
type KeywordDescription = [required: Value, accepted: Value, takes: Procedure, name: Value];

export function makeKeywordProcedure(plain: Procedure, keywords: KeywordDescription, name: Value): Procedure {
  const procedure = (budget = 0, ...args: Value[]) => plain(budget - 12 - args.length, ...args);
  const procedureName = name instanceof Sym ? name.name : undefined;
  return Object.assign(procedure, { keywords, procedureName, arityMask: () => arityMaskOf(plain) });
}

/** An applicable structure takes the keywords of the procedure that it calls. */
export function keywordsOfProcedure(
  procedure: Procedure & { keywords?: KeywordDescription },
): KeywordDescription | false {
  if (procedure.keywords !== undefined) return procedure.keywords;
  const { target, passesSelf } = structProcedureTarget(procedure) ?? {};
  const description = typeof target === "function" && keywordsOfProcedure(target as Procedure);
  if (description === false || !passesSelf) return description;
  const [required, accepted, takes, name] = description;
  const takesSelf: Procedure = (budget, keywords, values, ...args) =>
    takes(budget - 12 - args.length, keywords, values, procedure, ...args);
  return [required, accepted, takesSelf, name];
}
