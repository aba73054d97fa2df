import type { Blocking } from "./blocking.js";
import { Chan, type ChannelWaiter, type Element } from "./channel.js";
import { clock, later, type Alarm, type Clock, type Nanoseconds } from "./clock.js";
import { debugSetting } from "./godebug.js";
import { active } from "./instance.js";
import { park } from "./switching.js";

/** What `time.Timer` and `time.Ticker` control. Both methods say whether it was still to fire. */
export interface Timer {
  /** Sets it to fire after `delay`, and then every `period` if that is positive. */
  reset(delay: Nanoseconds, period: Nanoseconds): boolean;
  stop(): boolean;
}

/** Calls a function between goroutines when its time comes. */
export class CallbackTimer implements Timer, Alarm {
  when: Nanoseconds = 0;
  slot = -1;
  rank = 0;
  private readonly clock: Clock = clock();

  constructor(readonly ring: () => void) {}

  reset(delay: Nanoseconds): boolean {
    return this.resetTo(later(this.clock.now(), delay > 0 ? delay : 0));
  }

  resetTo(when: Nanoseconds): boolean {
    const pending = this.slot >= 0;
    this.when = when;
    this.clock.set(this);
    return pending;
  }

  stop(): boolean {
    const pending = this.slot >= 0;
    this.clock.cancel(this);
    return pending;
  }
}

/** A timer that runs a function in a goroutine of its own. */
export function funcTimer(fn: () => unknown): Timer {
  return new CallbackTimer(() => active.start("time.goFunc\nruntime/proc.go:1", () => fn(), []));
}

const sleeping = ["time.Sleep"];

/** Parks the running goroutine for a while. */
export function sleep(delay: Nanoseconds): Blocking<void> {
  const goroutine = active.current;
  const timer = new CallbackTimer(() => active.wake(goroutine));
  timer.reset(delay);
  goroutine.withdrawals?.push(() => timer.stop());
  return park("sleep", sleeping);
}

/**
 * A timer's channel. Its value is made when it is received, so none is ever stale. The clock knows of it only while a
 * goroutine waits on it, so an abandoned one is garbage, and hides no deadlock.
 */
export class TimerChan<T> extends Chan<T> implements Timer, Alarm {
  when: Nanoseconds = 0;
  slot = -1;
  rank = 0;
  armed = false;
  private period: Nanoseconds = 0;
  private readonly clock: Clock = clock();

  constructor(
    element: Element<T>,
    private readonly valueAt: (time: Nanoseconds) => T,
    capacity = 0,
  ) {
    super(element, capacity);
  }

  reset(delay: Nanoseconds, period: Nanoseconds): boolean {
    const pending = this.armed;
    this.armed = true;
    this.when = later(this.clock.now(), delay > 0 ? delay : 0);
    this.period = period;
    this.reschedule();
    return pending;
  }

  stop(): boolean {
    const pending = this.armed;
    this.armed = false;
    this.reschedule();
    return pending;
  }

  ring(): void {
    this.receivers.shift()?.complete(this.take(), true);
  }

  override canReceive(): boolean {
    return this.armed && this.when <= this.clock.now();
  }

  override take(): T {
    const { when, period } = this;
    if (period > 0) {
      // Ticks that nobody took are dropped.
      const missed = (BigInt(this.clock.now()) - BigInt(when)) / BigInt(period);
      this.when = later(when, (missed + 1n) * BigInt(period));
    } else {
      this.armed = false;
    }
    this.reschedule();
    return this.valueAt(when);
  }

  override enlist(waiter: ChannelWaiter, sends: boolean): void {
    super.enlist(waiter, sends);
    if (this.slot < 0) this.reschedule();
  }

  override withdraw(waiter: ChannelWaiter, sends: boolean): void {
    super.withdraw(waiter, sends);
    if (this.receivers.first === null) this.reschedule();
  }

  private reschedule(): void {
    if (this.armed && this.receivers.first !== null) this.clock.set(this);
    else this.clock.cancel(this);
  }
}

/** A timer's channel as before Go 1.23: a time that is due waits in a buffer, and outlasts `Stop` and `Reset`. */
class BufferedTimerChan<T> extends TimerChan<T> {
  override get length(): number {
    this.fill();
    return this.buffer.length;
  }

  override reset(delay: Nanoseconds, period: Nanoseconds): boolean {
    this.fill();
    return super.reset(delay, period);
  }

  override stop(): boolean {
    this.fill();
    return super.stop();
  }

  override canReceive(): boolean {
    return this.buffer.length > 0 || super.canReceive();
  }

  override take(): T {
    if (this.buffer.length === 0) return super.take();
    this.fill();
    return this.buffer.shift();
  }

  /** Fires the timer if it is due. A full buffer drops the time. */
  private fill(): void {
    if (!super.canReceive()) return;
    if (this.receivers.first !== null) return this.ring();
    const time = super.take();
    if (this.buffer.length === 0) this.buffer.push(time);
  }
}

/** A timer that delivers `valueAt(time)` on a channel. */
export function channelTimer<T>(element: Element<T>, valueAt: (time: Nanoseconds) => T): TimerChan<T> {
  const setting = debugSetting("asynctimerchan");
  if (setting === "1" || setting === "2") return new BufferedTimerChan(element, valueAt, 1);
  return new TimerChan(element, valueAt);
}
