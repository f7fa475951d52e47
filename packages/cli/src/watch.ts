/** `--watch`: builds again whenever a file that the last build read has changed. */
import { stampOf } from "@caper/compiler";
import { writeAll } from "./print-reports.ts";

const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");
const { setTimeout: sleep } = process.getBuiltinModule("node:timers/promises");

const pollMilliseconds = 100;

/** A missing library or included file may turn up anywhere below a folder that is searched. */
function sourcesBelow(folder: string, depth = 4): string[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (!entry.isDirectory()) return /\.(scm|ss|rkt|sl[sd]|sps)$/i.test(file) ? [file] : [];
      return depth === 0 || /^(\.|node_modules$)/.test(entry.name) ? [] : sourcesBelow(file, depth - 1);
    });
  } catch {
    return [];
  }
}

/** It polls, which also works for editors that replace a file, and on network drives. `build` gives its inputs. */
export async function watch(
  file: string,
  folders: readonly string[],
  build: () => Promise<readonly string[]>,
): Promise<never> {
  let watched = [file];
  for (;;) {
    // These are taken first, so that a change during the build is not missed.
    const before = new Map(watched.map((each) => [each, stampOf(each)]));
    process.exitCode = 0;
    const inputs = await build();
    const failed = process.exitCode !== 0;
    watched = [...new Set([file, ...inputs, ...(failed ? watched : [])])];
    const listing = (): string => (failed ? folders.flatMap((folder) => sourcesBelow(folder)).join("\0") : "");
    const [listed, stamps] = [listing(), watched.map((each) => before.get(each) ?? stampOf(each))];
    writeAll(2, `${failed ? "failed" : "built"}; watching for changes\n`);
    while (watched.every((each, index) => stampOf(each) === stamps[index]) && listing() === listed)
      await sleep(pollMilliseconds);
  }
}
