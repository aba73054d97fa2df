// Tells how a run came to a fault, with only the goroutines and operations that have a part in it.
import type { Fault } from "../instrument/fault.js";
import { awaitsTests } from "../instrument/waits.js";
import type { StoryLine, Timeline, TimelineEvent } from "../results.js";
import { placeOf, rowsOf, type Row } from "./rows.js";
import { formatTime } from "./timeline.js";

/** A story of more lines than this is thinned out, and it never has more than that. */
const [fewLines, maxLines] = [16, 40];
/** How many of the goroutines that are stuck it follows. */
const maxStuck = 5;

const subjectsOf = ({ subject, awaited = [] }: TimelineEvent): readonly number[] =>
  subject === undefined ? awaited : [subject];

/** The other goroutines that ever used what the first stuck one waits for. */
function partnersOf(events: readonly TimelineEvent[], [chief]: readonly number[]): number[] {
  const { awaited = [] } = events.findLast(({ goroutine, kind }) => goroutine === chief && kind === "wait") ?? {};
  const users = events.filter(
    (event) => !event.inLibrary && subjectsOf(event).some((subject) => awaited.includes(subject)),
  );
  return [...new Set(users.map(({ goroutine }) => goroutine))].slice(-maxStuck);
}

/**
 * Going back from the fault: the events of its goroutines, whatever caused those or used the same channels and locks,
 * and the earlier events of the goroutines that did so.
 */
function leadingTo({ events }: Timeline, stuck: readonly number[]): Set<TimelineEvent> {
  const [kept, goroutines] = [new Set<TimelineEvent>(), new Set([...stuck, ...partnersOf(events, stuck)])];
  // What others do after a goroutine is stuck may be what fails to free it.
  const subjects = new Set(
    events.flatMap((event) => (stuck.includes(event.goroutine) && !event.inLibrary ? subjectsOf(event) : [])),
  );
  for (const event of events.toReversed()) {
    const { kind, goroutine, cause, inLibrary } = event;
    const shares = kind !== "wait" && subjectsOf(event).some((subject) => subjects.has(subject));
    // That a goroutine starts another matters only if the other does.
    const isOwn = goroutines.has(goroutine) && kind !== "go";
    if (goroutine === 0 || !(isOwn || shares || kind === "fault" || kept.has(event))) continue;
    kept.add(event);
    goroutines.add(goroutine);
    if (cause !== undefined) kept.add(events[cause]);
    if (!inLibrary || kind === "wait") for (const subject of subjectsOf(event)) subjects.add(subject);
  }
  return kept;
}

/** Whether a row is worth a line. Of the library's doings, only waits are. */
function isTold({ events }: Row, tellsEnds: boolean): boolean {
  const [{ kind, goroutine, operation, position, inLibrary }] = events;
  if (kind === "fault" || (kind === "end" && (goroutine === 1 || tellsEnds))) return true;
  if (kind === "start" || kind === "end" || !position || operation === "" || position.file.endsWith("_testmain.go"))
    return false;
  return !inLibrary || (events.some((event) => event.kind === "wait") && !awaitsTests.test(operation));
}

function wordsOf({ kind, text, value, chosen }: TimelineEvent): string[] {
  const told =
    value === undefined || value === "{}" ? text : text.replace(/^(sends|receives)/, (verb) => `${verb} ${value}`);
  return chosen === undefined ? [told] : kind === "wake" ? [told, `takes ${chosen}`] : [`takes ${chosen}`, told];
}

interface Line {
  readonly event: TimelineEvent;
  readonly events: readonly TimelineEvent[];
  words: string[];
  times: number;
}

function linesOf(timeline: Timeline, kept: ReadonlySet<TimelineEvent>, isStuck: boolean): Line[] {
  const lines: Line[] = [];
  const latest = new Map<number, Line>();
  for (const row of rowsOf(timeline)) {
    const events = row.events.filter((event) => kept.has(event));
    if (events.length === 0 || !isTold({ ...row, events }, isStuck && latest.has(events[0].goroutine))) continue;
    const [event] = events;
    const before = latest.get(event.goroutine);
    const isSamePlace =
      before?.event.operation === event.operation && before.event.position?.line === event.position?.line;
    // That a goroutine wakes is no news once its send or receive has been told.
    if (event.kind === "wake" && isSamePlace && /^(send|receive)$/.test(before.events.at(-1)?.kind as string)) {
      if (event.chosen !== undefined) before.words.unshift(`takes ${event.chosen}`);
      if (events.length === 1) continue;
      events.shift();
    }
    const told = event.inLibrary ? events.filter(({ kind }) => kind === "wait") : events;
    const line = {
      event,
      events,
      words: event.kind === "end" ? [event.goroutine === 1 ? "main returns" : "ends"] : told.flatMap(wordsOf),
      times: 1,
    };
    if (event.inLibrary && isSamePlace && before.event.inLibrary) continue;
    latest.set(event.goroutine, lines[lines.push(line) - 1]);
  }
  return lines;
}

/** Leaves out what concerns only one goroutine, but for its last two operations. */
function withoutPrivate(lines: readonly Line[]): Line[] {
  const users = new Map<number, Set<number>>();
  for (const event of lines.flatMap(({ events }) => events))
    for (const subject of subjectsOf(event))
      users.set(subject, (users.get(subject) ?? new Set<number>()).add(event.goroutine));
  const isShared = (event: TimelineEvent): boolean =>
    subjectsOf(event).some((subject) => users.get(subject)?.size !== 1);
  const waitedFor = new Set(
    lines.flatMap(({ events }) =>
      events.flatMap(({ reason, awaited = [] }) => (reason?.includes("Mutex") ? awaited : [])),
    ),
  );
  const later = new Map<number, number>();
  const matters = ({ event, events }: Line): boolean => {
    later.set(event.goroutine, (later.get(event.goroutine) ?? 0) + 1);
    if ((later.get(event.goroutine) as number) <= 2 || event.kind === "fault") return true;
    return events.some((each) => each.kind === "go" || isShared(each) || waitedFor.has(each.subject ?? -1));
  };
  return lines.toReversed().filter(matters).reverse();
}

/** Keeps only the last few times that a goroutine does the same, and counts the others. */
function withoutRepeats(lines: readonly Line[], most: number): Line[] {
  const seen = new Map<string, Line[]>();
  const isRecent = (line: Line): boolean => {
    const { goroutine, position, operation, kind } = line.event;
    const key = `${goroutine} ${position?.line} ${operation} ${kind}`;
    const same = seen.get(key) ?? [];
    if (same.length === most) same[most - 1].times += line.times;
    else seen.set(key, [...same, line]);
    return same.length < most;
  };
  return lines.toReversed().filter(isRecent).reverse();
}

const aside = (outcome: string): StoryLine => ({ goroutine: 0, operation: "", outcome });

/** Tells that timers have fired, and who was held up meanwhile. */
function passageOf({ events }: Timeline, from: number, to: number): StoryLine[] {
  if (!events.some(({ kind, time }) => kind === "timer" && time > from && time <= to)) return [];
  const held = new Set(events.flatMap(({ time, heldUp }) => (heldUp && time > from && time <= to ? heldUp : [])));
  const who =
    held.size === 1 ? `goroutine ${[...held].join()} is` : `goroutines ${[...held].slice(0, 6).join(", ")} are`;
  return [aside(`time moves on to ${formatTime(to)}${held.size > 0 ? `, while ${who} held up` : ""}`)];
}

/** The story of a timeline that ends in this fault. */
export function storyOf(timeline: Timeline, fault: Pick<Fault, "kind" | "goroutines">): StoryLine[] {
  let lines = linesOf(
    timeline,
    leadingTo(timeline, fault.goroutines?.slice(0, maxStuck) ?? []),
    fault.goroutines !== undefined,
  );
  if (lines.length > fewLines) lines = withoutPrivate(lines);
  for (const most of [2, 1]) if (lines.length > fewLines * (3 - most)) lines = withoutRepeats(lines, most);
  const story = lines.length > maxLines ? [aside(`${lines.length - maxLines} earlier operations are left out`)] : [];
  const names = new Map(timeline.goroutines.map(({ id, name }) => [id, name.replace(/^(.*\/)?[^.]*\./, "")]));
  const lastRecorded = timeline.cutAt === undefined ? undefined : timeline.events[timeline.cutAt - 1];
  let now = 0;
  for (const { event, words, times } of lines.slice(-maxLines)) {
    const { goroutine, position, operation, source, time, kind } = event;
    const last = story.at(-1);
    const repeats =
      last?.goroutine === goroutine && last.position?.line === position?.line && last.operation === operation;
    if (kind === "fault" && repeats && /^(waits)?$/.test(last.outcome)) story.pop();
    if (kind === "fault" && lastRecorded && event === timeline.events.at(-1))
      story.push(aside("the operations after these were too many to record"));
    else if (time > now && (kind !== "fault" || fault.goroutines === undefined))
      story.push(...passageOf(timeline, now, (now = time)));
    const outcome = [...new Set(words), times > 1 ? `(${times.toLocaleString("en-US")} times)` : ""]
      .filter(Boolean)
      .join(", ");
    const name = names.get(goroutine) || undefined;
    story.push({
      goroutine,
      name,
      position,
      operation: operation || source.slice(0, 60),
      outcome: outcome.replace(/, (?=\([\d,]+ times\)$)/, " "),
    });
  }
  return story;
}

/** A story in columns, naming a goroutine only where it takes over. */
export function formatStory(story: readonly StoryLine[]): string {
  const cells = story.map(({ goroutine, name, position, operation, outcome }, index) => {
    const isNew = goroutine !== 0 && goroutine !== story[index - 1]?.goroutine;
    return [isNew ? `goroutine ${goroutine}${name ? ` (${name})` : ""}` : "", placeOf(position), operation, outcome];
  });
  const widths = [0, 1, 2].map((column) => Math.min(48, Math.max(...cells.map((row) => row[column].length))));
  return cells
    .map((row) => `${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd() + "\n")
    .join("");
}
