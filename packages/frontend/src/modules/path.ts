/** From a module path, such as `scheme/list` or `"util.ss"`, to the library that it names. */
import { isIdentifier, Str, stringText, type Syntax } from "@caper/runtime";
import type { Compilation, Session } from "../expander/context.ts";
import { fail, show } from "../expander/errors.ts";
import { expectIdentifier, expectList, failExpecting, headOf, spelling, split } from "../expander/shape.ts";
import type { LibraryName } from "../host.ts";
import { storedLibrary, type StoredLibrary } from "../libraries/interface.ts";
import { coreLibrary } from "../libraries/core-library.ts";
import { builtInModule, kernelModule } from "./kernel.ts";

/** The name of a module as a library: `(lib "scheme/list")` or `(file "src/util.ss")`. */
export function moduleName(kind: "lib" | "file", path: string): LibraryName {
  return [kind, JSON.stringify(path)];
}

export interface ModulePath {
  readonly kind: "lib" | "file";
  readonly path: string;
}

export function parseModuleName(name: LibraryName): ModulePath | undefined {
  const [kind, quoted] = name;
  if (name.length !== 2 || (kind !== "lib" && kind !== "file") || !/^"(?:[^"\\]|\\.)*"$/s.test(quoted))
    return undefined;
  return { kind, path: JSON.parse(quoted) as string };
}

const portablePath = /^[\w+.%-]+(?:\/[\w+.%-]+)*$/;

function textOf(form: Syntax): string {
  return form.datum instanceof Str ? stringText(form.datum) : failExpecting("a path in a string", form);
}

function collectionModule(path: string, form: Syntax): LibraryName {
  if (!portablePath.test(path) || /(?:^|\/)\.\.?(?:\/|$)/.test(path)) fail(`${show(form)} is not a module path`, form);
  return moduleName("lib", (path.includes("/") ? path : `${path}/main`).replace(/\.(?:ss|scm|rkt)$/, ""));
}

function fileModule(path: string, form: Syntax, from: string | undefined, { host }: Session): LibraryName {
  return host.moduleInFile?.(path, from) ?? fail("modules cannot be read from files here", form);
}

function parseListedPath(form: Syntax, from: string | undefined, session: Session): LibraryName {
  const [head, first, ...rest] = expectList(form, "a module path", 2);
  switch (spelling(head)) {
    case "file":
      return rest.length > 0 ? failExpecting('`(file "path")`', form) : fileModule(textOf(first), form, from, session);
    case "lib": {
      const parts = [...rest, first].map(textOf);
      return collectionModule(/^[^/]*\.[^/]*$/.test(parts.join("/")) ? `mzlib/${parts[0]}` : parts.join("/"), form);
    }
    case "planet":
      return fail("PLaneT packages are not supported", form, { hint: "copy the package, and require it by its path" });
    case "submod":
      return fail("submodules are not supported", form);
    case undefined:
    default:
      return failExpecting("a module path", form);
  }
}

/** How a library of R6RS or R7RS imports a module: `(lib "scheme/list")` or `(file "util.ss")`. */
export function parseModuleReference(
  form: Syntax,
  session: Session,
): { name: LibraryName; version: undefined } | undefined {
  if (!(split(form).elements.at(1)?.datum instanceof Str)) return undefined;
  return { name: parseListedPath(form, form.span?.source.path, session), version: undefined };
}

function declaredModule(form: Syntax, { module, session }: Compilation): StoredLibrary {
  const { name } = expectIdentifier(expectList(form, "`(quote name)`", 2, 2)[1]).datum;
  const id = name === kernelModule ? name : module?.registry?.get(name);
  if (id === undefined) fail(`no module has been declared as \`${name}\``, form);
  return builtInModule(id, session) ?? storedLibrary(id, session);
}

/** Compiles the module if need be. */
export function findModule(form: Syntax, unit: Compilation): StoredLibrary {
  const { session } = unit;
  if (spelling(headOf(form)) === "quote") return declaredModule(form, unit);
  const from = unit.module?.path ?? form.span?.source.path;
  let name: LibraryName;
  if (isIdentifier(form)) {
    if (form.datum.name === "caper/core") return builtInModule(coreLibrary, session) as StoredLibrary;
    name = collectionModule(form.datum.name, form);
  } else if (form.datum instanceof Str) {
    if (!portablePath.test(textOf(form))) {
      fail(`${show(form)} is not a portable relative path`, form, {
        hint: `write \`(file ${show(form).slice(1, -1)})\``,
      });
    }
    name = fileModule(textOf(form), form, from, session);
  } else {
    name = parseListedPath(form, from, session);
  }
  return session.host.importLibrary(name, form.span) as StoredLibrary;
}
