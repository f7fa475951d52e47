/** The mistakes with brackets and prefixes that the readers of all dialects report alike. */
import { ReadError, type ReadRemark } from "./scanner.ts";

/** The token with which a datum begins, and its offset. */
interface Opening {
  readonly token: string;
  readonly start: number;
}

export function missingDatum({ token, start }: Opening, incomplete: boolean): ReadError {
  const hint = token === "'" ? "a `'` quotes what follows it; a string goes between double quotes" : undefined;
  return new ReadError(`\`${token}\` needs a datum after it`, start, start + token.length, { incomplete, hint });
}

export function strayCloser(closer: string, at: number): ReadError {
  return new ReadError(`this \`${closer}\` has nothing to close`, at, at + 1);
}

export function wrongCloser({ token, start }: Opening, expected: string, closer: string, at: number): ReadError {
  return new ReadError(`expected \`${expected}\`, but found \`${closer}\``, at, at + 1, {
    related: { message: "opened here", start, end: start + token.length },
  });
}

export function unclosedDatum({ token, start }: Opening, related: ReadRemark | undefined): ReadError {
  return new ReadError(`this \`${token}\` is never closed`, start, start + token.length, { incomplete: true, related });
}
