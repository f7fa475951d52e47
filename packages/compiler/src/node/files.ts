/** Reading and writing whole files. A program with `eval` holds this file, and must still load in a browser. */

const absenceCodes = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"]);

export function readFileIfPresent(file: string): Buffer | undefined {
  const fs = process.getBuiltinModule("node:fs");
  try {
    // Most files of a library search are absent, and a failed read costs an exception.
    return fs.statSync(file, { throwIfNoEntry: false }) && fs.readFileSync(file);
  } catch (error) {
    if (absenceCodes.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** Replaces `file` in one step, so that no reader sees half of it and a failure leaves the old one whole. */
export function writeFileAtomically(name: string, text: string | Uint8Array, mode = 0o666): void {
  const fs = process.getBuiltinModule("node:fs");
  const path = process.getBuiltinModule("node:path");
  // A link stays a link.
  const file = fs.existsSync(name) ? fs.realpathSync(name) : name;
  const temporary = path.join(path.dirname(file), `.caper-${process.pid}-${Math.random().toString(36).slice(2)}`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(temporary, text, { mode });
    fs.renameSync(temporary, file);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Changes when the file does, or the list of entries of a folder. */
export function stampOf(file: string): string {
  try {
    const { ino, mode, mtimeMs, size } = process.getBuiltinModule("node:fs").statSync(file);
    return `${ino} ${mode} ${mtimeMs} ${size}`;
  } catch {
    return "absent";
  }
}
