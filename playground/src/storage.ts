// What outlives a reload. A browser may refuse storage or run out of it, so every access can fail.
import { type Program, toProgram } from "./link.js";

type Area = "sessionStorage" | "localStorage";

const prefix = "goferry.v1.";
const shelfSize = 20;

function read<T>(area: Area, key: string, convert: (data: unknown) => T): T | undefined {
  try {
    const text = window[area].getItem(prefix + key);
    return text === null ? undefined : convert(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function write(area: Area, key: string, value: unknown): boolean {
  try {
    window[area].setItem(prefix + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** This tab's text, or for a new tab the text that was last edited in any. */
export function loadDraft(): Program | undefined {
  return read("sessionStorage", "draft", toProgram) ?? read("localStorage", "draft", toProgram);
}

/** Gives whether a reload will find the text. */
export function saveDraft(program: Program): boolean {
  write("localStorage", "draft", program);
  return write("sessionStorage", "draft", program);
}

/** The programs that an example or a link has replaced, the latest first. */
export function loadShelf(): Program[] {
  return read("localStorage", "shelf", (data) => (data as unknown[]).map(toProgram)) ?? [];
}

/** Gives whether there was room. */
export function shelve(program: Program): boolean {
  const others = loadShelf().filter(({ source, stdin }) => source !== program.source || stdin !== program.stdin);
  return write("localStorage", "shelf", [program, ...others].slice(0, shelfSize));
}

/** The fragment of the link that this tab's draft started from. */
export function loadOrigin(): string | undefined {
  return read("sessionStorage", "origin", String);
}

export function saveOrigin(fragment: string): void {
  write("sessionStorage", "origin", fragment);
}

export function loadTheme(): string | undefined {
  return read("localStorage", "theme", String);
}

export function saveTheme(theme: string): void {
  write("localStorage", "theme", theme);
}
