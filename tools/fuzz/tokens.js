/** Scheme text as nested arrays of tokens, loosely read: enough to move whole forms about. */

const token =
  /#lang .*|;.*|#\|[^]*?\|#|#\\.[\w-]*|"(?:[^"\\]|\\[^])*"|(?:#?(?:,@|[,'`]))*(?:(?:#v?u8|#|#\d+=)?\(|\[|[^\s()[\]";]+)|[)\]]/g;

/** A list is an array that starts with its opener, such as `(` or `'#(`. */
export function parse(text) {
  const open = [[""]];
  for (const [word] of text.matchAll(token)) {
    if (word.startsWith(";") || word.startsWith("#|")) continue;
    if (word === ")" || word === "]") {
      if (open.length > 1) open.pop();
    } else if (/[([]$/.test(word) && !word.includes("#\\")) {
      const list = [word.replace("[", "(")];
      open.at(-1).push(list);
      open.push(list);
    } else open.at(-1).push(word);
  }
  return open[0];
}

export function print(form) {
  if (!Array.isArray(form)) return form;
  const [opener, ...parts] = form;
  return opener === "" ? parts.map(print).join("\n") : `${opener}${parts.map(print).join(" ")})`;
}

/** Each place that holds a form, as its list and its index. */
export function placesIn(list) {
  return list.flatMap((form, index) =>
    index === 0 ? [] : [[list, index], ...(Array.isArray(form) ? placesIn(form) : [])],
  );
}

/** How many forms at the start of a program say what it imports: an `import`, or a `#lang` line and a `require`. */
export function headerLength([, first, second]) {
  if (String(first).startsWith("#lang")) return second?.[1] === "require" ? 2 : 0;
  return first?.[1] === "import" ? 1 : 0;
}
