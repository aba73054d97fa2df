// Gives signals Go's default actions in place of Node's. Only the main thread receives them.
import { signalNumber } from "../../runtime/signals.js";

/** Go drops these. Left to Node, SIGUSR1 would open its debugger and most others would end the process. */
const dropped = ["USR1", "USR2", "PIPE", "ALRM", "XCPU", "XFSZ", "VTALRM", "PROF", "IO", "PWR"];
/** Go's other fatal signals stand for faults of the processor, which would recur for ever if JavaScript caught them. */
const fatal = ["QUIT", "TRAP", "ABRT", "STKFLT", "SYS"];

/** Takes over the process's signals. Gives a function that says whether the program wants a signal delivered. */
export function takeSignals(
  deliver: (name: string) => void,
  abort: (name: string) => void,
): (name: string, wanted: boolean) => void {
  const subscribed = new Set<string>();
  const permanent = [...dropped, ...fatal].map((name) => `SIG${name}`);
  const listener = (name: string): void => {
    if (subscribed.has(name)) deliver(name);
    else if (fatal.includes(name.slice("SIG".length))) abort(name);
  };
  // V8's profiler takes its samples with SIGPROF.
  const profiled = /--(?:cpu-)?prof|--inspect(?!-port)/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  for (const name of permanent) if (name !== "SIGPROF" || !profiled) process.on(name, listener);
  return (name, wanted) => {
    subscribed[wanted ? "add" : "delete"](name);
    if (!permanent.includes(name)) process[wanted ? "on" : "off"](name, listener);
  };
}

/** Ends this process by a signal, so that its parent sees that; or else with the status that a shell would report. */
export function endBySignal(name: string): never {
  try {
    // Node ignores SIGPIPE from its start. Removing the last listener of a signal restores the system's default.
    if (name === "SIGPIPE") process.on(name, () => {}).removeAllListeners(name);
    process.kill(process.pid, name);
  } catch {
    // Windows has few signals.
  }
  return process.exit(128 + signalNumber(name));
}
