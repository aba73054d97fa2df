// Runs goroutines step by step in virtual time, with a policy making every choice.
import { suspended, type Action, type Blocking } from "../../runtime/scheduler/blocking.js";
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import { halt } from "../../runtime/scheduler/instance.js";
import { budget, refill } from "../../runtime/scheduler/switching.js";
import type { AccessKind } from "../instrument/history.js";
import { Monitor } from "../instrument/monitor.js";
import { keyOf, type Site } from "../instrument/site.js";
import { Use, type Actor, type Subject } from "../instrument/subject.js";
import type { Controlled } from "./controlled.js";
import { Pace, pollingSteps } from "./pace.js";
import { SplitRandom } from "./split-random.js";
import type { ControlOptions, Ending, Step } from "./steps.js";

/** Main may be held up just before it returns, for this many timers. */
const maxLateJumps = 8;
/** What a whole time slice counts for, in steps, and what an operation does that was not switched at. */
const sliceSteps = 50;
const passSteps = 1 / 4;
/** How many time slices plain loops may take once the run is over, and only runs on unseen. */
const maxUnseenSlices = 20_000;
/** How long goroutines must be busy before that moves the clock: as a rule, and where stalls are bounded. */
const [busyLimit, strictBusyLimit] = [20e6, 1e9];

/** The stepping of a schedule. `Controlled` adds how it ends. */
export abstract class Stepping extends Monitor {
  override readonly random: SplitRandom;
  readonly steps: Step[] = [];
  readonly pace: Pace;
  /** The steps so far, with long ones counting for more. */
  cost = 0;
  /** Where the goroutine that ran last has stopped, if it could go on. */
  pausedAt: "operation" | "access" | undefined = undefined;
  /** How often the clock has moved while every goroutine waited. */
  quietJumps = 0;
  /** How often it has moved while one was held up. */
  stalls = 0;
  /** Whether a goroutine that could run was ever out of reach, beneath another on the stack. */
  lostChoices = false;
  /** How much time has passed while goroutines could have run, and since main returned. */
  protected heldUp = 0;
  protected lateTime = 0;
  protected lateJumps = 0;
  protected readonly runnable: Actor[] = [];
  protected readonly maxSteps: number;
  /** Whether its deadline has passed. */
  isLate = false;
  /** Those that have paused at an access, while others run on top of their stacks. */
  private readonly buried: Actor[] = [];
  private readonly racySites = new Map<Site, boolean>();
  private racyMemory: Subject | undefined = undefined;
  private output: Subject | undefined = undefined;
  private uses: number[] | undefined = undefined;
  private unseenSlices = 0;
  private hasActed = false;
  private hasChanged = false;
  private readonly between = this.current;

  constructor(readonly options: ControlOptions) {
    super(options);
    this.maxSteps = options.maxSteps ?? Infinity;
    this.random = new SplitRandom(this, options.seed);
    this.pace = new Pace(options.maxStall === undefined ? busyLimit : strictBusyLimit);
    this.switchesAtAccesses = Boolean(options.racy?.length);
  }

  /** Nothing more can happen, or main has returned and the rest only poll. */
  protected abstract conclude(): void;
  /** It has run for too long. */
  protected abstract cutOff(): void;
  protected abstract end(ending: Ending): void;
  /** Whether it has ticked on for so long that it may never end. */
  protected abstract get seemsEndless(): boolean;

  private get self(): Controlled {
    return this as Stepping as Controlled;
  }

  override get movesClock(): boolean {
    return !this.afterExit;
  }

  protected override get isTooEarly(): boolean {
    return this.pace.points < (this.options.unrecorded ?? 0);
  }

  override touch(subject: Subject, use: Use): void {
    super.touch(subject, use);
    if (this.afterExit) return;
    this.noteUse(subject, use);
    this.hasActed = true;
    if (use !== Use.Look) this.hasChanged = true;
  }

  private noteUse({ id }: Subject, use: Use): void {
    if (this.uses?.includes(id * 4 + use) === false) this.uses.push(id * 4 + use);
  }

  protected override printing(fd: 1 | 2): void {
    if (fd === 1 && this.options.ordersOutput) this.noteUse((this.output ??= this.newSubject()), Use.Change);
  }

  /** To free a lock sooner or later makes no difference, unless somebody can see that it is held. */
  override switchPoint(unlocks: boolean, site: Site = ""): Blocking<undefined> | undefined {
    if (unlocks && !this.options.triesLocks) return undefined;
    const { policy } = this.options;
    if (this.afterExit) {
      if (!this.hasActed) return undefined;
    } else {
      policy.arrive?.(this.actor, site);
      if (!this.hasActed) return undefined;
      this.count();
      if (!this.pace.turnIsOver && policy.passes?.(this.self) && this.spend(passSteps)) {
        this.steps[this.steps.length - 1].passed++;
        this.hasActed = false;
        return void refill();
      }
      this.pausedAt = "operation";
    }
    this.enable(this.actor);
    return suspended();
  }

  /** Whether goroutines may be switched before the accesses at a site. */
  private isRacy(site: Site): boolean {
    const known = this.racySites;
    let racy = known.get(site);
    if (racy === undefined) known.set(site, (racy = (this.options.racy as readonly number[]).includes(keyOf(site))));
    return racy;
  }

  protected override accessing(kind: AccessKind, own: Site | undefined): void {
    const { actor, afterExit } = this;
    const site = own ?? actor.frame.site;
    // An operation that counts as an access has had its own chance to switch, and a call of the library gets one.
    if (afterExit || !this.isRacy(site) || (site === actor.site && actor.isAtSite) || kind.startsWith("atomic")) return;
    const [{ policy }, { site: operation, arrivedIn }] = [this.options, actor];
    actor.arriveAt(site);
    policy.arrive?.(actor, site);
    if (this.hasActed && policy.passes?.(this.self)) this.steps[this.steps.length - 1].passed++;
    else if (this.hasActed) this.runOthersOnTop(actor);
    const writes = kind === "write" || own === undefined;
    this.noteUse((this.racyMemory ??= this.newSubject()), writes ? Use.Change : Use.Look);
    this.hasActed = true;
    this.note("sync", actor, this.racyMemory, undefined, own === undefined ? undefined : `${kind}s`);
    if (own !== undefined) [actor.site, actor.arrivedIn] = [operation, arrivedIn];
  }

  /** An access may be in a function that cannot be suspended, so the next steps are taken on top of its stack. */
  private runOthersOnTop(actor: Actor): void {
    const { current, buried, runnable } = this;
    this.pausedAt = "access";
    this.enable(actor);
    buried.push(actor);
    current.reason = "running";
    [this.current, this.actor] = [this.between, this.clockActor];
    let next: Actor | null = actor;
    while (this.exitCode === undefined && this.spend(1) && !this.isOnlyPolling) {
      next = this.options.policy.next(this.self, this.enabled());
      if (next === null) this.end("abandoned");
      else if (next === actor) break;
      else this.take(next);
    }
    buried.pop();
    current.reason = "";
    [this.current, this.actor] = [current, actor];
    if (this.exitCode !== undefined) throw halt;
    this.begin(actor);
    runnable.splice(runnable.indexOf(actor), 1);
    actor.lastStep = ++this.step;
  }

  override chooseCase(count: number): number {
    if (this.afterExit) return this.random.below(count);
    const choice = this.options.policy.choose(this.self, count);
    this.actor.choices++;
    (this.steps[this.steps.length - 1].choices ??= []).push(choice);
    return choice;
  }

  override wake(goroutine: Goroutine, result?: unknown, action?: Action): void {
    if (goroutine.reason.includes("Mutex")) this.pace.handedOver = true;
    super.wake(goroutine, result, action);
  }

  protected override awoke(actor: Actor): void {
    super.awoke(actor);
    this.runNext = null;
    this.hasActed = this.hasChanged = true;
    this.enable(actor);
  }

  override requeue(): void {
    this.pace.yielded = true;
    if (budget.slice >= 0) this.offers++;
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
    if (this.afterExit ? ++this.unseenSlices < maxUnseenSlices : this.spend(sliceSteps / 10)) return;
    if (this.afterExit) this.lostGoroutine = true;
    else this.cutOff();
    throw halt;
  }

  private spend(steps: number): boolean {
    const before = this.cost;
    this.cost += steps;
    if (before >> 8 !== this.cost >> 8) this.isLate = this.host.monotonic() > (this.options.deadline ?? Infinity);
    return this.cost <= this.maxSteps && !this.isLate;
  }

  private get isOnlyPolling(): boolean {
    return this.afterMain && this.pace.idleSteps > pollingSteps;
  }

  /** Whether the next timer can fire with no goroutine held up for it. */
  get timeIsFree(): boolean {
    const { runnable, pace } = this;
    if (runnable.length === 0) return true;
    if (this.options.firstRules) return pace.idleSteps >= pollingSteps;
    const { delay } = this.clock;
    return delay === 0 || pace.hasEarned(delay, runnable);
  }

  private get clockRuns(): boolean {
    const { maxStall } = this.options;
    if (this.lateJumps >= maxLateJumps || this.clock.alarms.length === 0) return false;
    if (maxStall === undefined || (!this.afterMain && this.timeIsFree)) return true;
    return this.heldUp + this.lateTime + this.clock.delay <= maxStall;
  }

  private enabled(): readonly Actor[] {
    const { runnable, buried } = this;
    let reachable = runnable;
    if (buried.length > 1) {
      this.lostChoices = true;
      reachable = runnable.filter((actor) => actor === buried.at(-1) || !buried.includes(actor));
    }
    return this.clockRuns ? [this.clockActor, ...reachable] : reachable;
  }

  protected override runUntilWait(): void {
    while (this.exitCode === undefined) {
      const enabled = this.enabled();
      if (enabled.length === 0) return this.conclude();
      if (!this.spend(1) || this.isOnlyPolling) return this.afterMain ? this.conclude() : this.cutOff();
      if (!this.afterMain && this.seemsEndless) return this.cutOff();
      const actor = this.options.policy.next(this.self, enabled);
      if (actor === null) return this.end("abandoned");
      this.take(actor);
    }
  }

  private begin(actor: Actor): void {
    const { steps, pace } = this;
    const last = steps.at(-1)?.actor;
    const wasDue = this.pausedAt !== "access" && pace.turnIsOver;
    const preempts = last !== actor && this.pausedAt !== undefined && !wasDue;
    if (last !== actor || wasDue) pace.beginTurn();
    const uses = (this.uses = this.options.policy.needsUses ? [] : undefined);
    steps.push({ actor, site: actor.place, wokenBy: actor.wokenAt, uses, choices: undefined, passed: 0, preempts });
    actor.wokenAt = -1;
    this.hasActed = false;
    this.pausedAt = undefined;
  }

  private take(actor: Actor): void {
    const { runnable } = this;
    this.begin(actor);
    if (actor === this.clockActor) {
      this.letTimePass();
    } else {
      runnable.splice(runnable.indexOf(actor), 1);
      refill();
      this.resumeGoroutine(actor.goroutine as Goroutine);
    }
    if (this.pausedAt === undefined) this.count();
    this.step = this.steps.length - 1;
  }

  /** Counts an operation and the code after it. */
  private count(): void {
    const wholeSlice = budget.slice < 0 && this.steps[this.steps.length - 1].actor !== this.clockActor;
    if (wholeSlice) this.cost += sliceSteps;
    this.pace.count(this.step, this.hasChanged, wholeSlice);
    this.hasChanged = false;
    // A loop may be waiting for a time that no alarm marks.
    if (this.pace.idleSteps > 20 && this.clock.alarms.length === 0) this.clock.creep();
  }

  private letTimePass(): void {
    const [{ delay }, holdsUp, allWait] = [this.clock, !this.timeIsFree, this.runnable.length === 0];
    const [waiting, first] = [holdsUp && this.recording && this.runnable.map(({ id }) => id), this.notes?.length ?? 0];
    this.clock.jump();
    if (waiting && this.notes?.[first]) this.notes[first].heldUp = waiting;
    this.pace.jumped(this.step, allWait);
    if (allWait) this.quietJumps++;
    if (this.afterMain) this.lateJumps++;
    if (holdsUp) this.stalls++;
    if (holdsUp) this.heldUp += delay;
    else if (this.afterMain) this.lateTime += delay;
  }
}
