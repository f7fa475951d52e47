/**
 * Reads back the patterns, templates and other syntax that a compiled unit holds as JSON.
 *
 * Each identifier is stored with what it was bound to, which is all that a running program needs. An expander needs
 * every binding of the scopes, since a macro can make new identifiers in them: it supplies those from the interfaces.
 */
import { arrayToList, intern, literalString, makeChar, unspecified, type Value } from "../data/index.ts";
import { parseNumber } from "../numbers/index.ts";
import type { LiteralKind } from "../plt/datum/shape.ts";
import { implementationRestriction } from "../records/violation.ts";
import { atPhase, bindName, resolveName, Scope, withScope, type ScopeOrigin, type Scopes } from "./scope.ts";
import { placeKey, Syntax } from "./syntax.ts";

export type StoredValue =
  | number
  | boolean
  | null
  | string
  | readonly ["symbol" | "string" | "number", string]
  | readonly ["char", number]
  | readonly ["bytes", readonly number[]]
  | readonly ["void"]
  | readonly ["literal", LiteralKind, readonly StoredValue[]]
  | readonly ["list", readonly StoredValue[], StoredValue]
  | readonly ["vector", readonly StoredValue[]]
  | readonly ["object", Readonly<Record<string, StoredValue>>]
  | readonly ["syntax", datum: StoredValue, scopeSet: number]
  | readonly ["placed", syntax: StoredValue, place: StoredValue]
  | readonly ["id", name: string, scopeSet: number, label: string | null, phased?: StoredPhases];

/** What an identifier of a PLT program is bound to at each phase. */
export type StoredPhases = readonly (readonly [phase: number, label: string])[];

export type StoredScopeSet = readonly (readonly [origin: number, index: number])[];

export interface StoredScopes {
  /** A unit that is not a library has an empty fingerprint. */
  readonly origins: readonly (readonly [unit: string, fingerprint: string])[];
  readonly scopeSets: readonly StoredScopeSet[];
}

export interface StoredSyntax extends StoredScopes {
  readonly value: StoredValue;
}

/** Set while an expander is at work. */
export const scopeLoader: { load: ((origin: ScopeOrigin) => void) | undefined } = { load: undefined };

type LiteralBuilder = (kind: LiteralKind, parts: readonly Value[]) => Value;

/** Set by whatever may restore PLT's literals, so that other programs do not carry their types. */
export const literalBuilder: { build: LiteralBuilder } = {
  build: (kind) => implementationRestriction("syntax", `this program cannot build a ${kind} literal`),
};

const scopeOrigins = /* @__PURE__ */ new Map<string, ScopeOrigin>();
const syntaxLiterals = /* @__PURE__ */ new Map<string, Value>();

function scopeOriginOf(unit: string, fingerprint: string): ScopeOrigin {
  const key = `${fingerprint} ${unit}`;
  let origin = scopeOrigins.get(key);
  if (origin === undefined) scopeOrigins.set(key, (origin = { unit, fingerprint, scopes: [], loaded: !fingerprint }));
  if (!origin.loaded) scopeLoader.load?.(origin);
  return origin;
}

export function storedScope(origin: ScopeOrigin, index: number): Scope {
  return (origin.scopes[index] ??= new Scope("macro", undefined, { origin, index }));
}

export function restoreScopeSets(stored: StoredScopes): Scopes[] {
  const origins = stored.origins.map(([unit, fingerprint]) => scopeOriginOf(unit, fingerprint));
  return stored.scopeSets.map((members) =>
    members.reduce<Scopes>((set, [origin, index]) => withScope(set, storedScope(origins[origin], index)), null),
  );
}

export function restoreSyntax(stored: StoredSyntax): Value {
  const scopeSets = restoreScopeSets(stored);
  const restore = (value: StoredValue): Value => {
    if (typeof value !== "object" || value === null) return value as Value;
    switch (value[0]) {
      case "symbol":
        return intern(value[1]);
      case "string":
        return literalString(value[1]);
      case "number":
        return parseNumber(value[1]);
      case "char":
        return makeChar(value[1]);
      case "bytes":
        return Uint8Array.from(value[1]);
      case "literal":
        return literalBuilder.build(value[1], value[2].map(restore));
      case "void":
        return unspecified;
      case "list":
        return arrayToList(value[1].map(restore), restore(value[2]));
      case "vector":
        return value[1].map(restore);
      case "object":
        return Object.fromEntries(Object.entries(value[1]).map(([key, field]) => [key, restore(field)]));
      case "syntax":
        return new Syntax(restore(value[1]), scopeSets[value[2]], null, undefined);
      case "placed": {
        const { datum, scopes } = restore(value[1]) as Syntax;
        return new Syntax(datum, scopes, null, undefined, new Map([[placeKey, restore(value[2])]]));
      }
      case "id": {
        const [, name, index, label, phased = []] = value;
        const scopes = scopeSets[index];
        for (const [phase, labelThere] of phased) {
          atPhase(phase, () => {
            if (scopes !== null) bindName(name, scopes, labelThere);
          });
        }
        if (label !== null && scopes !== null && resolveName(name, scopes) !== label) bindName(name, scopes, label);
        return new Syntax(intern(name), scopes, null, undefined);
      }
    }
  };
  return atPhase(undefined, () => restore(stored.value));
}

export function syntaxLiteral(json: string): Value {
  let value = syntaxLiterals.get(json);
  if (value === undefined) syntaxLiterals.set(json, (value = restoreSyntax(JSON.parse(json) as StoredSyntax)));
  return value;
}
