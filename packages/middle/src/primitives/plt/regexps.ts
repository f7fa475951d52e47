/** PLT's regular expressions. The rows that start with `%` work on a search: one regexp at work on one input. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { makes, makesOrRaises, predicate, reads, readsOrRaises, writes } from "../rows.ts";

const stringOrBytes: OpaqueType = { noun: "a string or a byte string", test: "isStringOrBytes" };

function typeRows(name: string, isBytes: boolean, isPerl: boolean): Primitive[] {
  return [
    predicate(`${name}?`, {
      inline: `$0 instanceof PltRegexp && ${isBytes ? "" : "!"}$0.isBytes${isPerl ? " && $0.isPerl" : ""}`,
    }),
    makesOrRaises(name, [isBytes ? "bytevector" : "string"], "any", {
      inline: `makeRegexp("${name}", $0, ${String(isPerl)})`,
    }),
  ];
}

export const pltRegexpPrimitives: readonly Primitive[] = [
  ...typeRows("regexp", false, false),
  ...typeRows("pregexp", false, true),
  ...typeRows("byte-regexp", true, false),
  ...typeRows("byte-pregexp", true, true),
  makes("regexp-quote", [stringOrBytes], "any", "quoteRegexp", ["any"]),
  makes("regexp-replace-quote", [stringOrBytes], "any", "quoteReplacement"),

  // who, the pattern, whether a string is in Perl's syntax
  readsOrRaises("%pattern->regexp", ["symbol", "any", "boolean"], "any", {
    inline: "regexpOfPattern($0.name, $1, $2)",
  }),
  // who, the regexp, the input, its range
  makesOrRaises("%start-search", ["symbol", "any", "any", "index", "any"], "any", {
    inline: "startSearch($0.name, $1, $2, $3, $4)",
  }),
  makes("%start-open-search", ["any"], "any", "startOpenSearch"),
  writes("%extend-search!", ["any", "any"], "void", "extendSearch"),
  reads("%search-start", ["any"], "index", { inline: "$0.start" }),
  reads("%search-end", ["any"], "index", { inline: "$0.end" }),
  makes("%next-match", ["any", "index"], "any", "nextRegexpMatch"),
  makes("%all-matches", ["any"], "any", "allRegexpMatches"),
  makes("%searched-part", ["any", "index", "index"], "any", "searchedPart"),
  makes("%matched-parts", ["any", "any"], "any", "matchedParts"),
  makes("%matched-ranges", ["any", "index"], "any", "matchedRanges"),
  makesOrRaises("%replacement-for", ["symbol", "any", "any"], "any", { inline: "replacementFor($0.name, $1, $2)" }),
  makes("%expand-replacement", ["any", "any", "any"], "any", "expandReplacement"),
];
