/** The properties of a syntax object. Those whose key is a `Singleton` are hidden from programs. */
import { arrayToList, intern, Pair, Singleton, type Value } from "../../data/index.ts";
import { Syntax } from "../../syntax/syntax.ts";

/** The key that marks what the reader made. */
export const originalKey = /* @__PURE__ */ new Singleton("original");

export function withSyntaxProperty(syntax: Syntax, key: Value, value: Value): Syntax {
  return new Syntax(
    syntax.datum,
    syntax.scopes,
    syntax.pending,
    syntax.span,
    new Map(syntax.properties).set(key, value),
  );
}

export function syntaxProperty(syntax: Syntax, key: Value, value?: Value): Value {
  if (value !== undefined) return withSyntaxProperty(syntax, key, value);
  const found = syntax.properties?.get(key);
  return found === undefined ? false : found;
}

export function syntaxPropertyKeys({ properties }: Syntax): Value {
  return arrayToList([...(properties?.keys() ?? [])].filter((key) => !(key instanceof Singleton)));
}

export function trackSyntaxOrigin(result: Syntax, original: Syntax, keyword: Syntax): Syntax {
  const origin = intern("origin");
  const earlier = new Map(original.properties).set(origin, new Pair(keyword, original.properties?.get(origin) ?? null));
  const merged = new Map(result.properties);
  for (const [key, value] of earlier) {
    const own = merged.get(key);
    if (!(key instanceof Singleton)) merged.set(key, own === undefined ? value : new Pair(own, value));
  }
  return new Syntax(result.datum, result.scopes, result.pending, result.span, merged);
}

export function isOriginalSyntax({ properties, scopes }: Syntax): boolean {
  for (let rest = scopes; rest !== null; rest = rest.older) if (rest.newest.kind === "macro") return false;
  return properties?.has(originalKey) ?? false;
}
