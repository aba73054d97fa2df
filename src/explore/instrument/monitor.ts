import { MemoryNetwork } from "../../host/memory/network/index.js";
import type { Host, RunOptions } from "../../runtime/host.js";
import type { Action, Blocking } from "../../runtime/scheduler/blocking.js";
import type { Entry, Goroutine } from "../../runtime/scheduler/goroutine.js";
import { Scheduler } from "../../runtime/scheduler/scheduler.js";
import { endPlainSlice } from "../../runtime/scheduler/sharing.js";
import { framesOf } from "../../runtime/scheduler/trace.js";
import { formatTime } from "../report/timeline.js";
import { CallFrame, Cover } from "./callers.js";
import { InstrumentedClock } from "./clock.js";
import { isLibrary } from "./crashes.js";
import { maxNotes, maxPrintLength, maxPrints, type Note, type Print, type Recording } from "./events.js";
import type { Fault } from "./fault.js";
import { Accesses, type Access, type AccessKind, type History } from "./history.js";
import { raceFault } from "./race-report.js";
import { pageLength, shadowOf, type Shadow } from "./shadow.js";
import { operationOf, positionOf, siteOf, type Site } from "./site.js";
import { excerpt } from "./sketch.js";
import { Actor, Subject, Use } from "./subject.js";
import type { VectorClock } from "./thread.js";
import { stuckAt, type Stuck } from "./waits.js";
import type { EventKind, Limit } from "../results.js";

/** What to check for. */
export interface MonitorOptions extends RunOptions {
  readonly race: boolean;
  /** Keeps every event, for a story or a timeline. */
  readonly record: boolean;
  /** Whether it is a test program, which ends by `os.Exit(0)` where another returns from main. */
  readonly testing?: boolean;
}

/** Thrown at a goroutine that would reach the world outside after main has returned. */
export const tooLate = new Error("the program has ended");

/** A host that can be cut off, since goroutines run on after main has returned to show whether they leak. */
function severable(host: Host, isCut: () => boolean, isMute: () => boolean, onWrite: Host["write"]): Host {
  const guard: ProxyHandler<object> = {
    get(target, property) {
      if (isCut()) throw tooLate;
      const value: unknown = Reflect.get(target, property);
      return typeof value === "function" ? value.bind(target) : value;
    },
  };
  return {
    args: host.args,
    env: host.env,
    now: () => host.now(),
    monotonic: () => host.monotonic(),
    wait: (milliseconds, wake) => host.wait(milliseconds, wake),
    flush: () => host.flush?.(),
    write(fd, data) {
      if (isCut() || isMute()) return;
      onWrite(fd, data);
      host.write(fd, data);
    },
    capability(name) {
      const service = host.capability?.(name);
      const staysInside = name === "zoneinfo" || name === "tls" || service instanceof MemoryNetwork;
      return service instanceof Object && !staysInside ? new Proxy(service, guard) : service;
    },
  };
}

const faultWords: Partial<Record<Fault["kind"], string>> = {
  race: "races with the earlier access",
  deadlock: "can never go on: deadlock",
  leak: "can never go on: leak",
  hang: "never gets past this: hang",
  orphan: "goes on like this for ever: orphan",
};

const maxUsers = 16;
let lastRun = 0;

/** A scheduler that follows what its goroutines do: who waits for what, and what happens before what. */
export class Monitor extends Scheduler implements Recording {
  readonly run = ++lastRun;
  readonly faults: Fault[] = [];
  /** What a search could not give it. */
  readonly limits: Limit[] = [];
  readonly notes: Note[] | undefined;
  readonly prints: Print[] = [];
  readonly names = new Map<number, string>();
  cutAt: number | undefined = undefined;
  printsCutAt: number | undefined = undefined;
  /** The live goroutines, in the order of their creation. */
  readonly actors = new Map<Goroutine, Actor>();
  private readonly slotTimes: number[] = [];
  readonly clockActor = new Actor(0, "", undefined, this.slotTimes);
  actor = this.clockActor;
  subjectCount = 0;
  readonly time = this.newSubject();
  readonly clock: InstrumentedClock;
  /** What has been released by writing to files and connections. */
  readonly transfers: VectorClock = [];
  /** What goroutines in the bubbles of testing/synctest have done, which happens before a `Wait` returns. */
  readonly bubbles: VectorClock = [];
  /** Counts the times that a goroutine was resumed or the clock rang. */
  step = -1;
  /** Whether memory accesses need checking. Those before the second goroutine happen before everything else. */
  checking = false;
  /** Set once main has returned, and once what happens after that could no longer be seen in Go. */
  afterMain = false;
  afterExit = false;
  usesNetwork = false;
  /** How often a goroutine has called `Gosched`. Only a search counts them. */
  offers = 0;
  protected switchesAtAccesses = false;
  protected readonly outside: Host;
  protected readonly detectsRaces: boolean;
  private readonly accesses = new Accesses();
  private readonly testing: boolean;
  private readonly racesReported = new Set<string>();
  private readonly wakers = new Map<Actor, number>();
  private crashed = false;

  constructor(options: MonitorOptions) {
    super({
      ...options,
      host: severable(
        options.host,
        () => this.afterMain,
        () => this.afterExit,
        (fd, data) => this.notePrint(fd, data),
      ),
    });
    this.outside = options.host;
    this.testing = options.testing ?? false;
    this.clockActor.frame = CallFrame.root();
    this.detectsRaces = options.race;
    this.notes = options.record ? [] : undefined;
    this.timers = this.clock = new InstrumentedClock(this);
  }

  newSubject(): Subject {
    return new Subject(this.subjectCount++);
  }

  subjectOf(object: object): Subject {
    return (shadowOf(object, this.run).subject ??= this.newSubject());
  }

  actorOf(goroutine: Goroutine): Actor {
    return this.actors.get(goroutine) as Actor;
  }

  /** The running goroutine uses a subject. */
  touch(subject: Subject, _use: Use): void {
    const { users } = subject;
    if (!users.includes(this.actor) && users.push(this.actor) > maxUsers) users.shift();
  }

  /** Acquires a clock now, or on resuming if the operation has parked the goroutine. */
  acquireWhenDone(subject: Subject, clock: VectorClock): void {
    if (this.current.reason === "") return this.actor.acquire(clock);
    this.actor.owed.push(clock);
    this.actor.awaited.push(subject);
  }

  /** Records an event, and returns its index. */
  note(
    kind: EventKind,
    actor: Actor,
    subject?: Subject,
    cause?: number,
    detail?: string,
    value?: string,
  ): number | undefined {
    const { notes, step } = this;
    if (notes === undefined || this.afterExit || this.isTooEarly) return undefined;
    if (notes.length >= maxNotes) return void (this.cutAt ??= notes.length);
    // A function that the library called may have returned to it, so an operation in no call is over once it is noted.
    if (kind !== "wake" && actor.isNoted && !actor.isInCall) actor.arrivedIn = undefined;
    if (/^(send|receive|close|sync|wake|go)$/.test(kind)) actor.isNoted = true;
    const isOwn = /^(start|end|timer)$/.test(kind) || actor.isAtSite;
    const site = isOwn ? actor.site : actor.isInCall ? actor.frame.site : "";
    const note: Note = {
      kind,
      goroutine: actor.id,
      site,
      step,
      time: Number(this.clock.peek()),
      subject: subject?.id,
      cause,
      detail,
      value,
    };
    if (!isOwn) note.inLibrary = true;
    if (kind === "wait") note.awaited = actor.awaited.map(({ id }) => id);
    if (site !== "" && kind !== "start" && !this.names.has(actor.id)) this.noteName(actor, site);
    return notes.push(note) - 1;
  }

  private noteName({ id, frame }: Actor, site: Site): void {
    this.names.set(id, (frame.stack(site).at(-1) as Site).split("\n")[0]);
  }

  /** The running goroutine's `select` has gone ahead with a case, or with -1 found none of these subjects ready. */
  noteCase(index: number, subjects: readonly Subject[]): void {
    const { actor, notes = [] } = this;
    if (index < 0) this.note("sync", actor, undefined, undefined, "takes default");
    const note = notes.slice(-4).findLast(({ goroutine }) => goroutine === actor.id);
    if (note === undefined || note.step !== this.step) return;
    if (index < 0) note.awaited = subjects.map(({ id }) => id);
    else note.chosen = index;
  }

  /** Whether another event would be kept. */
  get recording(): boolean {
    return this.notes !== undefined && this.cutAt === undefined && !this.afterExit && !this.isTooEarly;
  }

  /** Whether the recording has yet to begin. */
  protected get isTooEarly(): boolean {
    return false;
  }

  /** The running goroutine writes to standard output or standard error. */
  protected printing(_fd: 1 | 2): void {}

  /** With `switchesAtAccesses`: the running goroutine is about to use memory, at a site or in the library. */
  protected accessing(_kind: AccessKind, _site: Site | undefined): void {}

  private notePrint(fd: 1 | 2, data: string | Uint8Array): void {
    this.printing(fd);
    // The report of a crash is the runtime's, not the program's.
    if (!this.recording || this.crashed || data.length === 0) return;
    const moment = (this.notes as Note[]).length;
    if (this.prints.length >= maxPrints) return void (this.printsCutAt ??= moment);
    const sites = framesOf(new Error(), null).map(siteOf);
    const site = sites.find((each) => !isLibrary(each)) ?? "";
    this.prints.push({ moment, goroutine: this.actor.id, site, fd, text: excerpt(data, maxPrintLength) });
  }

  /** What the running goroutine does now. The library gives no site, and stands at the program's call. */
  private accessNow(kind: AccessKind, site: Site | undefined): Access | undefined {
    const { actor, notes } = this;
    const frame = site === undefined ? actor.frame : actor.frame.bare;
    if (frame.cover === Cover.Unseen) return undefined;
    if (this.switchesAtAccesses && frame.cover === Cover.None) this.accessing(kind, site);
    return this.accesses.of(kind, actor, site ?? frame.site, frame, notes === undefined ? 0 : notes.length);
  }

  /** Checks an access by the running goroutine against the earlier ones to a field or element. */
  access(shadow: Shadow, index: number, kind: AccessKind, site?: Site): void {
    const access = this.accessNow(kind, site);
    if (access !== undefined) shadow.histories[index] = this.follow(access, shadow.histories[index] ?? shadow.common);
  }

  /** Gives the history that an access makes of another. */
  private follow(access: Access, history: History): History {
    const rival = history === access.before ? undefined : access.follow(history);
    if (rival !== undefined) this.raced(access, rival);
    return access.after;
  }

  /** Checks an access to the elements of an array from `from` up to `to`. */
  accessRange(shadow: Shadow, from: number, to: number, kind: AccessKind, site?: Site): void {
    const access = this.accessNow(kind, site);
    if (access === undefined) return;
    for (let start = from - (from % pageLength); start < to; start += pageLength) {
      const page = shadow.pageOf(start);
      const { histories, common } = page;
      const [first, isWhole] = [Math.max(0, from - start), from <= start && to >= start + pageLength];
      const end = isWhole ? histories.length : 1 + page.reach(Math.min(to - start, pageLength) - 1);
      for (let index = first; index < end; index++) histories[index] = this.follow(access, histories[index] ?? common);
      if (isWhole && end < pageLength) page.common = this.follow(access, common);
      if (isWhole && kind === "write") [page.common, histories.length] = [access.after, 0];
    }
  }

  /** Checks one to an object as a whole. */
  accessObject(object: object, kind: AccessKind, site: Site): void {
    const shadow = shadowOf(object, this.run);
    this.access(shadow, shadow.indexOf(""), kind, site);
  }

  private raced(later: Access, earlier: Access): void {
    if (this.afterExit || later.rivals?.has(earlier.site)) return;
    (later.rivals ??= new Set()).add(earlier.site);
    // Two lines are reported once, or once in each test, since each must fail.
    const lines = [positionOf(later.site), positionOf(earlier.site)].sort().join();
    const key = this.testing ? lines + later.frame.test(later.site) : lines;
    if (this.racesReported.has(key)) return;
    this.racesReported.add(key);
    const fault = raceFault(later, earlier, 0xc0_0001_0000 + 8 * this.faults.length);
    const { thread, site, moment, kind } = earlier;
    const { step = 0, time = 0 } = this.notes?.[moment - 1] ?? {};
    this.notes?.push({
      kind: "fault",
      goroutine: thread.id,
      site,
      step,
      time,
      detail: `${kind}s (the earlier access)`,
      fault,
      rank: moment - 0.5,
    });
    this.report(fault, this.actor, later.site);
  }

  /** The number of races for which package testing is to fail a test. */
  racesToFail(): number {
    return 0;
  }

  /** Keeps a fault, and marks it in the record at a goroutine and site. */
  protected report(fault: Fault, actor: Actor, site: Site): void {
    this.faults.push(fault);
    const detail = faultWords[fault.kind] ?? fault.message.replace(/ at \S+$/, "");
    const time = Number(this.clock.peek());
    if (this.notes && site !== "" && !this.names.has(actor.id)) this.noteName(actor, site);
    this.notes?.push({ kind: "fault", goroutine: actor.id, site, step: this.step, time, detail, fault });
  }

  /** Reports a deadlock or leak, marked at the goroutine that it is about. */
  protected reportStuck(fault: Fault): void {
    const chief = [...this.actors.values()].find(({ id }) => id === fault.goroutines?.[0]);
    this.report(fault, chief ?? this.clockActor, fault.sites.at(0) ?? "");
  }

  stuck(actors: Iterable<Actor>): Stuck[] {
    return Array.from(actors, stuckAt);
  }

  /** Runs `ring` as the clock's doing. */
  asClock(ring: () => void): void {
    const { actor } = this;
    this.actor = this.clockActor;
    this.step++;
    this.touch(this.time, Use.Change);
    this.note("timer", this.clockActor, undefined, undefined, this.notes && formatTime(Number(this.clock.peek())));
    ring();
    this.actor = actor;
  }

  override start(site: string, entry: Entry, args: readonly unknown[]): Goroutine {
    const creator = this.actor;
    const goroutine = super.start(site, entry, args);
    // A goroutine that the library starts, as `WaitGroup.Go` does, is known by the program's call.
    const isStatement = operationOf(site) !== "" && creator !== this.clockActor;
    const origin = operationOf(site) === "" ? creator.place || site : site;
    const actor = new Actor(goroutine.id, origin, creator === this.clockActor ? undefined : creator, this.slotTimes);
    actor.goroutine = goroutine;
    actor.site = origin;
    actor.frame = actor.birth = creator.frame.starting(operationOf(site) === "" ? undefined : site);
    actor.lineage = Math.imul(creator.lineage ^ ++creator.children, 0x9e3779b1) + (creator.lineage >>> 15) + 1;
    this.actors.set(goroutine, actor);
    if (goroutine.id > 1) {
      this.checking = this.detectsRaces;
      if (isStatement) creator.arriveAt(origin);
      this.note("go", creator, undefined, undefined, String(goroutine.id));
    }
    this.awoke(actor);
    return goroutine;
  }

  override wake(goroutine: Goroutine, result?: unknown, action?: Action): void {
    const actor = this.actors.get(goroutine);
    if (actor !== undefined && goroutine.reason === "select") actor.chosen = result as number;
    super.wake(goroutine, result, action);
    if (actor !== undefined) this.awoke(actor);
  }

  /** A goroutine has become runnable through what the running one did last. */
  protected awoke(actor: Actor): void {
    actor.wokenAt = this.step;
    if (actor.awaited.length > 0) actor.awaited = [];
    const { notes } = this;
    if (notes === undefined) return;
    let index = notes.length - 1;
    while (index >= 0 && notes[index].step === this.step && notes[index].goroutine !== this.actor.id) index--;
    this.wakers.set(actor, notes[index]?.step === this.step ? index : -1);
  }

  override resumeGoroutine(goroutine: Goroutine): void {
    const beneath = this.actor;
    const actor = (this.actor = this.actorOf(goroutine));
    const starts = actor.lastStep < 0;
    actor.lastStep = ++this.step;
    while (actor.owed.length > 0) actor.acquire(actor.owed.pop() as VectorClock);
    if (this.notes !== undefined) this.noteResumption(actor, starts);
    super.resumeGoroutine(goroutine);
    if (goroutine.reason !== "") this.note("wait", actor, undefined, undefined, goroutine.reason);
    if (goroutine.bubble !== null) actor.release(this.bubbles);
    this.actor = beneath;
  }

  private noteResumption(actor: Actor, starts: boolean): void {
    const waker = this.wakers.get(actor);
    if (waker === undefined) return;
    this.wakers.delete(actor);
    const subject = actor.granted;
    this.note(starts ? "start" : "wake", actor, undefined, waker < 0 ? undefined : waker);
    if (actor.chosen !== undefined && this.recording) this.noteCase(actor.chosen, []);
    if (subject !== undefined) this.note("lock", actor, subject);
    actor.granted = actor.chosen = undefined;
  }

  protected override retire(goroutine: Goroutine): void {
    super.retire(goroutine);
    const actor = this.actorOf(goroutine);
    actor.finished = true;
    actor.site = "";
    this.note("end", actor);
    this.actors.delete(goroutine);
  }

  /** Takes a goroutine to run, whichever is next, with no choice involved. */
  nextInLine(): Goroutine | null {
    this.demote();
    return this.runQueue.length > 0 ? this.runQueue.shift() : null;
  }

  /** Whether a goroutine died after the program's end, so that what it would have done is unknown. */
  lostGoroutine = false;

  protected override crash(report: string): void {
    if (this.afterExit) return void (this.lostGoroutine = true);
    this.crashed = true;
    super.crash(report);
  }

  /** Whether time may pass while goroutines can run. */
  get movesClock(): boolean {
    return false;
  }

  /** A loop that cannot yield has used up a time slice. */
  plainSliceEnded(): void {
    endPlainSlice(this);
  }

  /** Suspends the running goroutine if others may run before its next operation. */
  switchPoint(_unlocks: boolean, _site?: Site): Blocking<undefined> | undefined {
    return undefined;
  }
}
