/** Record types that are made and inspected while the program runs. */
import { intern, listToArray, properLength, Sym, type Value } from "../data/index.ts";
import { genericRecordClass, isRecordInstance, RecordType, type RecordInstance } from "./record.ts";
import { assertionViolation, outOfRange, wrongType } from "./violation.ts";

const makerName = "make-record-type-descriptor";

export function makeRecordTypeDescriptor(
  name: Sym,
  parent: Value,
  uid: Value,
  sealed: boolean,
  opaque: boolean,
  fields: Value[],
): RecordType {
  if (parent !== false && !(parent instanceof RecordType)) wrongType(makerName, "a record type or #f", parent);
  if (parent && parent.sealed) assertionViolation(makerName, "cannot extend a sealed record type", parent);
  if (uid !== false && !(uid instanceof Sym)) wrongType(makerName, "a symbol or #f", uid);
  const specs = fields.map(parseFieldSpec);
  const names = specs.map((spec) => spec.name);
  const mutability = specs.map((spec) => spec.mutable);
  const type = new RecordType(name.name, parent, sealed, opaque, names, mutability, genericRecordClass());
  return uid ? internRecordType(type, uid) : type;
}

function parseFieldSpec(spec: Value): { name: string; mutable: boolean } {
  if (properLength(spec) === 2) {
    const [kind, name] = listToArray(spec);
    const mutable = kind === intern("mutable");
    if (name instanceof Sym && (mutable || kind === intern("immutable"))) return { name: name.name, mutable };
  }
  return wrongType(makerName, "(mutable name) or (immutable name)", spec);
}

const nongenerativeTypes = /* @__PURE__ */ new Map<Sym, RecordType>();

/** The first type that was made with this uid, which must have the same shape as `type`. */
export function internRecordType(type: RecordType, uid: Sym): RecordType {
  const known = nongenerativeTypes.get(uid);
  if (known === undefined) {
    type.uid = uid;
    nongenerativeTypes.set(uid, type);
    return type;
  }
  if (!haveSameShape(known, type)) assertionViolation(makerName, "a different record type has this uid", uid);
  return known;
}

function haveSameShape(a: RecordType, b: RecordType): boolean {
  return (
    a.parent === b.parent &&
    a.sealed === b.sealed &&
    a.opaque === b.opaque &&
    a.size === b.size &&
    a.fieldNames.every((name, i) => name === b.fieldNames[i] && a.fieldMutability[i] === b.fieldMutability[i])
  );
}

export function recordFromList(type: RecordType, fields: Value): RecordInstance {
  return new type.Class(...listToArray(fields));
}

export function isVisibleRecord(value: Value): value is RecordInstance {
  return isRecordInstance(value) && !value.recordType.opaque;
}

export function recordFieldSymbols(type: RecordType): Sym[] {
  return type.fieldNames.map((name) => intern(name));
}

/** Where the type's own field number `index` is among all the fields of a record. */
export function recordFieldIndex(who: Sym, type: RecordType, index: number): number {
  if (index >= type.fieldNames.length) outOfRange(who.name, index, type);
  return type.offset + index;
}

export function isRecordFieldMutable(type: RecordType, index: number): boolean {
  if (index >= type.fieldNames.length) outOfRange("record-field-mutable?", index, type);
  return type.fieldMutability[index];
}

export function requireRecord(who: Sym, type: RecordType, value: Value): void {
  if (!(value instanceof type.Class)) wrongRecordType(who, type, value);
}

export function wrongRecordType(who: Sym, type: RecordType, value: Value): never {
  return wrongType(who.name, `a record of type ${type.name}`, value);
}
