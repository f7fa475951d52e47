/** The things that esbuild makes of the packages. Each comes back as text, and nothing is written here. */
import { build } from "esbuild";
import path from "node:path";

export const root = path.join(import.meta.dirname, "../..");

const common = {
  absWorkingDir: root,
  tsconfig: "tsconfig.base.json",
  bundle: true,
  write: false,
  target: "es2023",
  logLevel: "error",
};

const pluginEntries = ["vite", "rollup", "esbuild", "webpack", "register", "loader"];

/** The API, the plugins and the REPL, which share their chunks, and the command. Gives each file's text by its name. */
export async function bundleCompiler() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: {
      caper: "packages/cli/src/launch.ts",
      repl: "packages/cli/src/repl/start.ts",
      index: "packages/compiler/src/index.ts",
      "compile-worker": "packages/compiler/src/compile-worker.ts",
      api: "packages/compiler/src/api.ts",
      ...Object.fromEntries(pluginEntries.map((name) => [name, `packages/unplugin/src/${name}.ts`])),
    },
    outdir: "dist",
    format: "esm",
    platform: "node",
    splitting: true,
    packages: "external",
  });
  return new Map(outputFiles.map((file) => [path.basename(file.path), file.text])).set(
    "command.js",
    await bundleCommand(),
  );
}

/**
 * The command as a script, whose value is a function from `require` and the script's URL to its exports. V8 parses a
 * function twice unless it stands in parentheses, and reads ASCII fastest, which comments need not be.
 */
async function bundleCommand() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["packages/cli/src/main.ts"],
    format: "cjs",
    platform: "node",
    external: ["esbuild"],
    minifyWhitespace: true,
    lineLimit: 120,
    define: { "import.meta.url": "commandUrl" },
    supported: { "dynamic-import": false },
  });
  return `// Caper's command, with acorn (its contributors), astring (David Bonnet), commander (TJ Holowaychuk) and fflate
// (Arjun Barrett) under the MIT licence, and source-map (Mozilla Foundation and contributors) under the BSD 3-clause one.
(function (require, commandUrl) {
const module = { exports: {} };
(function () {${outputFiles[0].text}})();
return module.exports;
});
`;
}

/** The runtime as one readable module, for the linker to cut. */
export async function bundleRuntime() {
  const { outputFiles } = await build({ ...common, entryPoints: ["packages/runtime/src/index.ts"], format: "esm" });
  return outputFiles[0].text;
}

/** The compiler for a page, which is given the precompiled libraries. */
export async function bundleBrowserCompiler() {
  const entryPoints = ["packages/compiler/src/browser.ts"];
  const { outputFiles } = await build({
    ...common,
    entryPoints,
    format: "esm",
    platform: "browser",
    external: ["url"],
  });
  return outputFiles[0].text;
}

/** Lets esbuild leave out the libraries that only the linker uses. */
const withoutSideEffects = {
  name: "without-side-effects",
  setup(bundler) {
    bundler.onResolve({ filter: /^(acorn|source-map)$/ }, async ({ path: name, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const resolved = await bundler.resolve(name, { kind, resolveDir, pluginData: true });
      return { path: resolved.path, sideEffects: false };
    });
    bundler.onResolve({ filter: /^@caper\/runtime$/ }, ({ path: name }) => ({ path: name, external: true }));
  },
};

/**
 * The compiler that a program with `eval` embeds, as an expression for a curried function. It takes the runtime as
 * an argument, since evaluated code must share the program's classes and symbols.
 */
export async function bundleEvaluator() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["packages/compiler/src/embedded.ts"],
    format: "cjs",
    minify: true,
    external: ["fs", "path", "url"],
    plugins: [withoutSideEffects],
  });
  return `(settings) => (runtime, loaded) => {
// Caper's compiler, with acorn (© its contributors), astring (© David Bonnet) and fflate (© Arjun Barrett). MIT licence.
const module = { exports: {} }, require = () => runtime;
(() => {${outputFiles[0].text}})();
return module.exports.startEvaluator(settings, loaded);
}`;
}
