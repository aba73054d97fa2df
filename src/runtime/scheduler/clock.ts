import { active, type Instance, type Timers } from "./instance.js";

/** Nanoseconds, in the form of a Go `int64`: a number while that is exact, a bigint beyond. */
export type Nanoseconds = number | bigint;

/** Virtual time starts on 10 November 2009 at 23:00 UTC, as in Go's playground. */
const virtualEpoch = 1_257_894_000_000;
/** A program that is busy for this many time slices on end may be waiting for the clock, so virtual time creeps on. */
const busySlices = 100;
const creep = 1_000_000;
/** The same for a program that reads the clock this often, which then creeps at every hundredth reading. */
const busyReadings = 100_000;
/** How many milliseconds the host gets to answer before virtual time jumps past a wait that does not hold it. */
const grace = 1;
const latest = 0x7fff_ffff_ffff_ffffn;

/** A sum that stops at the largest `int64`. */
export function later(time: Nanoseconds, delay: Nanoseconds): Nanoseconds {
  if (typeof time === "number" && typeof delay === "number" && Number.isSafeInteger(time + delay)) return time + delay;
  const sum = BigInt(time) + BigInt(delay);
  return Number.isSafeInteger(Number(sum)) ? Number(sum) : sum > latest ? latest : sum;
}

/** Something that happens at a time. */
export interface Alarm {
  when: Nanoseconds;
  /** Its place in the clock's heap, or -1; and its rank among alarms set for the same time. */
  slot: number;
  rank: number;
  /** Called between goroutines, after it has left the heap. */
  ring(): void;
}

function precedes(a: Alarm, b: Alarm): boolean {
  return a.when < b.when || (a.when === b.when && a.rank < b.rank);
}

/** An instance's time, real or virtual, and the alarms that wait for it. */
export class Clock implements Timers {
  protected readonly heap: Alarm[] = [];
  protected virtualNow: Nanoseconds = 0;
  private readonly origin: number;
  /** The wall clock at the origin, in milliseconds since 1970. */
  private epoch: number;
  private lastRank = 0;
  private busy = 0;
  private readings = 0;
  /** When, in real time, virtual time began to wait for the host. */
  private heldSince: number | undefined = undefined;

  constructor(
    protected readonly instance: Instance,
    protected virtual: boolean = instance.virtualTime,
    epoch: number = virtual ? virtualEpoch : instance.host.now(),
  ) {
    this.origin = instance.host.monotonic();
    this.epoch = epoch;
  }

  /** The time since the clock was made. */
  now(): Nanoseconds {
    if (this.virtual) return this.virtualNow;
    const elapsed = Math.round((this.instance.host.monotonic() - this.origin) * 1e6);
    return Number.isSafeInteger(elapsed) ? elapsed : BigInt(elapsed);
  }

  /** `now`, for the program itself, which may be waiting for it to change. */
  read(): Nanoseconds {
    const creeps = this.virtual && this === this.instance.timers && ++this.readings > busyReadings;
    if (creeps && this.readings % 100 === 0) this.virtualNow = later(this.virtualNow, creep);
    return this.now();
  }

  /** The wall clock at a reading of `now`, as seconds and nanoseconds since 1970. */
  wall(time: Nanoseconds): [number, number] {
    if (!this.virtual) {
      // The host's wall clock is coarse, so it is followed only when it has been set or the machine has slept.
      const { host } = this.instance;
      const drift = host.now() - (this.epoch + host.monotonic() - this.origin);
      if (Math.abs(drift) > (host.isExact?.() ? 0 : 1000)) this.epoch += Math.round(drift);
    }
    const fraction = typeof time === "number" ? time % 1e9 : Number(time % 1_000_000_000n);
    const whole = typeof time === "number" ? (time - fraction) / 1e9 : Number(time / 1_000_000_000n);
    const nanoseconds = fraction + Math.round((this.epoch % 1000) * 1e6);
    return [Math.floor(this.epoch / 1000) + whole + Math.floor(nanoseconds / 1e9), nanoseconds % 1e9];
  }

  /** Schedules an alarm for its time. */
  set(alarm: Alarm): void {
    this.cancel(alarm);
    alarm.rank = ++this.lastRank;
    this.place(alarm, this.heap.push(alarm) - 1);
  }

  /** Unschedules an alarm, if it is scheduled. */
  cancel(alarm: Alarm): void {
    if (alarm.slot < 0) return;
    const last = this.heap.pop() as Alarm;
    if (last !== alarm) this.place(last, alarm.slot);
    alarm.slot = -1;
  }

  tick(): void {
    if (this.virtual && ++this.busy > busySlices) this.virtualNow = later(this.virtualNow, creep);
    if (this.heap.length > 0) this.ringUntil(this.now());
  }

  idle(): number {
    this.busy = this.readings = 0;
    if (this.heap.length === 0) return Infinity;
    const { when } = this.heap[0];
    const remaining = Number(later(when, -this.now())) / 1e6;
    const delay = this.virtual && remaining > 0 ? this.holdFor(remaining) : remaining;
    if (delay > 0) return delay;
    if (this.virtual && remaining > 0) this.virtualNow = when;
    // After a late wake-up, each alarm's consequences still come before the next alarm.
    this.ringUntil(when);
    return 0;
  }

  /** How many real milliseconds must still pass before virtual time may jump. */
  private holdFor(remaining: number): number {
    const { host, hostWaits, clockHolds } = this.instance;
    if (hostWaits === 0) return 0;
    const now = host.monotonic();
    return (this.heldSince ??= now) + (clockHolds > 0 ? remaining : grace) - now;
  }

  protected ringUntil(time: Nanoseconds): void {
    while (this.heap.length > 0 && this.heap[0].when <= time) {
      const alarm = this.heap[0];
      this.cancel(alarm);
      alarm.ring();
      this.instance.demote();
      this.heldSince = undefined;
    }
  }

  /** Moves an alarm from a slot up or down to where it belongs. */
  private place(alarm: Alarm, from: number): void {
    const { heap } = this;
    let slot = from;
    const pullFrom = (other: number): void => {
      (heap[slot] = heap[other]).slot = slot;
      slot = other;
    };
    while (slot > 0 && precedes(alarm, heap[(slot - 1) >> 1])) pullFrom((slot - 1) >> 1);
    for (let child; (child = 2 * slot + 1) < heap.length; pullFrom(child)) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], alarm)) break;
    }
    (heap[slot] = alarm).slot = slot;
  }
}

/** The active instance's clock, or that of the running goroutine's bubble. */
export function clock(): Clock {
  return (active.current.bubble ?? (active.timers ??= new Clock(active))) as Clock;
}
