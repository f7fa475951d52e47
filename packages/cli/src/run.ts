/** `caper run`: builds into a temporary folder, and runs the module with a large young generation. */
import { compileFile, describeFileError, searchPath } from "@caper/compiler";
import { launchWorker } from "@caper/runtime";
import { compilerOptions, type CommonOptions } from "./options.ts";
import { printError, printReports } from "./print-reports.ts";
import { writeModule } from "./write-module.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

/** The command is a script, to which `import()` has to be lent. */
export type ImportModule = (url: string) => Promise<unknown>;

export async function run(
  file: string,
  args: readonly string[],
  options: CommonOptions,
  importModule: ImportModule,
): Promise<void> {
  const temporary = process.getBuiltinModule("node:os").tmpdir();
  const folder = path.join(realPath(temporary), `caper-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const module = path.join(folder, "program.mjs");
  const { code, map, reports, usesJavaScript } = await compileFile(file, {
    ...compilerOptions(options),
    outputFile: module,
    resolveImports: true,
    evalLibraryPath: searchPath(options.libraryPath ?? [], path.dirname(file)),
  });
  printReports(reports, options);
  if (code === undefined) return;

  try {
    fs.mkdirSync(folder, { mode: 0o700 });
    removeAtExit(folder);
    writeModule(module, code, map);
  } catch (error) {
    printError(`cannot write to ${temporary}: ${describeFileError(error)}`, options, "set TMPDIR to another folder");
    return;
  }
  const url = process.getBuiltinModule("node:url").pathToFileURL(module).href;
  const argv = [process.argv[0], file, ...args];
  if (usesJavaScript) await runHere(url, argv, importModule);
  else launchWorker(url, argv);
}

/** A worker lacks much that JavaScript code expects of the process, such as its streams and its signals. */
async function runHere(url: string, argv: string[], importModule: ImportModule): Promise<void> {
  process.argv = argv;
  try {
    await importModule(url);
  } catch (error) {
    // The program reports its own errors, so this one came from loading what it imports.
    const reason = error instanceof Error ? error.message : String(error);
    printError(`cannot load what ${argv[1]} imports: ${reason}`, {});
  }
}

/** Node resolves the links in a module's path, and the paths in its map are relative to the result. */
function realPath(folder: string): string {
  return fs.existsSync(folder) ? fs.realpathSync(folder) : folder;
}

function removeAtExit(folder: string): void {
  const remove = (): void => {
    fs.rmSync(folder, { recursive: true, force: true });
  };
  process.once("exit", remove);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      remove();
      process.kill(process.pid, signal);
    });
  }
}
