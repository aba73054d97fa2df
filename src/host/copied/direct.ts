// Runs a built command that has no loop and uses no library, in the thread that imports it. Ships as `host/direct.js`.
import type { RunOptions } from "../../runtime/host.js";
import { nodeClock } from "../node/clock.js";
import { tryWrite } from "../node/write-all.js";
import { create as createSymbolizer } from "./traces.js";

export type Run = (options: RunOptions) => Promise<number>;

export function start(run: Run): void {
  // It can only call `print`, whose failure Go ignores too.
  const host = { ...nodeClock(), args: process.argv.slice(1), env: process.env, write: tryWrite };
  void run({ host, symbolize: createSymbolizer() }).then(process.exit);
}
