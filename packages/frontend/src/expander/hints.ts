/** Guesses at what the programmer meant by a name that is not bound. */
import { atPhase, explicitPhase, resolveName, scopesToArray, type Identifier, type Syntax } from "@caper/runtime";
import type { Compilation } from "./context.ts";
import { habitHint, racketHint } from "./habits.ts";

/** Edits from one name to the other, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The first of the closest candidates, if any is close enough to be a likely slip. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined;
  let nearest: string | undefined;
  let bound = Math.min(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [nearest, bound] = [candidate, distance];
  }
  return nearest;
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest && `did you mean \`${nearest}\`?`;
}

function* visibleNames({ scopes }: Identifier): Iterable<string> {
  for (const scope of scopesToArray(scopes)) {
    for (const name of scope.bindings?.keys() ?? []) if (resolveName(name, scopes) !== undefined) yield name;
    const imports = scope.imports ?? scope.phasedImports?.get(explicitPhase.current ?? 0);
    for (const name of imports?.keys() ?? []) if (!name.startsWith("%")) yield name;
  }
}

/** The name is bound by a `let`, and used in one of the values of that same `let`. */
function letHint({ datum, span }: Identifier, unit: Compilation): string | undefined {
  const holdsUse = ([, { span: value }]: Syntax[]) =>
    span !== undefined && value?.source === span.source && value.start <= span.start && span.end <= value.end;
  for (const bindings of unit.letBindings) {
    const binder = bindings.findIndex(([name]) => name.datum === datum);
    const user = binder < 0 ? -1 : bindings.findIndex(holdsUse);
    if (user >= 0) return `the values of a \`let\` cannot see its names; use \`${binder < user ? "let*" : "letrec"}\``;
  }
  return undefined;
}

/** As in `n+1`, where `n` is bound. */
function infixHint({ datum, scopes }: Identifier): string | undefined {
  const [, left = "", operator, right = ""] = /^(\w+)([-+*/=<>])(\w+)$/.exec(datum.name) ?? [];
  const isOperand = (word: string) => /^\d+$/.test(word) || typeof resolveName(word, scopes) === "object";
  return isOperand(left) && isOperand(right) ? `did you mean \`(${operator} ${left} ${right})\`?` : undefined;
}

export function unboundHint(identifier: Identifier, unit: Compilation): string | undefined {
  const { name } = identifier.datum;
  if (scopesToArray(identifier.scopes).every((scope) => (scope.imports ?? scope.phasedImports) === undefined)) {
    return `a macro made this name with no context: write \`#'${name}\` for a symbol, or use \`datum->syntax\``;
  }
  const misplaced = letHint(identifier, unit);
  if (misplaced !== undefined) return misplaced;
  if (scopesToArray(identifier.scopes).some(({ bindings }) => bindings?.has(name)) && unit.module === undefined) {
    return "a name that a macro binds is hidden from the code that uses the macro; pass the name to it as an operand";
  }
  const known = unit.session.host.exportersOf?.(name) ?? [];
  const exporters = known.filter((id) => id.startsWith('(lib "') === (unit.module !== undefined));
  if (unit.module !== undefined) {
    const advice = racketHint(name);
    if (advice !== undefined) return advice;
    const path = exporters.at(0)?.slice('(lib "'.length, -'")'.length);
    const phase = explicitPhase.current ?? 0;
    if (path !== undefined) return `add \`(require ${phase > 0 ? `(for-syntax ${path})` : path})\``;
    if (atPhase(phase - 1, () => resolveName(name, identifier.scopes)) !== undefined) {
      return "it has no value yet while macros are expanded: use `define-for-syntax`, or `(require (for-syntax ...))`";
    }
  } else if (exporters.length > 0) {
    const dialect = unit.strict ? "(rnrs" : "(scheme";
    return `import it from \`${exporters.find((id) => id.startsWith(dialect)) ?? exporters[0]}\``;
  }
  if (name === "import") return "`import` belongs at the start of a program or a library";
  const definer = unit.session.host.definerOf?.(name);
  if (definer !== undefined) return `\`${definer}\` defines it, but does not export it under this name`;
  const pltHint =
    unit.isScript && known.length > 0 ? "it is PLT Scheme's, whose files start with `#lang scheme`" : undefined;
  return habitHint(name) ?? infixHint(identifier) ?? didYouMean(name, visibleNames(identifier)) ?? pltHint;
}
