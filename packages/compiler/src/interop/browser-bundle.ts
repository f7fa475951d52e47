/** One module for a page, with the JavaScript that it imports inside it. */
import type { CompileResult } from "../compile.ts";
import { withInlineMap } from "../inline-map.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");
const { createRequire } = process.getBuiltinModule("node:module");

/** Takes the packages that a module imports into it, since a page cannot find them by name. */
export async function bundleForBrowser(result: CompileResult, output: string): Promise<CompileResult> {
  const { code, map, reports, inputs } = result;
  if (code === undefined || !code.startsWith("import ")) return result;
  const { build } = await import("esbuild");
  const outfile = path.resolve(output);
  try {
    const { outputFiles, metafile } = await build({
      stdin: { contents: withInlineMap(code, map), resolveDir: path.dirname(outfile) },
      nodePaths: inputs.flatMap((input) => createRequire(path.resolve(input)).resolve.paths("package") ?? []),
      plugins: [decodingUrls],
      bundle: true,
      format: "esm",
      outfile,
      sourcemap: map === undefined ? false : "external",
      write: false,
      metafile: true,
      logLevel: "silent",
    });
    const textOf = (file: string): string | undefined => outputFiles.find((each) => each.path === file)?.text;
    const bundled = Object.keys(metafile.inputs).filter((file) => fs.existsSync(file));
    return { ...result, code: textOf(outfile), map: textOf(`${outfile}.map`), inputs: [...inputs, ...bundled] };
  } catch (error) {
    const { errors } = error as Partial<import("esbuild").BuildFailure>;
    if (errors === undefined) throw error;
    const failures = errors.map(
      ({ text }) => ({ severity: "error", message: `cannot bundle the imports: ${text}`, remarks: [] }) as const,
    );
    return { reports: [...reports, ...failures], inputs };
  }
}

/** A module names a file by a URL, but esbuild takes it for a path. */
const decodingUrls: import("esbuild").Plugin = {
  name: "decoding-urls",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/.*%/ }, ({ path: url, resolveDir }) => ({
      path: path.resolve(resolveDir, decodeURIComponent(url)),
    }));
  },
};
