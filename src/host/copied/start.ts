// The entry of a command that `goferry build` wrote. It ships as `host/start.js`.
import { createRequire } from "node:module";
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import type { Host } from "../../runtime/host.js";
import { type Capability, capabilityLookup, type HostContext, type Relaunch } from "../context.js";
import { processHost } from "../node/process-host.js";
import type { Run } from "./direct.js";
import { superviseProgram, type ThreadData } from "../node/supervisor.js";
import { hostInThread } from "../node/thread-host.js";
import { create as createSymbolizer } from "./traces.js";

type Capabilities = Readonly<Record<string, Capability>>;

const builtin = createRequire(process.execPath);

/** The program's own path is that of a script, which only Node can start. */
const relaunch: Relaunch = (command, start) => {
  if (command.path !== process.argv[1]) return start(command);
  const [name, ...rest] = command.args;
  return start({ ...command, path: process.execPath, args: [name, ...process.execArgv, command.path, ...rest] });
};

export function start(meta: { url?: string }, capabilities: Capabilities, run: Run): void {
  const args = process.argv.slice(1);
  const data = workerData as Partial<ThreadData> | null;
  const runOn = (host: Host): Promise<number> => run({ host, symbolize: createSymbolizer() });
  const lookup = (context: HostContext): Host["capability"] =>
    capabilityLookup(capabilities, { ...context, relaunch }, builtin);
  // A bundler that writes CommonJS leaves `import.meta` empty.
  const entry = meta.url ? new URL(meta.url) : args[0];
  if (parentPort && data?.goferryOutput) {
    void hostInThread(parentPort, data as ThreadData, args, lookup, runOn);
  } else if (isMainThread && /\.[cm]?js$/.test(`${entry}`)) {
    superviseProgram(entry);
  } else {
    // A loader that runs TypeScript directly may not reach into other threads.
    void runOn(processHost(lookup)).then(process.exit);
  }
}
