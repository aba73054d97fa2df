import { kinds } from "./suite.js";

/** Maps `KIND NAME` to its cause. */
export function parseKnownFailures(text: string): Map<string, string> {
  const known = new Map<string, string>();
  const entry = new RegExp(`^((?:${kinds.join("|")}) \\S+\\.go): (\\S.*)$`);
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (line.trim() === "" || line.startsWith("#")) continue;
    const [, key, cause] = entry.exec(line) ?? [];
    if (!key) throw new Error(`known-failures.txt:${index + 1}: expected "KIND NAME: CAUSE"`);
    if (known.has(key)) throw new Error(`known-failures.txt:${index + 1}: ${key} is listed twice`);
    known.set(key, cause);
  }
  return known;
}

/** `results` says whether each case that ran passed; `selected` says which entries the run was meant to cover. */
export function compareWithKnown(
  results: ReadonlyMap<string, boolean>,
  known: ReadonlyMap<string, string>,
  selected: (key: string) => boolean,
): { fresh: string[]; stale: string[] } {
  return {
    fresh: [...results].flatMap(([key, passed]) => (passed || known.has(key) ? [] : [key])),
    stale: [...known.keys()].filter((key) => selected(key) && results.get(key) !== false),
  };
}
