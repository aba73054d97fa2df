import type { Frame } from "../../runtime/host.js";
import type { Fault } from "./fault.js";
import type { Access } from "./history.js";
import { frameOf, operationOf, positionOf, shortPosition } from "./site.js";
import type { Thread } from "./thread.js";

function stackText(frames: readonly (Frame | undefined)[]): string {
  const lines = frames.flatMap((frame) => (frame ? [`  ${frame.func}()\n      ${frame.file}:${frame.line}\n`] : []));
  return lines.join("") || "  [in the library]\n";
}

function nameOf({ id }: Thread): string {
  return id === 1 ? "main goroutine" : `goroutine ${id}`;
}

function creation(thread: Thread): string[] {
  if (thread.id === 1) return [];
  const state = thread.finished ? "finished" : "running";
  return [`Goroutine ${thread.id} (${state}) created at:\n${stackText([frameOf(thread.origin)])}`];
}

function summary({ kind, thread, site }: Access): string {
  const operation = operationOf(site);
  return `${kind}${operation && ` (${operation})`} at ${shortPosition(site)} by ${nameOf(thread)}`;
}

/** A race in the layout of Go's detector. `stack` is that of the later access; of the earlier only its site is kept. */
export function raceFault(later: Access, earlier: Access, stack: readonly Frame[], address: number): Fault {
  const at = `at 0x${address.toString(16).padStart(12, "0")} by`;
  const kind = later.kind[0].toUpperCase() + later.kind.slice(1);
  const own = frameOf(later.site);
  const callers = stack.slice(
    1 +
      Math.max(
        0,
        stack.findIndex(({ func }) => func === own?.func),
      ),
  );
  const parts = [
    `${kind} ${at} ${nameOf(later.thread)}:\n${stackText([own, ...callers])}`,
    `Previous ${earlier.kind} ${at} ${nameOf(earlier.thread)}:\n${stackText([frameOf(earlier.site)])}`,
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
