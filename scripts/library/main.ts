// Measures the bundled library against the installed Go. docs/library.md explains the figures.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { format, resolveConfig } from "prettier";
import { portablePackages } from "../../src/loader/go-source.js";
import { inScratch, positiveInteger, projectRoot } from "../harness/processes.js";
import { runCases } from "./cases.js";
import { page, summary, type Result } from "./page.js";
import { bundledPackages, programFolder, standardPackages, survey, type Survey } from "./survey.js";
import { runGoTests } from "./tests/compare.js";

interface Options {
  readonly tests?: boolean;
  readonly names?: boolean;
  readonly match?: string;
  readonly keep?: string;
  readonly timeout?: number;
  readonly patience: number;
  readonly verbose?: boolean;
}

async function write(name: string, text: string): Promise<void> {
  const filepath = join(projectRoot, name);
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

function measure(found: Survey, scratch: string, options: Options): Result {
  const cases = found.cases.filter((it) => !options.names && RegExp(options.match ?? "").test(it.name));
  const result = {
    ...found,
    cases,
    failures: runCases(programFolder(scratch, found.path), cases, options.timeout ?? 60),
  };
  console.log(`${found.path}: ${summary([result])}`);
  if (found.missing.length > 0) console.log(`  missing: ${found.missing.join(" ").slice(0, 1000)}`);
  if (found.extra.length > 0) console.log(`  not in Go: ${found.extra.join(" ")}`);
  for (const text of found.different) console.log(`  different: ${text}`);
  for (const name of new Map([...result.failures].map(([name, fault]) => [fault, name])).values()) {
    const fault = result.failures.get(name) as string;
    const alike = [...result.failures].filter(([, other]) => other === fault).map(([other]) => other);
    console.log(
      `  ${alike.length > 3 ? `${alike.length} cases` : alike.join(" ")}: ${fault.replaceAll("\n", "\n    ")}`,
    );
  }
  return result;
}

async function main(paths: string[], options: Options, command: Command): Promise<void> {
  const bundled = bundledPackages();
  const standard = standardPackages();
  const unknown = paths.find((path) => !standard.includes(path));
  if (unknown) command.error(`${unknown} is not a public package of Go's library`);
  if (options.tests) {
    const importable = standard.filter((path) => bundled.includes(path) || portablePackages.includes(path));
    const passed = await inScratch((temporary) =>
      runGoTests(paths.length > 0 ? paths : importable, options.keep ?? temporary, options),
    );
    process.exitCode = passed ? 0 : 1;
    return;
  }
  const chosen = paths.length > 0 ? paths : bundled.filter((path) => standard.includes(path));
  const results = await inScratch(async (temporary) => {
    const scratch = options.keep ?? temporary;
    return survey(chosen, scratch).map((found) => measure(found, scratch, options));
  });
  console.log(`in all: ${summary(results)}`);
  if (paths.length > 0 || options.match) {
    process.exitCode = results.some((it) => it.failures.size > 0) ? 1 : 0;
    return;
  }
  const packages = standard.filter((path) => !bundled.includes(path));
  const names = Object.fromEntries(results.filter((it) => it.missing.length > 0).map((it) => [it.path, it.missing]));
  await write("std/lacking.json", JSON.stringify({ packages, names }));
  if (!options.names) await write("docs/library.md", page(results, packages));
}

await new Command("npm run library --")
  .argument("[packages...]", "report on these alone, and write nothing")
  .option("--tests", "run Go's own tests instead of its examples")
  .option("--names", "run nothing; only compare names")
  .option("-m, --match <regexp>", "run only the cases whose names match")
  .option("-k, --keep <folder>", "leave the programs in this folder, at an absolute path")
  .option("-t, --timeout <seconds>", "the time for each package (default: 60, or 600 with --tests)", positiveInteger)
  .option("-p, --patience <seconds>", "with --tests: how long one test may be silent", positiveInteger, 120)
  .option("-v, --verbose", "with --tests: show what the known failures print too")
  .action(main)
  .parseAsync();
