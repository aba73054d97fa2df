import { byId } from "./dom.js";

export type Tone = "plain" | "bad";

/** Shows a message at the foot of the page, where screen readers announce it. */
export function say(message: string, tone: Tone = "plain"): void {
  const status = byId("status");
  if (status.textContent !== message) status.textContent = message;
  status.className = tone;
}

export function said(): string {
  return byId("status").textContent;
}

/** Each browser has its own words for a module that did not arrive. */
export function isDownloadFailure(message: string): boolean {
  return /import(ed|ing a) module/i.test(message);
}

export const downloadFailed = "Part of the playground could not be downloaded. Check the connection, and try again.";

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return isDownloadFailure(message) ? downloadFailed : message;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
