import { ownJavaScript } from "./javascript.js";

/** Looks up those of these capabilities that a browser has: `fetch`, which stands in for sockets, and its JavaScript. */
export function browserCapabilities(names: readonly string[]): (name: string) => unknown {
  const own: Record<string, () => unknown> = { fetch: () => fetch, javascript: ownJavaScript };
  return (name) => (names.includes(name) ? own[name]?.() : undefined);
}
