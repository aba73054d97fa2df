// `goferry test -explore` and `-replay`, which must give a schedule the same world.
import { compileInstrumented } from "../../compiler/instrumented.js";
import type { FileSystem } from "../../loader/file-system.js";
import { join, relative } from "../../loader/paths.js";
import type { Target } from "../../loader/targets.js";
import type { Surroundings, TestProgram } from "../../testing/program.js";
import { searchAndReport, shellWord } from "../explore.js";
import { printLine } from "../report.js";
import type { TestRequest } from "./flags.js";

/** A schedule reaches no file of the host, but has its own copy of the package's `testdata`. */
export function testdata(fs: FileSystem, directory: string, below = "testdata"): Record<string, Uint8Array> {
  const entries = (fs.readDirectory(join(directory, below)) ?? []).flatMap(
    ({ name, kind, link }): [string, Uint8Array][] => {
      const path = `${below}/${name}`;
      if (kind === "directory") return link ? [] : Object.entries(testdata(fs, directory, path));
      return [[path, fs.readFile(join(directory, path)) ?? new Uint8Array()]];
    },
  );
  return Object.fromEntries(entries);
}

/** Searches the schedules of one package's tests, prints the result, and gives the exit status. */
export function searchTests(
  dist: string,
  { config }: Surroundings,
  target: Target,
  { compiler, entry }: TestProgram,
  { flags, repeated }: TestRequest,
  args: readonly string[],
): Promise<number> {
  const { executable, sources } = compileInstrumented(compiler, entry, "switches");
  const world = { args, env: { ...process.env }, files: testdata(config.fs, target.directory), testing: true };
  const named = (target.files ?? [target.directory]).map((path) => `./${relative(config.directory, path)}`);
  const words = [...named.map((path) => path.replace(/^\.\/(?=\.\.?(?:\/|$))/, "")), ...repeated]
    .map(shellWord)
    .join(" ");
  if (!flags.json) printLine(1, `# ${target.importPath}`);
  return searchAndReport(
    dist,
    { executable, sources, ...world },
    flags,
    (token) => `goferry test -replay ${token} ${words}`,
  );
}
