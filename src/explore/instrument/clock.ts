import { Clock, later, type Alarm, type Nanoseconds } from "../../runtime/scheduler/clock.js";
import { Use } from "./subject.js";
import type { Monitor } from "./monitor.js";

/** A clock that tells its monitor who depends on it, and that the monitor can move. */
export class InstrumentedClock extends Clock {
  constructor(private readonly monitor: Monitor) {
    super(monitor);
  }

  /** The time, without depending on it. */
  peek(): Nanoseconds {
    return super.now();
  }

  override now(): Nanoseconds {
    this.monitor.touch(this.monitor.time, Use.Look);
    return super.now();
  }

  override set(alarm: Alarm): void {
    this.monitor.touch(this.monitor.time, Use.Look);
    super.set(alarm);
  }

  override cancel(alarm: Alarm): void {
    if (alarm.slot >= 0) this.monitor.touch(this.monitor.time, Use.Look);
    super.cancel(alarm);
  }

  /** The alarms that are set, in no order. */
  get alarms(): readonly Alarm[] {
    return this.heap;
  }

  /** Lets a little virtual time pass, and more the longer this goes on. */
  creep(): void {
    this.virtualNow = later(this.virtualNow, Math.max(1e6, Math.floor(Number(this.virtualNow) / 100)));
  }

  /** How long it is until the earliest alarm. */
  get delay(): number {
    return Math.max(0, Number(this.heap[0].when) - Number(this.peek()));
  }

  /** Moves to the earliest alarm, or by `least` if that is further, and rings what is due. From then on, time is virtual. */
  jump(least = 0): void {
    const [now, { when }] = [later(this.peek(), least), this.heap[0]];
    this.virtual = true;
    this.virtualNow = when > now ? when : now;
    this.ringUntil(this.virtualNow);
  }

  protected override ringUntil(time: Nanoseconds): void {
    if (this.heap.length > 0 && this.heap[0].when <= time) this.monitor.asClock(() => super.ringUntil(time));
  }
}
