// Runs a built command in the thread that imports it, with no buffer and the ordinary stack. Ships as `host/direct.js`.
import type { Host, RunOptions } from "../../runtime/host.js";
import { nodeClock } from "../node/clock.js";
import { create as createSymbolizer } from "./traces.js";
import { brokenPipeStatus, writeAll } from "../node/write-all.js";

export type Run = (options: RunOptions) => Promise<number>;

export function start(run: Run, capability?: Host["capability"]): void {
  const write: Host["write"] = (fd, data) =>
    writeAll(fd, typeof data === "string" ? Buffer.from(data, "latin1") : data) || process.exit(brokenPipeStatus);
  const host = { ...nodeClock(), args: process.argv.slice(1), env: process.env, write, capability };
  void run({ host, symbolize: createSymbolizer() }).then(process.exit);
}
