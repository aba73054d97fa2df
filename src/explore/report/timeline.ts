import type { Note, Recording } from "../instrument/events.js";
import type { Fault } from "../instrument/fault.js";
import { frameOf, operationOf } from "../instrument/site.js";
import type { Timeline, TimelineEvent, TimelineOutput } from "../results.js";

/** The text of each Go file, by the name that positions use. */
export type Sources = Readonly<Record<string, string>>;

/** Nanoseconds as Go would roughly print them. */
export function formatTime(nanoseconds: number): string {
  const units = [
    [1e9, "s"],
    [1e6, "ms"],
    [1e3, "µs"],
    [1, "ns"],
  ] as const;
  const [size, unit] = units.find(([least]) => nanoseconds >= least) ?? [1, "s"];
  return `${Number((nanoseconds / size).toFixed(3))}${unit}`;
}

function wordsFor({ kind, detail, cause }: Note, notes: readonly Note[]): string {
  const other = cause === undefined ? undefined : notes[cause].goroutine;
  switch (kind) {
    case "go":
      return `starts goroutine ${detail}`;
    case "receive":
      if (detail !== undefined) return detail === "closed" ? "finds the channel closed" : "receives from a timer";
      return other === undefined ? "receives" : `receives from goroutine ${other}`;
    case "wait":
      return detail === "sleep" ? "sleeps" : "waits";
    case "wake":
      return other === undefined ? "wakes" : `is woken by ${other === 0 ? "a timer" : `goroutine ${other}`}`;
    case "timer":
      return `time moves on to ${detail}`;
    case "sync":
    case "fault":
      return detail ?? "";
    default:
      return `${kind}s`;
  }
}

/** The text of a case of the `select` that begins on a line. */
function caseText(lines: readonly string[], line: number, index: number): string {
  const text = lines.slice(line - 1, line + 500).join("\n");
  const tokens = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|`[^`]*`|:=|[{}()[\]:]|\bcase\b/g;
  const from = Math.max(0, text.search(/\bselect\b/));
  let [depth, count, start] = [0, 0, -1];
  for (const { 0: token, index: at } of text.slice(from).matchAll(tokens)) {
    if (/^[{([]$/.test(token)) depth++;
    else if (/^[})\]]$/.test(token) && --depth === 0) break;
    else if (depth === 1 && token === "case" && count++ === index) start = from + at;
    else if (depth === 1 && token === ":" && start >= 0)
      return text
        .slice(start, from + at)
        .replace(/\s+/g, " ")
        .slice(0, 60);
  }
  return "";
}

/** For each access of a race among the notes, the index of the other. */
function rivalsOf(notes: readonly Note[]): Map<number, number> {
  const [firsts, rivals] = [new Map<Fault, number>(), new Map<number, number>()];
  for (const [index, { fault }] of notes.entries()) {
    if (fault?.kind !== "race") continue;
    const first = firsts.get(fault);
    if (first === undefined) firsts.set(fault, index);
    else rivals.set(first, index).set(index, first);
  }
  return rivals;
}

/** The timeline of a run. Given a fault, it ends there and marks no other. */
export function timelineOf(
  { notes = [], prints, names: functions, cutAt, printsCutAt }: Recording,
  sources: Sources,
  fault?: Fault,
): Timeline {
  const end = fault ? notes.findLastIndex((note) => note.fault === fault) + 1 : notes.length;
  const rank = (index: number): number => notes[index].rank ?? index;
  const order = Array.from({ length: end }, (_, index) => index)
    .filter((index) => !fault || notes[index].kind !== "fault" || notes[index].fault === fault)
    .sort((a, b) => rank(a) - rank(b));
  const newIndex = new Map(order.map((old, index) => [old, index]));
  const lines = new Map<string, string[]>();
  const names = new Map<number, string>();
  const rivals = rivalsOf(order.map((index) => notes[index]));
  const events = order.map((index, at): TimelineEvent => {
    const note = notes[index];
    const { kind, goroutine, step, time, subject, site } = note;
    const position = frameOf(site);
    if (position && !lines.has(position.file)) lines.set(position.file, sources[position.file]?.split("\n") ?? []);
    const source = (position && lines.get(position.file)?.[position.line - 1]?.trim()) ?? "";
    if (!names.get(goroutine))
      names.set(goroutine, functions.get(goroutine) ?? (kind === "start" ? "" : (position?.func ?? "")));
    const chosen =
      position &&
      note.chosen !== undefined &&
      !note.inLibrary &&
      caseText(lines.get(position.file) as string[], position.line, note.chosen);
    const cause = newIndex.get(note.cause ?? -1);
    const text = wordsFor(note, notes);
    const { value } = kind === "receive" && note.cause !== undefined ? notes[note.cause] : note;
    const extras = {
      ...(value !== undefined && { value }),
      ...(kind === "wait" && { reason: note.detail }),
      ...(note.awaited?.length && { awaited: note.awaited }),
      ...(note.heldUp && { heldUp: note.heldUp }),
      ...(chosen && { chosen }),
      ...(note.inLibrary && { inLibrary: true as const }),
      ...(rivals.has(at) && { rival: rivals.get(at) }),
    };
    return {
      kind,
      goroutine,
      step,
      time,
      position,
      operation: operationOf(site),
      source,
      text,
      subject,
      cause,
      ...extras,
    };
  });
  let before = 0;
  const output = prints
    .filter(({ moment }) => !fault || moment < end)
    .map(({ moment, goroutine, site, fd, text }): TimelineOutput => {
      while (before < order.length && rank(order[before]) < moment) before++;
      return { before, goroutine, position: frameOf(site), stream: fd === 1 ? "stdout" : "stderr", text };
    });
  // A fault may come before the cut, and the earlier access of a race may be the first thing after it.
  const isCut = cutAt !== undefined && (!fault || cutAt < end);
  const cuts = {
    ...(isCut && { cutAt: order.filter((index) => rank(index) <= cutAt - 1).length }),
    ...(printsCutAt !== undefined && (!fault || printsCutAt < end) && { outputCut: true as const }),
  };
  const goroutines = [...names].map(([id, name]) => ({ id, name: ["clock", "main"][id] ?? name }));
  return { version: 1, goroutines: goroutines.sort((a, b) => a.id - b.id), events, output, ...cuts };
}
