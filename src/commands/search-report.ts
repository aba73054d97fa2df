// The result of a search, for people to read.
import { formatStory } from "../explore/report/story.js";
import { formatTime } from "../explore/report/timeline.js";
import type { Exploration, Finding, FindingKind, TestSearch } from "../explore/results.js";
import { describeLimit } from "../explore/search/limits.js";
import { together } from "../explore/search/runner.js";

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

const indent = (text: string): string => text.replace(/^(?=.)/gm, "    ");
const lineOf = (text: string): string => (text.endsWith("\n") ? text : `${text}\n`);

function listed(words: readonly string[], most = 8): string {
  const shown = words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "nothing");
}

const sought: Readonly<Record<FindingKind, string>> = {
  race: "races",
  deadlock: "deadlocks",
  hang: "hangs",
  panic: "panics",
  test: "failed tests",
  exit: "non-zero exits",
  leak: "leaks",
  orphan: "orphans",
};

function headline({ test, message, kind }: Finding): string {
  return test === undefined || kind === "test" ? message : `${test}: ${message}`;
}

function describeFinding(finding: Finding, label: string, command: string, sameAs: number): string {
  const { kind, story, report, output, preemptions, schedules, stallMs } = finding;
  const printed = kind === "test" || kind === "exit" ? output : "";
  const sections = sameAs > 0 ? [`The same fault as in ${sameAs}.\n`] : [formatStory(story), report, printed];
  const stall = stallMs > 0 ? `needs a stall of ${formatTime(stallMs * 1e6)}` : "needs no stall";
  const rarity = `Seen in ${counted(schedules, "schedule")}; this one has ${counted(preemptions, "preemption")}, and ${stall}.`;
  const parts = [...sections.filter(Boolean), `${rarity} To replay it:\n${command}\n`];
  return [`${label} ${headline(finding)}\n`, ...parts.map(indent)].join("\n");
}

const nameOf = ({ name }: TestSearch): string => (name === together ? "the parallel tests together" : name);

/** What was looked for, in which tests, and where the search fell short. */
function extentOf({ checked, tests }: Exploration, { maxStall, isTest }: Context): string[] {
  const kinds = checked.filter((kind) => isTest || kind !== "test").map((kind) => sought[kind]);
  const stalls =
    maxStall === undefined
      ? ""
      : maxStall === 0
        ? ", with no stalls"
        : `, with stalls of up to ${formatTime(maxStall * 1e6)}`;
  if (tests === undefined)
    return [`Checked${isTest ? " the test program as a whole" : ""} for ${listed(kinds)}${stalls}.`];
  if (tests.length === 0) return ["Checked nothing: there are no tests to run."];
  const single = tests.filter(({ name }) => name !== together);
  const what = [single.length === 1 ? single[0].name : `${counted(single.length, "test")}, each by itself,`];
  if (single.length < tests.length) what.splice(Number(single.length > 0), 1, "the parallel tests together");
  const endless = tests.filter(({ ended }) => ended === 0).map(nameOf);
  const open = tests.filter(({ complete }) => !complete).sort((a, b) => a.schedules - b.schedules);
  const counts = open.map((test) => `${nameOf(test)} (${test.schedules.toLocaleString("en-US")})`);
  return [
    `Checked ${what.join(" and ")} for ${listed(kinds)}${stalls}.`,
    ...(open.length > 0 && tests.length > 1 ? [`Not all schedules were tried of ${listed(counts)}.`] : []),
    ...(endless.length > 0 ? [`No schedule ran to the end of ${listed(endless)}.`] : []),
  ];
}

function summary({ findings, warnings, outputs, complete, schedules, cutOff, milliseconds }: Exploration): string {
  const effort = `${counted(schedules, "schedule")} in ${(milliseconds / 1000).toFixed(1)}s`;
  const extent = complete ? `The search was complete: ${effort}.` : `The search was not complete: it tried ${effort}.`;
  const cut = cutOff > 0 ? ` ${cutOff.toLocaleString("en-US")} of them did not end, and were cut off.` : "";
  const found = findings.length === 0 ? "No findings" : counted(findings.length, "finding");
  const warned = warnings.length > 0 ? `, ${counted(warnings.length, "warning")}` : "";
  const differs =
    outputs.length > 0 ? `, ${findings.length === 0 ? "but" : "and"} the output differs between schedules` : "";
  return `${found}${warned}${differs}. ${extent}${cut}`;
}

export interface Context {
  readonly isTest: boolean;
  /** In milliseconds. */
  readonly maxStall: number | undefined;
  /** What there is to say of baselines. */
  readonly notes: readonly string[];
  replayCommand(token: string): string;
}

/** The paragraphs and lines of a report. */
export function describeSearch(result: Exploration, context: Context): string[] {
  const { findings, warnings, outputs, limits } = result;
  const placesOf = ({ kind, positions }: Finding): string => JSON.stringify([kind, positions]);
  const described = findings.map((finding, index) => {
    const first =
      finding.kind === "test" ? index : findings.findIndex((other) => placesOf(other) === placesOf(finding));
    return describeFinding(
      finding,
      `${index + 1}.`,
      context.replayCommand(finding.token),
      first < index ? first + 1 : 0,
    );
  });
  const warned = [...new Set(warnings.map(placesOf))].map((places) => {
    const [first, ...rest] = warnings.filter((warning) => placesOf(warning) === places);
    const others = rest.length > 0 ? `Also in ${listed(rest.map(({ test = "" }) => test))}.\n` : "";
    return `Warning: ${headline(first)}\n${indent(`${others}${context.replayCommand(first.token)}`)}\n`;
  });
  const samples =
    findings.length > 0
      ? []
      : outputs.map(({ output, token }, index) => {
          const shown = indent(
            lineOf(output === "" ? "(nothing)" : output.replace(/^[^]*\n((?:.*\n){10})$/, "...\n$1")),
          );
          return `${index === 0 ? "One schedule" : "Another"} prints:\n\n${shown}\n${indent(context.replayCommand(token))}\n`;
        });
  return [
    ...described,
    ...warned,
    ...samples,
    ...limits.map(describeLimit),
    ...context.notes,
    ...extentOf(result, context),
    summary(result),
  ];
}
