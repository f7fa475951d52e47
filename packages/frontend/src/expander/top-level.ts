/**
 * The top level of a library or a program, whose definitions become the variables of its unit.
 *
 * Outside R6RS a definition may replace an import or an earlier definition. A second definition of a variable is an
 * assignment. One that replaces an imported variable starts with the imported value if code could read it too early;
 * otherwise it is a constant like any other.
 */
import {
  bindName,
  exactLabel,
  intern,
  resolveIdentifier,
  topLevelLabel,
  type Identifier,
  type Scope,
  type Syntax,
} from "@caper/runtime";
import type { TopLevelForm } from "../core.ts";
import type { MacroDefinition } from "../macros/define.ts";
import { reportDefinedTwice } from "./clashes.ts";
import { Context, type Compilation } from "./context.ts";
import { diagnose, report, show } from "./errors.ts";
import { finishExpansion } from "./expression.ts";
import type { Frame } from "./frame.ts";
import { meaningOfLabel, type GlobalMeaning, type Meaning } from "./meaning.ts";
import { earliestReads, reportUnbound, type Expanded } from "./reach.ts";
import { drainEntries, expandEntry, scanBody, type Binder, type Definer, type Entry } from "./scan.ts";

/** A definition that changes which keyword a name is, or whether it is one, from some form on. */
interface Replacement {
  readonly binder: Binder;
  readonly position: number;
  readonly before: string | undefined;
  readonly after: string;
}

export class TopLevel implements Definer<GlobalMeaning> {
  readonly entries: Entry<GlobalMeaning>[] = [];
  readonly place = intern("module");
  readonly macros = new Map<string, MacroDefinition>();
  /** The forms of the unit that runs at compile time. */
  readonly transformers: TopLevelForm[] = [];
  private readonly nameCounts = new Map<string, number>();
  private readonly replacements: Replacement[] = [];
  private readonly replacedImports = new Map<GlobalMeaning, GlobalMeaning>();

  constructor(
    private readonly unit: Compilation,
    readonly declare?: (form: Syntax) => boolean,
  ) {
    unit.top = this;
  }

  get exportsMacros(): boolean {
    return this.unit.kind === "library";
  }

  get definitionsFirst(): boolean {
    return this.unit.strict && this.unit.kind === "library";
  }

  get scope(): Scope {
    return this.unit.scopes.newest;
  }

  uniqueName({ datum }: Identifier): string {
    let { name } = datum;
    let count = this.nameCounts.get(name) ?? 1;
    while (this.nameCounts.has(name)) name = `${datum.name}.${++count}`;
    this.nameCounts.set(name, 1).set(datum.name, count);
    return name;
  }

  /** What a definition of `binder` replaces, once it is known that it may. */
  private replaced(binder: Binder): { own: string | undefined; imported: string | undefined } {
    const { unit } = this;
    const own = exactLabel(binder.datum.name, binder.scopes) as string | undefined;
    if (unit.module !== undefined) {
      unit.module.noteDefinition(binder, own);
      return { own: undefined, imported: undefined };
    }
    const imported = binder.scopes === unit.scopes ? this.scope.imports?.get(binder.datum.name) : undefined;
    if (unit.strict && own !== undefined) {
      reportDefinedTwice(binder, unit.definitions.get(own) as Meaning, unit);
    } else if (unit.strict && imported !== undefined) {
      const hint = `leave it out of the import, as in \`(except (library name) ${binder.datum.name})\``;
      report(diagnose(`${show(binder)} is imported, so it cannot be defined here`, binder, { hint }), unit);
    }
    return { own, imported };
  }

  defineVariable(binder: Binder): GlobalMeaning {
    const { unit } = this;
    const { own, imported } = this.replaced(binder);
    const earlier = meaningOfLabel(own ?? imported, unit);
    if (own !== undefined && earlier?.kind === "global") return earlier;
    const global = { unit: unit.id, name: this.uniqueName(binder) };
    const meaning: GlobalMeaning = { kind: "global", global, span: binder.span };
    const label = topLevelLabel("variable", unit.id, global.name);
    unit.definitions.set(label, meaning);
    if (earlier?.kind === "global") this.replacedImports.set(meaning, earlier);
    if (own !== undefined) this.replacements.push({ binder, position: this.entries.length, before: own, after: label });
    bindName(binder.datum.name, binder.scopes, label);
    return meaning;
  }

  private keywordLabel(keyword: Identifier, macro: MacroDefinition): string {
    const name = this.uniqueName(keyword);
    const label = topLevelLabel("keyword", this.unit.id, name);
    this.unit.definitions.set(label, macro.meaning);
    this.macros.set(name, macro);
    if (macro.expr !== undefined) this.transformers.push({ name, value: macro.expr });
    return label;
  }

  defineKeyword(binder: Binder, macro: MacroDefinition): void {
    const { own, imported } = this.replaced(binder);
    const after = this.keywordLabel(binder, macro);
    if (own !== undefined || imported !== undefined) {
      this.replacements.push({ binder, position: this.entries.length, before: own, after });
    }
    bindName(binder.datum.name, binder.scopes, after);
  }

  bindKeyword(frame: Frame, keyword: Identifier, macro: MacroDefinition): void {
    frame.bind(keyword, macro.meaning);
    const binder = frame.enter(keyword) as Binder;
    if (resolveIdentifier(binder) === macro.meaning) {
      bindName(binder.datum.name, binder.scopes, this.keywordLabel(keyword, macro));
    }
  }

  scan(forms: readonly Syntax[]): void {
    scanBody(forms, this, new Context(this.unit, 0, this.unit.literals));
  }

  /** Expands each form with the keywords that were in force where it stands. */
  private expandEntries(): Expanded[] {
    const { unit } = this;
    const coming = this.replacements.toReversed();
    for (const { binder, before } of coming) bindName(binder.datum.name, binder.scopes, before);
    const advance = (position: number) => {
      for (let next = coming.at(-1); next !== undefined && next.position <= position; next = coming.at(-1)) {
        bindName(next.binder.datum.name, next.binder.scopes, next.after);
        coming.pop();
      }
    };
    let position = 0;
    const expanded = drainEntries(this, (entry) => {
      advance(position++);
      unit.references = [];
      unit.unbound = [];
      unit.steps = 0;
      const context = new Context(unit, 0, unit.literals);
      const value = finishExpansion(context, () => expandEntry(entry, context));
      return { target: entry.target, span: entry.form.span, value, references: unit.references, unbound: unit.unbound };
    });
    advance(Infinity);
    return expanded;
  }

  expand(): TopLevelForm[] {
    const expanded = this.expandEntries();
    const firstReads = earliestReads(expanded);
    reportUnbound(expanded, firstReads, this.unit);
    const early: TopLevelForm[] = [];
    const defined = new Set<GlobalMeaning>();
    const forms = expanded.map(({ target, value, span }, position): TopLevelForm => {
      if (target === undefined) return { name: undefined, value };
      const { global } = target;
      const imported = this.replacedImports.get(target);
      if (imported !== undefined && (firstReads.get(target) ?? Infinity) <= position && !defined.has(target)) {
        early.push({ name: global.name, value: { kind: "global", global: imported.global, span } });
        defined.add(target);
      }
      if (defined.has(target)) return { name: undefined, value: { kind: "setGlobal", global, value, span } };
      defined.add(target);
      return { name: global.name, value };
    });
    return early.concat(forms);
  }
}
