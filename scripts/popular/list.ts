// testdata/popular-modules.txt: the packages whose own tests are run, and how they did.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot } from "../harness/processes.js";

export interface Entry {
  /** `PATH@VERSION`. */
  readonly module: string;
  readonly pkg: string;
  /** The heading above it. */
  readonly group: string;
  /** Of the top-level tests that pass under Go, how many pass here. */
  readonly passed: number;
  readonly total: number;
  /** For each test that does not, a pattern of its name and the cause. */
  readonly causes: { readonly pattern: string; readonly cause: string }[];
}

const file = join(projectRoot, "testdata/popular-modules.txt");
const entryLine = /^(\S+)(@\S+) (\S+) (\d+)\/(\d+)$/;

export function readList(): Entry[] {
  const entries: Entry[] = [];
  let group = "";
  for (const line of readFileSync(file, "utf8").split("\n")) {
    const [entry, known] = [entryLine.exec(line), /^ +([^:]+): (.+)$/.exec(line)];
    if (line.startsWith("[")) group = line.slice(1, -1);
    else if (entry) {
      const [, path, version, folder, passed, total] = entry;
      const pkg = folder === "." ? path : `${path}/${folder}`;
      entries.push({ module: path + version, pkg, group, passed: Number(passed), total: Number(total), causes: [] });
    } else if (known && entries.length > 0)
      entries.at(-1)!.causes.push(...known[1].split(" ").map((pattern) => ({ pattern, cause: known[2] })));
    else if (line !== "" && !line.startsWith("#")) throw new Error(`${file} has a line of no known form: ${line}`);
  }
  return entries;
}

export function matches(pattern: string, test: string): boolean {
  return pattern.endsWith("*") ? test.startsWith(pattern.slice(0, -1)) : test === pattern;
}

export function recordCount({ module }: Entry, passed: number, total: number): void {
  const lines = readFileSync(file, "utf8").split("\n");
  const counted = (line: string): string => line.replace(/\S+$/, `${passed}/${total}`);
  writeFileSync(file, lines.map((line) => (line.startsWith(`${module} `) ? counted(line) : line)).join("\n"));
}
