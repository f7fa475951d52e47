/** Writes a unit's patterns, templates and scopes as JSON, for the runtime to read back. */
import {
  atPhase,
  Char,
  formatNumber,
  isIdentifier,
  isNumber,
  literalString,
  localLabel,
  Pair,
  resolveIdentifier,
  resolveName,
  scopesToArray,
  shapeOf,
  Str,
  stringText,
  Sym,
  Syntax,
  syntaxPlaceField,
  syntaxVectorElements,
  unspecified,
} from "@caper/runtime";
import type { BindingLabel, Scope, ScopeOrigin, Scopes, StoredScopeSet, StoredValue, Value } from "@caper/runtime";
import { callPrimitive, quote } from "../build.ts";
import type { Compilation } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { split } from "../expander/shape.ts";
import { storeImports } from "../modules/stored-imports.ts";
import type { ScopeTable, StoredLibrary } from "./interface.ts";

/** Numbers things in the order in which they are first seen. */
class Numbering<T> extends Map<T, number> {
  numberOf(item: T): number {
    if (!this.has(item)) this.set(item, this.size);
    return this.get(item) as number;
  }
}

/** The scope sets of one piece of JSON. Origin 0 is the unit being stored. */
class ScopeSetTable {
  private readonly sets = new Numbering<Scopes>();
  private readonly foreign = new Numbering<ScopeOrigin>();
  readonly scopeSets: StoredScopeSet[] = [];

  constructor(private readonly own: Numbering<Scope>) {}

  numberOf(scopes: Scopes): number {
    const number = this.sets.numberOf(scopes);
    this.scopeSets[number] ??= scopesToArray(scopes)
      .reverse()
      .map((scope) => {
        const { stored } = scope;
        return stored ? [this.foreign.numberOf(stored.origin) + 1, stored.index] : [0, this.own.numberOf(scope)];
      });
    return number;
  }

  origins(): [string, string][] {
    return [...this.foreign.keys()].map(({ unit, fingerprint }) => [unit, fingerprint]);
  }
}

/** Two FNV-1a hashes, from different starts. It tells apart the builds of one library that a process has seen. */
function fingerprintOf(text: string): string {
  let [low, high] = [0x811c9dc5, 0x050c5d1f];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(i) ^ (low >>> 16), 0x01000193);
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}

export class SyntaxStore {
  private readonly own = new Numbering<Scope>();
  private keepsPlaces = false;
  private readonly localLabels = new Numbering<BindingLabel>();
  private readonly pieces: { table: ScopeSetTable; value: StoredValue; deliver: (json: string) => void }[] = [];

  constructor(
    private readonly unit: Compilation,
    private readonly isLibrary = unit.kind === "library",
  ) {
    this.own.numberOf(unit.scopes.newest);
    for (const { slot, value, keepsPlaces } of unit.literals) {
      this.keepsPlaces = keepsPlaces;
      const { span } = slot.expr;
      this.add(value, (json) => {
        const reader = /\["literal",|"kind":"(?:box|prefab)"/.test(json) ? "%plt-syntax-literal" : "%syntax-literal";
        slot.fill(callPrimitive(reader, [quote(literalString(json), span)], span));
      });
    }
    this.keepsPlaces = false;
  }

  /** `deliver` gets the JSON from `finish`, since each piece names the table that covers them all. */
  add(value: Value, deliver: (json: string) => void): void {
    const table = new ScopeSetTable(this.own);
    this.pieces.push({ table, value: this.encode(value, table, undefined), deliver });
  }

  finish(): StoredLibrary["scopes"] {
    // The namespace of a module needs its scopes, though the module may hold no syntax.
    if (this.pieces.length === 0 && this.unit.module === undefined) return undefined;
    const table = this.isLibrary ? JSON.stringify(this.scopeTable()) : "";
    const fingerprint = table && fingerprintOf(table + JSON.stringify(this.pieces.map(({ value }) => value)));
    for (const piece of this.pieces) {
      const origins = [[this.unit.id, fingerprint], ...piece.table.origins()];
      piece.deliver(JSON.stringify({ origins, scopeSets: piece.table.scopeSets, value: piece.value }));
    }
    return { fingerprint, table };
  }

  /** A binding with a scope that no stored syntax has can never be referred to again. */
  private scopeTable(): ScopeTable {
    const table = new ScopeSetTable(this.own);
    const bindings: ScopeTable["bindings"][number][] = [];
    for (const scope of this.own.keys()) {
      for (const [name, candidates] of scope.bindings ?? []) {
        for (const { scopes, label, phase } of candidates) {
          const isReachable = scopesToArray(scopes).every((each) => each.stored !== undefined || this.own.has(each));
          if (typeof label !== "string" || !isReachable) continue;
          const set = table.numberOf(scopes);
          bindings.push(phase === undefined ? [name, set, label] : [name, set, label, phase]);
        }
      }
    }
    const imports = [...(this.unit.scopes.newest.imports ?? [])];
    const module = this.unit.module && storeImports(this.unit.module);
    return { origins: table.origins(), scopeSets: table.scopeSets, imports, bindings, module };
  }

  private storedLabel(label: BindingLabel): string {
    return typeof label === "string" ? label : localLabel(this.unit.id, this.localLabels.numberOf(label));
  }

  private encodeSyntax(form: Syntax, table: ScopeSetTable): StoredValue {
    const content = this.encodeContent(form, table);
    if (!this.keepsPlaces || form.span === undefined) return content;
    const place = [0, 1, 2, 3, 4].map((index) => syntaxPlaceField(form, index));
    return ["placed", content, this.encode(place, table, form)];
  }

  private encodeContent(form: Syntax, table: ScopeSetTable): StoredValue {
    const scopeSet = table.numberOf(form.scopes);
    if (isIdentifier(form) && this.unit.module?.isMain) {
      const phased = [0, 1, -1].flatMap((phase) => {
        const label = atPhase(phase, () => resolveName(form.datum.name, form.scopes, phase !== 0));
        return label === undefined ? [] : [[phase, this.storedLabel(label)] as const];
      });
      return ["id", form.datum.name, scopeSet, null, phased];
    }
    if (isIdentifier(form)) {
      const label = resolveIdentifier(form);
      return ["id", form.datum.name, scopeSet, label === undefined ? null : this.storedLabel(label)];
    }
    if (form.datum instanceof Pair) {
      const { elements, tail } = split(form);
      const parts = elements.map((element) => this.encodeSyntax(element, table));
      return ["syntax", ["list", parts, tail ? this.encodeSyntax(tail, table) : null], scopeSet];
    }
    return ["syntax", this.encode(syntaxVectorElements(form) ?? form.datum, table, form), scopeSet];
  }

  /** Takes the plain objects and strings of compiled patterns and templates, as well as Scheme data. */
  private encode(value: Value | string, table: ScopeSetTable, within: Syntax | undefined): StoredValue {
    if (value === null || typeof value === "number" || typeof value === "boolean" || typeof value === "string") {
      return value;
    }
    if (value instanceof Syntax) return this.encodeSyntax(value, table);
    if (value instanceof Sym) return ["symbol", value.name];
    if (value instanceof Str) return ["string", stringText(value)];
    if (value instanceof Char) return ["char", value.code];
    if (value instanceof Uint8Array) return ["bytes", [...value]];
    if (value === unspecified) return ["void"];
    if (isNumber(value)) return ["number", formatNumber(value)];
    if (Array.isArray(value)) return ["vector", (value as Value[]).map((each) => this.encode(each, table, within))];
    const shape = shapeOf(value);
    if (shape !== undefined && shape.kind !== "mpair") {
      return ["literal", shape.kind, shape.parts.map((part) => this.encode(part, table, within))];
    }
    if (value instanceof Pair) {
      const [car, cdr] = [value.car, value.cdr].map((part) => this.encode(part, table, within));
      return ["list", [car], cdr];
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      fail(`${show(value)} cannot be compiled into a macro`, within ?? new Syntax(value, null, null, undefined));
    }
    const fields = Object.entries(value as Record<string, Value>);
    return ["object", Object.fromEntries(fields.map(([key, field]) => [key, this.encode(field, table, within)]))];
  }
}
