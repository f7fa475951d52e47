/** PLT's paths, files, clocks, subprocesses and sockets. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { command, makesOrRaises, predicate, reads, request, writes } from "../rows.ts";

const path: OpaqueType = { noun: "a path", test: "isPath" };
const anyPath: OpaqueType = { noun: "a path", test: "isAnyPath" };
const pathLike: OpaqueType = { noun: "a path or a string that names one", test: "isPathLike" };
const subprocess: OpaqueType = { noun: "a subprocess", test: "isSubprocess" };
const udp: OpaqueType = { noun: "a UDP socket", test: "isUdpSocket" };

const pathRows: Primitive[] = [
  predicate("path?", "isPath"),
  predicate("path-string?", "isPathString"),
  predicate("path-for-some-system?", "isAnyPath"),
  predicate("absolute-path?", "isAbsolutePath"),
  predicate("relative-path?", "isRelativePath"),
  predicate("complete-path?", "isCompletePath"),
  makesOrRaises("string->path", ["string"], "any", "stringToPath"),
  makesOrRaises("string->path-element", ["string"], "any", "stringToPathElement"),
  makesOrRaises("bytes->path", ["bytevector"], "any", "bytesToPath", ["any"]),
  makesOrRaises("bytes->path-element", ["bytevector"], "any", "bytesToPathElement", ["any"]),
  { name: "path->string", params: [path], result: "string", effect: "allocates", inline: "makeString($0.text)" },
  makesOrRaises("path-element->string", [path], "string", "pathElementToString"),
  makesOrRaises("path->bytes", [anyPath], "bytevector", "pathToBytes"),
  makesOrRaises("path-element->bytes", [anyPath], "bytevector", "pathElementToBytes"),
  makesOrRaises("path-convention-type", [anyPath], "symbol", "pathConvention"),
  makesOrRaises("system-path-convention-type", [], "symbol", "pathConvention"),
  { ...makesOrRaises("build-path", ["any"], "any", "buildPath"), rest: "any" },
  { ...makesOrRaises("build-path/convention-type", ["any", "any"], "any", "buildPathByConvention"), rest: "any" },
  makesOrRaises("path->directory-path", [pathLike], "any", "directoryPath"),
  makesOrRaises("cleanse-path", [pathLike], "any", "cleansePath"),
  makesOrRaises("normal-case-path", [pathLike], "any", "normalCasePath"),
  makesOrRaises("explode-path", [pathLike], "any", "explodePath"),
  makesOrRaises("path-replace-suffix", [pathLike, "any"], "any", "replacePathSuffix"),
  makesOrRaises("path-add-suffix", [pathLike, "any"], "any", "addPathSuffix"),
  predicate("%path-like?", "isPathLike"),
  request("%as-path", 1, "asPath"),
  request("%complete-path", 2, "completePath"),
  request("%split-path", 1, "splitPath"),
  request("%simplify-path", 1, "simplifyPath"),
];

const fileRows: Primitive[] = [
  request("%file-kind", 3, "fileKind"),
  command("%remove-file!", 3, "removeFile"),
  command("%rename-file!", 4, "renameFile"),
  command("%copy-file!", 3, "copyFile"),
  command("%make-link!", 3, "makeLink"),
  command("%make-directory!", 2, "makeDirectory"),
  request("%list-directory", 2, "listDirectory"),
  request("%file-size", 2, "fileSize"),
  request("%modified-seconds", 2, "modifiedSeconds"),
  command("%set-modified-seconds!", 3, "setModifiedSeconds"),
  request("%file-permissions", 2, "filePermissions"),
  request("%link-target", 2, "linkTarget"),
  request("%real-path", 2, "realPath"),
  request("%simplify-on-disk", 3, "simplifyOnDisk"),
  request("%working-directory", 0, "workingDirectory"),
  writes("%unsupported", ["any", "text"], "never", "raiseUnsupported"),
  request("%open-plt-file", 4, "openPltFile"),
];

const environmentRows: Primitive[] = [
  { name: "current-seconds", params: [], result: "small", effect: "writes", inline: "Math.floor(Date.now() / 1000)" },
  { name: "current-milliseconds", params: [], result: "small", effect: "writes", inline: "Date.now()" },
  writes("current-inexact-milliseconds", [], "double", "inexactMilliseconds"),
  writes("%process-milliseconds", [], "index", "processMilliseconds"),
  writes("%date-fields", ["double", "any"], "any", "dateFields"),
  request("%seconds-of-date", 1, "secondsOfDate"),
  writes("putenv", ["text", "text"], "boolean", "setEnvironmentVariable"),
  request("%operating-system", 0, "operatingSystem"),
  request("%platform-name", 0, "platformName"),
  writes("%machine-description", [], "text", "machineDescription"),
  writes("system-language+country", [], "text", "languageAndCountry"),
  request("%system-directory", 1, "systemDirectory"),
];

const processRows: Primitive[] = [
  predicate("subprocess?", "isSubprocess"),
  reads("subprocess-pid", [subprocess], "any", { inline: "$0.child.pid ?? 0" }),
  writes("%subprocess-status", [subprocess], "any", "subprocessStatus"),
  writes("subprocess-kill", [subprocess, "any"], "void", "killSubprocess"),
  request("%start-subprocess", 4, "startSubprocess"),
  request("%subprocess-output", 3, "subprocessOutput"),
  request("%subprocess-input", 1, "subprocessInput"),
];

const networkRows: Primitive[] = [
  request("%completed?", 1, "isCompleted"),
  command("%check-network-outcome", 2, "checkNetworkOutcome"),
  request("%completion-socket", 1, { inline: "$0.handle" }),
  predicate("tcp-listener?", "isTcpListener"),
  predicate("tcp-port?", "isTcpPort"),
  request("%listen-tcp", 3, "listenTcp"),
  request("%listener-opening", 1, { inline: "$0.opening" }),
  request("%next-connection!", 1, { inline: "$0.isSyncReady() && ($0.arrivals.shift() ?? false)" }),
  command("%require-open-listener", 2, "requireOpenListener"),
  command("%close-listener!", 1, "closeTcpListener"),
  writes("%connect-tcp", ["text", "any", "any", "any"], "any", "connectTcp"),
  request("%open-tcp-ports", 2, "openTcpPorts"),
  command("%abandon-tcp-output!", 1, "abandonTcpOutput"),
  request("%tcp-addresses", 1, "tcpAddresses"),
  predicate("udp?", "isUdpSocket"),
  reads("udp-bound?", [udp], "boolean", { inline: "$0.isBound" }),
  reads("udp-connected?", [udp], "boolean", { inline: "$0.isConnected" }),
  request("%open-udp", 1, "openUdp"),
  command("%require-open-udp", 2, "requireOpenUdp"),
  request("%bind-udp", 4, "bindUdp"),
  request("%connect-udp", 4, "connectUdp"),
  request("%send-udp", 5, "sendUdp"),
  request("%has-datagram?", 1, "hasDatagram"),
  request("%receive-udp!", 5, "receiveUdp"),
  command("%close-udp!", 1, "closeUdp"),
];

export const pltSystemPrimitives: readonly Primitive[] = [
  ...pathRows,
  ...fileRows,
  ...environmentRows,
  ...processRows,
  ...networkRows,
];
