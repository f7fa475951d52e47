/** The program's surroundings: its environment variables, the machine and the user's directories. */
import { intern, literalString, makeString, type Sym, type Value } from "../../data/index.ts";
import { assertionViolation } from "../../records/violation.ts";
import { hasNode } from "../../system/host.ts";
import { directoryPath, onWindows, Path } from "./path.ts";
import { requireNode } from "./unsupported.ts";

export function setEnvironmentVariable(name: string, value: string): boolean {
  requireNode("putenv");
  if (`${name}${value}`.includes("\0"))
    assertionViolation("putenv", "a null character is not allowed", makeString(name));
  process.env[name] = value;
  return process.env[name] === value;
}

export function operatingSystem(): Sym {
  return intern(onWindows() ? "windows" : hasNode() && process.platform === "darwin" ? "macosx" : "unix");
}

export function platformName(): Value {
  return literalString(hasNode() ? `${process.arch}-${process.platform}` : "javascript");
}

export function machineDescription(): string {
  if (!hasNode()) return "javascript";
  const os = process.getBuiltinModule("node:os");
  return [os.type(), os.hostname(), os.release(), os.version(), os.machine()].join(" ");
}

export function languageAndCountry(): string {
  const names = hasNode() ? ["LC_ALL", "LC_CTYPE", "LANG"].map((name) => process.env[name]) : [];
  const locale = names.find((name) => /^[a-z]{2}_[A-Z]{2}(?:\.|$)/.test(name ?? ""));
  return locale?.slice(0, 5) ?? "en_US";
}

export function systemDirectory(kind: Sym): Path {
  requireNode("find-system-path");
  const os = process.getBuiltinModule("node:os");
  return directoryPath(new Path(kind.name === "temp-dir" ? os.tmpdir() : os.homedir()));
}
