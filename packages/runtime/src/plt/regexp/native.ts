/** Most patterns mean the same to the engine's own matcher, which compiles them to machine code. */
import { escapedUnit } from "./classes.ts";
import { regexpWidth, type RegexpAnchor, type RegexpNode } from "./tree.ts";

const nativeAnchors: Readonly<Record<RegexpAnchor, string>> = {
  start: "^",
  end: "$",
  "line start": "(?<![^\\n])",
  "line end": "(?![^\\n])",
  boundary: "\\b",
  "no boundary": "\\B",
};

/**
 * The pattern in JavaScript's syntax, or undefined if JavaScript would match it differently. That engine forgets a
 * group at each turn of a loop, refuses a turn that matches nothing, matches a lookbehind from right to left, and lets
 * a reference to an unmatched group succeed.
 */
export function nativeSource(node: RegexpNode, allowsGroups = true): string | undefined {
  const around = (before: string, body: RegexpNode, after: string, groups = allowsGroups): string | undefined => {
    const source = nativeSource(body, groups);
    return source === undefined ? undefined : before + source + after;
  };
  switch (node.kind) {
    case "unit":
      return escapedUnit(node.code);
    case "set":
      return node.source;
    case "anchor":
      return nativeAnchors[node.place];
    case "sequence":
    case "choice": {
      const parts = node.parts.map((part) => nativeSource(part, allowsGroups));
      return parts.includes(undefined) ? undefined : `(?:${parts.join(node.kind === "choice" ? "|" : "")})`;
    }
    case "group":
      return allowsGroups ? around("(", node.body, ")") : undefined;
    case "repeat": {
      const { min, max, greedy, body } = node;
      if (regexpWidth(body)[0] === 0 || min > max) return undefined;
      return around(
        "(?:",
        body,
        `){${min},${max === Infinity ? "" : max}}${greedy ? "" : "?"}`,
        allowsGroups && max <= 1,
      );
    }
    case "look":
      return around(
        `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}`,
        node.body,
        ")",
        allowsGroups && !node.behind,
      );
    case "atomic":
    case "backreference":
    case "conditional":
      return undefined;
  }
}

/** Gives what `RegexpMatcher.search` does, or undefined if the engine gives up. `text` has no surrogates. */
export function searchNatively(pattern: RegExp, text: string, from: number): number[] | false | undefined {
  let match;
  try {
    pattern.lastIndex = from;
    match = pattern.exec(text);
  } catch {
    return undefined;
  }
  if (match === null) return false;
  const bounds = [match.index, pattern.lastIndex];
  for (let group = 1; group < match.length; group++) {
    const range = match.indices?.[group];
    bounds.push(range?.[0] ?? -1, range?.[1] ?? -1);
  }
  return bounds;
}
