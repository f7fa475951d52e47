/**
 * Compiles mutated programs with the last build, and prints each kind of fault once, with a source that shows it.
 *
 *   --from N    the number of the first mutant; the same number always gives the same source from the same test suite
 *   --count N   how many to try
 */
import { parseArgs } from "node:util";
import { corpus } from "./corpus.js";
import { createJudge } from "./judge.js";
import { mutant, seededRandom } from "./mutate.js";

const { values } = parseArgs({
  options: { from: { type: "string", default: "0" }, count: { type: "string", default: "10000" } },
});
const [from, count] = [Number(values.from), Number(values.count)];
const sourcesPerSession = 1000;
const slowMicroseconds = 3_000_000;

const seeds = corpus();
const totals = { compiled: 0, refused: 0, fault: 0 };
const seen = new Set();
let judge;

for (let done = 0; done < count; done++) {
  if (done % sourcesPerSession === 0) {
    if (done > 0) console.log(`${done} tried:`, totals);
    judge = createJudge();
  }
  const source = mutant(seeds, seededRandom(from + done));
  const before = process.cpuUsage();
  const { outcome, description } = judge(source);
  totals[outcome]++;
  const isSlow = process.cpuUsage(before).user > slowMicroseconds;
  if (outcome !== "fault" && !isSlow) continue;
  const lines = (description ?? "slow").split("\n");
  const kind = `${lines[0].replace(/`.*`|\d+/g, "")} ${lines[1]}`;
  if (!seen.has(kind))
    console.log(`\nmutant ${from + done}: ${lines.slice(0, 6).join("\n")}\n${Buffer.from(source)}\n`);
  seen.add(kind);
  // What an internal error leaves behind cannot be trusted.
  if (lines.length > 1) judge = createJudge();
}
console.log(`${count} tried:`, totals);
process.exitCode = totals.fault > 0 ? 1 : 0;
