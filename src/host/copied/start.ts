// The entry of a command that `goferry build` wrote. It ships as `host/start.js`.
import { createRequire } from "node:module";
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import type { Host } from "../../runtime/host.js";
import { type Capability, capabilityLookup, directContext } from "../context.js";
import { type Run, start as startDirectly } from "./direct.js";
import { tuneEngine } from "../node/engine.js";
import { superviseProgram, type ThreadData } from "../node/supervisor.js";
import { hostInThread } from "../node/thread-host.js";
import { create as createSymbolizer } from "./traces.js";

type Capabilities = Readonly<Record<string, Capability>>;

const builtin = createRequire(process.execPath);

export function start(meta: { url?: string }, capabilities: Capabilities, run: Run): void {
  const args = process.argv.slice(1);
  const data = workerData as Partial<ThreadData> | null;
  const runOn = (host: Host): Promise<number> => run({ host, symbolize: createSymbolizer() });
  // A bundler that writes CommonJS leaves `import.meta` empty.
  const entry = meta.url ? new URL(meta.url) : args[0];
  if (parentPort && data?.goferryOutput) {
    tuneEngine();
    void hostInThread(
      parentPort,
      data as ThreadData,
      args,
      (context) => capabilityLookup(capabilities, context, builtin),
      runOn,
    );
  } else if (isMainThread && /\.[cm]?js$/.test(`${entry}`)) {
    superviseProgram(entry);
  } else {
    // A loader that runs TypeScript directly may not reach into other threads.
    startDirectly(run, capabilityLookup(capabilities, directContext(), builtin));
  }
}
