import { byId } from "./dom.js";

/** Shows a message at the foot of the page, where screen readers announce it. */
export function say(message: string, tone: "plain" | "bad" = "plain"): void {
  const status = byId("status");
  status.textContent = message;
  status.className = tone;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
