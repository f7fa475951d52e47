/** Takes sources through the whole compiler, and says what is wrong with the way that it answers. */
import vm from "node:vm";
import { compileInSession, installedHost, renderReport, Session } from "../../dist/index.js";

const file = "mutant.scm";
const longestSeconds = 60;
const options = {
  libraryPath: [],
  validate: true,
  limits: { steps: 5000, nesting: 150, macroSeconds: 0.25 },
  sourceUrl: (name) => name,
};

/** The sources share one session, since loading the standard libraries costs many times what compiling one does. */
export function createJudge() {
  let current;
  const host = { ...installedHost(false), readFile: (name) => (name === file ? current : undefined) };
  const session = new Session(host, options);

  /** Gives `outcome`, which is "compiled", "refused" or "fault", and for a fault its `description`. */
  return (bytes) => {
    current = bytes;
    session.libraries.startAfresh();
    try {
      const result = host.runWithin(longestSeconds, () => compileInSession(file, session, options));
      if (result === undefined) throw new Error("the compiler did not end");
      const { code, reports } = result;
      for (const report of reports) renderReport(report);
      if (code !== undefined) {
        new vm.Script(`"use strict"; async () => {${code}}`);
        return { outcome: "compiled" };
      }
      const errors = reports.filter(({ severity }) => severity === "error");
      if (errors.length === 0) return { outcome: "fault", description: "neither a program nor an error" };
      const lost = errors.find(({ place, message }) => place === undefined && !message.includes(file));
      return lost ? { outcome: "fault", description: `no place: ${lost.message}` } : { outcome: "refused" };
    } catch (error) {
      return { outcome: "fault", description: String(error.stack ?? error) };
    }
  };
}
