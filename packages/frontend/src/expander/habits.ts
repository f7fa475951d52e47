/** Advice for unbound names that come from the habits of another language, or from a word processor. */

const equivalents: readonly (readonly [names: string, scheme: string])[] = [
  ["defun def defn defvar defparameter var const", "`define`"],
  ["defmacro define-macro", "`define-syntax`"],
  ["setq setf :=", "`set!`"],
  ["progn", "`begin`"],
  ["fn function", "`lambda`"],
  ["mapcar", "`map`"],
  ["princ print println puts console.log", "`display`"],
  ["terpri", "`newline`"],
  ["elif elseif", "`cond`"],
  ["true", "`#t`"],
  ["false", "`#f`"],
  ["nil null", "`'()` or `#f`"],
  ["==", "`=` for numbers, or `equal?`"],
  ["!= /= <>", "`(not (= a b))`"],
  ["&&", "`and`"],
  ["%", "`modulo`"],
  ["** ^ pow", "`expt`"],
];

const straightMarks: readonly (readonly [RegExp, string])[] = [
  [/[\u2018\u2019\u201c\u201d]/, "this has a curly quote; Scheme needs the straight `\"` or `'`"],
  [/[\u2010-\u2015\u2212]/, "this has a typographic dash; Scheme needs the plain `-`"],
  [/\u2026/, "this has an ellipsis as one character; Scheme needs three dots"],
];

const racketHints: readonly (readonly [RegExp, string])[] = [
  [/^struct$/, "`struct` is Racket's; PLT Scheme has `(define-struct name (field ...))`"],
  [/^module[+*]$/, "submodules are Racket's, and are not supported"],
  [/^(~[@?]|syntax-parse|define-syntax-parse-rule|define-simple-macro)$/, "this is Racket's; use `syntax-case`"],
  [
    /^(define\/match|string-(split|trim|replace)|range|~[ars]|for\*?\/(set|foldr)|(mutable-)?set|stream(-cons)?)$/,
    "this is Racket's, and came after PLT Scheme 4",
  ],
];

/** For a PLT module, whose author may know the later language. */
export function racketHint(name: string): string | undefined {
  return racketHints.find(([names]) => names.test(name))?.[1];
}

export function habitHint(name: string): string | undefined {
  const equivalent = equivalents.find(([names]) => names.split(" ").includes(name));
  if (equivalent !== undefined) return `Scheme has ${equivalent[1]} for this`;
  if (name === "return") return "a procedure gives the value of its last expression; `call/cc` can leave one early";
  if (/^(\/\/|\/\*|--)/.test(name)) return "a comment starts with `;`";
  if (/^[-+]?\d+\/0+$/.test(name)) return "a fraction over zero is not a number, so it is read as a name";
  if (/^[-+]?\d[\d._/]*$/.test(name)) return "it is not a valid number, so it is read as a name";
  return straightMarks.find(([mark]) => mark.test(name))?.[1];
}
