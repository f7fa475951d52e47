/** The entry of the compiler that is embedded in a program that uses `eval`. */
import type { LoadedChunks } from "@caper/backend";
import type { Evaluator } from "@caper/runtime";
import { SessionEvaluator } from "./evaluator.ts";
import type { PackedImage } from "./image.ts";
import type { Limits } from "./limits.ts";
import { readFileIfPresent } from "./node/files.ts";
import { environmentLibraryPath } from "./node/search-path.ts";
import { unpack } from "./packing.ts";
import { Session } from "./session.ts";

export interface EmbeddedSettings {
  readonly image: PackedImage;
  readonly libraryPath: readonly string[];
  readonly limits?: Partial<Limits>;
  readonly preemptible: boolean;
}

/** `loaded` is what the bundle holds of each library, which evaluated code must share. */
export function startEvaluator(
  { image, libraryPath, limits, preemptible }: EmbeddedSettings,
  loaded: LoadedChunks[],
): Evaluator {
  const hasFiles = typeof process !== "undefined";
  const session = new Session(
    {
      readFile: hasFiles ? readFileIfPresent : () => undefined,
      readPrecompiled: (name) => (name in image ? unpack(image[name]) : undefined),
    },
    { libraryPath: hasFiles ? [...libraryPath, ...environmentLibraryPath()] : [], limits, preemptible },
  );
  for (const chunks of loaded) session.loader.adopt(chunks);
  return new SessionEvaluator(session);
}
