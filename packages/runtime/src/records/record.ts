/** The one representation that every record layer, and every simple condition, shares. */
import type { Sym, Value } from "../data/index.ts";

/** A record holds its fields as `f0`, `f1`…, the parents' first. Its type is on its prototype. */
export interface RecordInstance {
  readonly recordType: RecordType;
  [field: `f${number}`]: Value;
}

/**
 * Takes every field, the parents' included. It never calls a parent's constructor, so that making a record costs the
 * same at any depth of inheritance.
 */
export interface RecordClass {
  new (...fields: Value[]): RecordInstance;
  prototype: object;
}

export class RecordType {
  /** The index of the first field that is not inherited. */
  readonly offset: number;
  /** The number of fields, with the inherited ones. */
  readonly size: number;
  readonly opaque: boolean;
  /** Set only on a nongenerative type. */
  uid: Sym | false = false;

  constructor(
    readonly name: string,
    readonly parent: RecordType | false,
    readonly sealed: boolean,
    opaque: boolean,
    /** The type's own fields, without the inherited ones. */
    readonly fieldNames: readonly string[],
    readonly fieldMutability: readonly boolean[],
    readonly Class: RecordClass,
  ) {
    this.offset = parent ? parent.size : 0;
    this.size = this.offset + fieldNames.length;
    this.opaque = opaque || (parent && parent.opaque);
    if (parent) Object.setPrototypeOf(Class.prototype, parent.Class.prototype);
    Object.defineProperty(Class.prototype, "recordType", { value: this });
  }

  toString(): string {
    return `#<record-type ${this.name}>`;
  }
}

/** Makes the type of a `define-record-type`, whose arguments the macro has checked. */
export function makeRecordType(
  name: Sym,
  parent: RecordType | false,
  sealed: boolean,
  opaque: boolean,
  fieldNames: readonly Sym[],
  fieldMutability: readonly boolean[],
  Class: RecordClass,
): RecordType {
  const names = fieldNames.map((field) => field.name);
  return new RecordType(name.name, parent, sealed, opaque, names, fieldMutability, Class);
}

/** A class for a type whose size the compiler did not know. It takes any number of fields. */
export function genericRecordClass(): RecordClass {
  return function (this: RecordInstance, ...fields: Value[]) {
    for (let i = 0; i < fields.length; i++) setRecordField(this, i, fields[i]);
  } as unknown as RecordClass;
}

export function isRecordType(value: Value): value is RecordType {
  return value instanceof RecordType;
}

/** Whether it is a record of any type, opaque or not. */
export function isRecordInstance(value: Value): value is RecordInstance {
  return typeof value === "object" && (value as Partial<RecordInstance> | null)?.recordType instanceof RecordType;
}

const fieldKeys: `f${number}`[] = [];

/** A key that is built afresh has to be hashed at each use. */
function fieldKey(index: number): `f${number}` {
  return (fieldKeys[index] ??= `f${index}`);
}

export function recordField(record: RecordInstance, index: number): Value {
  return record[fieldKey(index)];
}

export function setRecordField(record: RecordInstance, index: number, value: Value): void {
  record[fieldKey(index)] = value;
}

/** The names of all fields in the order of their indices, the parents' first. */
export function allFieldNames(type: RecordType): string[] {
  let names: string[] = [];
  for (let level: RecordType | false = type; level; level = level.parent) names = level.fieldNames.concat(names);
  return names;
}
