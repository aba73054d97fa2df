// `goferry test -explore` and `-replay`, which must give a schedule the same world.
import { compileInstrumented } from "../../compiler/instrumented.js";
import { relative } from "../../loader/paths.js";
import type { Target } from "../../loader/targets.js";
import type { Surroundings, TestProgram } from "../../testing/program.js";
import { searchAndReport, shellWord } from "../explore.js";
import { printLine } from "../report.js";
import type { TestRequest } from "./flags.js";

/** Searches the schedules of one package's tests, prints the result, and gives the exit status. */
export function searchTests(
  dist: string,
  { config }: Surroundings,
  target: Target,
  { compiler, entry, tests }: TestProgram,
  { flags, repeated }: TestRequest,
  args: readonly string[],
): Promise<number> {
  const { executable, sources } = compileInstrumented(compiler, entry, "switches");
  const world = {
    args,
    env: { ...process.env, PWD: target.directory },
    directory: target.directory,
    testing: true,
    tests,
  };
  const paths = (target.files ?? [target.directory]).map((path) => `./${relative(config.directory, path)}`);
  // A dependency lies in the module cache, and can be named only by its import path.
  const named = !target.files && /@v\d/.test(paths[0]) ? [target.importPath] : paths;
  const words = [...named.map((path) => path.replace(/^\.\/(?=\.\.?(?:\/|$))/, "")), ...repeated]
    .map(shellWord)
    .join(" ");
  if (!flags.json) printLine(1, `# ${target.importPath}`);
  return searchAndReport(
    dist,
    { executable, sources, ...world },
    flags,
    (token) => `goferry test -replay ${token} ${words}`,
    target.importPath,
  );
}
