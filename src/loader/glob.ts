/** A pattern in the syntax of `path.Match` as a regular expression, or nothing if it is malformed. */
export function globMatcher(pattern: string): RegExp | undefined {
  const literal = (char: string): string => `\\u{${char.codePointAt(0)?.toString(16)}}`;
  const member = (text: string): string =>
    text.replace(/\\(.)|[^-]/gsu, (char, escaped: string | undefined) => literal(escaped ?? char));
  let source = "";
  for (const [piece, negation, members] of pattern.matchAll(/\[(\^?)((?:\\.|[^\]\\])+)\]|\\.|./gsu)) {
    if (members !== undefined) source += `[${negation}${member(members)}]`;
    else if (piece === "[" || piece === "\\") return undefined;
    else source += piece === "*" ? "[^/]*" : piece === "?" ? "[^/]" : literal(piece.replace(/^\\/, ""));
  }
  try {
    return new RegExp(`^${source}$`, "su");
  } catch {
    return undefined;
  }
}

/** Whether one of the comma-separated patterns matches the leading elements of a module path, as in `GOPRIVATE`. */
export function matchesPrefix(patterns: string, path: string): boolean {
  return patterns.split(",").some((text) => {
    const pattern = text.replace(/\/$/, "");
    const prefix = path.split("/").slice(0, pattern.split("/").length).join("/");
    return pattern !== "" && globMatcher(pattern)?.test(prefix);
  });
}
