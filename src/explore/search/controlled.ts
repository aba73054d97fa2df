// One schedule: how it ends, and which of its faults count.
import type { Program } from "../../runtime/host.js";
import type { Entry, Goroutine } from "../../runtime/scheduler/goroutine.js";
import { halt } from "../../runtime/scheduler/instance.js";
import { outgrewHost } from "../../runtime/scheduler/overflow.js";
import { stackOf } from "../../runtime/scheduler/trace.js";
import { fromUtf8 } from "../../runtime/values/text.js";
import { crashFault, isLibrary } from "../instrument/crashes.js";
import type { Fault } from "../instrument/fault.js";
import { foresee, situationOf } from "../instrument/hangs.js";
import { findLeaks } from "../instrument/leaks.js";
import { tooLate } from "../instrument/monitor.js";
import { positionOf, shortPosition, siteOf, type Site } from "../instrument/site.js";
import { Use, type Actor } from "../instrument/subject.js";
import { lockCycle, orphanFault, stuckFault } from "../instrument/waits.js";
import { Stepping } from "./stepping.js";
import type { Ending } from "./steps.js";

/** A goroutine held up for longer than this, in nanoseconds, rightly sets off a watchdog. */
const plausibleStall = 500e6;
/** A timeout of longer than this stands for never, so nothing that needs it to win is a bug. */
const conceivableStall = 600e9;
/** A run that is cut off after this many jumps of the clock, or calls of `Gosched`, may be a hang. */
const [fewJumps, fewOffers] = [16, 1000];

/** How far a run had come when it met a fault. */
export interface Moment {
  readonly steps: number;
  readonly points: number;
  /** For how many nanoseconds goroutines that could run had been held up. */
  readonly stall: number;
  /** The test that the goroutine was started for, or the empty string. */
  readonly test: string;
}

export class Controlled extends Stepping {
  ending: Ending = "finished";
  /** Whether it ended by a panic or an exit, with goroutines that could have gone on. */
  endedAbruptly = true;
  readonly moments = new Map<Fault, Moment>();
  /** For a run that is `slow`: how many more jumps of the clock it needed. */
  jumpsToEnd = 0;
  /** In a test program, what package initialisation and `TestMain` have started, which may last as long as the process. */
  private readonly fixtures = new Set<Actor>();
  private settingUp = this.options.testing === true && !this.options.firstRules;
  private mainLastRan = { step: -1, jumps: 0 };
  private stepAtHalfTime = 0;

  override startMain(program: Program): void {
    const main = (): unknown => {
      if (this.options.isExample) this.settingUp = false;
      return program.main();
    };
    super.startMain({ init: () => program.init(), main } as Program);
  }

  override start(site: string, entry: Entry, args: readonly unknown[]): Goroutine {
    const goroutine = super.start(site, entry, args);
    if (site.startsWith("testing.")) this.settingUp = false;
    if (goroutine.id > 1 && (this.settingUp || this.fixtures.has(this.actor)))
      this.fixtures.add(this.actorOf(goroutine));
    return goroutine;
  }

  /** Whether main waits in one of the ways in which a server means to wait for ever. */
  private get isServer(): boolean {
    const { testing, hearsSignals } = this.options;
    const [main] = this.actors.keys();
    return !testing && (hearsSignals === true || main?.id !== 1 || /no cases|IO wait/.test(main.reason));
  }

  /** How often the clock has moved on with the program's end no nearer. Any test must end, but main need not. */
  private get idleJumps(): number {
    if (this.options.testing) return this.quietJumps;
    const [{ lastStep }] = this.actors.size > 0 ? this.actors.values() : [this.clockActor];
    if (lastStep !== this.mainLastRan.step) this.mainLastRan = { step: lastStep, jumps: this.quietJumps };
    return this.quietJumps - this.mainLastRan.jumps;
  }

  protected override get seemsEndless(): boolean {
    const { patience = Infinity, testing } = this.options;
    if (this.runnable.length > 0) {
      const rounds = Math.min(this.offers, this.pace.idleSteps);
      return rounds > Math.max(fewOffers, 32 * patience) && testing === true && this.clock.alarms.length === 0;
    }
    const jumps = this.idleJumps;
    if (jumps <= patience / 2) this.stepAtHalfTime = this.step;
    return jumps > patience && !this.isServer;
  }

  protected override report(fault: Fault, actor: Actor, site: Site): void {
    // How long a goroutine sleeps before it gets stuck has no bearing on a leak.
    const stall = this.heldUp + (fault.kind === "leak" || fault.kind === "orphan" ? 0 : this.lateTime);
    if (stall >= conceivableStall && this.options.maxStall === undefined) return;
    super.report(fault, actor, site);
    this.moments.set(fault, {
      steps: this.steps.length,
      points: this.pace.points,
      stall,
      test: this.testOf(fault, actor, site),
    });
    if (fault.kind === "race" && this.options.until?.(fault)) {
      this.end("finished");
      throw halt;
    }
  }

  private testOf({ kind }: Fault, actor: Actor, site: Site): string {
    const { failedTests = [], findsTests } = this.options;
    if (!findsTests) return "";
    return kind === "test" ? failedTests[0] : actor.frame.test(site);
  }

  /** Whether a failure of the program's own making is no watchdog's. What follows main's return by way of a timer is. */
  get isPlausible(): boolean {
    return this.lateJumps === 0 && (this.options.maxStall !== undefined || this.heldUp < plausibleStall);
  }

  protected override mainReturned(): void {
    this.touch(this.time, Use.Look);
    if (this.afterExit) this.lostGoroutine = true;
    else this.afterMain = true;
  }

  protected override conclude(): void {
    if (this.hostWaits > 0) return this.end("cut");
    this.endedAbruptly = this.runnable.length > 0;
    if (!this.afterMain) {
      this.reportStuck(stuckFault("deadlock", this.stuck(this.actors.values())));
      return super.finish(2);
    }
    const found = findLeaks(this, this.options.memory?.leaks);
    const [leaked, orphans] = [found.leaked, found.orphans].map((all) => all.filter((one) => !this.fixtures.has(one)));
    this.afterExit = false;
    if (leaked.length > 0) this.reportStuck(stuckFault("leak", this.stuck(leaked)));
    const own = this.options.firstRules ? [] : this.stuck(orphans).filter(({ site }) => site && !isLibrary(site));
    for (const orphan of new Map(own.map((each) => [each.origin, each])).values())
      this.reportStuck(orphanFault(orphan));
    super.finish(0);
  }

  protected override cutOff(): void {
    const { firstRules, testing, memory, foresees = !firstRules } = this.options;
    // Others may go on for ever, but those in a cycle of locks never will.
    const cycle = lockCycle([...this.actors.keys()]).map((goroutine) => this.actorOf(goroutine));
    if (cycle.length > 0) this.reportStuck(stuckFault("deadlock", this.stuck(cycle)));
    const ticks = this.idleJumps >= fewJumps || (this.offers >= fewOffers && this.pace.idleSteps >= fewOffers);
    const canRunOn = this.current.id === 0 && !this.isLate && this.hostWaits === 0;
    if (cycle.length > 0 || !foresees || !ticks || !canRunOn || this.isServer) return this.end("cut");
    const situation = situationOf(this, this.stepAtHalfTime);
    const outlook = memory?.hangs.get(situation) ?? foresee(this, testing === true);
    this.afterExit = false;
    if (typeof outlook === "number") {
      this.jumpsToEnd = outlook;
      return this.end("slow");
    }
    if (outlook !== undefined) {
      memory?.hangs.set(situation, outlook);
      this.reportStuck(outlook);
    }
    this.end("cut");
  }

  protected override end(ending: Ending): void {
    this.ending = ending;
    super.finish(0);
  }

  protected override fail(thrown: unknown): void {
    if (thrown === halt && !this.afterExit) return;
    if (thrown !== tooLate && !outgrewHost(thrown)) super.fail(thrown);
    else if (this.afterExit) this.lostGoroutine = true;
    else if (thrown === tooLate) this.end("finished");
    else this.cutOff();
  }

  protected override crash(report: string): void {
    if (this.afterExit) return super.crash(report);
    const fault = crashFault(fromUtf8(report));
    const byRuntime = /^(fatal error|goferry|panic: (runtime error|sync|close of|send on|assignment to))/.test(
      fault.message,
    );
    if (byRuntime || this.isPlausible) this.report(fault, this.actor, fault.sites[0]);
    this.outside.write(2, report);
    super.finish(2);
  }

  override finish(exitCode: number): void {
    if (this.afterExit) return void (this.lostGoroutine = true);
    if (this.exitCode !== undefined) return;
    if (exitCode === 0 && this.options.testing) return this.testsPassed();
    if (exitCode !== 0 && this.isPlausible) {
      const fault = this.exitFault(exitCode);
      this.report(fault, this.actor, fault.sites[0]);
    }
    super.finish(exitCode);
  }

  private testsPassed(): void {
    this.mainReturned();
    this.retire(this.current);
  }

  private exitFault(exitCode: number): Fault {
    const { failedTests = [] } = this.options;
    if (failedTests.length > 0) {
      return {
        kind: "test",
        message: `${failedTests.join(", ")} failed`,
        report: "",
        sites: [""],
        marks: failedTests.filter((name) => !failedTests.some((other) => other.startsWith(`${name}/`))),
      };
    }
    const site =
      this.actor.site.includes("Exit") || this.actor.site.includes("Fatal")
        ? this.actor.site
        : (stackOf(this.current)
            .map(siteOf)
            .find((frame) => !isLibrary(frame)) ?? "");
    const message = `exit status ${exitCode} at ${shortPosition(site)}`;
    return { kind: "exit", message, report: "", sites: [site], marks: [positionOf(site)] };
  }
}
