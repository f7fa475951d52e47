/** Structure types, their properties and inspectors, and the built-in types of exceptions. */
import type { OpaqueType, Primitive, RuntimeName } from "../primitive.ts";
import { constant, makes, makesOrRaises, predicate, reads, readsOrRaises, writes } from "../rows.ts";

const structType: OpaqueType = { noun: "a structure type", test: "isStructType" };
const property: OpaqueType = { noun: "a structure type property", test: "isStructProperty" };
const inspector: OpaqueType = { noun: "an inspector", test: "isInspector" };

const builtInTypes: Record<string, RuntimeName> = {
  srcloc: "srclocType",
  exn: "exnType",
  "exn:break": "exnBreakType",
  "exn:fail": "exnFailType",
  "exn:fail:contract": "exnContractType",
  "exn:fail:contract:arity": "exnArityType",
  "exn:fail:contract:divide-by-zero": "exnDivideByZeroType",
  "exn:fail:contract:continuation": "exnContinuationType",
  "exn:fail:contract:variable": "exnVariableType",
  "exn:fail:syntax": "exnSyntaxType",
  "exn:fail:read": "exnReadType",
  "exn:fail:read:eof": "exnReadEofType",
  "exn:fail:read:non-char": "exnReadNonCharType",
  "exn:fail:filesystem": "exnFilesystemType",
  "exn:fail:filesystem:exists": "exnFilesystemExistsType",
  "exn:fail:filesystem:version": "exnFilesystemVersionType",
  "exn:fail:network": "exnNetworkType",
  "exn:fail:out-of-memory": "exnOutOfMemoryType",
  "exn:fail:unsupported": "exnUnsupportedType",
  "exn:fail:user": "exnUserType",
};

export const pltStructPrimitives: readonly Primitive[] = [
  // As `%record` and `%record?`, but that the instance may be a procedure.
  { ...makes("%struct", ["any"], "any", { inline: "new $0.Class(...$1)" }), rest: "any" },
  { ...reads("%struct?", ["any", "any"], "boolean", { inline: "$0 instanceof $1.Class" }), effect: "none" },
  writes("%wrong-struct-type", ["any", "any", "any"], "never", "wrongStructType"),

  makes("%simple-struct-type", ["any", "any", "any", "any", "any", "any"], "any", "simpleStructType"),
  writes(
    "%new-struct-type",
    ["symbol", "any", "index", "index", "any", "any", "any", "any", "any"],
    "any",
    "newStructType",
  ),
  predicate("struct-type?", "isStructType"),
  reads("%struct-type-of", ["any"], "any", { inline: "structTypeOf($0) ?? false" }),
  reads("%struct-type-guard", ["any"], "any", { inline: "$0.guard" }),
  reads("%struct-type-arity", ["any"], "index", { inline: "$0.arity" }),
  reads("%struct-type-init-count", ["any"], "index", { inline: "$0.layout.initCount" }),
  reads("%struct-type-auto-count", ["any"], "index", { inline: "$0.layout.autoCount" }),
  makes("%struct-type-immutables", ["any"], "any", { inline: "arrayToList($0.layout.immutables)" }),
  makes("%instantiate-struct", ["any", "vector"], "any", "instantiateStruct"),

  makes("%new-struct-constructor", [structType, "any"], "procedure", "structConstructor"),
  makes("%struct-predicate", [structType], "procedure", "structPredicate"),
  makes("%indexed-struct-getter", ["any"], "procedure", "indexedStructGetter"),
  makes("%indexed-struct-setter", ["any"], "procedure", "indexedStructSetter"),
  makesOrRaises("%struct-getter", [structType, "any", "symbol"], "any", { inline: "structGetter($0, $1, $2.name)" }),
  makesOrRaises("%struct-setter", [structType, "any", "symbol"], "any", { inline: "structSetter($0, $1, $2.name)" }),
  { ...writes("%note-struct-procedures!", ["symbol"], "void", { inline: "tagProcedures($0.name, $1)" }), rest: "any" },

  makes("%new-struct-property", ["symbol", "any"], "any", { inline: "new StructProperty($0.name, $1)" }),
  predicate("struct-type-property?", "isStructProperty"),
  reads("%struct-property-guard", [property], "any", { inline: "$0.guard" }),
  writes("%attach-struct-property!", ["any", "any", "any"], "void", "attachStructProperty"),
  reads("%has-struct-property?", ["any", "any"], "boolean", "hasStructProperty"),
  readsOrRaises("%struct-property-ref", ["any", "any"], "any", "structPropertyValue"),
  constant("%prop:procedure", "procedureProperty"),
  constant("%prop:custom-write", "customWriteProperty"),
  constant("%prop:arity-string", "arityStringProperty"),
  constant("%prop:equal+hash", "equalityProperty"),
  constant("%prop:input-port", "inputPortProperty"),
  constant("%prop:output-port", "outputPortProperty"),
  reads("procedure-extract-target", ["procedure"], "any", "extractProcedureTarget"),

  {
    name: "struct->vector",
    params: ["any"],
    optional: ["any"],
    result: "vector",
    effect: "allocates",
    runtime: "structToVector",
  },
  predicate("struct?", "isVisibleStruct"),
  reads("object-name", ["any"], "any", "objectNameOf"),
  reads("prefab-struct-key", ["any"], "any", "prefabStructKey"),
  { ...makesOrRaises("make-prefab-struct", ["any"], "any", { inline: "makePrefabStruct($0, $1)" }), rest: "any" },
  writes("prefab-key->struct-type", ["any", "index"], "any", {
    inline: 'prefabTypeFor("prefab-key->struct-type", $0, $1)',
  }),

  predicate("inspector?", "isInspector"),
  reads("%current-inspector", [], "any", "currentInspector"),
  constant("%inspector-root", "inspectorRoot"),
  constant("%initial-inspector", "initialInspector"),
  makes("%new-inspector", [inspector], "any", { inline: "new Inspector($0)" }),
  makes("%new-sibling-inspector", [inspector], "any", { inline: "new Inspector($0.superior)" }),
  reads("%controlled-struct-type", ["any"], "any", "controlledStructType"),

  ...Object.entries(builtInTypes).map(([name, type]) => constant(`%struct:${name}`, type)),
  { ...writes("%raise-exn", [structType, "text"], "never", { inline: "raiseExn($0, $1, ...$2)" }), rest: "any" },
  makes("%->exn", ["any"], "any", "toExn"),
  reads("%exn-original", ["any"], "any", "originalOfExn"),
];
