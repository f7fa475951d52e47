/**
 * Builds dist: bundles the packages, then precompiles the standard libraries with that bundle.
 *
 *   --quick     keep compiled libraries across changes to the runtime, which affects them only through folding
 *   --validate  run the validators of each IR on the libraries
 */
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { bundleBrowserCompiler, bundleCompiler, bundleEvaluator, bundleRuntime, root } from "./bundles.js";
import { commandBytecode } from "./bytecode.js";

const flag = { type: "boolean", default: false };
const { quick, validate } = parseArgs({ options: { quick: flag, validate: flag } }).values;
const dist = path.join(root, "dist");
const moduleFolder = path.join(root, "packages/stdlib/collects");
const libraryFolder = path.join(root, "packages/stdlib/lib");

function filesUnder(folder, extension) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => path.join(folder, name));
}

function hashOf(texts) {
  return texts.reduce((hash, text) => hash.update(text).update("\0"), createHash("sha256")).digest("hex");
}

/** Makes the files directly in `folder` be `files`, touching only those that differ. */
function synchronise(folder, files) {
  fs.mkdirSync(folder, { recursive: true });
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && !files.has(entry.name)) fs.rmSync(path.join(folder, entry.name));
  }
  for (const [name, text] of files) {
    const file = path.join(folder, name);
    if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) continue;
    fs.writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

function passSources() {
  const folders = ["frontend", "middle", "backend", "compiler"].map((name) => path.join(root, "packages", name, "src"));
  return folders.flatMap((folder) => filesUnder(folder, ".ts")).map((file) => fs.readFileSync(file));
}

function publishedTypes() {
  const files = ["compiler", "unplugin"].flatMap((name) =>
    filesUnder(path.join(root, "packages", name, "types"), ".d.ts"),
  );
  return new Map(files.map((file) => [path.basename(file), fs.readFileSync(file, "utf8")]));
}

function browserFiles(compiler, image) {
  const entry = `import { compilerWith } from "./compiler.js";
import libraries from "./libraries.js";

export { renderReport } from "./compiler.js";
export const compile = compilerWith(new Map(libraries));
`;
  const packed = JSON.parse(image.get("packed.json"));
  const libraries = `export default ${JSON.stringify([...image].filter(([name]) => !(name in packed)))};\n`;
  return new Map(Object.entries({ "index.js": entry, "compiler.js": compiler, "libraries.js": libraries }));
}

const bundlers = [bundleCompiler, bundleRuntime, bundleEvaluator, bundleBrowserCompiler];
const [compilerFiles, runtime, evaluator, browserCompiler] = await Promise.all(bundlers.map((bundle) => bundle()));
synchronise(dist, compilerFiles);

const caper = await import(pathToFileURL(path.join(dist, "index.js")));
const libraryFiles = filesUnder(libraryFolder, ".sls");
const moduleFiles = filesUnder(moduleFolder, ".ss");
const sourceFiles = [...libraryFiles, ...moduleFiles];
const disk = caper.createNodeHost({ precompiled: dist, cache: path.join(root, "node_modules/.cache/caper") });
const { image, reports, failed } = caper.precompile({
  libraries: [
    ...libraryFiles.map((file) =>
      path
        .relative(libraryFolder, file)
        .replace(/\.sls$/, "")
        .split(path.sep),
    ),
    ...moduleFiles.map((file) => caper.nameOfModuleFile(file.replace(moduleFolder, caper.bundledCollections))),
  ],
  readFile: (file) =>
    disk.readFile(
      file.replace(caper.bundledFolder, () => libraryFolder).replace(caper.bundledCollections, () => moduleFolder),
    ),
  cache: disk.cache,
  runtime,
  compilerHash: hashOf(quick ? passSources() : [...passSources(), runtime]),
  buildHash: hashOf([...compilerFiles.values(), ...sourceFiles.map((file) => fs.readFileSync(file))]),
  validate,
});
synchronise(path.join(dist, "lib"), image.set(caper.evaluatorFile, evaluator));
synchronise(path.join(dist, "browser"), browserFiles(browserCompiler, image));
synchronise(path.join(dist, "types"), publishedTypes());
const distributed = caper.distributedModules(image);
synchronise(path.join(dist, "modules"), distributed.modules);
synchronise(
  path.join(dist, "runtime"),
  distributed.runtime.set("LICENSE", fs.readFileSync(path.join(root, "LICENSE"), "utf8")),
);

for (const report of reports) console.error(caper.renderReport(report, { colour: process.stderr.isTTY }));
if (failed.length > 0) {
  console.error(`${failed.length} of ${sourceFiles.length} libraries did not compile: ${failed.join(" ")}`);
  process.exitCode = 1;
} else {
  // V8 cannot tell stale bytecode, but the last was removed with all else that is not among the compiler's files.
  caper.writeFileAtomically(path.join(dist, "command.bytecode"), await commandBytecode(path.join(dist, "command.js")));
}
