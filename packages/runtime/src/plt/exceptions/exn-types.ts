/** The `exn` hierarchy. Each type is a constant of its own, so that a program carries only those it reaches. */
import { isProperList } from "../../collections/index.ts";
import { makeValues } from "../../control/index.ts";
import { literalString, Str, stringText, Sym, type Value } from "../../data/index.ts";
import { CompoundCondition, simpleCondition } from "../../records/condition.ts";
import {
  assertionType,
  errorType,
  implementationRestrictionType,
  ioType,
  irritantsType,
  lexicalType,
  messageType,
  seriousType,
} from "../../records/condition-types.ts";
import type { RecordInstance, RecordType } from "../../records/record.ts";
import { raiseValue, wrongType } from "../../records/violation.ts";
import { currentMarkSet, isMarkSet } from "../control/marks.ts";
import { StructType } from "../structs/struct-type.ts";

export interface Exn extends RecordInstance {
  /** The condition that it was made from, if a primitive or R6RS code raised it. */
  original?: Value;
  readonly conditionKinds: readonly RecordType[];
}

function transparentType(name: string, parent: StructType | false, initCount: number): StructType {
  const immutables = Array.from({ length: initCount }, (_, index) => index);
  return new StructType(name, parent, { initCount, autoCount: 0, autoValue: false, immutables }, false);
}

/** An exn is a compound condition too, so `guard` clauses and R7RS's error objects need no case for it. */
function rootExnType(): StructType {
  const type = transparentType("exn", false, 2);
  Object.setPrototypeOf(type.Class.prototype, CompoundCondition.prototype);
  Object.assign(type.Class.prototype, { conditionKinds: [seriousType] });
  Object.defineProperty(type.Class.prototype, "components", {
    get(this: Exn): readonly Value[] {
      if (this.original instanceof CompoundCondition) return this.original.components;
      if (this.original !== undefined) return [this.original];
      const kinds = this.conditionKinds.map((kind) => simpleCondition(kind));
      const value = [...kinds, simpleCondition(messageType, this.f0), simpleCondition(irritantsType, null)];
      Object.defineProperty(this, "components", { value });
      return value;
    },
  });
  type.guard = (_budget, message, marks, name) => {
    if (!(message instanceof Str)) wrongType((name as Sym).name, "a string", message);
    if (!isMarkSet(marks)) wrongType((name as Sym).name, "a continuation mark set", marks);
    return makeValues([message.mutable ? literalString(stringText(message)) : message, marks]);
  };
  return type;
}

/** `conditionKinds` are what R6RS code takes it for, where that is not what it takes the parent for. */
function exnSubtype(name: string, parent: StructType, ...conditionKinds: RecordType[]): StructType {
  const type = transparentType(name, parent, 0);
  if (conditionKinds.length > 0) Object.assign(type.Class.prototype, { conditionKinds });
  return type;
}

function exnWithField(
  name: string,
  parent: StructType,
  noun: string,
  isValid: (value: Value) => boolean,
  ...conditionKinds: RecordType[]
): StructType {
  const type = transparentType(name, parent, 1);
  if (conditionKinds.length > 0) Object.assign(type.Class.prototype, { conditionKinds });
  type.guard = (_budget, message, marks, field, made) =>
    isValid(field) ? makeValues([message, marks, field]) : wrongType((made as Sym).name, noun, field);
  return type;
}

export const srclocType = /* @__PURE__ */ transparentType("srcloc", false, 5);
export const exnType = /* @__PURE__ */ rootExnType();
export const exnBreakType = /* @__PURE__ */ exnWithField(
  "exn:break",
  exnType,
  "an escape continuation",
  (value) => typeof value === "function",
);
export const exnFailType = /* @__PURE__ */ exnSubtype("exn:fail", exnType, errorType);
export const exnContractType = /* @__PURE__ */ exnSubtype("exn:fail:contract", exnFailType, assertionType);
export const exnArityType = /* @__PURE__ */ exnSubtype("exn:fail:contract:arity", exnContractType);
export const exnDivideByZeroType = /* @__PURE__ */ exnSubtype("exn:fail:contract:divide-by-zero", exnContractType);
export const exnContinuationType = /* @__PURE__ */ exnSubtype("exn:fail:contract:continuation", exnContractType);
export const exnVariableType = /* @__PURE__ */ exnWithField(
  "exn:fail:contract:variable",
  exnContractType,
  "a symbol",
  (value) => value instanceof Sym,
);
export const exnSyntaxType = /* @__PURE__ */ exnWithField("exn:fail:syntax", exnFailType, "a list", isProperList);
export const exnReadType = /* @__PURE__ */ exnWithField(
  "exn:fail:read",
  exnFailType,
  "a list",
  isProperList,
  errorType,
  lexicalType,
);
export const exnReadEofType = /* @__PURE__ */ exnSubtype("exn:fail:read:eof", exnReadType);
export const exnReadNonCharType = /* @__PURE__ */ exnSubtype("exn:fail:read:non-char", exnReadType);
export const exnFilesystemType = /* @__PURE__ */ exnSubtype("exn:fail:filesystem", exnFailType, ioType);
export const exnFilesystemExistsType = /* @__PURE__ */ exnSubtype("exn:fail:filesystem:exists", exnFilesystemType);
export const exnFilesystemVersionType = /* @__PURE__ */ exnSubtype("exn:fail:filesystem:version", exnFilesystemType);
export const exnNetworkType = /* @__PURE__ */ exnSubtype("exn:fail:network", exnFailType, ioType);
export const exnOutOfMemoryType = /* @__PURE__ */ exnSubtype(
  "exn:fail:out-of-memory",
  exnFailType,
  implementationRestrictionType,
);
export const exnUnsupportedType = /* @__PURE__ */ exnSubtype(
  "exn:fail:unsupported",
  exnFailType,
  implementationRestrictionType,
);
export const exnUserType = /* @__PURE__ */ exnSubtype("exn:fail:user", exnFailType);

/** An exn with the marks of the current continuation. */
export function makeExn(type: StructType, message: string, fields: readonly Value[] = []): Exn {
  return new type.Class(literalString(message), currentMarkSet(), ...fields) as Exn;
}

export function raiseExn(type: StructType, message: string, ...fields: Value[]): never {
  return raiseValue(makeExn(type, message, fields));
}
