// Runs a built command that uses `syscall/js`, in a page or on Node, in the thread that imports it. Ships as `host/page.js`.
import type { RunOptions } from "../../runtime/host.js";
import type { Capability } from "../context.js";
import { embed } from "./embed.js";

export function start(
  capabilities: Readonly<Record<string, Capability>>,
  run: (options: RunOptions) => Promise<number>,
): void {
  const { process: node } = globalThis as { process?: Partial<NodeJS.Process> };
  const options = embed(capabilities);
  options.onBusy?.(true);
  void run({ ...options, host: { ...options.host, args: node?.argv?.slice(1) ?? ["js"] } }).then((status) => {
    // An empty write calls back once the earlier ones are out.
    if (node?.stdout && node.exit) node.stdout.write("", () => node.exit?.(status));
    else if (status !== 0) console.warn("exit code:", status);
  });
}
