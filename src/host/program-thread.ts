// The bundle that the thread of `goferry run` loads while the main thread is still compiling.
import type { MessagePort } from "node:worker_threads";
import { evaluate, type Executable, runtimeObject } from "../compiler/executable.js";
import type { RunOptions } from "../runtime/host.js";
import * as runtime from "../runtime/index.js";
import { hostInThread } from "./thread-host.js";
import { loadCapabilities } from "./load-capabilities.js";
import type { ThreadData } from "./supervisor.js";

/** What the main thread sends once the program is compiled. */
export interface ProgramJob {
  readonly executable: Executable;
  readonly args: readonly string[];
  readonly options: Omit<RunOptions, "host" | "symbolize">;
}

export function awaitProgram(port: MessagePort, data: ThreadData, beforeExit: () => void): void {
  const go = runtimeObject(runtime);
  port.once("message", async ({ executable, args, options }: ProgramJob) => {
    const { instantiate, symbolize } = evaluate(executable);
    await hostInThread(port, data, args, await loadCapabilities(executable.capabilities), async (host) => {
      const status = await go.runMain(instantiate(go), { ...options, host, symbolize });
      beforeExit();
      return status;
    });
  });
}
