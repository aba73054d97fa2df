// The thread in which an isolate compiles and runs programs.
import type { MessagePort } from "node:worker_threads";
import { perform } from "../../compile.js";
import { execute } from "../../execute.js";
import { compilationFor, compiledJob, type End, type RunJob } from "../../jobs.js";
import { grantedCapabilities, worldHost } from "../../world.js";
import { useFunctionCompiler } from "../../../compiler/executable.js";
import type { Host } from "../../../runtime/host.js";
import { nodeClock } from "../../../host/node/clock.js";
import { capabilityLookup } from "../../../host/context.js";
import { installedLibrary } from "../../disk/installed.js";
import { loadCapabilities } from "../../../host/node/load-capabilities.js";
import { SharedOutput } from "../../../host/node/shared-output.js";
import { nodeFileSystem } from "../../disk/source-files.js";
import { uncachedCompiler } from "../uncached-compiler.js";
import { tryWrite, writeAll } from "../../../host/node/write-all.js";
import { type Answer, eventFrame, frame, type Order } from "./protocol.js";

/** An isolate that has grown this far makes way for a fresh one. */
const retireAtBytes = 400 << 20;

export function serve(port: MessagePort, memory: SharedArrayBuffer, dist: string, saveCodeCache: () => void): void {
  useFunctionCompiler(uncachedCompiler);
  const output = new SharedOutput(memory, (fd, data) => tryWrite(1, frame(fd, data)));
  const library = installedLibrary(dist);
  const flush = (): void => output.flush();
  const answer = (event: Answer): void => (flush(), void writeAll(1, eventFrame(event)));
  let saved = false;

  async function run(job: RunJob): Promise<End> {
    const outcome = await perform(compilationFor(job), library, nodeFileSystem);
    if (!("product" in outcome)) return outcome;
    const { capabilities } = outcome.product.executable;
    const modules = await loadCapabilities(
      grantedCapabilities(job.world).filter((name) => capabilities.includes(name)),
    );
    const world = worldHost(job.world, capabilityLookup(modules, { flush, onSignal: () => () => {} }));
    const host: Host = { ...nodeClock(), ...world, write: (fd, data) => output.write(fd, data), flush };
    const end = await execute(compiledJob(job, outcome.product), host, answer);
    if (!saved) saveCodeCache();
    saved = true;
    return end;
  }

  port.on("message", async (order: Exclude<Order, { stop: true }>) => {
    const work = "run" in order ? run(order.run) : (perform(order.compile, library, nodeFileSystem) as Promise<End>);
    const end = await work.catch((error: Error) => ({ fault: `${error.stack}` }));
    answer({ end, last: process.memoryUsage.rss() > retireAtBytes });
  });
}
