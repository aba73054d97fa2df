import type { Fault } from "./fault.js";
import type { Access } from "./history.js";
import { frameOf, operationOf, positionOf, shortPosition, type Site } from "./site.js";
import type { Thread } from "./thread.js";

function stackText(sites: readonly Site[]): string {
  const lines = sites
    .map(frameOf)
    .flatMap((frame) => (frame ? [`  ${frame.func}()\n      ${frame.file}:${frame.line}\n`] : []));
  return lines.join("") || "  [in the library]\n";
}

function nameOf({ id }: Thread): string {
  return id === 1 ? "main goroutine" : `goroutine ${id}`;
}

function creation(thread: Thread): string[] {
  if (thread.id === 1) return [];
  const state = thread.finished ? "finished" : "running";
  return [`Goroutine ${thread.id} (${state}) created at:\n${stackText(thread.birth?.creation() ?? [])}`];
}

function summary({ kind, thread, site }: Access): string {
  const operation = operationOf(site);
  return `${kind}${operation && ` (${operation})`} at ${shortPosition(site)} by ${nameOf(thread)}`;
}

/** A race in the layout of Go's detector. Its stacks hold only the program's own lines. */
export function raceFault(later: Access, earlier: Access, address: number): Fault {
  const at = `at 0x${address.toString(16).padStart(12, "0")} by`;
  const kind = later.kind[0].toUpperCase() + later.kind.slice(1);
  const parts = [
    `${kind} ${at} ${nameOf(later.thread)}:\n${stackText(later.frame.stack(later.site))}`,
    `Previous ${earlier.kind} ${at} ${nameOf(earlier.thread)}:\n${stackText(earlier.frame.stack(earlier.site))}`,
    ...creation(later.thread),
    ...creation(earlier.thread),
  ];
  const sites = [later.site, earlier.site];
  return {
    kind: "race",
    message: `data race: ${summary(later)}, and ${summary(earlier)}`,
    report: `==================\nWARNING: DATA RACE\n${parts.join("\n")}==================\n`,
    sites,
    marks: sites.map(positionOf),
  };
}
