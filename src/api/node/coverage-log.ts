// How Vitest's workers tell its main process which blocks of Go have run: through files in a folder that it names.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { slashed } from "../../loader/go-env.js";

export const coverageVariable = "GOFERRY_COVERAGE_LOG";

/** Starts a measured module, on its first line. Each line of the file `hits` names a block. */
export const hitLogger =
  'import { appendFileSync as appendHit } from "node:fs"; globalThis[Symbol.for("goferry.cover")] = ' +
  `(block) => appendHit(globalThis.process.env.${coverageVariable} + "/hits", block + "\\n"); `;

interface Module {
  readonly path: string;
  readonly directory: string;
}

/** The Go module that a path or pattern lies in. */
export function moduleOf(directory: string): Module | undefined {
  const file = join(directory, "go.mod");
  const path = fs.existsSync(file) ? /^\s*module\s+"?([^\s"]+)/m.exec(fs.readFileSync(file, "utf8"))?.[1] : undefined;
  if (path !== undefined) return { path, directory: slashed(directory) };
  return dirname(directory) === directory ? undefined : moduleOf(dirname(directory));
}

/** The flags that make `goferry test` leave a profile, if coverage is on. A profile names files by import path. */
export function coverFlags(pattern: string): string[] {
  const folder = process.env[coverageVariable];
  if (!folder) return [];
  const [profile, module] = [join(folder, `${randomUUID()}.out`), moduleOf(pattern)];
  fs.writeFileSync(`${profile}.json`, JSON.stringify(module ?? null));
  return [`-coverprofile=${profile}`, ...(module ? [`-coverpkg=${module.directory}/...`] : [])];
}

function blocksIn(file: string): string[] {
  const lines = fs.readFileSync(file, "utf8").split("\n");
  if (!file.endsWith(".out")) return lines.filter((line) => line !== "");
  const module = JSON.parse(fs.readFileSync(`${file}.json`, "utf8")) as Module | null;
  return lines.flatMap((line) => {
    const block = /^(.+:\d+\.\d+),\S+ \d+ [1-9]\d*$/.exec(line)?.[1];
    if (block === undefined) return [];
    return [module && block.startsWith(`${module.path}/`) ? module.directory + block.slice(module.path.length) : block];
  });
}

/** For each block, how many test files and Go test programs have run it. */
export function readCounts(folder: string): Map<string, number> {
  const counts = new Map<string, number>();
  const names = fs.readdirSync(folder).filter((name) => !name.endsWith(".json"));
  for (const block of names.flatMap((name) => blocksIn(join(folder, name))))
    counts.set(block, (counts.get(block) ?? 0) + 1);
  return counts;
}
