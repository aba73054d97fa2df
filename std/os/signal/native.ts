import * as go from "../../../src/runtime/index.js";

/** The signals that a JavaScript host can catch, by their Linux numbers. */
const names: Readonly<Record<number, string | undefined>> = {
  1: "SIGHUP",
  2: "SIGINT",
  3: "SIGQUIT",
  6: "SIGABRT",
  10: "SIGUSR1",
  12: "SIGUSR2",
  14: "SIGALRM",
  15: "SIGTERM",
  17: "SIGCHLD",
  18: "SIGCONT",
  20: "SIGTSTP",
  28: "SIGWINCH",
};

const stoppers = new Map<number, () => void>();

export function watch(number: go.int, wanted: boolean, deliver: (number: go.int) => unknown): void {
  const name = names[number];
  const signals = go.capability<go.Signals>("signals");
  if (!name || !signals || wanted === stoppers.has(number)) return;
  if (!wanted) return stoppers.get(number)?.();
  const events = go.hostEvents();
  const unwatch = signals.watch(name, () => events.spawn(deliver, number));
  stoppers.set(number, () => {
    stoppers.delete(number);
    unwatch();
    events.close();
  });
}
