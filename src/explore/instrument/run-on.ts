// Lets a program run on unseen, with no checks and no choices, to learn what becomes of its goroutines.
import { budget, refill } from "../../runtime/scheduler/switching.js";
import type { Goroutine } from "../../runtime/scheduler/goroutine.js";
import type { Monitor } from "./monitor.js";
import type { Actor } from "./subject.js";

/** A step counts 1, and a whole time slice this much. */
const sliceCost = 500;
/** Goroutines that call `Gosched` this often are waiting for something, which may be the clock. */
const offersForJump = 64;
/** Ten years, which no timer that is meant to fire outlasts. */
const horizon = 3e17;
/** By how much of all the time so far the clock leaps, on its way to the horizon. */
const leapShare = 0.02;

export class RunOn {
  /** How often the clock has moved. */
  jumps = 0;
  /** Whether nothing more can happen. */
  isQuiet = false;
  private readonly firstOffers: number;
  private offersAtJump: number;

  constructor(private readonly monitor: Monitor) {
    monitor.afterExit = true;
    monitor.checking = false;
    this.firstOffers = this.offersAtJump = monitor.offers;
  }

  /** How often goroutines have come round to wait again, for the clock or by giving way. */
  get rounds(): number {
    return this.jumps + this.monitor.offers - this.firstOffers;
  }

  get isOver(): boolean {
    return this.isQuiet || this.monitor.lostGoroutine;
  }

  /** Runs until it is over, or the allowance is spent. With a `stride`, timers fire ever later, by up to that much. */
  advance(allowance: number, stride = 0): void {
    const { monitor } = this;
    const { clock } = monitor;
    for (let spent = 0; spent < allowance && !this.isOver; spent++) {
      const isPolling = monitor.offers - this.offersAtJump > offersForJump && clock.alarms.length > 0;
      const goroutine = isPolling ? null : monitor.nextInLine();
      if (goroutine !== null) {
        refill();
        monitor.resumeGoroutine(goroutine);
        if (budget.slice < 0) spent += sliceCost;
      } else if (clock.alarms.length === 0) {
        if (monitor.hostWaits > 0) monitor.lostGoroutine = true;
        else this.isQuiet = true;
      } else {
        if (stride === Infinity && clock.peek() >= horizon) return;
        clock.jump(stride && Math.min(stride, Math.floor(Number(clock.peek()) * leapShare)));
        this.offersAtJump = monitor.offers;
        this.jumps++;
      }
    }
  }

  /** Gives every distant timer its chance, and says whether the goroutines still go on. */
  outlastsTimers(): boolean {
    if (this.monitor.clock.alarms.length === 0) return !this.isOver;
    this.advance(300_000, Infinity);
    return !this.isOver && this.monitor.clock.peek() >= horizon;
  }
}

/** Whether a goroutine has been waiting since before a step. */
export function isIdle(actor: Actor, since: number): boolean {
  return actor.lastStep < since && actor.goroutine?.reason !== "";
}

/** Those that waited all along, for channels, locks or conditions that no goroutine still at work has ever used. */
export function bystanders(monitor: Monitor, since: number): Actor[] {
  const isForgotten = (actor: Actor): boolean =>
    /^(chan|select|sync\.(Cond|Mutex|RWMutex))/.test((actor.goroutine as Goroutine).reason) &&
    actor.awaited.every(({ users }) => users.every((user) => user.finished || (user.id > 0 && isIdle(user, since))));
  return [...monitor.actors.values()].filter((actor) => isIdle(actor, since) && isForgotten(actor));
}
