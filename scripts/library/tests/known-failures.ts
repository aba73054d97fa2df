/** Maps `PACKAGE TEST` to its cause. A cause stands at the margin, above indented lines of a package and its tests. */
export function parseKnownFailures(text: string): Map<string, string> {
  const known = new Map<string, string>();
  let cause = "";
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    const place = `known-failures.txt:${index + 1}`;
    if (line.startsWith("#")) continue;
    if (!/^\s+\S/.test(line)) {
      cause = line.trim();
      continue;
    }
    const [path, ...tests] = line.trim().split(/\s+/);
    if (!cause) throw new Error(`${place}: expected a cause above this line`);
    if (tests.length === 0 || tests.some((name) => !name.startsWith("Test")))
      throw new Error(`${place}: expected "PACKAGE TEST..."`);
    for (const key of tests.map((name) => `${path} ${name}`)) {
      if (known.has(key)) throw new Error(`${place}: ${key} is listed twice`);
      known.set(key, cause);
    }
  }
  return known;
}
