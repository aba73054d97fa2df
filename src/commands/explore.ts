import { writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { commandRoot, partsToRun } from "../compiler/request.js";
import { compileInstrumented } from "../compiler/instrumented.js";
import { traceFile } from "../explore/report/trace-file.js";
import type { SearchOptions } from "../explore/search/plan.js";
import type { Target } from "../explore/search/runner.js";
import { exploreInThreads, type ThreadProgress } from "../launch/node/search-threads.js";
import { writeAll } from "../host/node/write-all.js";
import { describeFailure } from "../launch/disk/source-files.js";
import { UsageError } from "../loader/errors.js";
import { addToBaseline, type BaselineEntry, readBaseline } from "./baseline.js";
import type { SearchFlags } from "./concurrency-flags.js";
import { printLine } from "./report.js";
import { inputOfSchedules, programName, type RunFlags, splitArguments } from "./run.js";
import { counted, describeSearch } from "./search-report.js";
import type { Session } from "./session.js";
import type { Exploration } from "../explore/results.js";

export type ExploreFlags = SearchFlags & RunFlags;

/** A word as a POSIX shell needs it. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function drawProgress({ schedules, findings, share }: ThreadProgress): void {
  const bar = "#".repeat(Math.round(share * 24)).padEnd(24, "-");
  writeAll(2, Buffer.from(`\r[${bar}] ${counted(schedules, "schedule")}, ${counted(findings, "finding")}\x1b[K`));
}

/** The entries that hold for a package, or for a program. Both files are read now, so that a bad one wastes no search. */
function baselineFor(path: string | undefined, { baseline, writeBaseline }: SearchFlags): BaselineEntry[] {
  if (writeBaseline !== undefined) readBaseline(writeBaseline, true);
  const { accepted = [] } = baseline === undefined ? {} : readBaseline(baseline, baseline === writeBaseline);
  return accepted.filter((entry) => (entry.package ?? path) === path);
}

function optionsOf(flags: SearchFlags, baseline: readonly BaselineEntry[]): SearchOptions {
  const { runs, time: timeMs, seed, shard, maxStall: maxStallMs, ignore = [], race, leaks, orphans } = flags;
  const switches = [
    ["race", race],
    ["leak", leaks],
    ["orphan", orphans],
  ] as const;
  const ignored = [...ignore, ...switches.flatMap(([kind, isOn]) => (isOn === false ? kind : []))];
  return { runs, timeMs, seed, shard, maxStallMs, ignored, failsOnOrphans: orphans, baseline };
}

/** Searches the schedules of a program, or of the tests of the package `path`, prints the result, and gives the exit status. */
export async function searchAndReport(
  dist: string,
  target: Target,
  flags: SearchFlags,
  replayCommand: (token: string) => string,
  path?: string,
): Promise<number> {
  const baseline = baselineFor(path, flags);
  const onProgress = isatty(2) ? drawProgress : undefined;
  const found = await exploreInThreads(dist, target, optionsOf(flags, baseline), onProgress, flags.workers);
  if (onProgress) writeAll(2, Buffer.from("\r\x1b[K"));
  const { result } = found;
  const accepted = baseline.filter((_, index) => found.accepted.has(index));
  const wasSearched = ({ test }: BaselineEntry): boolean =>
    result.tests?.some(({ name }) => name === test) ?? test === undefined;
  const unused = baseline.filter(
    (entry) => !accepted.includes(entry) && wasSearched(entry) && result.checked.includes(entry.kind),
  );
  const notes = [
    ...(accepted.length > 0 ? [`The baseline accepted findings by ${accepted.length} of its entries.`] : []),
    ...unused.map(
      (entry) =>
        `The baseline has an entry that matched nothing: ${[entry.kind, entry.test, entry.function].filter(Boolean).join(", ")}.`,
    ),
  ];
  if (flags.writeBaseline !== undefined) {
    const added = addToBaseline(flags.writeBaseline, path, result.findings);
    notes.push(`Added ${added} ${added === 1 ? "entry" : "entries"} to ${flags.writeBaseline}.`);
  }
  if (flags.json) {
    const [findings, warnings, outputs] = [result.findings, result.warnings, result.outputs].map((list) =>
      list.map((each) => ({ ...each, timeline: undefined, replay: replayCommand(each.token) })),
    );
    const more = { package: path, maxStallMs: flags.maxStall, accepted, unused, version: 1 };
    printLine(1, JSON.stringify({ ...result, findings, warnings, outputs, example: undefined, ...more }));
  } else {
    const context = { isTest: path !== undefined, maxStall: flags.maxStall, notes, replayCommand };
    for (const part of describeSearch(result, context)) printLine(1, part);
  }
  if (flags.trace !== undefined) writeTrace(flags.trace, result, target.args[0]);
  return Number(result.findings.length > 0 && flags.writeBaseline === undefined);
}

function writeTrace(file: string, { findings: [first], example }: Exploration, name: string): void {
  const timeline = first?.timeline ?? example;
  if (timeline === undefined) throw new UsageError("no schedule ended, so there is no trace");
  try {
    writeFileSync(file, traceFile(file, timeline, first?.message ?? name));
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${describeFailure(error)}`);
  }
}

export async function explore(session: Session, words: readonly string[], flags: ExploreFlags): Promise<number> {
  const [input, args] = splitArguments(session, words.length > 0 || flags.eval !== undefined ? words : ["."], flags);
  const loaded = await session.load(input, flags, partsToRun);
  const entry = commandRoot(loaded);
  const { program, executable, sources } = compileInstrumented(loaded.compiler, entry, "switches");
  const world = {
    args: [programName(input, entry), ...args],
    env: { ...process.env },
    stdin: inputOfSchedules(program, sources, args),
  };
  const options = [
    ...(flags.tags ? ["--tags", flags.tags] : []),
    ...(flags.optimize ? ["--optimize", flags.optimize] : []),
    ...(flags.eval === undefined ? [] : ["-e", flags.eval]),
  ];
  const operands = [...options, ...(words.length > 0 || flags.eval !== undefined ? words : ["."])]
    .map(shellWord)
    .join(" ");
  const command = (token: string): string => `goferry run --replay ${token} ${operands}`;
  return searchAndReport(session.invocation.dist, { executable, sources, ...world }, flags, command);
}
