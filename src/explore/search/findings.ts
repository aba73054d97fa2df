import { fromUtf8 } from "../../runtime/values/text.js";
import { storyOf } from "../report/story.js";
import { timelineOf } from "../report/timeline.js";
import { sameCause, type Fault } from "../instrument/fault.js";
import { frameOf } from "../instrument/site.js";
import type { Controlled } from "./controlled.js";
import { sourceDigest, type Runner } from "./runner.js";
import { following, scheduleOf, toToken } from "./schedule.js";
import { complexity } from "./shrink.js";
import type { Finding, FindingKind } from "../results.js";

/** A finding, with what is needed to merge it with those of other searches. */
export interface Evidence {
  readonly finding: Finding;
  readonly kind: FindingKind;
  readonly marks: readonly string[];
  readonly complexity: number;
}

const maxOutput = 4000;

/** Replays a run with a recording, and tells of its fault with the same cause as `cause`. */
export function evidenceFor(runner: Runner, model: Controlled, cause: Fault, schedules: number): Evidence | undefined {
  const schedule = scheduleOf(model);
  let printed = "";
  const write = (_fd: number, data: string | Uint8Array): void => {
    const text = typeof data === "string" ? data : String.fromCharCode(...data.subarray(-maxOutput));
    printed = (printed + text).slice(-maxOutput);
  };
  const run = runner.run(following(schedule), {
    seed: schedule.seed,
    maxSteps: schedule.maxSteps,
    record: true,
    write,
  });
  const fault = run.faults.find((other) => sameCause(other, cause));
  if (fault === undefined) return undefined;
  const timeline = timelineOf(run, runner.target.sources, fault);
  const finding: Finding = {
    kind: fault.kind,
    message: fault.message,
    report: fault.report,
    positions: fault.sites.flatMap((site) => frameOf(site) ?? []),
    story: storyOf(timeline),
    token: toToken(schedule, sourceDigest(runner.target)),
    preemptions: run.steps.filter((step) => step.preempts).length,
    schedules,
    output: fromUtf8(printed),
    timeline,
  };
  return {
    finding,
    kind: fault.kind,
    marks: [...new Set([...cause.marks, ...fault.marks])],
    complexity: complexity(run),
  };
}

/** A race is often the cause of the other kinds, so it comes first. */
const kinds: readonly FindingKind[] = ["race", "deadlock", "panic", "test", "exit", "leak"];

/** One finding for each cause, with its simplest schedule. */
export function mergeEvidence(all: readonly Evidence[]): Finding[] {
  let groups: Evidence[] = [];
  for (const evidence of all) {
    const related = [...groups.filter((group) => sameCause(group, evidence)), evidence];
    const [best] = related.sort((a, b) => a.complexity - b.complexity);
    const schedules = related.reduce((sum, { finding }) => sum + finding.schedules, 0);
    const merged = { ...best, marks: related.flatMap(({ marks }) => marks), finding: { ...best.finding, schedules } };
    groups = [...groups.filter((group) => !related.includes(group)), merged];
  }
  groups.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || a.complexity - b.complexity);
  return groups.map(({ finding }) => finding);
}
