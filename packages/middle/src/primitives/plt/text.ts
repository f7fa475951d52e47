/** PLT's byte strings and converters, and what it adds to strings and characters. */
import { bytevectorPrimitives } from "../bytevectors.ts";
import type { OpaqueType, Primitive } from "../primitive.ts";
import { makes, makesOrRaises, predicate, reads, readsOrRaises, writes } from "../rows.ts";
import { textPrimitives } from "../text.ts";

const converter: OpaqueType = { noun: "a byte converter", test: "isBytesConverter" };
/** What stands in for a bad encoding, and a range. */
const decoding = ["any", "index", "index"] as const;

/** A row of R6RS or R7RS under PLT's name, so that a wrong argument is reported under that name. */
function renamed(original: string, name: string): Primitive {
  const row = bytevectorPrimitives.find((each) => each.name === original) as Primitive;
  return { ...row, name };
}

function bytesComparison(name: string, inline: string): Primitive {
  return { ...reads(name, ["bytevector", "bytevector"], "boolean", { inline }), chain: 1 };
}

const bytesRows: readonly Primitive[] = [
  renamed("bytevector", "bytes"),
  renamed("bytevector-append", "bytes-append"),
  renamed("bytevector->u8-list", "bytes->list"),
  renamed("u8-list->bytevector", "list->bytes"),
  { ...renamed("make-bytevector", "make-bytes"), optional: ["byte"] },
  { ...renamed("bytevector-copy", "subbytes"), params: ["bytevector", "index"], optional: ["index"] },
  makes("bytes-copy", ["bytevector"], "bytevector", { inline: "$0.slice()" }),
  makes("bytes->immutable-bytes", ["bytevector"], "bytevector", "immutableCopy"),
  writes("bytes-fill!", ["bytevector", "byte"], "void", { inline: 'requireMutable("bytes-fill!", $0).fill($1)' }),
  bytesComparison("bytes=?", "sameBytes($0, $1)"),
  bytesComparison("bytes<?", "bytesPrecede($0, $1)"),
  bytesComparison("bytes>?", "bytesPrecede($1, $0)"),
];

const encodingRows: readonly Primitive[] = [
  makesOrRaises("bytes->string/utf-8", ["bytevector"], "string", "strictUtf8String", decoding),
  makesOrRaises("bytes->string/latin-1", ["bytevector"], "string", "latin1String", decoding),
  makesOrRaises("string->bytes/utf-8", ["string"], "bytevector", "utf8BytesOfString", decoding),
  makesOrRaises("string->bytes/latin-1", ["string"], "bytevector", "latin1Bytes", decoding),
  readsOrRaises("string-utf-8-length", ["string"], "index", "utf8LengthOfString", ["index", "index"]),
  readsOrRaises("bytes-utf-8-length", ["bytevector"], "any", "utf8CharCount", decoding),
  readsOrRaises("bytes-utf-8-ref", ["bytevector"], "any", "utf8CharAt", ["index", ...decoding]),
  readsOrRaises("bytes-utf-8-index", ["bytevector"], "any", "utf8CharIndex", ["index", ...decoding]),
  reads("char-utf-8-length", ["codepoint"], "index", "utf8Size"),

  predicate("bytes-converter?", { inline: "$0 instanceof BytesConverter" }),
  makes("bytes-open-converter", ["text", "text"], "any", "openBytesConverter"),
  writes("bytes-close-converter", [converter], "void", { inline: "$0.isOpen = false" }),
  writes(
    "%bytes-convert",
    [converter, "bytevector", "index", "index", "any", "index", "any"],
    "vector",
    "convertBytes",
  ),
];

const charClasses = {
  "char-symbolic?": "\\p{S}",
  "char-punctuation?": "\\p{P}",
  "char-graphic?": "[\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Alphabetic}]",
  "char-blank?": "[\\t\\p{Zs}]",
  "char-iso-control?": "\\p{Cc}",
};

const stringRows: readonly Primitive[] = [
  makes("string->immutable-string", ["string"], "string", "immutableString"),
  ...Object.entries(charClasses).map(([name, pattern]) =>
    reads(name, ["codepoint"], "boolean", { inline: `codeMatches(/${pattern}/u, $0)` }),
  ),
  reads("plt:char-general-category", ["codepoint"], "symbol", {
    inline: "intern(generalCategory($0).name.toLowerCase())",
  }),
  makesOrRaises("plt:number->string", ["number"], "string", "pltNumberToString", ["small"]),
  readsOrRaises("plt:string->number", ["text"], "any", "pltStringToNumber", ["small"]),
  reads("%collate", ["text", "text", "text"], "fixnum", "collate"),
  makes("%recase", ["text", "string", "boolean"], "string", "recaseInLocale"),
];

/** PLT's comparisons take a single argument too. */
const comparisonRows = textPrimitives
  .filter(({ chain }) => chain === 2)
  .map((row): Primitive => ({ ...row, name: `plt:${row.name}`, chain: 1 }));

export const pltTextPrimitives: readonly Primitive[] = [
  ...bytesRows,
  ...encodingRows,
  ...stringRows,
  ...comparisonRows,
];
