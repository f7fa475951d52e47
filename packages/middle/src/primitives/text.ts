/** Characters, strings and the names of symbols. */
import type { OpaqueType, Primitive, TypeName } from "./primitive.ts";
import { computes } from "./rows.ts";

const range = ["index", "index"] as const;
const pure = { effect: "none", total: true } as const;
const query = { effect: "reads", total: true } as const;
const newString = { result: "string", effect: "allocates" } as const;
const update = { result: "void", effect: "writes" } as const;

type Comparison = (a: string, b: string) => string;

/** The five comparisons whose names start with `prefix`, from the JavaScript for "equal" and for "less". */
function comparisonRows(prefix: string, type: TypeName, equal: Comparison, less: Comparison): Primitive[] {
  const tests = {
    "=?": equal("$0", "$1"),
    "<?": less("$0", "$1"),
    ">?": less("$1", "$0"),
    "<=?": `!(${less("$1", "$0")})`,
    ">=?": `!(${less("$0", "$1")})`,
  };
  return Object.entries(tests).map(([suffix, inline]) => ({
    name: prefix + suffix,
    params: [type, type],
    chain: 2,
    result: "boolean",
    ...(type === "string" ? query : pure),
    inline,
  }));
}

const charRows: readonly Primitive[] = [
  { name: "integer->char", params: ["index"], result: "codepoint", effect: "none", runtime: "requireScalarValue" },
  ...comparisonRows(
    "char",
    "codepoint",
    (a, b) => `${a} === ${b}`,
    (a, b) => `${a} < ${b}`,
  ),
  ...comparisonRows(
    "char-ci",
    "codepoint",
    (a, b) => `foldcaseCode(${a}) === foldcaseCode(${b})`,
    (a, b) => `foldcaseCode(${a}) < foldcaseCode(${b})`,
  ),
  computes("char-upcase", ["codepoint"], "codepoint", "upcaseCode"),
  computes("char-downcase", ["codepoint"], "codepoint", "downcaseCode"),
  computes("char-titlecase", ["codepoint"], "codepoint", "titlecaseCode"),
  computes("char-foldcase", ["codepoint"], "codepoint", "foldcaseCode"),
  computes("char-alphabetic?", ["codepoint"], "boolean", "isAlphabeticCode"),
  computes("char-numeric?", ["codepoint"], "boolean", "isNumericCode"),
  computes("r7rs:char-numeric?", ["codepoint"], "boolean", "isDecimalDigitCode"),
  computes("char-whitespace?", ["codepoint"], "boolean", "isWhitespaceCode"),
  computes("char-upper-case?", ["codepoint"], "boolean", "isUpperCaseCode"),
  computes("char-lower-case?", ["codepoint"], "boolean", "isLowerCaseCode"),
  computes("char-title-case?", ["codepoint"], "boolean", "isTitleCaseCode"),
  computes("char-general-category", ["codepoint"], "symbol", "generalCategory"),
  computes("digit-value", ["codepoint"], "any", "decimalDigitValue"),
];

const stringRows: readonly Primitive[] = [
  { name: "string-length", params: ["string"], result: "index", ...pure, inline: "$0.length" },
  { name: "string-ref", params: ["string", "index"], result: "codepoint", effect: "reads", runtime: "stringRef" },
  { name: "string-set!", params: ["string", "index", "codepoint"], ...update, runtime: "stringSet" },
  { name: "string-fill!", params: ["string", "char"], optional: range, ...update, runtime: "fillString" },
  {
    name: "string-copy!",
    params: ["string", "index", "string"],
    optional: range,
    ...update,
    runtime: "copyIntoString",
  },
  { name: "make-string", params: ["integer"], optional: ["char"], ...newString, runtime: "makeFilledString" },
  { name: "string", params: [], rest: "char", ...newString, total: true, runtime: "stringOfChars" },
  { name: "substring", params: ["string", "index", "index"], ...newString, runtime: "substring" },
  { name: "string-copy", params: ["string"], optional: range, ...newString, runtime: "copyString" },
  { name: "string-append", params: [], rest: "string", ...newString, runtime: "appendStrings" },
  { name: "list->string", params: ["any"], ...newString, runtime: "listToString" },
  { name: "vector->string", params: ["vector"], optional: range, ...newString, runtime: "vectorToString" },
  {
    name: "string->list",
    params: ["string"],
    optional: range,
    result: "any",
    effect: "allocates",
    runtime: "stringToList",
  },
  {
    name: "string->vector",
    params: ["string"],
    optional: range,
    result: "vector",
    effect: "allocates",
    runtime: "stringToVector",
  },
  { name: "string->symbol", params: ["string"], result: "symbol", ...query, inline: "intern(stringText($0))" },
  { name: "symbol->string", params: ["symbol"], result: "string", ...query, runtime: "symbolToString" },
  {
    name: "%string-search",
    params: ["string", "text", "index", "index"],
    result: "any",
    ...query,
    runtime: "searchString",
  },
  {
    name: "%common-string-length",
    params: ["symbol", "pair", "boolean"],
    result: "index",
    effect: "reads",
    runtime: "commonStringLength",
  },
  ...comparisonRows(
    "string",
    "string",
    (a, b) => `stringsAreEqual(${a}, ${b})`,
    (a, b) => `stringPrecedes(${a}, ${b})`,
  ),
];

const unicodeStringRows: readonly Primitive[] = [
  { name: "string-upcase", params: ["string"], optional: range, ...newString, runtime: "upcaseString" },
  { name: "string-downcase", params: ["string"], optional: range, ...newString, runtime: "downcaseString" },
  { name: "string-titlecase", params: ["string"], optional: range, ...newString, runtime: "titlecaseString" },
  { name: "string-foldcase", params: ["string"], ...newString, total: true, runtime: "foldcaseString" },
  ...["NFC", "NFD", "NFKC", "NFKD"].map((form): Primitive => ({
    name: `string-normalize-${form.toLowerCase()}`,
    params: ["string"],
    ...newString,
    total: true,
    inline: `makeString(stringText($0).normalize("${form}"))`,
  })),
  ...comparisonRows(
    "string-ci",
    "string",
    (a, b) => `foldText(stringText(${a})) === foldText(stringText(${b}))`,
    (a, b) => `foldedStringPrecedes(${a}, ${b})`,
  ),
];

const charSet: OpaqueType = { noun: "a character set", test: "isCharSet" };
const newCharSet = { result: "any", effect: "allocates", total: true } as const;

const charSetRows: readonly Primitive[] = [
  { name: "char-set?", params: ["any"], result: "boolean", ...query, runtime: "isCharSet" },
  {
    name: "char-set-contains?",
    params: [charSet, "codepoint"],
    result: "boolean",
    ...query,
    runtime: "charSetContains",
  },
  { name: "char-set-size", params: [charSet], result: "index", ...query, runtime: "charSetSize" },
  {
    name: "char-set->list",
    params: [charSet],
    result: "any",
    effect: "allocates",
    total: true,
    runtime: "charSetToList",
  },
  { name: "%class->char-set", params: ["text"], ...newCharSet, runtime: "charSetOfClass" },
  { name: "%range->char-set", params: ["index", "index"], ...newCharSet, runtime: "charSetOfRange" },
  {
    name: "%list->char-set",
    params: ["symbol", "any"],
    ...newCharSet,
    total: false,
    inline: "charSetOfList($0.name, $1)",
  },
  { name: "%combine-char-sets", params: ["index", "any", "any"], ...newCharSet, runtime: "combineCharSets" },
  { name: "%char-set-ranges", params: ["any"], result: "vector", ...query, runtime: "charSetRanges" },
  { name: "%char-set-next", params: ["any", "index"], result: "any", ...query, runtime: "charSetNext" },
];

export const textPrimitives: readonly Primitive[] = [...charRows, ...stringRows, ...unicodeStringRows, ...charSetRows];
