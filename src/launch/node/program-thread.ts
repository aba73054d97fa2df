// The bundle that a program's thread loads, for `goferry run` while the main thread is still compiling.
import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import type { MessagePort } from "node:worker_threads";
import { capabilityLookup, directContext } from "../../host/context.js";
import { loadCapabilities } from "../../host/node/load-capabilities.js";
import type { Notice, Report, ThreadData } from "../../host/node/supervisor.js";
import { hostInThread } from "../../host/node/thread-host.js";
import type { Host } from "../../runtime/host.js";
import { utf8 } from "../../runtime/values/text.js";
import { execute } from "../execute.js";
import type { CompiledJob, End } from "../jobs.js";
import { type OwnExecutable, relauncher } from "./own-executable.js";
import type { ReplJob } from "./repl-thread.js";
import type { SearchPart } from "./roles.js";

/** What the main thread sends once the program is compiled. */
export interface ProgramJob extends CompiledJob {
  readonly args: readonly string[];
  /** The file to draw the timeline in. */
  readonly trace?: string;
  /** Sends standard error to standard output, so that one pipe keeps their order. */
  readonly oneStream?: boolean;
  readonly own?: OwnExecutable;
}

/** Shows how a job ended as a command does, and gives the exit status. */
async function conclude(end: End, { trace }: ProgramJob, host: Host): Promise<number> {
  const refuse = (problem: string): number => (host.write(2, utf8(`goferry: ${problem}\n`)), 1);
  if ("refusal" in end) return refuse(end.refusal);
  const { exitCode = 0, timeline } = end as Extract<End, { exitCode?: number }>;
  if (trace === undefined || !timeline) return exitCode;
  const { traceFile } = await import("../../explore/report/trace-file.js");
  try {
    writeFileSync(trace, traceFile(trace, timeline, basename(host.args[0])));
    return exitCode;
  } catch (error) {
    return refuse(`cannot write the trace: ${(error as Error).message}`);
  }
}

export function awaitProgram(port: MessagePort, data: ThreadData, dist: string, saveCodeCache: () => void): void {
  port.once("message", async (job: ProgramJob | ReplJob | Notice) => {
    if ("interruption" in job) await (await import("./repl-thread.js")).serveRepl(port, data, job);
    else if ("executable" in job) await runProgram(job);
    // A fatal signal has come before the program.
    else port.postMessage({ exit: 2 } satisfies Report);
  });

  async function runProgram(job: ProgramJob): Promise<void> {
    const modules = await loadCapabilities(job.executable.capabilities);
    const [relaunch, cleanUp] = job.own ? relauncher(dist, job, job.own) : [];
    await hostInThread(
      port,
      data,
      job.args,
      (context) => capabilityLookup(modules, { ...context, relaunch }),
      async (own) => {
        const host: Host = job.oneStream ? { ...own, write: (_, data) => own.write(1, data) } : own;
        const end = await execute(job, host);
        cleanUp?.();
        if (!job.instrumented) saveCodeCache();
        return conclude(end, job, host);
      },
    );
  }
}

/** Does one thread's part of `goferry explore`, and posts the outcome. */
export async function search(port: MessagePort, { target, assignment }: SearchPart): Promise<void> {
  const { Search } = await import("../../explore/search/search.js");
  const modules = await loadCapabilities(
    target.executable.capabilities.filter((name) => name === "tls" || name === "files"),
  );
  const granted = capabilityLookup(modules, directContext());
  const search = new Search({ ...target, granted }, assignment);
  while (search.advance());
  port.postMessage(search.conclude());
}
