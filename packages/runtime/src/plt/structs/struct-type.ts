/** A structure type is a record type that also has an inspector, properties, automatic fields and a guard. */
import { intern, listToArray, properLength, type Procedure, type Sym, type Value } from "../../data/index.ts";
import { compareByFields } from "../data/structure-equality.ts";
import {
  genericRecordClass,
  recordField,
  RecordType,
  type RecordClass,
  type RecordInstance,
} from "../../records/record.ts";
import { assertionViolation, wrongType } from "../../records/violation.ts";
import { portBehind } from "../ports/state.ts";
import type { Shape } from "../datum/shape.ts";
import { currentInspector, initialInspector, inspectorControls, type Inspector } from "./inspectors.ts";

export interface StructLayout {
  readonly initCount: number;
  readonly autoCount: number;
  readonly autoValue: Value;
  /** Indices among the type's own fields. */
  readonly immutables: readonly number[];
}

export class StructType extends RecordType {
  declare readonly parent: StructType | false;
  declare Class: RecordClass;

  /** How many arguments the constructor takes. */
  readonly arity: number;
  readonly properties: Map<object, Value>;
  guard: Procedure | false = false;

  // What the built-in properties set, for the runtime to read without a lookup. A number is an index among all fields.
  customWrite?: Procedure;
  inputPort?: Value;
  outputPort?: Value;
  /** Gives a new subtype what it inherits beyond these. */
  prepareSubtype?: (subtype: StructType) => void;
  /** Only a prefab type has one. */
  shapeOf?: (instance: Value) => Shape;

  constructor(
    name: string,
    parent: StructType | false,
    readonly layout: StructLayout,
    readonly inspector: Inspector | false,
    Class: RecordClass = genericRecordClass(),
  ) {
    const fields = Array.from({ length: layout.initCount + layout.autoCount }, (_, index) => `field${index}`);
    const mutability = fields.map((_, index) => !layout.immutables.includes(index));
    super(name, parent, false, !inspectorControls(initialInspector, inspector), fields, mutability, Class);
    this.arity = (parent ? parent.arity : 0) + layout.initCount;
    this.properties = new Map(parent ? parent.properties : []);
    if (!this.opaque) compareByFields(this);
    if (!parent) return;
    this.customWrite = parent.customWrite;
    this.inputPort = parent.inputPort;
    this.outputPort = parent.outputPort;
    parent.prepareSubtype?.(this);
  }

  /** The port that an instance stands for, if it does. It is a method so that R6RS's ports need not know of structures. */
  portFor(instance: Value, isInput: boolean): Value {
    return (isInput ? this.inputPort : this.outputPort) !== undefined && portBehind(instance, isInput);
  }

  /** What `struct->vector` shows after the name, or undefined if the current inspector controls no level. */
  printedFields(instance: Value, hidden: Value = intern("...")): Value[] | undefined {
    const fields: Value[] = [];
    let wasHidden = false;
    let isVisible = false;
    for (const level of structLevels(this)) {
      const isHidden = !isStructTypeControlled(level);
      if (isHidden && !wasHidden) fields.push(hidden);
      for (let i = level.offset; !isHidden && i < level.size; i++)
        fields.push(recordField(instance as RecordInstance, i));
      wasHidden = isHidden;
      isVisible ||= !isHidden;
    }
    return isVisible ? fields : undefined;
  }

  override toString(): string {
    return `#<struct-type:${this.name}>`;
  }
}

export function isStructType(value: Value): value is StructType {
  return value instanceof StructType;
}

/** An instance is a function if its type has `prop:procedure`. */
export function structTypeOf(value: Value): StructType | undefined {
  const type = (value as Partial<RecordInstance> | null)?.recordType;
  return type instanceof StructType ? type : undefined;
}

/** The type and its ancestors, the oldest first. */
export function structLevels(type: StructType): StructType[] {
  const levels = [];
  for (let level: StructType | false = type; level; level = level.parent) levels.push(level);
  return levels.reverse();
}

export function isStructTypeControlled(type: StructType): boolean {
  return inspectorControls(currentInspector(), type.inspector);
}

/** The nearest of the type and its ancestors that the current inspector controls. */
export function controlledStructType(type: StructType | false): StructType | false {
  let level = type;
  while (level && !isStructTypeControlled(level)) level = level.parent;
  return level;
}

export const structFieldLimit = 32768;

export function structLayout(
  parent: StructType | false,
  initCount: number,
  autoCount: number,
  autoValue: Value,
  immutableList: Value,
): StructLayout {
  const who = "make-struct-type";
  if ((parent ? parent.size : 0) + initCount + autoCount > structFieldLimit) {
    assertionViolation(who, `a structure may have no more than ${structFieldLimit} fields`);
  }
  if (properLength(immutableList) < 0) wrongType(who, "a list of field indices", immutableList);
  const immutables = listToArray(immutableList).map((index) =>
    typeof index === "number" && index >= 0 && index < initCount
      ? index
      : wrongType(who, "the index of a field that is not automatic", index),
  );
  if (new Set(immutables).size < immutables.length) wrongType(who, "distinct field indices", immutableList);
  return { initCount, autoCount, autoValue, immutables: immutables.sort((a, b) => a - b) };
}

export function simpleStructType(
  name: Sym,
  parent: StructType | false,
  fieldCount: number,
  inspector: Inspector | false,
  immutables: Value,
  Class: RecordClass | false,
): StructType {
  const layout = structLayout(parent, fieldCount, 0, false, immutables);
  return new StructType(name.name, parent, layout, inspector, Class || undefined);
}

/** An instance from the arguments of the constructor, to which each level adds its automatic fields. */
export function instantiateStruct(type: StructType, args: readonly Value[]): Value {
  if (type.arity === type.size) return new type.Class(...args);
  const fields = structLevels(type).flatMap(({ arity, layout }) => [
    ...args.slice(arity - layout.initCount, arity),
    ...new Array<Value>(layout.autoCount).fill(layout.autoValue),
  ]);
  return new type.Class(...fields);
}

export function requireStruct(who: Sym, type: RecordType, value: Value): void {
  if (!(value instanceof type.Class)) wrongStructType(who, type, value);
}

export function wrongStructType(who: Sym, type: RecordType, value: Value): never {
  return wrongType(who.name, `a structure of type ${type.name}`, value);
}
