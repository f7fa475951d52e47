/** Bytevectors. The accessors of wider fields are generated: each in a given byte order and in the native one. */
import type { ParamType, Primitive, ResultType, RuntimeName } from "./primitive.ts";
import { makes, makesOrRaises } from "./rows.ts";

/** `place` is the JavaScript for the bytevector, the checked index and whether the field is big-endian. */
interface Field {
  readonly name: string;
  readonly size: number;
  readonly stores: ParamType;
  readonly result: ResultType;
  readonly read: (place: string) => string;
  readonly write: (place: string, who: string) => string;
}

function integerFields(signed: boolean): Field[] {
  const tag = signed ? "s" : "u";
  const checked = (who: string, size: number): string => `fieldValue(${who}, $2, ${size}, ${String(signed)})`;
  const narrow = (bits: number, adjustment: string): Field => ({
    name: `${tag}${bits}`,
    size: bits / 8,
    stores: "any",
    result: "fixnum",
    read: (place) => `readField${bits}(${place}) ${adjustment}`,
    write: (place, who) => `writeField${bits}(${place}, ${checked(who, bits / 8)})`,
  });
  const wide: Field = {
    name: `${tag}64`,
    size: 8,
    stores: "any",
    result: "integer",
    read: (place) => `readIntegerField(${place}, 8, ${String(signed)})`,
    write: (place, who) => `writeIntegerField(${place}, 8, ${checked(who, 8)})`,
  };
  return [narrow(16, signed ? "<< 16 >> 16" : ""), narrow(32, signed ? "" : ">>> 0"), wide];
}

function flonumField(precision: "Single" | "Double", size: number): Field {
  return {
    name: `ieee-${precision.toLowerCase()}`,
    size,
    stores: "real",
    result: "double",
    read: (place) => `read${precision}Field(${place})`,
    write: (place) => `write${precision}Field(${place}, toDouble($2))`,
  };
}

function fieldAccessors({ name, size, stores, result, read, write }: Field): Primitive[] {
  return [true, false].flatMap((isNative): Primitive[] => {
    const stem = `bytevector-${name}${isNative ? "-native" : ""}`;
    const order: ParamType[] = isNative ? [] : ["symbol"];
    const place = (who: string, orderArgument: string): string =>
      isNative
        ? `$0, alignedFieldIndex(${who}, $0, $1, ${size}), false`
        : `$0, fieldIndex(${who}, $0, $1, ${size}), isBigEndian(${who}, ${orderArgument})`;
    return [
      {
        name: `${stem}-ref`,
        params: ["bytevector", "index", ...order],
        result,
        effect: "reads",
        inline: read(place(`"${stem}-ref"`, "$2")),
      },
      {
        name: `${stem}-set!`,
        params: ["bytevector", "index", stores, ...order],
        result: "void",
        effect: "writes",
        inline: write(place(`"${stem}-set!"`, "$3"), `"${stem}-set!"`),
      },
    ];
  });
}

/** The procedures on integers whose size is an argument. */
function sizedAccessors(signed: boolean): Primitive[] {
  const tag = signed ? "sint" : "uint";
  const row = (
    name: string,
    leading: ParamType[],
    runtime: RuntimeName,
  ): Pick<Primitive, "name" | "params" | "inline"> => {
    const params: ParamType[] = [...leading, "symbol", "index"];
    return {
      name,
      params,
      inline: `${runtime}("${name}", ${String(signed)}, ${params.map((_, i) => `$${i}`).join()})`,
    };
  };
  return [
    { ...row(`bytevector-${tag}-ref`, ["bytevector", "index"], "sizedFieldRef"), result: "integer", effect: "reads" },
    {
      ...row(`bytevector-${tag}-set!`, ["bytevector", "index", "integer"], "sizedFieldSet"),
      result: "void",
      effect: "writes",
    },
    { ...row(`bytevector->${tag}-list`, ["bytevector"], "fieldsToList"), result: "any", effect: "allocates" },
    { ...row(`${tag}-list->bytevector`, ["any"], "listToFields"), result: "bytevector", effect: "allocates" },
  ];
}

const range: ParamType[] = ["index", "index"];
const mutation = { result: "void", effect: "writes" } as const;
const fields = [...integerFields(false), ...integerFields(true), flonumField("Single", 4), flonumField("Double", 8)];

export const bytevectorPrimitives: readonly Primitive[] = [
  makesOrRaises("make-bytevector", ["index"], "bytevector", "makeBytevector", ["small"]),
  { ...makesOrRaises("bytevector", [], "bytevector", "bytevectorOf"), rest: "byte", total: true },
  makesOrRaises("bytevector-copy", ["bytevector"], "bytevector", "copyBytevector", range),
  { ...makesOrRaises("bytevector-append", [], "bytevector", "appendBytevectors"), rest: "bytevector" },
  makes("bytevector->u8-list", ["bytevector"], "any", "bytevectorToList"),
  makesOrRaises("u8-list->bytevector", ["any"], "bytevector", "listToBytevector"),
  {
    name: "bytevector=?",
    params: ["bytevector", "bytevector"],
    result: "boolean",
    effect: "reads",
    total: true,
    runtime: "sameBytes",
  },
  {
    name: "bytevector-fill!",
    params: ["bytevector", "small"],
    optional: range,
    ...mutation,
    runtime: "fillBytevector",
  },
  {
    name: "bytevector-copy!",
    params: ["bytevector", "index", "bytevector", "index", "index"],
    ...mutation,
    inline: "copyBytesInto($2, $3, $0, $1, $1 + $4)",
  },
  {
    name: "r7rs:bytevector-copy!",
    params: ["bytevector", "index", "bytevector"],
    optional: range,
    ...mutation,
    runtime: "copyBytesInto",
  },

  {
    name: "bytevector-s8-ref",
    params: ["bytevector", "index"],
    result: "fixnum",
    effect: "reads",
    inline: `$0[elementIndex("bytevector-s8-ref", $0, $1)] << 24 >> 24`,
  },
  {
    name: "bytevector-s8-set!",
    params: ["bytevector", "index", "any"],
    ...mutation,
    inline: `$0[elementIndex("bytevector-s8-set!", $0, $1)] = fieldValue("bytevector-s8-set!", $2, 1, true)`,
  },
  ...fields.flatMap(fieldAccessors),
  ...sizedAccessors(false),
  ...sizedAccessors(true),

  makesOrRaises("string->utf8", ["string"], "bytevector", "stringToUtf8", range),
  makesOrRaises("string->utf16", ["text"], "bytevector", "stringToUtf16", ["symbol"]),
  makesOrRaises("string->utf32", ["string"], "bytevector", "stringToUtf32", ["symbol"]),
  makesOrRaises("utf8->string", ["bytevector"], "string", "utf8ToString", range),
  makesOrRaises("utf16->string", ["bytevector", "symbol"], "string", "utf16ToString", ["any"]),
  makesOrRaises("utf32->string", ["bytevector", "symbol"], "string", "utf32ToString", ["any"]),
];
