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
