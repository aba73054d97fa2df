import type { Host, WriteFailure } from "../../runtime/host.js";
import { signalHeadline } from "../../runtime/signals.js";
import type { HostContext } from "../context.js";
import { nodeClock } from "./clock.js";
import { endBySignal, takeSignals } from "./signals.js";
import { tryWrite } from "./write-all.js";

/** The host of a program that has the process to itself, but no thread of its own. Its output has no buffer. */
export function processHost(capabilities: (context: HostContext) => Host["capability"]): Host {
  const handlers = new Map<string, () => void>();
  let failure: WriteFailure | undefined;
  let traces = (): string => "";
  const subscribe = takeSignals(
    (name) => handlers.get(name)?.(),
    (name) => (tryWrite(2, signalHeadline(name) + traces()), process.exit(2)),
  );
  const onSignal: HostContext["onSignal"] = (name, handler) => {
    handlers.set(name, handler);
    subscribe(name, true);
    // Node does not stay alive for a signal.
    const hold = setInterval(() => {}, 2 ** 30);
    return () => (handlers.delete(name), subscribe(name, false), clearInterval(hold));
  };
  return {
    ...nodeClock(),
    args: process.argv.slice(1),
    env: process.env,
    write(fd, data): void {
      failure = tryWrite(fd, data);
      if (failure?.code === "EPIPE" && !handlers.has("SIGPIPE")) endBySignal("SIGPIPE");
    },
    writeFailure: () => failure,
    onFatalSignal: (given) => (traces = given),
    capability: capabilities({ flush() {}, onSignal, endBySignal }),
  };
}
