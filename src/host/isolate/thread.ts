// The thread in which an isolate compiles and runs programs.
import type { MessagePort } from "node:worker_threads";
import { perform } from "../../api/compile.js";
import type { RunJob } from "../../api/running.js";
import { grantedCapabilities, worldHost } from "../../api/world.js";
import { evaluate, runtimeFactory } from "../../compiler/executable.js";
import { runtimeName } from "../../compiler/library.js";
import type * as runtime from "../../runtime/index.js";
import { nodeClock } from "../clock.js";
import { capabilityLookup } from "../context.js";
import { installedLibrary } from "../installed.js";
import { loadCapabilities } from "../load-capabilities.js";
import { SharedOutput } from "../shared-output.js";
import { nodeFileSystem } from "../source-files.js";
import { writeAll } from "../write-all.js";
import { type Event, eventFrame, frame, type Order } from "./protocol.js";

/** An isolate that a program has blown up this far makes way for a fresh one. */
const retireAtBytes = 400 << 20;

export function serve(port: MessagePort, memory: SharedArrayBuffer, dist: string, saveCodeCache: () => void): void {
  const output = new SharedOutput(memory, (fd, data) => writeAll(1, frame(fd, data)));
  const library = installedLibrary(dist);
  const newRuntime = runtimeFactory(library.store.read(runtimeName));
  let saved = false;

  async function run({ request, world }: RunJob): Promise<Event> {
    const outcome = await perform({ kind: "command", request }, library, nodeFileSystem);
    if (!("product" in outcome)) return outcome;
    if (!saved) saveCodeCache();
    saved = true;
    const { product } = outcome;
    const flush = (): void => output.flush();
    const modules = await loadCapabilities(
      grantedCapabilities(world).filter((name) => product.capabilities.includes(name)),
    );
    const granted = capabilityLookup(modules, { flush, onSignal: () => () => {} });
    const host: runtime.Host = {
      ...nodeClock(),
      ...worldHost(world, granted),
      write: (fd, data) => output.write(fd, data),
      flush,
    };
    const [{ instantiate, symbolize }, go] = [evaluate(product), newRuntime() as typeof runtime];
    const program = instantiate(go);
    writeAll(1, eventFrame({ started: true }));
    const status = await go.runMain(program, { host, symbolize, seed: world.seed, virtualTime: world.virtualTime });
    return { exitCode: status & 0xff };
  }

  port.on("message", async (order: Exclude<Order, { stop: true }>) => {
    const work = "run" in order ? run(order.run) : perform(order.compile, library, nodeFileSystem);
    const event = await work.catch((error: Error) => ({ fault: `${error.stack}` }));
    output.flush();
    writeAll(1, eventFrame({ ...event, ...(process.memoryUsage.rss() > retireAtBytes && { last: true }) }));
  });
}
