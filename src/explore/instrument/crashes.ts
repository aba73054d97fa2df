import type { Fault } from "./fault.js";
import { positionOf, shortPosition, type Site } from "./site.js";

/** The fault of a panic or fatal error, from the report that Go would print. */
export function crashFault(report: string): Fault {
  const headline = report.split("\n").find((line) => /^(panic|fatal error|goferry): /.test(line)) ?? "";
  const frames = Array.from(report.matchAll(/^(.*)\(\)\n\t(.*)$/gm), ([, func, position]) => `${func}\n${position}`);
  const site = frames.find((frame) => !isLibrary(frame)) ?? frames.at(0) ?? "";
  return {
    kind: "panic",
    message: site === "" ? headline : `${headline} at ${shortPosition(site)}`,
    report,
    sites: [site],
    marks: [positionOf(site) || headline.replace(/\d+/g, "")],
  };
}

/** Whether a site is in the library, whose files have relative names. */
export function isLibrary(frame: Site): boolean {
  return /^(panic\n|(?!main\.)[^./\n]+[./])/.test(frame) && !/\n([A-Za-z]:)?[\\/]/.test(frame);
}
