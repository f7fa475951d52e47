/** Lines and columns count from 1, and columns count characters. The end is just after the last character. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of the first line. */
  readonly lineText: string;
}

/** What a report says of a related place. */
export interface Remark {
  readonly place: Place;
  readonly message: string;
}

/** An error or a warning. */
export interface Report {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly place?: Place;
  readonly remarks: readonly Remark[];
  readonly hint?: string;
}

export interface CompileOptions {
  /** The text to compile, in place of what the file holds. The file then need not exist. */
  readonly source?: string;
  /** Folders to search for libraries, ahead of the file's own. */
  readonly libraryPath?: readonly string[];
  /** Where you will write the module. Relative imports and the map are relative to it; without it there is no map. */
  readonly outputFile?: string;
  readonly target?: "node" | "browser";
  readonly minify?: boolean;
  /** The folder for compiled libraries, or `false` for none. */
  readonly cache?: string | false;
  /** Called with the name of each library, or with `program`, as its turn comes. */
  readonly onProgress?: (unit: string) => void;
}

export interface CompileResult {
  /** One ES module. It is absent if any of the reports is an error. */
  readonly code?: string;
  /** Its source map, as JSON. */
  readonly map?: string;
  readonly reports: readonly Report[];
  /** Every file that was read. */
  readonly inputs: readonly string[];
}

/** Compiles a program, with the libraries that it imports. It writes no output, and a mistake is a report. */
export function compile(file: string, options?: CompileOptions): Promise<CompileResult>;

/** A report as the command prints it, with its line of source. */
export function renderReport(report: Report, options?: { readonly colour?: boolean }): string;
