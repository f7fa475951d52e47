/** How many arguments a procedure takes, as a mask: bit n is set if it takes n, so an unbounded arity is negative. */
import { callWithArguments, restList, wrongArity } from "../../control/calls.ts";
import { listToArray, Sym, type Procedure, type Value } from "../../data/index.ts";
import { arityReport } from "../../io/printer/arity-report.ts";
import { normalizeInteger, type Integer } from "../../numbers/index.ts";

/** What a procedure that the runtime makes may say of itself. */
interface Described {
  arityMask?: () => Integer;
  procedureName?: string;
}

const javaScriptEscape = /\\(?:x(\w\w)|u(\w{4})|u\{(\w+)\}|.)/g;

function unescaped(escape: string, byte?: string, unit?: string, point?: string): string {
  const digits = byte ?? unit ?? point;
  return digits === undefined ? escape[1] : String.fromCodePoint(parseInt(digits, 16));
}

export function procedureNameOf(procedure: Procedure & Described): string | undefined {
  const name = procedure.procedureName ?? arityReport(procedure)?.[2].replace(javaScriptEscape, unescaped);
  return name === "lambda" ? undefined : name;
}

/** The arity in words, and whether the call that reports it has the fourth argument that marks a primitive. */
function statedArity(procedure: Procedure): { words: string; isPrimitive: boolean } {
  const report = arityReport(procedure);
  const rest =
    report && /^ ?.([\w ,]*).(, ?arguments\.length,)?/.exec(report.input.slice(report.index + report[0].length));
  return { words: rest?.[1] ?? "at least 0", isPrimitive: rest?.[2] !== undefined };
}

/** By their text, which all the closures of one `lambda` share. */
const knownArities = /* @__PURE__ */ new Map<string, Integer>();

export function arityMaskOf(procedure: Procedure & Described): Integer {
  if (procedure.arityMask) return procedure.arityMask();
  const text = String(procedure);
  let mask = knownArities.get(text);
  if (mask === undefined) {
    let bits = 0n;
    for (const [phrase, count] of statedArity(procedure).words.matchAll(/(?:at least )?(\d+)/g)) {
      bits |= (phrase === count ? 1n : -1n) << BigInt(count);
    }
    knownArities.set(text, (mask = normalizeInteger(bits)));
  }
  return mask;
}

/** For a procedure that passes its arguments on to `target`, whose arity is then found only if it is asked for. */
export function borrowArity(procedure: Procedure & Described, target: Procedure): Procedure {
  procedure.arityMask = () => arityMaskOf(target);
  return procedure;
}

function arityInWords(mask: Integer): string {
  const words: string[] = [];
  for (let bits = BigInt(mask), count = 0; bits !== 0n; bits >>= 1n, count++) {
    if (bits === -1n) return [...words, `at least ${count}`].join(" or ");
    if ((bits & 1n) === 1n) words.push(String(count));
  }
  return words.join(" or ") || "no call";
}

/** Without a name of its own, the new procedure has that of `target`. */
export function restrictArity(target: Procedure & Described, mask: Integer, name: Value): Procedure {
  const who = name instanceof Sym ? name.name : (procedureNameOf(target) ?? "lambda");
  const restricted = (budget = 0, ...passed: Value[]): Value | undefined => {
    const args = listToArray(restList([budget, ...passed], 1));
    if (((BigInt(mask) >> BigInt(args.length)) & 1n) === 0n) wrongArity(who, arityInWords(mask), args.length + 1);
    return callWithArguments(budget - 12, target, args);
  };
  return Object.assign(restricted, { arityMask: () => mask, procedureName: who });
}

export function isPrimitiveProcedure(value: Value): boolean {
  return typeof value === "function" && statedArity(value as Procedure).isPrimitive;
}
