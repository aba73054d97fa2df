// The work that src/explore does in a thread with a large stack: a run with checks, a replay, or part of a search.
import { writeFileSync } from "node:fs";
import type { MessagePort } from "node:worker_threads";
import {
  type Checks,
  replay,
  startInstrumented,
  type Target,
  TokenError,
  type InstrumentedEnd,
} from "../../explore/index.js";
import { traceFile } from "../../explore/report/trace-file.js";
import { type Assignment, Search } from "../../explore/search/search.js";
import { capabilityLookup, directContext } from "../../host/context.js";
import { loadCapabilities } from "../../host/node/load-capabilities.js";
import type { Host, RunOptions } from "../../runtime/host.js";
import { utf8 } from "../../runtime/values/text.js";

/** What `run` adds to a job for `--race`, `--leaks`, `--trace` or `--replay`. */
export interface InstrumentedJob
  extends Omit<Checks, "timeline">, Pick<Target, "sources" | "stdin" | "files" | "testing"> {
  readonly trace?: string;
  readonly token?: string;
}

/** Runs an instrumented program, and gives its exit status. */
export async function runInstrumentedJob(
  executable: Target["executable"],
  job: InstrumentedJob,
  options: RunOptions,
): Promise<number> {
  const { host } = options;
  const target = { ...job, executable, args: host.args, env: host.env, tls: () => host.capability?.("tls") };
  const refuse = (problem: string): number => (host.write(2, utf8(`goferry: ${problem}\n`)), 1);
  let instrumented: InstrumentedEnd;
  try {
    const write: Host["write"] = (fd, data) => host.write(fd, data);
    if (job.token !== undefined) instrumented = replay(target, job.token, write);
    else
      instrumented = await startInstrumented(target, { ...options, ...job, timeline: job.trace !== undefined }).ended;
  } catch (error) {
    if (error instanceof TokenError) return refuse(error.message);
    throw error;
  }
  try {
    if (job.trace !== undefined) writeFileSync(job.trace, traceFile(job.trace, instrumented.timeline, host.args[0]));
  } catch (error) {
    return refuse(`cannot write the trace: ${(error as Error).message}`);
  }
  return instrumented.exitCode;
}

/** What a search's thread starts with. */
export interface SearchData {
  readonly goferrySearch: { readonly target: Target; readonly assignment: Assignment };
}

/** Does one thread's part of a search, and posts the outcome. */
export async function searchInThread(port: MessagePort, { goferrySearch }: SearchData): Promise<void> {
  const { target, assignment } = goferrySearch;
  const modules = await loadCapabilities(target.executable.capabilities.filter((name) => name === "tls"));
  const granted = capabilityLookup(modules, directContext());
  const search = new Search({ ...target, tls: () => granted("tls") }, assignment);
  while (search.advance());
  port.postMessage(search.conclude());
}
