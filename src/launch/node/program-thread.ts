// The bundle that the thread of `goferry run` loads while the main thread is still compiling.
import type { MessagePort } from "node:worker_threads";
import { evaluate, type Executable, runtimeObject } from "../../compiler/executable.js";
import type { RunOptions } from "../../runtime/host.js";
import * as runtime from "../../runtime/index.js";
import { capabilityLookup } from "../../host/context.js";
import { hostInThread } from "../../host/node/thread-host.js";
import { loadCapabilities } from "../../host/node/load-capabilities.js";
import type { ReplJob } from "./repl-thread.js";
import type { ThreadData } from "../../host/node/supervisor.js";
import { explainedNatives, runExplained } from "../../explore/instrument/explained.js";
import type { SearchData, InstrumentedJob } from "./instrumented-thread.js";

/** What the main thread sends once the program is compiled. */
export interface ProgramJob {
  readonly executable: Executable;
  readonly args: readonly string[];
  readonly options: Omit<RunOptions, "host" | "symbolize">;
  /** Present if the program is instrumented. */
  readonly watch?: InstrumentedJob;
  /** Sends standard error to standard output, so that one pipe keeps their order. */
  readonly oneStream?: boolean;
}

export function awaitProgram(port: MessagePort, data: ThreadData, beforeExit: () => void): void {
  const go = runtimeObject(runtime);
  port.once("message", async (job: ProgramJob | ReplJob) => {
    if ("interruption" in job) return (await import("./repl-thread.js")).serveRepl(port, data, job);
    const { executable, args, options, watch, oneStream } = job;
    const modules = await loadCapabilities(executable.capabilities);
    await hostInThread(
      port,
      data,
      args,
      (context) => capabilityLookup(modules, context),
      async (own) => {
        const host: RunOptions["host"] = oneStream ? { ...own, write: (_, data) => own.write(1, data) } : own;
        if (watch)
          return (await import("./instrumented-thread.js")).runInstrumentedJob(executable, watch, { ...options, host });
        const { instantiate, symbolize } = evaluate(executable);
        const status = await runExplained(instantiate(go, explainedNatives), { ...options, host, symbolize });
        beforeExit();
        return status;
      },
    );
  });
}

/** Makes this thread do a part of `goferry explore`. */
export async function search(port: MessagePort, data: SearchData): Promise<void> {
  await (await import("./instrumented-thread.js")).searchInThread(port, data);
}
