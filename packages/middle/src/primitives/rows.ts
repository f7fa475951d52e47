/** Short ways to write rows. Each is named for its row's effect, and for whether the row may raise. */
import type { ParamType, Primitive, ResultType, RuntimeName } from "./primitive.ts";

/** The runtime's function, or an expression to emit in place of a call. */
type Code = RuntimeName | { readonly inline: string };
type RowMaker = (
  name: string,
  params: readonly ParamType[],
  result: ResultType,
  code: Code,
  optional?: readonly ParamType[],
) => Primitive;

function rowsOf(effect: Primitive["effect"], total: boolean): RowMaker {
  return (name, params, result, code, optional) => ({
    name,
    params,
    result,
    effect,
    total,
    ...(typeof code === "string" ? { runtime: code } : code),
    ...(optional && { optional }),
  });
}

export const computes = rowsOf("none", true);
export const computesOrRaises = rowsOf("none", false);
export const reads = rowsOf("reads", true);
export const readsOrRaises = rowsOf("reads", false);
export const makes = rowsOf("allocates", true);
export const makesOrRaises = rowsOf("allocates", false);
export const writes = rowsOf("writes", false);

export function repeated(count: number, type: ParamType): ParamType[] {
  return Array<ParamType>(count).fill(type);
}

/** Parameters that the row's function, or the Scheme that calls it, checks for itself. */
export function unchecked(count: number): ParamType[] {
  return repeated(count, "any");
}

export function predicate(name: string, code: Code, param: ParamType = "any"): Primitive {
  return reads(name, [param], "boolean", code);
}

export function control(name: string, params: readonly ParamType[], runtime: RuntimeName): Primitive {
  return { name, params, result: "any", effect: "control", runtime };
}

/** A row of no arguments that gives an object of the runtime. It is not folded, because that has no literal form. */
export function constant(name: string, inline: RuntimeName): Primitive {
  return reads(name, [], "any", { inline });
}

/** A row of `count` unchecked arguments that may have any effect, and gives a value. */
export function request(name: string, count: number, code: Code): Primitive {
  return writes(name, unchecked(count), "any", code);
}

/** As `request`, for its effect alone. */
export function command(name: string, count: number, code: Code): Primitive {
  return writes(name, unchecked(count), "void", code);
}
