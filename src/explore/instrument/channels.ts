// Channels and timers that tell the monitor what they do, with the edges that the Go memory model gives them.
import { step, type Blocking } from "../../runtime/scheduler/blocking.js";
import { Chan, closed, makeChan, type ChannelWaiter, type Element } from "../../runtime/scheduler/channel.js";
import type { Nanoseconds } from "../../runtime/scheduler/clock.js";
import { active } from "../../runtime/scheduler/instance.js";
import { Ring } from "../../runtime/scheduler/ring.js";
import { channelOf, select, trySelect, type SelectCase } from "../../runtime/scheduler/select.js";
import { CallbackTimer, TimerChan, type Timer } from "../../runtime/scheduler/timer.js";
import type { Type } from "../../runtime/values/type.js";
import { sketch } from "./sketch.js";
import { Use, type Actor } from "./subject.js";
import type { VectorClock } from "./thread.js";
import type { Monitor } from "./monitor.js";

/** A value in a buffer: what happened before it was sent, and the event of its sending. */
interface Parcel {
  readonly clock: VectorClock;
  readonly event: number | undefined;
}

class InstrumentedChan<T> extends Chan<T> {
  readonly subject = (active as Monitor).newSubject();
  private readonly parcels = new Ring<Parcel>();
  /** The k-th receive happens before the (k + capacity)-th send completes. */
  private readonly receipts = new Ring<VectorClock>();
  private sends = 0;
  private closeEvent: number | undefined = undefined;

  /** Not a field: the engine keeps closures, and so their channels, long after a schedule has ended. */
  private get monitor(): Monitor {
    return active as Monitor;
  }

  override get length(): number {
    this.monitor.touch(this.subject, Use.Look);
    return super.length;
  }

  override close(): void {
    const { monitor, subject } = this;
    monitor.touch(subject, Use.Change);
    if (!this.isClosed) {
      monitor.actor.release(subject.released);
      this.closeEvent = monitor.note("close", monitor.actor, subject);
      for (let waiter = this.receivers.first; waiter !== null; waiter = waiter.next) {
        monitor.actorOf(waiter.goroutine).acquire(subject.released);
      }
    }
    super.close();
  }

  override canSend(): boolean {
    this.monitor.touch(this.subject, Use.Look);
    return super.canSend();
  }

  override canReceive(): boolean {
    this.monitor.touch(this.subject, Use.Look);
    return super.canReceive();
  }

  override put(value: T): void {
    const { monitor } = this;
    monitor.touch(this.subject, Use.Change);
    const receiver = this.receivers.first && monitor.actorOf(this.receivers.first.goroutine);
    if (receiver !== null) this.handOver(monitor.actor, receiver, value);
    else if (!this.isClosed) this.deposit(monitor.actor, value);
    super.put(value);
  }

  override take(): T | typeof closed {
    const { monitor, subject } = this;
    const sender = this.senders.first && monitor.actorOf(this.senders.first.goroutine);
    const offered = this.senders.first?.value;
    const drained = sender === null && this.buffer.length === 0;
    monitor.touch(subject, drained ? Use.Look : Use.Change);
    if (drained) {
      monitor.actor.acquire(subject.released);
      monitor.note("receive", monitor.actor, subject, this.closeEvent, "closed");
    } else if (sender !== null && this.capacity === 0) {
      this.handOver(sender, monitor.actor, offered);
    } else {
      this.collect(monitor.actor);
      if (sender !== null) this.deposit(sender, offered);
    }
    return super.take();
  }

  override enlist(waiter: ChannelWaiter, sends: boolean): void {
    this.monitor.touch(this.subject, Use.Change);
    this.monitor.actor.awaited.push(this.subject);
    super.enlist(waiter, sends);
  }

  override withdraw(waiter: ChannelWaiter, sends: boolean): void {
    this.monitor.touch(this.subject, Use.Change);
    super.withdraw(waiter, sends);
  }

  private handOver(sender: Actor, receiver: Actor, value: unknown): void {
    if (this.capacity > 0) {
      this.deposit(sender, value);
      return this.collect(receiver);
    }
    const [sent, received] = [sender.release(), receiver.release()];
    receiver.acquire(sent);
    sender.acquire(received);
    this.monitor.note("receive", receiver, this.subject, this.noteSend(sender, value));
  }

  private noteSend(sender: Actor, value: unknown): number | undefined {
    const { monitor } = this;
    const shown = monitor.recording ? sketch(this.element as Type, value) : undefined;
    return monitor.note("send", sender, this.subject, undefined, undefined, shown);
  }

  private deposit(sender: Actor, value: unknown): void {
    if (++this.sends > this.capacity) sender.acquire(this.receipts.shift());
    this.parcels.push({ clock: sender.release(), event: this.noteSend(sender, value) });
  }

  private collect(receiver: Actor): void {
    const { clock, event } = this.parcels.shift();
    receiver.acquire(clock);
    this.receipts.push(receiver.release());
    this.monitor.note("receive", receiver, this.subject, event);
  }
}

/** Stands in for `makeChan`. */
export function makeInstrumentedChan<T>(element: Element<T>, capacity?: number | bigint): Chan<T> {
  return new InstrumentedChan(element, makeChan(element, capacity).capacity);
}

/** Stands in for `select`. */
export function instrumentedSelect(...cases: SelectCase[]): Blocking<number> {
  const [monitor, result] = [active as Monitor, select(...cases)];
  if (monitor.recording && (result as unknown) === step && step.done) monitor.noteCase(step.value as number, []);
  return result;
}

/** Stands in for `trySelect`. */
export function instrumentedTrySelect(...cases: SelectCase[]): number {
  const [monitor, index] = [active as Monitor, trySelect(...cases)];
  if (!monitor.recording) return index;
  const subjects = cases
    .map(channelOf)
    .flatMap((channel) => (channel instanceof InstrumentedChan ? channel.subject : []));
  monitor.noteCase(index, subjects);
  return index;
}

class InstrumentedTimerChan<T> extends TimerChan<T> {
  private readonly monitor = active as Monitor;
  private readonly subject = this.monitor.newSubject();
  /** Gives a search the chance to let the time come while nobody waits on the channel. */
  private readonly expiry = this.monitor.movesClock ? new CallbackTimer(() => {}) : undefined;

  override reset(delay: Nanoseconds, period: Nanoseconds): boolean {
    this.monitor.touch(this.subject, Use.Change);
    this.monitor.actor.release(this.subject.released);
    this.expiry?.reset(delay);
    return super.reset(delay, period);
  }

  override stop(): boolean {
    this.monitor.touch(this.subject, Use.Change);
    this.expiry?.stop();
    return super.stop();
  }

  override canReceive(): boolean {
    this.monitor.touch(this.subject, Use.Look);
    return super.canReceive();
  }

  override ring(): void {
    const waiter = this.receivers.first;
    if (waiter !== null) this.monitor.actorOf(waiter.goroutine).acquire(this.subject.released);
    super.ring();
  }

  override take(): T {
    const { monitor, subject } = this;
    monitor.touch(subject, Use.Change);
    if (monitor.actor !== monitor.clockActor) {
      monitor.actor.acquire(subject.released);
      monitor.note("receive", monitor.actor, subject, undefined, "timer");
    }
    const value = super.take();
    if (this.armed) this.expiry?.resetTo(this.when);
    return value;
  }

  override enlist(waiter: ChannelWaiter, sends: boolean): void {
    this.monitor.touch(this.subject, Use.Change);
    this.monitor.actor.awaited.push(this.subject);
    super.enlist(waiter, sends);
  }
}

/** Stands in for `channelTimer`. */
export function instrumentedChannelTimer<T>(element: Element<T>, valueAt: (time: Nanoseconds) => T): TimerChan<T> {
  return new InstrumentedTimerChan(element, valueAt);
}

/** Stands in for `funcTimer`: setting the timer happens before its function runs. */
export function instrumentedFuncTimer(fn: () => unknown): Timer {
  const monitor = active as Monitor;
  const subject = monitor.newSubject();
  const { site: origin, frame } = monitor.actor;
  const timer = new CallbackTimer(() => {
    monitor.touch(subject, Use.Change);
    const actor = monitor.actorOf(monitor.start(origin, () => fn(), []));
    actor.frame = actor.birth = frame.starting();
    actor.owed.push(subject.released.slice());
  });
  return {
    reset(delay) {
      monitor.touch(subject, Use.Change);
      monitor.actor.release(subject.released);
      return timer.reset(delay);
    },
    stop() {
      monitor.touch(subject, Use.Change);
      return timer.stop();
    },
  };
}
