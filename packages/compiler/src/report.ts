/** Diagnostics as plain data that stands without the source files: what the API returns and `--json` prints. */
import type { Diagnostic } from "@caper/frontend";
import type { Span } from "@caper/runtime";
import type { Place, Remark, Report } from "../types/api.d.ts";

export type { Place, Remark, Report };

export function toReport({ severity, message, span, labels = [], hint }: Diagnostic): Report {
  const remarks = labels.map((label) => ({ place: placeOf(label.span), message: label.message }));
  return { severity, message, place: span && placeOf(span), remarks, hint };
}

export function placeOf({ source: { path, text }, start, end }: Span): Place {
  const first = locate(text, start);
  const last = locate(text, end);
  const lineEnd = text.indexOf("\n", first.lineStart);
  return {
    file: path,
    line: first.line,
    column: first.column,
    endLine: last.line,
    endColumn: last.column,
    lineText: text.slice(first.lineStart, lineEnd === -1 ? undefined : lineEnd),
  };
}

function locate(text: string, offset: number): { line: number; column: number; lineStart: number } {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", lineStart)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: Array.from(text.slice(lineStart, offset)).length + 1, lineStart };
}
