/** Primitives raise R6RS conditions in every dialect. A PLT handler gets the exn that stands for the condition. */
import { arrayToList, intern, Pair, Str, stringText, Sym, type Value } from "../../data/index.ts";
import { findCondition, isCondition } from "../../records/condition.ts";
import {
  assertionType,
  implementationRestrictionType,
  ioFileAlreadyExistsType,
  ioType,
  irritantsType,
  lexicalType,
  messageType,
  syntaxType,
  undefinedType,
} from "../../records/condition-types.ts";
import type { RecordType } from "../../records/record.ts";
import { syntaxToDatum } from "../../syntax/strip.ts";
import { describeRaised } from "../../system/describe.ts";
import { pltPrint } from "../printer/index.ts";
import type { StructType } from "../structs/struct-type.ts";
import {
  exnArityType,
  exnContractType,
  exnDivideByZeroType,
  exnFailType,
  exnFilesystemExistsType,
  exnFilesystemType,
  exnOutOfMemoryType,
  exnReadType,
  exnSyntaxType,
  exnType,
  exnUnsupportedType,
  exnVariableType,
  makeExn,
  type Exn,
} from "./exn-types.ts";

/** R6RS has one type for many of PLT's, so the message of the primitive tells them apart. */
function classifyCondition(condition: Value): [type: StructType, ...fields: Value[]] {
  const part = (type: RecordType) => findCondition(condition, type);
  const [message, irritants] = [part(messageType)?.f0, part(irritantsType)?.f0];
  const text = message instanceof Str ? stringText(message) : "";
  const syntax = part(syntaxType);
  if (syntax) return [exnSyntaxType, arrayToList([syntax.f1, syntax.f0].filter((form) => form !== false).slice(0, 1))];
  if (part(lexicalType)) return [exnReadType, null];
  if (part(undefinedType) || text === "variable used before its definition") {
    return [exnVariableType, irritants instanceof Pair && irritants.car instanceof Sym ? irritants.car : intern("?")];
  }
  if (part(ioType)) return [part(ioFileAlreadyExistsType) ? exnFilesystemExistsType : exnFilesystemType];
  if (part(implementationRestrictionType)) {
    return [/memory|can hold|too (large|long|deep)/.test(text) ? exnOutOfMemoryType : exnUnsupportedType];
  }
  if (!part(assertionType)) return [exnFailType];
  if (text === "division by zero") return [exnDivideByZeroType];
  return [/^(called with|received) .*, but /.test(text) ? exnArityType : exnContractType];
}

function messageOfCondition(condition: Value, type: StructType): string {
  const text = describeRaised(condition, (value) => pltPrint(value, "write")).replace(/^(error|warning)( in |: )/, "");
  // The irritant of these adds nothing to the words.
  if (type === exnDivideByZeroType || type === exnVariableType)
    return text.replace(/(by zero|its definition): .*/s, "$1");
  const syntax = findCondition(condition, syntaxType);
  if (!syntax) return text;
  const line = (label: string, form: Value) =>
    form === false ? "" : `\n  ${label}: ${pltPrint(syntaxToDatum(form), "write")}`;
  return text.replace(/\n\s*#<&.*/g, "") + line("at", syntax.f1) + line("in", syntax.f0);
}

/** A condition passes from handler to handler as itself, and each PLT handler has to see the same exn. */
const exnsOfConditions = /* @__PURE__ */ new WeakMap<object, Exn>();

/** Anything that is not a condition is raised as itself. */
export function toExn(payload: Value): Value {
  if (!isCondition(payload) || payload instanceof exnType.Class) return payload;
  const known = exnsOfConditions.get(payload);
  if (known) return known;
  const [type, ...fields] = classifyCondition(payload);
  const exn = makeExn(type, messageOfCondition(payload, type), fields);
  exn.original = payload;
  exnsOfConditions.set(payload, exn);
  return exn;
}

/** What was first raised. The runtime knows where that happened. */
export function originalOfExn(raised: Value): Value {
  return raised instanceof exnType.Class ? ((raised as Exn).original ?? raised) : raised;
}
