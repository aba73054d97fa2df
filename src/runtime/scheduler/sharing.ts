// A loop in a plain function cannot yield, so it runs the other goroutines on top of its own stack.
import { active, halt, type Instance } from "./instance.js";
import { budget, refill, switchCost } from "./switching.js";

/** How long a loop may keep the others waiting; in time slices where the real clock must have no say. */
const patienceMilliseconds = 20;
const patienceSlices = 200;

let loopStart = 0;
/** How many loops lie beneath the running goroutine. */
let nesting = 0;

/** Counts iterations of a loop in a plain function, and now and then runs the other goroutines. */
export function share(rounds = 1): void {
  if ((budget.plain -= rounds) < 0) endPlainSlice(active);
}

/** What a plain loop does at the end of a time slice. */
export function endPlainSlice(instance: Instance): void {
  refill();
  if (isOverdue(instance)) runOthers(instance);
  if (instance.exitCode !== undefined) throw halt;
}

function isOverdue(instance: Instance): boolean {
  // Whatever runs on top holds this loop up, so a short loop may finish, and loops pile up ever more slowly.
  const factor = 1 + nesting / 4;
  if (instance.loopSlices++ === 0) loopStart = instance.host.monotonic();
  if (instance.seeded || instance.virtualTime) {
    instance.timers?.tick();
    return instance.loopSlices >= patienceSlices * factor;
  }
  return instance.host.monotonic() - loopStart >= patienceMilliseconds * factor;
}

/** Runs the others until each has had a turn and a time slice is over, or none is left to run. */
function runOthers(instance: Instance): void {
  const beneath = instance.current;
  instance.host.flush?.();
  instance.endSlice();
  beneath.reason = "running";
  beneath.nativeCalls = undefined;
  nesting++;
  try {
    for (let waiting = instance.runQueue.length; instance.exitCode === undefined;) {
      if ((budget.slice -= switchCost) < 0) {
        if (waiting <= 0) break;
        instance.endSlice();
      }
      if (instance.runNext === null || instance.seeded) waiting--;
      const goroutine = instance.pick();
      if (goroutine === null) break;
      instance.resumeGoroutine(goroutine);
    }
  } finally {
    nesting--;
  }
  instance.loopSlices = 0;
  beneath.reason = "";
}
