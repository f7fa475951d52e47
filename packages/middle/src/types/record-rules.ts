/**
 * The rules for records and PLT's structures. A record type that a top-level variable holds is known by that variable,
 * and so are its instances: an accessor need not test a record that a constructor or an earlier test has vouched for.
 */
import type { GlobalVariable } from "../cps/cps.ts";
import type { Rule, Rules } from "./rule.ts";
import { difference, falseType, has, intersection, Kind, makeType, onlyValue, otherType, trueType } from "./type.ts";
import type { Type } from "./type.ts";

/** The tags of record types. The instances of the second sort may be procedures. */
const plainType = "type:";
const applicableType = "applicable:";
const mostFields = 1000;

function tagged(kinds: number, tag: string | undefined): Type {
  return makeType(kinds, 1, 0, tag);
}

function isPlain({ tag }: Type): boolean {
  return tag?.startsWith(plainType) === true;
}

/** The type of a top-level variable that is defined with a value of this type. */
export function definedType(type: Type, { unit, name }: GlobalVariable): Type {
  const isNewType = type.tag === plainType || type.tag === applicableType;
  return isNewType ? tagged(type.kinds, type.tag + JSON.stringify([unit, name])) : type;
}

/** The tag of the instances of a record type, if the type is known. */
export function instanceTag({ tag = "" }: Type): string | undefined {
  const prefix = [plainType, applicableType].find((each) => tag.startsWith(each) && tag !== each);
  return prefix === undefined ? undefined : tag.slice(prefix.length);
}

function instanceTest(kinds: number): Rule {
  const isVouchedFor = (a: Type, type: Type): boolean => a.tag !== undefined && a.tag === instanceTag(type);
  return {
    type: (a, type) =>
      !has(a, kinds) ? falseType : a.kinds === Kind.other && isVouchedFor(a, type) ? trueType : undefined,
    learn: (holds, a, type) => {
      if (holds) return [intersection(a, tagged(kinds, instanceTag(type)))];
      return [isVouchedFor(a, type) ? difference(a, otherType) : a];
    },
  };
}

function creation(kindsOf: (type: Type) => number): Rule {
  return {
    timeless: true,
    type: (type) => tagged(kindsOf(type), instanceTag(type)),
    code: (_, ...fields) =>
      fields.length >= mostFields ? undefined : `new $0.Class(${fields.map((_, at) => `$${at + 1}`).join(", ")})`,
  };
}

function literalIndex(type: Type): number | undefined {
  const value = onlyValue(type);
  return typeof value === "number" && value >= 0 ? value : undefined;
}

function field(index: Type, code: (name: string) => string): string | undefined {
  const literal = literalIndex(index);
  return literal === undefined ? undefined : code(`f${literal}`);
}

export function recordClassCode(params: string[], statements: string[], members: string[] = []): string {
  return `(class { constructor(${params.join(", ")}) { ${statements.join(" ")} } ${members.join(" ")} })`;
}

function recordClass(size: Type): string | undefined {
  const count = literalIndex(size);
  if (count === undefined || count > mostFields) return undefined;
  const fields = Array.from({ length: count }, (_, index) => `f${index}`);
  return recordClassCode(
    fields,
    fields.map((name) => `this.${name} = ${name};`),
  );
}

export const recordRules: Rules = {
  "%make-record-type": { timeless: true, type: () => tagged(Kind.other, plainType) },
  "%simple-struct-type": {
    type: (_, parent) =>
      tagged(Kind.other, onlyValue(parent) === false || isPlain(parent) ? plainType : applicableType),
  },
  "%record-constructor": { timeless: true, code: recordClass },
  "%record": creation(() => Kind.other),
  "%struct": creation((type) => (isPlain(type) ? Kind.other : Kind.other | Kind.procedure)),
  "%record?": instanceTest(Kind.other),
  "%struct?": instanceTest(Kind.other | Kind.procedure),
  "%record-ref": { code: (_, index) => field(index, (name) => `$0.${name}`) },
  "%record-set!": { code: (_, index) => field(index, (name) => `$0.${name} = $2`) },
};
