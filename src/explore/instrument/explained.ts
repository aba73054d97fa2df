import type { Program, RunOptions } from "../../runtime/host.js";
import { describeDeadlock } from "../../runtime/scheduler/crash.js";
import { Scheduler } from "../../runtime/scheduler/scheduler.js";
import { nextLock } from "../../runtime/scheduler/switching.js";
import { allGoroutines } from "../../runtime/scheduler/trace.js";
import { utf8 } from "../../runtime/values/text.js";
import { trackLocks, wanted, type Natives } from "./locks.js";
import { explainWaits, lockCycle } from "./waits.js";

/** An ordinary run, but for what a deadlock adds to Go's report: who holds the locks. */
class ExplainingScheduler extends Scheduler {
  override deadlock(): void {
    const goroutines = allGoroutines().filter(({ reason }) => reason.includes("Mutex"));
    const stuck = goroutines.map((goroutine) => ({ goroutine, site: wanted.get(goroutine)?.claim.site ?? "" }));
    const explanation = explainWaits(stuck, lockCycle(goroutines));
    this.crash(describeDeadlock() + (explanation && `\n${utf8(explanation)}`));
  }
}

/** A lock that the library takes has no site. */
function takeSite(): string {
  const { site } = nextLock;
  nextLock.site = "";
  return site;
}

/** Adapts a package's natives for `runExplained`. */
export function explainedNatives(path: string, natives: object): object {
  return path === "sync" ? trackLocks(natives as Natives, takeSite) : natives;
}

/** Like `runMain`, for a program whose natives have passed through `explainedNatives`. */
export function runExplained(program: Program, options: RunOptions): Promise<number> {
  const scheduler = new ExplainingScheduler(options);
  scheduler.startMain(program);
  scheduler.drive();
  return scheduler.exited;
}
