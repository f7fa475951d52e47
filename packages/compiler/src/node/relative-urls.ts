/** How one file that the compiler writes names another, in an import or a source map. */
const path = process.getBuiltinModule("node:path");
const { pathToFileURL } = process.getBuiltinModule("node:url");

export function relativeUrl(from: string, to: string): string {
  const relative = path.relative(path.dirname(from), to);
  return path.isAbsolute(relative)
    ? pathToFileURL(to).href
    : relative.split(path.sep).map(encodeURIComponent).join("/");
}

export function relativeSpecifier(from: string, to: string): string {
  const url = relativeUrl(from, to);
  return /^(\.\.\/|file:)/.test(url) ? url : `./${url}`;
}
