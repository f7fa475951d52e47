/**
 * Ports. The procedures that programs call are mostly written in Scheme, over rows whose names start with `%`: those
 * take a port that has been checked, and may ask for a custom port's callback to be run (see the runtime's `Port`).
 */
import type { OpaqueType, Primitive } from "./primitive.ts";
import { predicate, reads, writes } from "./rows.ts";

const port: OpaqueType = { noun: "a port", test: "isPort" };
const inputPort: OpaqueType = { noun: "an input port", test: "isInputPort" };
const outputPort: OpaqueType = { noun: "an output port", test: "isOutputPort" };
const openBinaryPort: OpaqueType = { noun: "an open binary port", test: "isOpenBinaryPort" };
const stringOutput: OpaqueType = { noun: "a string output port", test: "isStringOutputPort" };
const bytesOutput: OpaqueType = { noun: "a bytevector output port", test: "isBytesOutputPort" };
const codec: OpaqueType = { noun: "a codec", test: "isCodec" };
const transcoder: OpaqueType = { noun: "a transcoder", test: "isTranscoder" };
const eolStyle: OpaqueType = { noun: "an end-of-line style", test: "isEolStyle" };
const errorMode: OpaqueType = { noun: "ignore, raise or replace", test: "isErrorHandlingMode" };

const portRows: Primitive[] = [
  reads("eof-object", [], "any", { inline: "eof" }),
  reads("eof-object?", ["any"], "boolean", { inline: "$0 === eof" }),
  predicate("port?", "isPort"),
  predicate("input-port?", "isInputPort"),
  predicate("output-port?", "isOutputPort"),
  predicate("textual-port?", "isTextualPort"),
  predicate("binary-port?", "isBinaryPort"),
  predicate("input-port-open?", "isOpenInputPort", port),
  predicate("output-port-open?", "isOpenOutputPort", port),
  predicate("%port-open?", "isOpenPort"),
  predicate("port-has-port-position?", "hasPortPosition", port),
  predicate("port-has-set-port-position!?", "canSetPortPosition", port),
  predicate("buffer-mode?", "isBufferMode"),
  reads("output-port-buffer-mode", [outputPort], "symbol", { inline: "intern($0.bufferMode)" }),
  reads("%structure-port", ["any", "any"], "any", {
    inline: "$0 !== null && $0.recordType?.portFor?.($0, $1) || false",
  }),
  reads("port-transcoder", [port], "any", { inline: "$0.transcoder" }),
  writes("%text-input", ["any", "any"], "any", "requireTextInput"),
  writes("%text-output", ["any", "any"], "any", "requireTextOutput"),
  writes("%byte-input", ["any", "any"], "any", "requireByteInput"),
  writes("%byte-output", ["any", "any"], "any", "requireByteOutput"),
  writes("%range-end", ["any", "any", "any", "any", "any"], "index", "checkedRangeEnd"),
  writes("%port-position", ["any"], "any", "portPosition"),
  writes("%set-port-position!", ["any", "any"], "void", "setPortPosition"),
  writes("%flush-port", ["any"], "void", "flushPort"),
  writes("%close-port", ["any"], "void", "closePort"),
  writes("%close-port-direction", ["any", "any"], "void", "closePortDirection"),
];

const inputRows: Primitive[] = [
  writes("%port-eof?", [inputPort], "any", "isPortAtEnd"),
  writes("%port-ready?", ["any"], "boolean", "isPortReady"),
  writes("%get-char", ["any"], "any", "getChar"),
  writes("%peek-char", ["any"], "any", "peekChar"),
  writes("%get-line", ["any", "any"], "any", "getLine"),
  writes("%get-string", ["any", "any"], "any", "getString"),
  writes("%get-all-text", ["any"], "any", "getAllText"),
  writes("%get-datum", ["any", "any"], "any", "getDatum"),
  writes("%get-byte", ["any"], "any", "getByte"),
  writes("%peek-byte", ["any"], "any", "peekByte"),
  writes("%get-bytes", ["any", "any"], "any", "getBytes"),
  writes("%get-bytes!", ["any", "any", "any", "any"], "any", "getBytesInto"),
  writes("%get-some-bytes", ["any"], "any", "getSomeBytes"),
  writes("%get-all-bytes", ["any"], "any", "getAllBytes"),
];

const outputRows: Primitive[] = [
  writes("%put-text", ["any", "text"], "void", "putText"),
  writes("%put-char", ["any", "codepoint"], "void", "putChar"),
  writes("%put-substring", ["any", "any", "any", "any"], "void", "putSubstring"),
  writes("%put-displayed", ["any", "any", "any"], "void", "putDisplayed"),
  writes("%put-written", ["any", "any", "any"], "void", "putWritten"),
  writes("%put-written-shared", ["any", "any"], "void", "putWrittenShared"),
  predicate("%cyclic?", "isCyclic"),
  writes("%put-byte", ["any", "any"], "void", "putByte"),
  writes("%put-subbytes", ["any", "any", "any", "any"], "void", "putSubbytes"),
];

const deviceRows: Primitive[] = [
  writes("%standard-text-input", [], "any", "standardTextInput"),
  writes("%standard-text-output", ["any"], "any", "standardTextOutput"),
  writes("standard-input-port", [], "any", "openStandardInput"),
  writes("%open-standard-output", ["any", "any"], "any", "openStandardOutput"),
  writes("open-input-string", ["string"], "any", "openStringInput"),
  writes("open-string-input-port", ["string"], "any", "openStringInput"),
  writes("open-input-bytevector", ["bytevector"], "any", "openBytesInput"),
  writes("open-output-string", [], "any", "openStringOutput"),
  writes("open-output-bytevector", [], "any", "openBytesOutput"),
  writes("get-output-string", [stringOutput], "string", "outputString"),
  writes("get-output-bytevector", [bytesOutput], "bytevector", "outputBytes"),
  writes("%take-output-string", ["any", "any"], "string", "outputString"),
  writes("%take-output-bytes", ["any", "any"], "bytevector", "outputBytes"),
  writes("%open-file", ["any", "text", "any", "any", "any", "any", "any"], "any", "openFile"),
  writes("file-exists?", ["text"], "boolean", "fileExists"),
  writes("delete-file", ["text"], "void", "deleteFile"),
];

const customPortRows: Primitive[] = [
  { name: "%make-mailbox", params: [], result: "any", effect: "allocates", inline: "new Mailbox()" },
  writes("%make-custom-port", ["text", "any", "any", "any", "any", "any", "any", "any"], "any", "makeCustomPort"),
  writes("%deliver-input!", ["any", "any", "any"], "void", "deliverInput"),
  writes("%collect-output!", ["any"], "any", "collectOutput"),
  writes("%deliver-position!", ["any", "any"], "void", "deliverPosition"),
  reads("%wanted-position", ["any"], "any", { inline: "$0.position" }),
  reads("%port-server", ["any"], "any", { inline: "$0.server" }),
  predicate("%waiting-output?", "hasWaitingOutput"),
];

const transcoderRows: Primitive[] = [
  reads("latin-1-codec", [], "any", { inline: "latin1Codec" }),
  reads("utf-8-codec", [], "any", { inline: "utf8Codec" }),
  reads("utf-16-codec", [], "any", { inline: "utf16Codec" }),
  reads("native-transcoder", [], "any", { inline: "nativeTranscoder" }),
  reads("native-eol-style", [], "symbol", { inline: "intern(nativeTranscoder.eolStyle)" }),
  writes("make-transcoder", [codec], "any", "makeTranscoder", [eolStyle, errorMode]),
  predicate("%transcoder?", "isTranscoder"),
  reads("transcoder-codec", [transcoder], "any", { inline: "$0.codec" }),
  reads("transcoder-eol-style", [transcoder], "symbol", { inline: "intern($0.eolStyle)" }),
  reads("transcoder-error-handling-mode", [transcoder], "symbol", { inline: "intern($0.errorMode)" }),
  writes("transcoded-port", [openBinaryPort, transcoder], "any", "transcodedPort"),
  writes("bytevector->string", ["bytevector", transcoder], "string", "bytesToText"),
  writes("string->bytevector", ["text", transcoder], "bytevector", "textToBytes"),
];

export const ioPrimitives: readonly Primitive[] = [
  ...portRows,
  ...inputRows,
  ...outputRows,
  ...deviceRows,
  ...customPortRows,
  ...transcoderRows,
];
