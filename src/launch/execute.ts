// The one way in which a compiled job runs: for the command line, for the API and in a browser.
import { evaluate, runtimeObject } from "../compiler/executable.js";
import { explainedNatives, runExplained } from "../explore/instrument/explained.js";
import * as runtime from "../runtime/index.js";
import type { CompiledJob, End, Event } from "./jobs.js";

const go = runtimeObject(runtime);

/** Does a job in this thread. It reports every event but the last, whose content it gives. */
export async function execute(
  job: CompiledJob,
  host: runtime.Host,
  report: (event: Event) => void = () => {},
): Promise<End> {
  const { executable, options, instrumented } = job;
  // An ordinary run does not pay for setting up the checks.
  if (instrumented) return (await import("./instrumented.js")).executeInstrumented(job, instrumented, host, report);
  const { instantiate, symbolize } = evaluate(executable);
  const program = instantiate(go, explainedNatives);
  report({ started: true });
  return { exitCode: (await runExplained(program, { ...options, host, symbolize })) & 0xff };
}
