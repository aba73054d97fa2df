// An ordinary run with --race, --leaks or --trace.
import { describeDeadlock } from "../../runtime/scheduler/crash.js";
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { halt } from "../../runtime/scheduler/instance.js";
import { fromUtf8, utf8 } from "../../runtime/values/text.js";
import type { Fault } from "./fault.js";
import { findLeaks } from "./leaks.js";
import { crashFault } from "./crashes.js";
import type { Site } from "./site.js";
import type { Actor } from "./subject.js";
import { stuckFault } from "./waits.js";
import { Monitor, type MonitorOptions } from "./monitor.js";

/** The exit codes of a program that would otherwise have succeeded. */
export const raceStatus = 66;
const leakStatus = 1;

/** Runs a program as usual, and writes what it finds to standard error. */
export class InstrumentedRun extends Monitor {
  private returned = false;

  constructor(private readonly options: MonitorOptions & { readonly leaks: boolean }) {
    super(options);
  }

  protected override report(fault: Fault, actor: Actor, site: Site): void {
    super.report(fault, actor, site);
    if (fault.kind === "race") this.outside.write(2, utf8(fault.report));
  }

  override racesToFail(): number {
    return this.faults.filter(({ kind }) => kind === "race").length;
  }

  protected override mainReturned(): void {
    if (this.options.leaks) this.returned = true;
    else this.finish(0);
  }

  override resumeGoroutine(goroutine: Goroutine): void {
    super.resumeGoroutine(goroutine);
    if (!this.returned || this.afterMain) return;
    const { leaked } = findLeaks(this);
    this.afterExit = false;
    if (leaked.length > 0) {
      const fault = stuckFault("leak", this.stuck(leaked));
      this.reportStuck(fault);
      this.tell(`Found ${leaked.length} leaked goroutine(s), which can never proceed:\n${fault.report}`);
    }
    this.finish(leaked.length > 0 ? leakStatus : 0);
  }

  override deadlock(): void {
    const fault = stuckFault("deadlock", this.stuck(this.actors.values()));
    this.reportStuck(fault);
    super.crash(describeDeadlock() + (fault.report && `\n${utf8(fault.report)}`));
  }

  protected override fail(thrown: unknown): void {
    if (thrown !== halt || this.afterExit) super.fail(thrown);
  }

  protected override crash(report: string): void {
    if (!this.afterExit) {
      const fault = crashFault(fromUtf8(report));
      this.report(fault, this.actor, fault.sites[0]);
    }
    super.crash(report);
  }

  override finish(exitCode: number): void {
    if (this.afterExit) {
      this.lostGoroutine = true;
    } else if (exitCode === 0 && this.options.testing && this.options.leaks && !this.returned && this.current.id > 0) {
      this.returned = true;
      this.retire(this.current);
    } else if (this.exitCode === undefined) {
      const races = this.racesToFail();
      const isTold = exitCode === 2 || (exitCode === 1 && this.options.testing === true);
      if (races > 0 && !isTold) this.tell(`Found ${races} data race(s)\n`);
      const succeeded = exitCode === 0 || this.faults.some(({ kind }) => kind === "leak");
      super.finish(races > 0 && succeeded ? raceStatus : exitCode);
    }
  }

  private tell(text: string): void {
    try {
      this.outside.write(2, utf8(text));
    } catch (thrown) {
      if (thrown !== halt) throw thrown;
    }
  }
}
