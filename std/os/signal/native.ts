import * as go from "../../../src/runtime/index.js";

/** No host can catch the first two, and it must not catch a fault of the processor. */
const uncatchable = ["SIGKILL", "SIGSTOP", "SIGILL", "SIGBUS", "SIGFPE", "SIGSEGV"];

const stoppers = new Map<number, () => void>();

export function subscribe(number: go.int, wanted: boolean, deliver: (number: go.int) => unknown): void {
  const name = go.signalName(number);
  const signals = go.capability<go.Signals>("signals");
  if (!name || uncatchable.includes(name) || !signals || wanted === stoppers.has(number)) return;
  if (!wanted) return stoppers.get(number)?.();
  const events = go.hostEvents();
  const unsubscribe = signals.subscribe(name, () => events.spawn(deliver, number));
  stoppers.set(number, () => {
    stoppers.delete(number);
    unsubscribe();
    events.close();
  });
}
