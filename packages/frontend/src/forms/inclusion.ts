/** Forms that stand for other forms: those of a file, or those that suit this implementation. */
import { Str, stringText, type Scopes, type SourceFile, type Syntax } from "@caper/runtime";
import { CompileError } from "../diagnostic.ts";
import type { Compilation, Context, CoreForm, Session, Use } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { expandSequence } from "../expander/expression.ts";
import { expectList, failExpecting, isList, spelling, split } from "../expander/shape.ts";
import { coreLibrary } from "../libraries/core-library.ts";
import { libraryId, parseLibraryName } from "../libraries/name.ts";
import { readSource } from "../read.ts";

const includers = new WeakMap<SourceFile, SourceFile | undefined>();

function findFile(name: Syntax, { host }: Session): SourceFile {
  if (!(name.datum instanceof Str)) failExpecting("a file name in a string", name);
  return host.includeFile(stringText(name.datum), name.span);
}

function readIncluded(file: SourceFile, name: Syntax, options?: { foldCase: boolean; scopes: Scopes }): Syntax[] {
  for (let outer = name.span?.source; outer !== undefined; outer = includers.get(outer)) {
    if (outer.path === file.path) fail(`${show(name)} includes itself`, name);
  }
  // A copy for each inclusion, since one file may have several includers.
  const source = { ...file };
  includers.set(source, name.span?.source);
  return readSource(source, options);
}

/** The forms have the scopes of the keyword, as if they were written in its place. */
export function includedForms({ keyword, operands }: Use, foldCase: boolean, { session }: Compilation): Syntax[] {
  return operands.flatMap((name) => readIncluded(findFile(name, session), name, { foldCase, scopes: keyword.scopes }));
}

/** The forms of the file that `(load "name")` names, if the form is that and the file is there to be read. */
function loadedForms(form: Syntax, session: Session): Syntax[] | undefined {
  const { elements, tail } = split(form);
  if (elements.length !== 2 || tail !== undefined || spelling(elements[0]) !== "load") return undefined;
  let file: SourceFile;
  try {
    file = findFile(elements[1], session);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
  return readIncluded(file, elements[1]);
}

/**
 * Includes the files that a script loads before it does anything else, so that it can use what they define. A later
 * `load` waits until run time, since the script may have written the file by then.
 */
export function includeLeadingLoads(forms: readonly Syntax[], session: Session): Syntax[] {
  const files: Syntax[][] = [];
  for (const form of forms) {
    const loaded = loadedForms(form, session);
    if (loaded === undefined) break;
    files.push(includeLeadingLoads(loaded, session));
  }
  return files.flat().concat(forms.slice(files.length));
}

function holds(requirement: Syntax, session: Session): boolean {
  const feature = spelling(requirement);
  if (feature !== undefined) return session.host.features.includes(feature);
  const what = "a feature, or `(library name)`, `(and ...)`, `(or ...)` or `(not ...)`";
  const [head, ...operands] = expectList(requirement, what, 1);
  const operator = spelling(head);
  if (operator === "and") return operands.every((each) => holds(each, session));
  if (operator === "or") return operands.some((each) => holds(each, session));
  if (operator === "not" && operands.length === 1) return !holds(operands[0], session);
  if (operator !== "library" || operands.length !== 1 || !isList(operands[0])) failExpecting(what, requirement);
  const { name } = parseLibraryName(operands[0]);
  return libraryId(name) === coreLibrary || session.host.hasLibrary(name);
}

/** The forms of the first clause of a `cond-expand` whose requirement holds. */
export function chosenForms(clauses: readonly Syntax[], session: Session): Syntax[] {
  for (const clause of clauses) {
    const [requirement, ...forms] = expectList(clause, "a clause of the form `(requirement form ...)`", 1);
    const isElse = spelling(requirement) === "else";
    if (isElse && clause !== clauses.at(-1)) fail("the `else` clause must be the last", clause);
    if (isElse || holds(requirement, session)) return forms;
  }
  return [];
}

function splicing(usage: string, min: number, forms: (use: Use, context: Context) => Syntax[]): CoreForm {
  return { usage, min, expand: (use, context) => expandSequence(forms(use, context), use.form, context) };
}

export const inclusionForms = {
  include: splicing('`(include "file" ...)`', 1, (use, { unit }) => includedForms(use, false, unit)),
  "include-ci": splicing('`(include-ci "file" ...)`', 1, (use, { unit }) => includedForms(use, true, unit)),
  "cond-expand": splicing("`(cond-expand (requirement form ...) ...)`", 0, (use, { unit }) =>
    chosenForms(use.operands, unit.session),
  ),
};
