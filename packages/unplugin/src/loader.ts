/** Node's hooks for `caper/register`. */
import { compileModule, runtimeModule, withInlineMap } from "@caper/compiler";
import fs from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFailure, schemeModule, warningReporter } from "./scheme-files.ts";

const newWarnings = warningReporter();

/** Published libraries get the same runtime as the modules that are compiled here. */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier === "@caper/runtime" ? pathToFileURL(runtimeModule()).href : specifier, context);

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:") || !schemeModule.test(url)) return next(url, context);
  const file = fileURLToPath(url);
  const { code, map, reports } = await compileModule(file, { query: new URL(url).search, useUrls: true });
  if (code === undefined) throw compileFailure(reports);
  for (const warning of newWarnings(file, reports)) fs.writeSync(2, `${warning}\n`);
  return { format: "module", source: withInlineMap(code, map), shortCircuit: true };
};
