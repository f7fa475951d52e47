/** Facts of the lexical syntax that the reader and the printer share. */

/** `mixed` is the union of R6RS and R7RS; `r6rs` refuses whatever that report does not define. */
export type ReaderDialect = "mixed" | "r6rs";

export const r6rsCharNames: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ["nul", 0],
  ["alarm", 7],
  ["backspace", 8],
  ["tab", 9],
  ["newline", 10],
  ["linefeed", 10],
  ["vtab", 11],
  ["page", 12],
  ["return", 13],
  ["esc", 27],
  ["space", 32],
  ["delete", 127],
]);

export const r7rsCharNames: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ["null", 0],
  ["alarm", 7],
  ["backspace", 8],
  ["tab", 9],
  ["newline", 10],
  ["return", 13],
  ["escape", 27],
  ["space", 32],
  ["delete", 127],
]);

/** A character that may start an identifier in both reports. */
export const identifierInitial =
  /[a-zA-Z!$%&*/:<=>?^_~]|(?![\0-~])[\p{L}\p{Mn}\p{Nl}\p{No}\p{Pd}\p{Pc}\p{Po}\p{S}\p{Co}]/u;

/** A character that may continue an identifier but not start one. */
export const identifierSubsequent = /[-+.@\p{Nd}\p{Mc}\p{Me}]/u;

export const abbreviations: Readonly<Record<string, string>> = {
  "'": "quote",
  "`": "quasiquote",
  ",": "unquote",
  ",@": "unquote-splicing",
  "#'": "syntax",
  "#`": "quasisyntax",
  "#,": "unsyntax",
  "#,@": "unsyntax-splicing",
};
