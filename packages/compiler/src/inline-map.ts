/** A source map inside its module, which is how esbuild and the hooks of Node take one. */

export function withInlineMap(code: string, map: string | undefined): string {
  return map === undefined
    ? code
    : `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
}
