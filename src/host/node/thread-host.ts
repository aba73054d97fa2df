import type { MessagePort } from "node:worker_threads";
import type { Host } from "../../runtime/host.js";
import { nodeClock } from "./clock.js";
import type { HostContext } from "../context.js";
import { SharedOutput } from "./shared-output.js";
import type { Report, ThreadData } from "./supervisor.js";
import { brokenPipeStatus, writeAll } from "./write-all.js";

function signalsThrough(port: MessagePort): HostContext["onSignal"] {
  const report = (message: Report): void => port.postMessage(message);
  return (signal, handler) => {
    const listener = (message: { signal?: string }): void => void (message.signal === signal && handler());
    port.on("message", listener);
    report({ signal, listen: true });
    return () => {
      port.off("message", listener);
      report({ signal, listen: false });
    };
  };
}

/** Runs a program in the thread that `superviseProgram` started, and reports its exit status. */
export async function hostInThread(
  port: MessagePort,
  data: ThreadData,
  args: readonly string[],
  capabilities: (context: HostContext) => Host["capability"],
  run: (host: Host) => Promise<number>,
): Promise<void> {
  const output = new SharedOutput(data.goferryOutput, writeAll);
  const exit = (status: number): void => {
    port.postMessage({ exit: output.broken ? brokenPipeStatus : status } satisfies Report);
    // Nothing of the program may run while the supervisor ends the process.
    Atomics.wait(new Int32Array(data.goferryOutput), 0, 0);
  };
  const flush = (): void => {
    output.flush();
    if (output.broken) exit(brokenPipeStatus);
  };
  const status = await run({
    ...nodeClock(),
    args,
    env: { ...process.env },
    write(fd, bytes): void {
      output.write(fd, bytes);
      if (output.broken) exit(brokenPipeStatus);
    },
    flush,
    capability: capabilities({ flush, onSignal: signalsThrough(port) }),
  });
  flush();
  exit(status);
}
