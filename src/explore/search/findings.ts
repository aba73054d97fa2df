import { fromUtf8 } from "../../runtime/values/text.js";
import { storyOf } from "../report/story.js";
import { timelineOf } from "../report/timeline.js";
import { sameCause, type Fault } from "../instrument/fault.js";
import { frameOf } from "../instrument/site.js";
import type { Controlled, Moment } from "./controlled.js";
import { byId, Following, named, type Taken } from "./detours.js";
import type { Runner } from "./runner.js";
import { compare, complexityOf, type Complexity } from "./shrink.js";
import type { Conditions, Setting } from "./steps.js";
import { faultKey, testKey, toToken, type Schedule } from "./token.js";
import { kinds, type Finding, type FindingKind, type StoryLine, type Timeline } from "../results.js";

/** A finding, with what is needed to merge it with those of other searches. */
export interface Evidence {
  readonly finding: Finding;
  readonly kind: FindingKind;
  readonly marks: readonly string[];
  readonly complexity: Complexity;
}

const maxOutput = 4000;

/** A run with a recording, the token for it, and the end of what it printed. */
export interface Recorded {
  readonly run: Controlled;
  readonly schedule: Schedule;
  readonly output: string;
}

/** Takes these detours again, as a replay will. `streams` are those whose output is kept. */
export function rerun(
  runner: Runner,
  taken: readonly Taken[],
  setting: Setting,
  { streams = [1, 2], ...conditions }: Pick<Conditions, "patience" | "memory"> & { streams?: readonly number[] },
): Recorded {
  let printed = "";
  const write = (fd: number, data: string | Uint8Array): void => {
    if (!streams.includes(fd)) return;
    const text = typeof data === "string" ? data : String.fromCharCode(...data.subarray(-maxOutput));
    printed = (printed + text).slice(-maxOutput);
  };
  const policy = new Following(named(taken, byId), byId);
  const run = runner.run(policy, { ...setting, ...conditions, record: true, write });
  // A run that was not cut off needs no limit.
  const maxSteps = run.ending === "finished" ? undefined : Math.ceil(run.cost) - 1;
  const schedule = { ...setting, maxSteps, test: testKey(runner.test), detours: named(policy.taken, byId) };
  return { run, schedule, output: fromUtf8(printed) };
}

/** How many of the operations before a fault are recorded, of a run that has too many. */
const lastOperations = 5000;

/** The story of a fault. A recording keeps the start of a long run, so that is run again to record its end. */
export function storyFor(
  runner: Runner,
  run: Controlled,
  { detours }: Schedule,
  fault: Fault,
  timeline: Timeline,
): StoryLine[] {
  if (timeline.cutAt === undefined) return storyOf(timeline, fault);
  const { seed, maxSteps, maxStall, racy, patience } = run.options;
  const unrecorded = (run.moments.get(fault) as Moment).points - lastOperations;
  const late = runner.run(new Following(detours, byId), {
    seed,
    maxSteps,
    maxStall,
    racy,
    patience,
    unrecorded,
    record: true,
  });
  const again = late.faults.find((other) => sameCause(other, fault));
  if (again === undefined) return storyOf(timeline, fault);
  const outcome = `${unrecorded.toLocaleString("en-US")} earlier operations are left out`;
  const story = storyOf(timelineOf(late, runner.target.sources, again), again);
  return [{ goroutine: 0, operation: "", outcome }, ...story.filter((line) => !line.outcome.endsWith("are left out"))];
}

/** Tells of a fault of a run. */
export function evidenceFor(runner: Runner, { run, schedule, output }: Recorded, fault: Fault): Evidence {
  const timeline = timelineOf(run, runner.target.sources, fault);
  const complexity = complexityOf(run, fault, schedule.detours.length);
  const finding: Finding = {
    kind: fault.kind,
    message: fault.message,
    report: fault.report,
    positions: fault.sites.flatMap((site) => frameOf(site) ?? []),
    test: runner.test,
    functions: [],
    stallMs: complexity[0] / 1e6,
    story: storyFor(runner, run, schedule, fault, timeline),
    token: toToken({ ...schedule, fault: { kind: fault.kind, key: faultKey(fault) } }),
    preemptions: complexity[1],
    schedules: 1,
    output,
    timeline,
  };
  return { finding, kind: fault.kind, marks: fault.marks, complexity };
}

/** One finding for each cause in each test, with its simplest schedule. */
export function mergeEvidence(all: readonly Evidence[]): Finding[] {
  let groups: Evidence[] = [];
  for (const evidence of all) {
    const isRelated = (group: Evidence): boolean =>
      group.finding.test === evidence.finding.test && sameCause(group, evidence);
    const related = [...groups.filter(isRelated), evidence];
    const [best] = related.sort((a, b) => compare(a.complexity, b.complexity));
    const schedules = related.reduce((sum, { finding }) => sum + finding.schedules, 0);
    const functions = [...new Set(related.flatMap(({ finding }) => finding.functions))];
    const finding = { ...best.finding, schedules, functions };
    const merged = { ...best, marks: related.flatMap(({ marks }) => marks), finding };
    groups = [...groups.filter((group) => !related.includes(group)), merged];
  }
  groups.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || compare(a.complexity, b.complexity));
  return groups.map(({ finding }) => finding);
}
