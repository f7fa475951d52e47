/**
 * Cuts the runtime into one chunk for each top-level declaration.
 *
 * Needs: one module as esbuild bundles it, in which no inner variable has the name of a top-level one. So every
 * variable of such a name is a reference, and no analysis of scope is needed.
 *
 * Declarations become `const` where they can, because V8 treats no other binding of a module as a constant.
 */
import type { AnyNode, Identifier, Program } from "acorn";
import { runtimeUnit, type Chunk, type UnitCode } from "../code.ts";
import { findOptionalParts } from "./optional-parts.ts";
import { childrenOf, parseModule, walk } from "./syntax-tree.ts";

/** The chunk that holds every export of the runtime in one object. */
export const runtimeExportsChunk = "all:exports";

interface Declaration {
  readonly identifier: string;
  /** The initial value as a JavaScript expression, if it has one. */
  readonly value: string | undefined;
  readonly hoisted: boolean;
}

export function cutRuntime(bundle: string): UnitCode {
  const module = parseModule(bundle);
  const exported = exportedNames(module);
  const declarations = module.body.flatMap((statement) => declarationsOf(statement, bundle));
  const chunkNames = new Map(declarations.map(({ identifier }) => [identifier, `private:${identifier}`]));
  const aliases: Declaration[] = [];
  for (const [name, local] of exported) {
    if (chunkNames.get(local)?.startsWith("private:")) chunkNames.set(local, name);
    else {
      aliases.push({ identifier: `${name}Alias`, value: local, hoisted: false });
      chunkNames.set(`${name}Alias`, name);
    }
  }
  const everything = `{\n${[...exported].map(([name, local]) => `  ${name}: ${local}`).join(",\n")}\n}`;
  chunkNames.set("runtimeExports", runtimeExportsChunk);

  const assigned = assignedNames(module);
  const chunks = [
    ...declarations.filter(({ hoisted }) => hoisted),
    ...declarations.filter(({ hoisted }) => !hoisted),
    ...aliases,
    { identifier: "runtimeExports", value: everything },
  ].map(({ identifier, value }) => {
    const keyword = value === undefined || assigned.has(identifier) ? "let" : "const";
    return chunkOf(`${keyword} ${identifier}${value === undefined ? "" : ` = ${value}`};`, chunkNames);
  });
  const unknown = chunks
    .flatMap(({ optionalParts = [] }) => optionalParts.flatMap(({ needs }) => needs))
    .find((name) => !exported.has(name));
  if (unknown !== undefined) throw new Error(`the runtime asks whether ${unknown} is linked, but does not export it`);
  return { id: runtimeUnit, requires: [], sources: [], chunks };
}

/** Maps each exported name to the variable that it stands for. */
function exportedNames(module: Program): Map<string, string> {
  const specifiers = module.body.flatMap((node) => (node.type === "ExportNamedDeclaration" ? node.specifiers : []));
  return new Map(specifiers.map(({ local, exported }) => [(exported as Identifier).name, (local as Identifier).name]));
}

function declarationsOf(statement: Program["body"][number], bundle: string): Declaration[] {
  const textOf = (node: AnyNode): string => bundle.slice(node.start, node.end);
  const refuse = (): never => {
    throw new Error(`the top level of the runtime may only declare names, one by one:\n${textOf(statement)}`);
  };
  switch (statement.type) {
    case "FunctionDeclaration":
    case "ClassDeclaration": {
      const value = bundle.slice(statement.start, statement.id.start) + bundle.slice(statement.id.end, statement.end);
      return [{ identifier: statement.id.name, value, hoisted: statement.type === "FunctionDeclaration" }];
    }
    case "VariableDeclaration":
      return statement.declarations.map((declarator) => {
        const { id, init } = declarator;
        if (id.type !== "Identifier") return refuse();
        const value = init
          ? textOf(declarator)
              .slice(textOf(declarator).indexOf("=") + 1)
              .trimStart()
          : undefined;
        return { identifier: id.name, value, hoisted: false };
      });
    case "ExportNamedDeclaration":
      return statement.declaration ? refuse() : [];
    default:
      return refuse();
  }
}

function assignedNames(module: Program): Set<string> {
  const names = new Set<string>();
  const addTargets = (target: AnyNode): void => {
    if (target.type === "Identifier") names.add(target.name);
    else if (target.type !== "MemberExpression") childrenOf(target).forEach(addTargets);
  };
  walk(module, (node) => {
    if (node.type === "AssignmentExpression") addTargets(node.left);
    else if (node.type === "UpdateExpression") addTargets(node.argument);
  });
  return names;
}

function chunkOf(declaration: string, chunkNames: ReadonlyMap<string, string>): Chunk {
  const { text, parts } = findOptionalParts(withoutShorthands(declaration, chunkNames));
  const uses = new Map<string, number[]>();
  walk(parseModule(text), (node) => {
    if (node.type !== "Identifier" || !chunkNames.has(node.name)) return;
    uses.set(node.name, [...(uses.get(node.name) ?? []), node.start]);
  });
  const references = [...uses].map(([identifier, offsets]) => ({
    unit: runtimeUnit,
    name: chunkNames.get(identifier) as string,
    identifier,
    offsets,
  }));
  return {
    name: references[0].name,
    text,
    references,
    mappings: [],
    ...(parts.length > 0 && { optionalParts: parts }),
  };
}

/** Spells out `{ name }`, so that renaming the variable leaves the key alone. */
function withoutShorthands(text: string, chunkNames: ReadonlyMap<string, string>): string {
  let result = "";
  let copied = 0;
  walk(parseModule(text), (node) => {
    if (node.type !== "Property" || !node.shorthand) return;
    const { name, start } = node.key as Identifier;
    if (!chunkNames.has(name)) return;
    result += `${text.slice(copied, start)}${name}: `;
    copied = start;
  });
  return result + text.slice(copied);
}
