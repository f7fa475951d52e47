/** The `caper` command: its grammar, and what becomes of a failure. */
import { defaultLimits, type Limits } from "@caper/compiler";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { build } from "./build.ts";
import { check } from "./check.ts";
import { exitStatus } from "./exit-status.ts";
import { init, templates } from "./init.ts";
import { lib } from "./lib.ts";
import type { CommonOptions } from "./options.ts";
import { run, type ImportModule } from "./run.ts";

const limitNames = new Map(
  Object.keys(defaultLimits).map((key) => [key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), key]),
);

function addLimit(setting: string, limits: Partial<Limits> | undefined): Partial<Limits> {
  const [, name = "", value] = /^(.*)=([1-9]\d*)$/.exec(setting) ?? [];
  const key = limitNames.get(name);
  if (key !== undefined) return { ...limits, [key]: Number(value) };
  throw new InvalidArgumentError(`Give NAME=N, where NAME is one of ${[...limitNames.keys()].join(", ")}.`);
}

function addFolder(folder: string, folders: string[] | undefined): string[] {
  return [...(folders ?? []), folder];
}

const caper = new Command("caper")
  .description("Compile Scheme to JavaScript. With no command, start the REPL.")
  .version(manifest.version)
  .enablePositionalOptions()
  .showHelpAfterError("(`caper --help` shows the usage)")
  .exitOverride();

function command(name: string, description: string): Command {
  return caper
    .command(name)
    .description(description)
    .option("-L, --library-path <dir>", "look for libraries in this folder (may be repeated)", addFolder)
    .option("--limit <name=n>", `change a limit: ${[...limitNames.keys()].join(", ")}`, addLimit)
    .option("--no-cache", "neither use nor keep compiled libraries")
    .option("--no-optimise", "skip the optimiser");
}

const jsonOption = (): Option => new Option("--json", "print errors and warnings as JSON, one on each line");
const progressOption = (): Option => new Option("--progress", "print a line for each library as it is compiled");
const targetOption = (): Option =>
  new Option("--target <host>", "where the code is to run (default: node)").choices(["node", "browser"]);

function matching(pattern: RegExp, advice: string): (text: string) => string {
  return (text) => {
    if (!pattern.test(text)) throw new InvalidArgumentError(advice);
    return text;
  };
}

const packageName = matching(
  /^(@[a-z0-9~-][a-z0-9._~-]*\/)?[a-z0-9~-][a-z0-9._~-]*$/,
  "Give a name that npm takes, such as my-library or @me/my-library.",
);
const packageVersion = matching(/^\d+\.\d+\.\d+(-[\w.-]+)?(\+[\w.-]+)?$/, "Give a version such as 1.2.0.");

command("build", "compile a program to a self-contained ES module and its source map")
  .argument("<file>", "the program")
  .option("-o, --output <file>", "the module to write (default: the program's name with .mjs)")
  .addOption(new Option("--emit <stage>", "print this stage instead").choices(["core", "cps", "closure", "js"]))
  .option("--minify", "make the module small rather than readable")
  .option("--large-nursery", "make the module run under Node with a large young generation, as `caper run` does")
  .option("--watch", "build again whenever a source file changes")
  .addOption(targetOption())
  .addOption(progressOption())
  .addOption(jsonOption())
  .action(build);

command("check", "report the errors and warnings in programs and libraries, and write no module")
  .argument("<files...>", "the programs and libraries")
  .option("--types", "write each file's TypeScript declarations beside it")
  .addOption(targetOption())
  .addOption(jsonOption())
  .action(check);

command("lib", "compile libraries to an npm package")
  .argument("<files...>", "the libraries whose exports the package exports")
  .requiredOption("-o, --output <dir>", "the folder of the package")
  .requiredOption("--name <name>", "the name of the package", packageName)
  .option("--package-version <version>", "its version (default: the last one in that folder, or 0.1.0)", packageVersion)
  .option("--standalone", "link the runtime in, instead of depending on @caper/runtime")
  .addOption(targetOption())
  .addOption(progressOption())
  .addOption(jsonOption())
  .action(lib);

caper
  .command("init")
  .description("start a project")
  .argument("[dir]", "its folder", ".")
  .addOption(new Option("--template <kind>", "what it is").choices(Object.keys(templates)).default("node"))
  .action(init);

const runCommand = command("run", "compile a program and run it")
  .argument("<file>", "the program")
  .argument("[args...]", "the program's own arguments")
  .addOption(jsonOption())
  .passThroughOptions();

const replCommand = command("repl", "evaluate forms one by one").option(
  "--language <module>",
  "evaluate PLT Scheme in this language, such as scheme",
);

/** `argv` is as Node gives it. */
export async function main(argv: readonly string[], importModule: ImportModule): Promise<void> {
  runCommand.action((file: string, args: string[], options: CommonOptions) => run(file, args, options, importModule));
  replCommand.action(async (options: CommonOptions & { language?: string }) => {
    // The REPL is a module of its own, since what it evaluates may use `import()`.
    const repl = (await importModule(new URL("repl.js", import.meta.url).href)) as typeof import("./repl/start.ts");
    await repl.startRepl(options);
  });
  try {
    await caper.parseAsync(argv.length > 2 ? argv : [...argv, "repl"]);
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : exitStatus.usage;
    else {
      const hint = "this is a fault in Caper; set CAPER_DEBUG=1 to see where, and please report it";
      console.error(process.env.CAPER_DEBUG ? error : `internal error: ${String(error)}\nhint: ${hint}`);
      process.exitCode = exitStatus.compileError;
    }
  }
}
