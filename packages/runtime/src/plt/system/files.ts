/** Files and directories. Each path here is complete, and has passed the security guard. */
import { arrayToList, intern, listToArray, type Sym, type Value } from "../../data/index.ts";
import { noteFileRead, openFile, raiseFileError, withFile } from "../../io/devices/file.ts";
import { portsToFlush } from "../../io/output.ts";
import type { Device, Port } from "../../io/port.ts";
import { wrongType } from "../../records/violation.ts";
import { hasNode, nodeFs } from "../../system/host.ts";
import { openSink } from "../ports/output.ts";
import { openStream } from "../ports/stream.ts";
import { decodeLossless, encodeLossless } from "../ports/utf8.ts";
import { cleansePath, completePath, directoryPath, Path, simplifyPath } from "./path.ts";
import { requireNode } from "./unsupported.ts";

type FileSystem = ReturnType<typeof nodeFs>;

function nativeName({ text }: Path): string | Buffer {
  return text.isWellFormed() ? text : Buffer.from(encodeLossless(text));
}

function onFile<Result>(who: Sym, path: Path, action: (fs: FileSystem, name: string | Buffer) => Result): Result {
  requireNode(who.name);
  return withFile(who.name, path.text, () => action(nodeFs(), nativeName(path)));
}

/** As `onFile`, for a question whose answer may shape what a macro writes. */
function askOfFile<Result>(who: Sym, path: Path, ask: (fs: FileSystem, name: string | Buffer) => Result): Result {
  noteFileRead(path.text);
  return onFile(who, path, ask);
}

/** `file`, `directory`, or false. Unless it `follows` links, also `link`. */
export function fileKind(who: Sym, path: Path, follows: boolean): Value {
  return askOfFile(who, path, (fs, name) => {
    try {
      const status = follows ? fs.statSync(name) : fs.lstatSync(name);
      return intern(status.isSymbolicLink() ? "link" : status.isDirectory() ? "directory" : "file");
    } catch {
      return false;
    }
  });
}

export function removeFile(who: Sym, path: Path, isDirectory: boolean): void {
  onFile(who, path, (fs, name) => {
    (isDirectory ? fs.rmdirSync : fs.unlinkSync)(name);
  });
}

export function renameFile(who: Sym, from: Path, to: Path, replaces: Value): void {
  if (replaces === false && fileKind(who, to, false))
    raiseFileError(who.name, to.text, "file already exists", "EEXIST");
  onFile(who, from, (fs, name) => {
    fs.renameSync(name, nativeName(to));
  });
}

export function copyFile(who: Sym, from: Path, to: Path): void {
  if (fileKind(who, to, false)) raiseFileError(who.name, to.text, "file already exists", "EEXIST");
  onFile(who, from, (fs, name) => {
    fs.copyFileSync(name, nativeName(to), fs.constants.COPYFILE_EXCL);
  });
}

export function makeLink(who: Sym, target: Path, path: Path): void {
  onFile(who, path, (fs, name) => {
    fs.symlinkSync(nativeName(target), name);
  });
}

export function makeDirectory(who: Sym, path: Path): void {
  onFile(who, path, (fs, name) => {
    fs.mkdirSync(name);
  });
}

export function listDirectory(who: Sym, path: Path): Value {
  const names = askOfFile(who, path, (fs, name) => fs.readdirSync(name, "buffer"));
  return arrayToList(names.sort((a, b) => a.compare(b)).map((name) => new Path(decodeLossless(name))));
}

export function fileSize(who: Sym, path: Path): number {
  const status = askOfFile(who, path, (fs, name) => fs.statSync(name));
  return status.isDirectory() ? raiseFileError(who.name, path.text, "this is a directory") : status.size;
}

export function modifiedSeconds(who: Sym, path: Path): number {
  return askOfFile(who, path, (fs, name) => Math.floor(fs.statSync(name).mtimeMs / 1000));
}

export function setModifiedSeconds(who: Sym, path: Path, seconds: number): void {
  onFile(who, path, (fs, name) => {
    fs.utimesSync(name, seconds, seconds);
  });
}

export function filePermissions(who: Sym, path: Path): Value {
  return askOfFile(who, path, (fs, name) => {
    fs.statSync(name);
    const modes = { read: fs.constants.R_OK, write: fs.constants.W_OK, execute: fs.constants.X_OK };
    const allowed = Object.entries(modes).filter(([, mode]) => {
      try {
        fs.accessSync(name, mode);
        return true;
      } catch {
        return false;
      }
    });
    return arrayToList(allowed.map(([word]) => intern(word)));
  });
}

/** False if it is not a link. */
export function linkTarget(who: Sym, path: Path): Path | false {
  const link = new Path(path.text.replace(/(?<=.)\/+$/, ""));
  if (fileKind(who, link, false) !== intern("link")) return false;
  return new Path(decodeLossless(onFile(who, link, (fs, name) => fs.readlinkSync(name, "buffer"))));
}

export function realPath(who: Sym, path: Path): Path {
  return new Path(decodeLossless(onFile(who, path, (fs, name) => fs.realpathSync.native(name, "buffer"))));
}

/** A path with `.` or `..` in it becomes complete, since what `..` means depends on the links before it. */
export function simplifyOnDisk(who: Sym, path: Path, directory: Path): Path {
  if (!/(?:^|[/\\])\.\.?(?:[/\\]|$)/.test(path.text)) return cleansePath(path);
  const follow = (base: Path) =>
    hasNode() && linkTarget(who, base) && fileKind(who, base, true) ? realPath(who, base) : base;
  return simplifyPath(completePath(path, directory), follow);
}

export function workingDirectory(): Path {
  return directoryPath(new Path(hasNode() ? process.cwd() : "/"));
}

/** For each `#:exists` mode: whether the file must exist, whether it may, and whether it keeps its content. */
const existsModes: Readonly<Partial<Record<string, readonly [boolean, boolean, boolean]>>> = {
  error: [false, false, false],
  replace: [false, false, false],
  truncate: [false, true, false],
  "truncate/replace": [false, true, false],
  "must-truncate": [true, true, false],
  append: [false, true, true],
  "can-update": [false, true, true],
  update: [true, true, true],
};

function openDevice(who: Sym, path: Path, direction: Sym, exists: Value): Device<Uint8Array> {
  const mode = (exists as Sym | null)?.name ?? "";
  const flags = Object.hasOwn(existsModes, mode) ? existsModes[mode] : undefined;
  if (flags === undefined) wrongType(who.name, `one of ${Object.keys(existsModes).join(", ")}`, exists);
  const isReplaced =
    mode === "replace" || (mode === "truncate/replace" && fileKind(who, path, true) && !canWrite(who, path));
  if (isReplaced && fileKind(who, path, false)) removeFile(who, path, false);
  requireNode(who.name);
  const port = openFile(who, path.text, direction, intern("block"), ...flags, mode === "append");
  portsToFlush.delete(port);
  return port.device as Device<Uint8Array>;
}

function canWrite(who: Sym, path: Path): boolean {
  return listToArray(filePermissions(who, path)).includes(intern("write"));
}

/** The input port and the output port, or false for one that `direction` does not ask for. */
export function openPltFile(who: Sym, path: Path, direction: Sym, exists: Value): (Port | false)[] {
  const device = openDevice(who, path, direction, exists);
  let users = direction.name === "input/output" ? 2 : 1;
  const close = () => {
    if (--users === 0) device.close?.();
  };
  const input = device.read ? openStream(path, { ...device, write: undefined, close }).port : false;
  const output = device.write ? openSink(path, { ...device, close }, "block") : false;
  if (output) portsToFlush.add(output);
  return [input, output];
}
