/**
 * Finds the operations that reach the fields of a record whose type is known, and writes the classes of those types.
 *
 * A field that is flipped, or holds flipped vectors, lives in `d2` where it would be `f2`. The class then has accessors
 * named `f2`, so code that does not know the type is only slower. A type shares its fields with its descendants.
 */
import {
  constant,
  definedBy,
  type Clause,
  type GlobalVariable,
  type Instruction,
  type Module,
  type Operand,
  type Operation,
} from "../cps/cps.ts";
import { instanceTag, recordClassCode } from "../types/record-rules.ts";
import { onlyValue } from "../types/type.ts";
import type { Move } from "./slots.ts";

export interface Field {
  readonly kind: "field";
  readonly index: number;
  /** Other units reach it too. */
  readonly isShared: boolean;
  /** Another unit has flipped it. */
  readonly isImported: boolean;
}

/** By index. A field of another unit's type is there only if it is flipped. */
type Layout = (Field | undefined)[];

/** The JavaScript that turns a field's value into what other code sees, and back; nothing for an ordinary field. */
export type Conversion = (field: Field, value: string) => string | undefined;

function literalOf({ type }: Operand): number {
  return onlyValue(type) as number;
}

export class RecordLayouts {
  readonly loads = new Map<Operation, Field>();
  readonly stores = new Map<Operation, Move[]>();
  /** By the tag of the instances. */
  private readonly layouts = new Map<string | undefined, Layout>();
  /** The operation that makes the class of each of the module's own types. */
  private readonly classes = new Map<GlobalVariable, Operation>();

  constructor(module: Module, instructions: readonly Instruction[]) {
    for (const { clause } of module.steps) this.findType(clause, module.isOpen);
    for (const { type, summary } of module.imports) {
      const layout: Layout = [];
      for (const index of summary?.flippedFields ?? [])
        layout[index] = { kind: "field", index, isShared: true, isImported: true };
      if (layout.length > 0) this.layouts.set(instanceTag(type), layout);
    }
    this.layouts.delete(undefined);
    if (this.layouts.size > 0) for (const made of instructions) if (made.kind === "primitive") this.noteUse(made);
  }

  get hasImportedFields(): boolean {
    return this.layouts.size > this.classes.size;
  }

  private findType({ entry }: Clause, isShared: boolean): void {
    const last = entry.body.at(-1);
    const type = definedBy(last?.args[0], "%make-record-type", "%simple-struct-type");
    const made = definedBy(type?.args.at(-1), "%record-constructor");
    if (last?.kind !== "define" || type === undefined || made?.code === undefined) return;
    const [[, parent], tag] = [type.args, instanceTag(last.global.type)];
    const layout = onlyValue(parent.type) === false ? [] : this.layouts.get(instanceTag(parent.type));
    if (layout === undefined || tag === undefined) return;
    for (let index = layout.length; index < literalOf(made.args[0]); index++)
      layout.push({ kind: "field", index, isShared, isImported: false });
    this.layouts.set(tag, layout);
    this.classes.set(last.global, made);
  }

  private noteUse(made: Operation): void {
    const { primitive, args, known } = made;
    if (made.code === undefined || known === undefined) return;
    if (primitive.name === "%record" || primitive.name === "%struct") {
      const fields = this.layouts.get(instanceTag(known[0]))?.slice(0, args.length - 1) ?? [];
      this.stores.set(
        made,
        fields.flatMap((field): Move[] => (field === undefined ? [] : [[field.index + 1, field]])),
      );
    } else if (primitive.name === "%record-ref" || primitive.name === "%record-set!") {
      const field = this.layouts.get(known[0].tag)?.[literalOf(args[1])];
      if (field === undefined) return;
      if (args.length === 2) this.loads.set(made, field);
      else this.stores.set(made, [[2, field]]);
    }
  }

  /** The arguments of the operations must be in the form that their fields hold. */
  write(convert: Conversion): void {
    const isMoved = (field: Field | undefined): boolean => field !== undefined && convert(field, "") !== undefined;
    for (const [made, field] of this.loads) if (isMoved(field)) made.code = `$0.d${field.index}`;
    for (const [made, moves] of this.stores) {
      const fields = moves.map(([, field]) => field as Field);
      if (!fields.some(isMoved)) continue;
      if (made.primitive.name === "%record-set!") made.code = `$0.d${fields[0].index} = $2`;
      else made.code = made.code?.replace(/\)$/, `, $${made.args.push(constant(true)) - 1})`);
    }
    for (const [type, made] of this.classes) {
      const fields = (this.layouts.get(instanceTag(type.type)) ?? []).slice(0, literalOf(made.args[0])) as Field[];
      if (!fields.some(isMoved)) continue;
      made.code = classCode(fields, convert);
      type.flippedFields = fields.filter(isMoved).map(({ index }) => index);
    }
  }
}

/** A caller that knows the layout passes the values as they are held, and says so with one more argument. */
function classCode(fields: readonly Field[], convert: Conversion): string {
  const moved = fields.flatMap((field) => {
    const name = `f${field.index}`;
    const [inward, outward] = [convert(field, name), convert(field, `this.d${field.index}`)];
    return inward === undefined ? [] : [{ name, held: `d${field.index}`, inward, outward }];
  });
  const stores = fields.map(({ index }) => {
    const name = `f${index}`;
    return `this.${moved.find((each) => each.name === name)?.held ?? name} = ${name};`;
  });
  const conversions = moved.map(({ name, inward }) => `${name} = ${inward};`);
  const accessors = moved.map(
    ({ name, held, inward, outward }) =>
      `get ${name}() { return ${outward ?? ""}; } set ${name}(${name}) { this.${held} = ${inward}; }`,
  );
  const params = [...fields.map(({ index }) => `f${index}`), "areHeld"];
  return recordClassCode(params, [`if (!areHeld) { ${conversions.join(" ")} }`, ...stores], accessors);
}
