import type { Frame } from "../../runtime/host.js";

/**
 * A place in instrumented code, as one constant string of up to three lines: the function, `file:line`, and the source
 * text of the operation. It is empty for an operation that the library performs in a goroutine of its own.
 */
export type Site = string;

/** The position of a site, if it has one. */
export function frameOf(site: Site): Frame | undefined {
  const [func, position] = site.split("\n");
  if (position === undefined) return undefined;
  const colon = position.lastIndexOf(":");
  return { func, file: position.slice(0, colon), line: Number(position.slice(colon + 1)) };
}

/** The site of a frame. */
export function siteOf(frame: Frame | undefined): Site {
  return frame ? `${frame.func}\n${frame.file}:${frame.line}` : "";
}

/** `file:line`, or the empty string. */
export function positionOf(site: Site): string {
  return site.split("\n")[1] ?? "";
}

/** The source text of the operation, or the empty string. */
export function operationOf(site: Site): string {
  return site.split("\n")[2] ?? "";
}

/** `file:line` without the file's folder. */
export function shortPosition(site: Site): string {
  return positionOf(site).replace(/^.*[\\/]/, "") || "the library";
}

/** FNV-1a. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

const keys = new Map<Site, number>();

/**
 * Names a site in replay tokens, by its function and the start of its operation, so that its line and layout may
 * change. It has 15 bits, and is never 0.
 */
export function keyOf(site: Site): number {
  let key = keys.get(site);
  if (key === undefined) {
    const [func, , operation = ""] = site.split("\n");
    const start = /^(?:<-)?[\w.*]*/.exec(operation.replace(/\s+|\.\.\.$/g, ""))?.[0];
    if (keys.size > 100_000) keys.clear();
    keys.set(site, (key = 1 + (hashOf(`${func} ${start}`) % 32_767)));
  }
  return key;
}

/** The function of a site, with a function literal counting as the one that it stands in. */
export function functionOf(site: Site): string {
  return site.split("\n")[0].replace(/(?:\.(?:func|gowrap|deferwrap)\d+|-range\d+|\.\d+)+$/, "");
}
