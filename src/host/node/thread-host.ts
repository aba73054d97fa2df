import type { MessagePort } from "node:worker_threads";
import type { Host, WriteFailure } from "../../runtime/host.js";
import { signalHeadline } from "../../runtime/signals.js";
import type { HostContext } from "../context.js";
import { nodeClock } from "./clock.js";
import { SharedOutput } from "./shared-output.js";
import { abortHook, type Notice, type Report, type ThreadData } from "./supervisor.js";
import { tryWrite } from "./write-all.js";

/** A write of this size gains little from a buffer. */
const largeWrite = 4096;

const sharedWord = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** Runs a program in the thread that `superviseProgram` started, and reports its exit status. */
export async function hostInThread(
  port: MessagePort,
  data: ThreadData,
  args: readonly string[],
  capabilities: (context: HostContext) => Host["capability"],
  run: (host: Host) => Promise<number>,
): Promise<void> {
  const output = new SharedOutput(data.goferryOutput, tryWrite);
  const handlers = new Map<string | undefined, () => void>();
  // A program can learn of a failure only from a write that is not buffered. So only a stream that works has a buffer.
  const works = [false, false, false];
  let failure: WriteFailure | undefined;
  let told = false;
  let traces = (): string => "";
  const describe = (name: string): string => signalHeadline(name) + traces();

  const end = (report: Report): void => {
    port.postMessage(report);
    // Nothing of the program may run while the supervisor ends the process.
    Atomics.wait(sharedWord(), 0, 0);
  };
  const flush = (): void => {
    output.flush();
    if (output.broken) end({ endBySignal: "SIGPIPE" });
  };
  const write: Host["write"] = (fd, bytes) => {
    failure = undefined;
    if (works[fd] && bytes.length < largeWrite && !output.lost && !output.broken) return output.write(fd, bytes);
    flush();
    failure = tryWrite(fd, bytes);
    const handlesBrokenPipe = handlers.has("SIGPIPE");
    if (failure?.code === "EPIPE" && !handlesBrokenPipe) end({ endBySignal: "SIGPIPE" });
    works[fd] = !failure && !handlesBrokenPipe && bytes.length > 0;
    told ||= failure !== undefined;
  };
  // Unless a message can wake the program, an empty event loop means that it waits for ever.
  const keepAwake = (): void => port[handlers.size > 0 ? "ref" : "unref"]();
  const subscribe = (name: string, wanted: boolean): void => {
    flush();
    works.fill(false);
    keepAwake();
    // The signal may be sent as soon as this returns.
    const done = sharedWord();
    port.postMessage({ subscribe: name, wanted, done } satisfies Report);
    Atomics.wait(done, 0, 0);
  };
  const onSignal: HostContext["onSignal"] = (name, handler) => {
    handlers.set(name, handler);
    subscribe(name, true);
    return () => (handlers.delete(name), subscribe(name, false));
  };
  // This must return, since a thread cannot be ended while the inspector runs code in it.
  Object.assign(globalThis, { [abortHook]: describe });
  port.on("message", (notice: Notice) =>
    notice.abort ? end({ crash: describe(notice.abort) }) : handlers.get(notice.signal)?.(),
  );
  keepAwake();

  const status = await run({
    ...nodeClock(),
    args,
    env: { ...process.env },
    write,
    writeFailure: () => failure,
    onFatalSignal: (given) => (traces = given),
    flush,
    capability: capabilities({ flush, onSignal, endBySignal: (name) => (flush(), end({ endBySignal: name })) }),
  });
  flush();
  const unnoticed = output.lost && !told;
  if (unnoticed) tryWrite(2, "goferry: the end of the output could not be written\n");
  end({ exit: status || Number(unnoticed) });
}
