// One schedule: a run in virtual time in which a policy makes every choice.
import { suspended, type Blocking } from "../../runtime/scheduler/blocking.js";
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { halt } from "../../runtime/scheduler/instance.js";
import { outgrewHost } from "../../runtime/scheduler/overflow.js";
import { Random } from "../../runtime/scheduler/random.js";
import { budget, refill } from "../../runtime/scheduler/switching.js";
import { stackOf } from "../../runtime/scheduler/trace.js";
import { fromUtf8 } from "../../runtime/values/text.js";
import { crashFault } from "../instrument/crashes.js";
import type { Fault } from "../instrument/fault.js";
import { findLeaks } from "../instrument/leaks.js";
import { positionOf, shortPosition, siteOf, type Site } from "../instrument/site.js";
import { Use, type Actor, type Subject } from "../instrument/subject.js";
import { lockCycle, stuckFault } from "../instrument/waits.js";
import { tooLate, Monitor, type MonitorOptions } from "../instrument/monitor.js";

/** Makes the choices of one schedule. */
export interface Policy {
  /** Who takes the next step, out of those that can, in order of id. Null abandons the schedule. */
  next(run: Controlled, enabled: readonly Actor[]): Actor | null;
  /** Which of the ready cases of a `select` goes ahead. */
  choose(run: Controlled, count: number): number;
}

/** What a goroutine did from one switch to the next: one synchronising operation and the code after it. */
export interface Step {
  readonly actor: Actor;
  /** The step that made the goroutine runnable, if it had waited, or -1. */
  readonly wokenBy: number;
  /** Four times the id of each subject that it used, plus the `Use`. */
  readonly uses: number[];
  readonly choices: number[];
  /** Whether it took over from a goroutine that could have gone on. */
  readonly preempts: boolean;
}

export interface ControlOptions extends MonitorOptions {
  readonly seed: number;
  readonly policy: Policy;
  readonly maxSteps: number;
  /** The reading of the host's monotonic clock at which to give up. */
  readonly deadline: number;
  /** Whether the program can see that a lock is held without waiting for it. */
  readonly triesLocks: boolean;
  /** For a test program: the tests that it has said failed. */
  readonly failedTests?: readonly string[];
  /** See `findLeaks`. */
  readonly examined?: Set<string>;
}

/** How a schedule ended. One that is `cut` ran too long, and one `abandoned` was dropped by its policy. */
export type Ending = "finished" | "cut" | "abandoned";

/** A goroutine held up for longer than this, in nanoseconds, rightly sets off a watchdog. */
const plausibleStall = 500e6;
/** A timeout of longer than this stands for never, so nothing that needs it to win is a bug. */
const conceivableStall = 600e9;
/** Main may be held up just before it returns, for this many timers. */
const maxLateJumps = 8;
/** After this many steps that change nothing, goroutines are taken to be polling. */
const pollingSteps = 100;
/** What a whole time slice counts for, in steps. */
const sliceSteps = 50;

/** Each goroutine draws from a stream of its own, so its numbers do not depend on the schedule. */
class SplitRandom extends Random {
  private readonly streams = new Map<Actor, Random>();

  constructor(
    private readonly run: Controlled,
    private readonly seed: number,
  ) {
    super(seed);
  }

  override below(limit: number): number {
    const { actor } = this.run;
    let stream = this.streams.get(actor);
    if (stream === undefined)
      this.streams.set(actor, (stream = new Random(this.seed * 2 ** 32 + (actor.lineage >>> 0))));
    if (limit > 1) this.run.drewRandom = true;
    return stream.below(limit);
  }
}

export class Controlled extends Monitor {
  override readonly random: Random;
  readonly steps: Step[] = [];
  ending: Ending = "finished";
  /** Whether it ended by a panic or an exit, with goroutines that could have gone on. */
  endedAbruptly = true;
  readonly seed: number;
  readonly maxSteps: number;
  drewRandom = false;
  /** Whether the last step ended because its goroutine offered to let others run. */
  yielded = false;
  /** How many steps on end have changed nothing. */
  idleSteps = 0;
  private readonly runnable: Actor[] = [];
  private uses: number[] = [];
  private hasActed = false;
  private hasChanged = false;
  /** The steps so far, with long ones counting for more. */
  cost = 0;
  /** How much time has passed while goroutines could have run; and that with the time since main returned. */
  private heldUp = 0;
  private stalled = 0;
  private lateJumps = 0;

  constructor(private readonly options: ControlOptions) {
    super(options);
    this.seed = options.seed;
    this.maxSteps = options.maxSteps;
    this.random = new SplitRandom(this, options.seed);
  }

  override get movesClock(): boolean {
    return !this.afterExit;
  }

  override touch(subject: Subject, use: Use): void {
    super.touch(subject, use);
    if (this.afterExit) return;
    const code = subject.id * 4 + use;
    if (!this.uses.includes(code)) this.uses.push(code);
    this.hasActed = true;
    if (use !== Use.Look) this.hasChanged = true;
  }

  /** To free a lock sooner or later makes no difference, unless somebody can see that it is held. */
  override switchPoint(unlocks: boolean): Blocking<undefined> | undefined {
    if (!this.hasActed || (unlocks && !this.options.triesLocks)) return undefined;
    this.enable(this.actor);
    return suspended();
  }

  override chooseCase(count: number): number {
    if (this.afterExit) return this.random.below(count);
    const choice = this.options.policy.choose(this, count);
    this.steps[this.steps.length - 1].choices.push(choice);
    return choice;
  }

  protected override awoke(actor: Actor): void {
    super.awoke(actor);
    this.runNext = null;
    this.hasActed = this.hasChanged = true;
    this.enable(actor);
  }

  override requeue(): void {
    this.yielded = true;
    this.enable(this.actor);
  }

  private enable(actor: Actor): void {
    const { runnable } = this;
    let index = runnable.push(actor) - 1;
    if (this.afterExit) return;
    for (; index > 0 && runnable[index - 1].id > actor.id; index--) runnable[index] = runnable[index - 1];
    runnable[index] = actor;
  }

  override nextInLine(): Goroutine | null {
    return this.runnable.shift()?.goroutine ?? null;
  }

  /** A long plain loop lets nobody else run, but cannot go on for ever. */
  override plainSliceEnded(): void {
    refill();
    if (this.spend(sliceSteps / 10)) return;
    this.cutOff();
    throw halt;
  }

  private spend(steps: number): boolean {
    const before = this.cost;
    this.cost += steps;
    const late = before >> 8 !== this.cost >> 8 && this.host.monotonic() > this.options.deadline;
    return this.cost <= this.options.maxSteps && !late;
  }

  protected override runUntilWait(): void {
    const { runnable, clockActor } = this;
    while (this.exitCode === undefined) {
      const clockRuns = this.lateJumps < maxLateJumps && this.clock.alarms.length > 0;
      if (runnable.length === 0 && !clockRuns) return this.conclude();
      if (!this.spend(1) || (this.afterMain && this.idleSteps > pollingSteps))
        return this.afterMain ? this.conclude() : this.cutOff();
      const actor = this.options.policy.next(this, clockRuns ? [clockActor, ...runnable] : runnable);
      if (actor === null) return this.end("abandoned");
      this.take(actor);
    }
  }

  private take(actor: Actor): void {
    const { runnable, steps } = this;
    const last = steps.at(-1)?.actor;
    const preempts = last !== undefined && last !== actor && !this.yielded && runnable.includes(last);
    const wokenBy = actor.wokenAt;
    actor.wokenAt = -1;
    steps.push({ actor, wokenBy, uses: (this.uses = []), choices: [], preempts });
    this.hasActed = this.hasChanged = this.yielded = false;
    if (actor === this.clockActor) {
      this.letTimePass();
    } else {
      runnable.splice(runnable.indexOf(actor), 1);
      refill();
      this.resumeGoroutine(actor.goroutine as Goroutine);
      if (budget.slice < 0) this.cost += sliceSteps;
    }
    this.idleSteps = this.hasChanged ? 0 : this.idleSteps + 1;
    // A loop may be waiting for a time that no alarm marks.
    if (this.idleSteps > 20 && this.clock.alarms.length === 0) this.clock.creep();
    this.step = steps.length - 1;
  }

  private letTimePass(): void {
    const before = Number(this.clock.peek());
    const holdsUp = this.runnable.length > 0 && this.idleSteps < pollingSteps;
    this.clock.jump();
    // Whatever follows main's return by way of a timer is as unlikely as a long stall.
    if (this.afterMain && this.lateJumps++ === 0) this.stalled += plausibleStall;
    const passed = Number(this.clock.peek()) - before;
    if (holdsUp || this.afterMain) this.stalled += passed;
    if (holdsUp) this.heldUp += passed;
  }

  protected override report(fault: Fault, actor: Actor, site: Site): void {
    // How long a goroutine sleeps before it gets stuck has no bearing on a leak.
    const stalled = fault.kind === "leak" ? this.heldUp : this.stalled;
    if (stalled < conceivableStall) super.report(fault, actor, site);
  }

  protected override mainReturned(): void {
    this.touch(this.time, Use.Look);
    this.afterMain = true;
  }

  private conclude(): void {
    if (this.hostWaits > 0) return this.cutOff();
    this.endedAbruptly = this.runnable.length > 0;
    const kind = this.afterMain ? "leak" : "deadlock";
    const stuck = this.afterMain ? findLeaks(this, this.options.examined) : [...this.actors.values()];
    this.afterExit = false;
    if (stuck.length > 0 || kind === "deadlock") this.reportStuck(stuckFault(kind, this.stuck(stuck)));
    super.finish(kind === "deadlock" ? 2 : 0);
  }

  private cutOff(): void {
    if (this.afterExit) return void (this.lostGoroutine = true);
    // Others may go on for ever, but those in a cycle of locks never will.
    const cycle = lockCycle([...this.actors.keys()]).map((goroutine) => this.actorOf(goroutine));
    if (cycle.length > 0) this.reportStuck(stuckFault("deadlock", this.stuck(cycle)));
    this.end("cut");
  }

  private end(ending: Ending): void {
    this.ending = ending;
    super.finish(0);
  }

  protected override fail(thrown: unknown): void {
    if (thrown === halt && !this.afterExit) return;
    if (outgrewHost(thrown)) return this.cutOff();
    if (thrown !== tooLate) super.fail(thrown);
    else if (this.afterExit) this.lostGoroutine = true;
    else this.end("finished");
  }

  protected override crash(report: string): void {
    if (this.afterExit) return super.crash(report);
    const fault = crashFault(fromUtf8(report));
    const byRuntime = /^(fatal error|goferry|panic: (runtime error|sync|close of|send on|assignment to))/.test(
      fault.message,
    );
    if (byRuntime || this.stalled < plausibleStall) this.report(fault, this.actor, fault.sites[0]);
    this.outside.write(2, report);
    super.finish(2);
  }

  override finish(exitCode: number): void {
    if (this.afterExit) return void (this.lostGoroutine = true);
    if (this.exitCode !== undefined) return;
    if (exitCode === 0 && this.options.testing) return this.testsPassed();
    if (exitCode !== 0 && this.stalled < plausibleStall) {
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
        marks: [failedTests.join()],
      };
    }
    const site =
      this.actor.site.includes("Exit") || this.actor.site.includes("Fatal")
        ? this.actor.site
        : siteOf(stackOf(this.current).at(0));
    const message = `exit status ${exitCode} at ${shortPosition(site)}`;
    return { kind: "exit", message, report: "", sites: [site], marks: [positionOf(site)] };
  }
}
