/** Makes a linked module small, with its map to match. */
import type { CompileResult } from "../compile.ts";
import { withInlineMap } from "../inline-map.ts";

export async function minify(result: CompileResult): Promise<CompileResult> {
  const { code, map } = result;
  if (code === undefined) return result;
  const { transform } = await import("esbuild");
  const minified = await transform(withInlineMap(code, map), {
    minify: true,
    format: "esm",
    sourcemap: map !== undefined,
    logLevel: "silent",
  });
  return { ...result, code: minified.code, map: map && minified.map };
}
