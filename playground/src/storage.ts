// What outlives a reload. A browser may refuse storage or run out of it, so every access can fail.
// A key has the version of its value's format. docs/playground.md lists them.
import { fromProgram, type Program, toProgram } from "./program.js";

type Area = "sessionStorage" | "localStorage";

const [draftKey, originKey, themeKey] = ["goferry.v1.draft", "goferry.v1.origin", "goferry.v1.theme"];

export function read<T>(area: Area, key: string, convert: (data: unknown) => T): T | undefined {
  try {
    const text = globalThis[area].getItem(key);
    return text === null ? undefined : convert(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Stores a value, or removes the key for `undefined`. Gives whether that worked. */
export function write(area: Area, key: string, value: unknown): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(key);
    else globalThis[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function localKeys(): string[] {
  try {
    return Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? "");
  } catch {
    return [];
  }
}

/** The program of this tab, or with `localStorage` the one that was last changed in any. */
export function loadDraft(area: Area): Program | undefined {
  return read(area, draftKey, toProgram);
}

export function saveDraft(area: Area, program: Program): boolean {
  return write(area, draftKey, fromProgram(program));
}

/** The fragment of the link that this tab's draft started from. */
export function loadOrigin(): string | undefined {
  return read("sessionStorage", originKey, String);
}

export function saveOrigin(fragment: string): void {
  write("sessionStorage", originKey, fragment);
}

export function loadTheme(): string | undefined {
  return read("localStorage", themeKey, String);
}

export function saveTheme(theme: string): void {
  write("localStorage", themeKey, theme);
}
