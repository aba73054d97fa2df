// Runs the one schedule of a replay token.
import type { Host } from "../runtime/host.js";
import { utf8 } from "../runtime/values/text.js";
import type { Fault } from "./instrument/fault.js";
import { raceStatus } from "./instrument/run.js";
import { formatStory, storyOf } from "./report/story.js";
import { timelineOf } from "./report/timeline.js";
import type { StoryLine, Timeline } from "./results.js";
import type { Controlled } from "./search/controlled.js";
import { byId, Following } from "./search/detours.js";
import { storyFor } from "./search/findings.js";
import { fromFirstToken } from "./search/first-token.js";
import { describeLimit } from "./search/limits.js";
import { Runner, together, type Target } from "./search/runner.js";
import { mostSteps } from "./search/single-search.js";
import { faultKey, fromToken, testKey, TokenError, type Schedule } from "./search/token.js";

interface Replayed {
  readonly run: Controlled;
  /** What to say of it last. */
  readonly verdict: string;
  readonly tell: (fault: Fault, timeline: Timeline) => StoryLine[];
}

function replayFirst(target: Target, token: string, write: Host["write"]): Replayed {
  const [policy, conditions] = fromFirstToken(token, target.sources);
  const run = new Runner(target).run(policy, { ...conditions, record: true, write });
  if (run.ending !== "abandoned") return { run, verdict: "", tell: (fault, timeline) => storyOf(timeline, fault) };
  throw new TokenError("the program left the schedule of this replay token; give it the same arguments and input");
}

function verdictOf({ faults, ending }: Controlled, { fault, detours }: Schedule, taken: number): string {
  const strayed = `the program came to ${taken} of the token's ${detours.length} choices, so it has changed too much or had other input`;
  if (fault === undefined) return taken < detours.length ? `This is another schedule: ${strayed}.` : "";
  const alike = faults.filter(({ kind }) => kind === fault.kind);
  if (alike.some((other) => faultKey(other) === fault.key)) return `The replay met the same fault (${fault.kind}).`;
  const met = faults.some(({ kind }) => kind !== "orphan")
    ? "met another fault"
    : ending === "finished"
      ? "met no fault"
      : "was cut off";
  const verdict = `The replay did not meet the fault of this token (${fault.kind}), and ${met}`;
  return taken < detours.length ? `${verdict}: ${strayed}.` : `${verdict}.`;
}

function replaySecond(target: Target, token: string, write: Host["write"]): Replayed {
  const schedule = fromToken(token);
  const names = [undefined, together, ...(target.tests ?? []).map(({ name }) => name)];
  const index = names.findIndex((name) => testKey(name) === schedule.test);
  if (index < 0 || (index > 0 && !target.testing))
    throw new TokenError("this replay token is for a test that is not here");
  const { seed, maxSteps = mostSteps, maxStall, racy, detours } = schedule;
  const [runner, policy] = [new Runner(target, names[index]), new Following(detours, byId)];
  // A hang that has been mended needs more steps to end. What is printed cannot be taken back, so that is tried first.
  const isEndless =
    schedule.maxSteps !== undefined &&
    runner.run(new Following(detours, byId), { seed, maxSteps, maxStall, racy }).ending !== "slow";
  const run = runner.run(policy, {
    seed,
    maxSteps: isEndless ? maxSteps : mostSteps,
    maxStall,
    racy,
    record: true,
    write,
  });
  const verdict = verdictOf(run, schedule, policy.taken.length);
  return { run, verdict, tell: (fault, timeline) => storyFor(runner, run, schedule, fault, timeline) };
}

/** Writes the program's output, then its faults, and whether the token's is among them. Throws a `TokenError`. */
export function replay(target: Target, token: string, write: Host["write"]): { exitCode: number; timeline: Timeline } {
  const isFirst = token.startsWith("gf1.");
  const { run, verdict, tell } = (isFirst ? replayFirst : replaySecond)(target, token, write);
  const seeksOrphan = !isFirst && fromToken(token).fault?.kind === "orphan";
  const faults = run.faults.filter(({ kind }) => kind !== "orphan" || seeksOrphan);
  for (const fault of faults) {
    const story = formatStory(tell(fault, timelineOf(run, target.sources, fault)));
    // A panic has been printed as it happened.
    const report = fault.kind === "panic" ? "" : fault.report;
    const headline = fault.kind === "deadlock" ? "fatal error: all goroutines are asleep - deadlock!\n" : "";
    write(2, utf8(`${headline}\n${fault.message}\n\n${story}${report && `\n${report}`}`));
  }
  for (const limit of run.limits) write(2, utf8(`${describeLimit(limit)}\n`));
  if (verdict !== "") write(2, utf8(`\n${verdict}\n`));
  const has = (pattern: RegExp): boolean => faults.some(({ kind }) => pattern.test(kind));
  const exitCode = run.exitCode || (has(/race/) ? raceStatus : has(/deadlock|hang/) ? 2 : Number(has(/leak|orphan/)));
  return { exitCode, timeline: timelineOf(run, target.sources) };
}
