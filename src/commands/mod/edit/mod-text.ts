// A go.mod or go.work file with its comments, which can be changed and then laid out as the go command does it.
import { canonicalVersion, compareVersions } from "../../../loader/versions.js";

/** The arguments of one directive. */
export interface Entry {
  /** The comment lines before it, with "" for a blank one. */
  above: string[];
  words: string[];
  /** The comment at the end of its line, or "". */
  beside: string;
}

/** A directive alone on its line or a parenthesised block of them; with no verb, comments that stand apart. */
export interface Section {
  readonly verb: string;
  isBlock: boolean;
  above: string[];
  entries: Entry[];
  /** The comments on and around the parentheses. A section without any is written as a line if it has one entry. */
  frame: { opening: string; last: string[]; closing: string };
}

export function section(verb: string, entries: Entry[] = [], above: string[] = []): Section {
  return { verb, isBlock: false, above, entries, frame: { opening: "", last: [], closing: "" } };
}

/** Quotes are kept only where a word needs them. */
function plain(word: string): string {
  return /^"[^ "'`\\()[\]{},]+"$/.test(word) && !/\/[/*]/.test(word) ? word.slice(1, -1) : word;
}

function splitLine(line: string): { words: string[]; comment: string } {
  const words: string[] =
    line.match(/\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|[()[\]{},]|(?:(?!\/\/)[^ \t\r()[\]{},])+/g) ?? [];
  const comment = words.at(-1)?.startsWith("//") ? (words.pop() ?? "") : "";
  return { words: words.map(plain), comment: comment.replace(/[ \t]+$/, "") };
}

/** Splits a file that is known to be well formed. Its text has one byte in each code unit, so that all bytes survive. */
export function readSections(text: string): Section[] {
  const sections: Section[] = [];
  let block: Section | undefined;
  let above: string[] = [];
  const taken = (): string[] => above.splice(0);
  for (const line of [...text.split("\n"), ""]) {
    const { words, comment } = splitLine(line);
    if (words.length === 0 && comment) {
      above.push(comment);
    } else if (words.length === 0 && block) {
      if (above.length > 0 ? above.at(-1) !== "" : block.entries.length > 0) above.push("");
    } else if (words.length === 0) {
      if (above.length > 0) sections.push(section("", [], taken()));
    } else if (block && words[0] === ")") {
      if (above.join("") === "") above = [];
      block.frame = { ...block.frame, last: taken(), closing: comment };
      block = undefined;
    } else if (block) {
      block.entries.push({ above: taken(), words, beside: comment });
    } else if (words[1] === "(") {
      const opened = section(words[0], [], taken());
      sections.push(opened);
      opened.isBlock = true;
      opened.frame.opening = comment;
      if (words[2] !== ")") block = opened;
    } else {
      sections.push(section(words[0], [{ above: taken(), words: words.slice(1), beside: comment }]));
    }
  }
  return sections;
}

function compareWords(a: readonly string[], b: readonly string[]): number {
  const at = a.findIndex((word, index) => word !== b[index]);
  return at < 0 ? a.length - b.length : at >= b.length || a[at] > b[at] ? 1 : -1;
}

function orderOf(verb: string, language: number): (a: Entry, b: Entry) => number {
  const ends = ({ words }: Entry): string[] => (words.length === 1 ? [words[0], words[0]] : [words[1], words[3]]);
  if (verb === "retract")
    return (a, b) => compareVersions(ends(b)[0], ends(a)[0]) || compareVersions(ends(b)[1], ends(a)[1]);
  if (verb === "exclude" && language >= 21)
    return (a, b) => compareWords([a.words[0]], [b.words[0]]) || compareVersions(a.words[1], b.words[1]);
  return (a, b) => compareWords(a.words, b.words);
}

/** Spells versions in full, drops directives that repeat, and sorts each block. */
export function normalise(sections: readonly Section[], language: number): void {
  for (const { verb, entries } of sections) {
    if (!["exclude", "replace"].includes(verb)) continue;
    for (const entry of entries)
      entry.words = entry.words.map((word, at, all) =>
        at > 0 && all[at - 1] !== "=>" ? canonicalVersion(word) : word,
      );
  }
  for (const verb of ["exclude", "replace", "tool", "ignore"]) {
    const own = sections.filter((it) => it.verb === verb);
    const entries = own.flatMap((it) => it.entries);
    // Of two replacements the last stays, and of the others the first.
    const byKey = new Map(
      (verb === "replace" ? entries : entries.toReversed()).map((it) => [it.words.join(" ").split("=>")[0], it]),
    );
    const kept = new Set(byKey.values());
    for (const it of own) it.entries = it.entries.filter((entry) => kept.has(entry));
  }
  for (const { verb, entries } of sections) entries.sort(orderOf(verb, language));
}

function lineOf(words: readonly string[], comment: string): string {
  const text = words.reduce(
    (line, word, at) => line + (/^[,\])}]$/.test(word) || /^[[({]$/.test(words[at - 1]) ? "" : " ") + word,
  );
  return comment ? `${text} ${comment}` : text;
}

function linesOf({ verb, above, entries, frame }: Section): string[] {
  if (entries.length === 0) return verb ? [] : above;
  if (entries.length === 1 && frame.last.length === 0) {
    const [only] = entries;
    const after = only.beside && frame.closing ? [frame.closing] : [];
    return [...above, ...only.above, lineOf([verb, ...only.words], only.beside || frame.closing), ...after];
  }
  const inside = entries.flatMap((entry) => [...entry.above, lineOf(entry.words, entry.beside)]);
  const indented = inside.map((line) => line && `\t${line}`);
  return [...above, lineOf([verb, "("], frame.opening), ...indented, ...frame.last, lineOf([")"], frame.closing)];
}

export function writeSections(sections: readonly Section[]): string {
  const texts = sections.map((it) => linesOf(it).join("\n")).filter((text) => text !== "");
  return `${texts
    .join("\n\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/^\n+/, "")}\n`;
}
