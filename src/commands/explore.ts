import { writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { commandRoot, partsToRun } from "../compiler/request.js";
import { compileInstrumented } from "../compiler/instrumented.js";
import { formatStory } from "../explore/report/story.js";
import { traceFile } from "../explore/report/trace-file.js";
import { describeLimit } from "../explore/search/limits.js";
import { assignmentFor, type SearchOptions } from "../explore/search/plan.js";
import type { Target } from "../explore/search/runner.js";
import { exploreInThreads } from "../launch/node/search-threads.js";
import { writeAll } from "../host/node/write-all.js";
import { describeFailure } from "../launch/disk/source-files.js";
import { UsageError } from "../loader/errors.js";
import type { SearchFlags } from "./concurrency-flags.js";
import { printLine } from "./report.js";
import { inputOfSchedules, programName, type RunFlags, splitArguments } from "./run.js";
import type { Session } from "./session.js";
import type { Exploration, Finding } from "../explore/results.js";

export type ExploreFlags = SearchFlags & RunFlags;

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

const indent = (text: string): string => text.replace(/^(?=.)/gm, "    ");

/** A word as a POSIX shell needs it. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function describeFinding(finding: Finding, number: number, command: string): string {
  const { kind, message, story, report, output, preemptions, schedules } = finding;
  const printed = kind === "test" || kind === "exit" ? output : "";
  const sections = [formatStory(story), report, printed].filter(Boolean).map(indent);
  const rarity = `Seen in ${counted(schedules, "schedule")}; this one has ${counted(preemptions, "preemption")}.`;
  return [`${number}. ${message}\n`, ...sections, indent(`${rarity} To replay it:\n${command}\n`)].join("\n");
}

function summary({ findings, complete, schedules, cutOff, milliseconds }: Exploration): string {
  const effort = `${counted(schedules, "schedule")} in ${(milliseconds / 1000).toFixed(1)}s`;
  const extent = complete ? `The search was complete: ${effort}.` : `The search was not complete: it tried ${effort}.`;
  const cut = cutOff > 0 ? ` ${cutOff.toLocaleString("en-US")} of them did not end, and were cut off.` : "";
  return `${findings.length === 0 ? "No findings" : counted(findings.length, "finding")}. ${extent}${cut}`;
}

function progressBar(options: SearchOptions): SearchOptions["onProgress"] {
  const { runs, milliseconds } = assignmentFor(options, new Int32Array());
  const started = performance.now();
  return ({ schedules, findings }) => {
    const done = Math.min(1, Math.max(schedules / runs, (performance.now() - started) / milliseconds));
    const bar = "#".repeat(Math.round(done * 24)).padEnd(24, "-");
    writeAll(2, Buffer.from(`\r[${bar}] ${counted(schedules, "schedule")}, ${counted(findings, "finding")}\x1b[K`));
  };
}

/** Searches a program's schedules, prints the result, and gives the exit status. */
export async function searchAndReport(
  dist: string,
  target: Target,
  flags: SearchFlags,
  replayCommand: (token: string) => string,
): Promise<number> {
  const options = { runs: flags.runs, timeMs: flags.time, seed: flags.seed, shard: flags.shard };
  const onProgress = isatty(2) ? progressBar(options) : undefined;
  const result = await exploreInThreads(dist, target, { ...options, onProgress }, flags.workers);
  if (onProgress) writeAll(2, Buffer.from("\r\x1b[K"));
  if (flags.json) {
    const findings = result.findings.map((each) => ({
      ...each,
      timeline: undefined,
      replay: replayCommand(each.token),
    }));
    printLine(1, JSON.stringify({ ...result, findings, example: undefined, version: 1 }));
  } else {
    result.findings.forEach((each, index) => printLine(1, describeFinding(each, index + 1, replayCommand(each.token))));
    for (const limit of result.limits) printLine(1, describeLimit(limit));
    printLine(1, summary(result));
  }
  if (flags.trace !== undefined) writeTrace(flags.trace, result, target.args[0]);
  return Number(result.findings.length > 0);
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
