/** PLT's ports, reader and printer. Rows whose names start with `%` take arguments that Scheme has checked. */
import type { OpaqueType, Primitive } from "../primitive.ts";
import { command, predicate, reads, request, unchecked, writes } from "../rows.ts";

const memoryOutput: OpaqueType = { noun: "a string output port", test: "isPltMemoryOutput" };
const readtable: OpaqueType = { noun: "a readtable", test: "isReadtable" };

const portRows: Primitive[] = [
  predicate("plt:port?", "isPltPort"),
  predicate("plt:input-port?", "isPltInputPort"),
  predicate("plt:output-port?", "isPltOutputPort"),
  request("%port-behind", 2, "portBehind"),
  request("%port-name", 1, { inline: "portState($0).name" }),
  request("%port-handlers", 1, { inline: "portState($0).handlers" }),
  reads("%port-handler", unchecked(2), "any", { inline: "$0.plt === undefined ? false : $0.plt.handlers[$1]" }),
  reads("%port-hooks", unchecked(1), "any", { inline: "$0.plt === undefined ? null : $0.plt.hooks" }),
  request("%set-port-hooks!", 2, { inline: "portState($0).hooks = $1" }),
  request("%file-position", 2, "filePosition"),
  command("%set-file-position!", 3, "setFilePosition"),
  request("%count-lines!", 1, "countLines"),
  request("%next-location", 1, "nextLocation"),
  command("%set-first-position!", 2, "setFirstPosition"),
  command("%note-passed!", 2, "notePassed"),
  reads("%buffer-mode", unchecked(1), "any", { inline: "intern($0.bufferMode)" }),
  command("%set-buffer-mode!", 2, "setBufferMode"),
  request("%port-descriptor", 1, "portDescriptor"),
  request("%terminal-port?", 1, "isTerminalPort"),
  request("%file-stream-port?", 1, "isFileStreamPort"),
  request("%port-file-identity", 1, "portFileIdentity"),
];

const inputRows: Primitive[] = [
  request("%stream", 2, "requireStream"),
  reads("%stream-port", unchecked(1), "any", { inline: "$0.port" }),
  reads("%stream-poll", unchecked(1), "any", { inline: "$0.poll" }),
  command("%hurry-stream!", 1, "hurryStream"),
  reads("%would-wait?", unchecked(1), "boolean", { inline: "$0 === wouldWait" }),
  reads("%special-procedure", unchecked(1), "any", { inline: "$0 instanceof Special && $0.produce" }),
  request("%stream-byte", 3, "streamByte"),
  request("%stream-char", 3, "streamChar"),
  request("%stream-bytes", 5, "streamBytes"),
  request("%stream-string", 4, "streamString"),
  request("%stream-line", 4, "streamLine"),
  command("%check-line-mode", 2, "checkLineMode"),
  request("%stream-progress", 1, "streamProgress"),
  command("%pause-for-input-with!", 1, "pauseForInputWith"),
  command("%commit-peeked!", 2, "commitPeeked"),
];

const outputRows: Primitive[] = [
  request("%plt-output", 2, "requirePltOutput"),
  writes("%plt-put-char", ["any", "codepoint"], "void", "putPltChar"),
  command("%plt-put-byte", 2, "putPltByte"),
  command("%plt-put-string", 4, "putPltString"),
  command("%plt-put-bytes", 4, "putPltBytes"),
  request("%take-mixed-string", 1, "takeMixedString"),
];

const deviceRows: Primitive[] = [
  writes("%open-text-source", ["text", "any"], "any", "openPltMemoryInput"),
  request("%open-bytes-source", 2, "openPltMemoryInput"),
  request("%open-memory-sink", 1, "openPltMemoryOutput"),
  predicate("%memory-sink?", "isPltMemoryOutput"),
  request("%sink-bytes", 2, "pltOutputBytes"),
  writes("plt:get-output-string", [memoryOutput], "string", "pltOutputString"),
  request("%make-pipe", 3, { inline: "new Pipe($0, $1, $2)" }),
  reads("%pipe-input", unchecked(1), "any", { inline: "$0.stream.port" }),
  reads("%pipe-changes", unchecked(1), "any", { inline: "$0.changes" }),
  request("%open-pipe-sink", 2, "openPipeSink"),
  request("%join-pipe!", 2, "joinPipe"),
  request("%pipe-of", 1, "pipeOf"),
  request("%pipe-content-length", 1, "pipeContentLength"),
  request("%pipe-room", 1, "pipeRoom"),
  request("%write-to-pipe!", 4, "writeToPipe"),
  command("%write-special-to-pipe!", 2, "writeSpecialToPipe"),
  command("%finish-pipe!", 1, "finishPipe"),
  request("%pipe-changed?", 2, "hasPipeChanged"),
  request("%open-custom-stream", 5, "openCustomStream"),
  request("%wants-peek?", 1, "wantsPeek"),
  request("%missing-bytes", 1, "missingBytes"),
  request("%peek-skip", 1, { inline: "add($0.skipped, $0.peeked)" }),
  command("%supply-stream!", 3, "supplyStream"),
  request("%open-custom-sink", 3, "openCustomSink"),
  reads("%port-mailbox", unchecked(1), "any", { inline: "$0.mailbox" }),
];

const readerRows: Primitive[] = [
  request("%start-reading", 3, "startReading"),
  request("%start-syntax-reading", 4, "startSyntaxReading"),
  command("%nest-reading!", 4, "nestReading"),
  command("%locate-reading!", 4, "locateReading"),
  request("%continue-reading", 1, "continueReading"),
  request("%resume-reading", 2, "resumeReading"),
  request("%macro-result", 3, "macroResult"),
  reads("%reading-idle?", unchecked(1), "any", { inline: "$0.reader.open === null" }),
  reads("%read-request", unchecked(1), "any", { inline: "$0 instanceof ReadRequest && $0.details" }),
  writes("%raise-read-failure", unchecked(3), "never", "raiseReadFailure"),
  predicate("readtable?", "isReadtable"),
  { ...request("make-readtable", 1, "makeReadtable"), rest: "any" },
  writes("%readtable-mapping", [readtable, "codepoint"], "any", "readtableMapping"),
];

const printerRows: Primitive[] = [
  request("%put-plain", 3, "putPlain"),
  request("%start-printing", 3, "startPrinting"),
  request("%record-nested!", 2, "recordNested"),
  request("%survey-printed", 1, "surveyPrinted"),
  request("%custom-writer", 1, "customWriterOf"),
  reads("%printing-writes?", unchecked(1), "any", { inline: "$0.writes" }),
  request("%open-recorder", 0, "openRecorder"),
  command("%finish-recording!", 3, "finishRecording"),
  command("%put-printed", 2, "putPrinted"),
  request("%printed-layout", 2, "layoutForScheme"),
  writes("%printed-label", unchecked(3), "text", "labelText"),
  request("%labels-shown", 1, { inline: "$0.labelsShown.size" }),
  command("%forget-labels!", 2, "forgetLabels"),
  writes("%parse-format", ["any", "text", "any"], "any", "parseFormat"),
];

export const pltIoPrimitives: readonly Primitive[] = [
  ...portRows,
  ...inputRows,
  ...outputRows,
  ...deviceRows,
  ...readerRows,
  ...printerRows,
];
