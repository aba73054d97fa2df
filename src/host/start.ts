// The entry of a project that `goferry build` wrote. It ships as `host/start.js`.
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import type { Host, RunOptions } from "../runtime/host.js";
import { nodeClock } from "./clock.js";
import type { Capability, HostContext } from "./context.js";
import { mapSymbolizer } from "./map-symbolizer.js";
import { brokenPipeStatus, superviseProgram, type ThreadData } from "./supervisor.js";
import { capabilityLookup, hostInThread } from "./thread-host.js";
import { writeAll } from "./write-all.js";

type Capabilities = Readonly<Record<string, Capability>>;

/** A host for a program that has no supervisor, and so no buffer and only the ordinary stack. */
function directHost(args: readonly string[], capabilities: Capabilities): Host {
  const context: HostContext = {
    flush() {},
    onSignal(name, handler) {
      process.on(name, handler);
      return () => process.off(name, handler);
    },
  };
  return {
    ...nodeClock(),
    args,
    env: { ...process.env },
    write: (fd, data) =>
      writeAll(fd, typeof data === "string" ? Buffer.from(data, "latin1") : data) || process.exit(brokenPipeStatus),
    capability: capabilityLookup(capabilities, context),
  };
}

export function start(
  meta: { url?: string },
  capabilities: Capabilities,
  run: (options: RunOptions) => Promise<number>,
): void {
  const args = process.argv.slice(1);
  const data = workerData as Partial<ThreadData> | null;
  const runOn = (host: Host): Promise<number> => run({ host, symbolize: mapSymbolizer() });
  // A bundler that writes CommonJS leaves `import.meta` empty.
  const entry = meta.url ? new URL(meta.url) : args[0];
  if (parentPort && data?.goferryOutput) void hostInThread(parentPort, data as ThreadData, args, capabilities, runOn);
  else if (isMainThread && /\.[cm]?js$/.test(`${entry}`)) superviseProgram(entry);
  // A loader that runs TypeScript directly may not reach into other threads.
  else void runOn(directHost(args, capabilities)).then(process.exit);
}
