// Channels and timers that tell the watcher what they do, with the edges that the Go memory model gives them.
import { Chan, closed, makeChan, type ChannelWaiter, type Element } from "../../runtime/scheduler/channel.js";
import type { Nanoseconds } from "../../runtime/scheduler/clock.js";
import { active } from "../../runtime/scheduler/instance.js";
import { Ring } from "../../runtime/scheduler/ring.js";
import { CallbackTimer, TimerChan, type Timer } from "../../runtime/scheduler/timer.js";
import { Use, type Actor } from "./subject.js";
import type { VectorClock } from "./thread.js";
import type { Watcher } from "./watcher.js";

/** A value in a buffer: what happened before it was sent, and the event of its sending. */
interface Parcel {
  readonly clock: VectorClock;
  readonly event: number | undefined;
}

class WatchedChan<T> extends Chan<T> {
  private readonly subject = (active as Watcher).newSubject();
  private readonly parcels = new Ring<Parcel>();
  /** The k-th receive happens before the (k + capacity)-th send completes. */
  private readonly receipts = new Ring<VectorClock>();
  private sends = 0;
  private closeEvent: number | undefined = undefined;

  /** Not a field: the engine keeps closures, and so their channels, long after a schedule has ended. */
  private get watcher(): Watcher {
    return active as Watcher;
  }

  override get length(): number {
    this.watcher.touch(this.subject, Use.Look);
    return super.length;
  }

  override close(): void {
    const { watcher, subject } = this;
    watcher.touch(subject, Use.Change);
    if (!this.isClosed) {
      watcher.actor.release(subject.released);
      this.closeEvent = watcher.note("close", watcher.actor, subject);
      for (let waiter = this.receivers.first; waiter !== null; waiter = waiter.next) {
        watcher.actorOf(waiter.goroutine).acquire(subject.released);
      }
    }
    super.close();
  }

  override canSend(): boolean {
    this.watcher.touch(this.subject, Use.Look);
    return super.canSend();
  }

  override canReceive(): boolean {
    this.watcher.touch(this.subject, Use.Look);
    return super.canReceive();
  }

  override put(value: T): void {
    const { watcher } = this;
    watcher.touch(this.subject, Use.Change);
    const receiver = this.receivers.first && watcher.actorOf(this.receivers.first.goroutine);
    if (receiver !== null) this.handOver(watcher.actor, receiver);
    else if (!this.isClosed) this.deposit(watcher.actor);
    super.put(value);
  }

  override take(): T | typeof closed {
    const { watcher, subject } = this;
    const sender = this.senders.first && watcher.actorOf(this.senders.first.goroutine);
    const drained = sender === null && this.buffer.length === 0;
    watcher.touch(subject, drained ? Use.Look : Use.Change);
    if (drained) {
      watcher.actor.acquire(subject.released);
      watcher.note("receive", watcher.actor, subject, this.closeEvent, "closed");
    } else if (sender !== null && this.capacity === 0) {
      this.handOver(sender, watcher.actor);
    } else {
      this.collect(watcher.actor);
      if (sender !== null) this.deposit(sender);
    }
    return super.take();
  }

  override enlist(waiter: ChannelWaiter, sends: boolean): void {
    this.watcher.touch(this.subject, Use.Change);
    this.watcher.actor.awaited.push(this.subject);
    super.enlist(waiter, sends);
  }

  override withdraw(waiter: ChannelWaiter, sends: boolean): void {
    this.watcher.touch(this.subject, Use.Change);
    super.withdraw(waiter, sends);
  }

  private handOver(sender: Actor, receiver: Actor): void {
    if (this.capacity > 0) {
      this.deposit(sender);
      return this.collect(receiver);
    }
    const [sent, received] = [sender.release(), receiver.release()];
    receiver.acquire(sent);
    sender.acquire(received);
    this.watcher.note("receive", receiver, this.subject, this.watcher.note("send", sender, this.subject));
  }

  private deposit(sender: Actor): void {
    if (++this.sends > this.capacity) sender.acquire(this.receipts.shift());
    this.parcels.push({ clock: sender.release(), event: this.watcher.note("send", sender, this.subject) });
  }

  private collect(receiver: Actor): void {
    const { clock, event } = this.parcels.shift();
    receiver.acquire(clock);
    this.receipts.push(receiver.release());
    this.watcher.note("receive", receiver, this.subject, event);
  }
}

/** Stands in for `makeChan`. */
export function makeWatchedChan<T>(element: Element<T>, capacity?: number | bigint): Chan<T> {
  return new WatchedChan(element, makeChan(element, capacity).capacity);
}

class WatchedTimerChan<T> extends TimerChan<T> {
  private readonly watcher = active as Watcher;
  private readonly subject = this.watcher.newSubject();
  /** Gives a search the chance to let the time come while nobody waits on the channel. */
  private readonly expiry = this.watcher.movesClock ? new CallbackTimer(() => {}) : undefined;

  override reset(delay: Nanoseconds, period: Nanoseconds): boolean {
    this.watcher.touch(this.subject, Use.Change);
    this.watcher.actor.release(this.subject.released);
    this.expiry?.reset(delay);
    return super.reset(delay, period);
  }

  override stop(): boolean {
    this.watcher.touch(this.subject, Use.Change);
    this.expiry?.stop();
    return super.stop();
  }

  override canReceive(): boolean {
    this.watcher.touch(this.subject, Use.Look);
    return super.canReceive();
  }

  override ring(): void {
    const waiter = this.receivers.first;
    if (waiter !== null) this.watcher.actorOf(waiter.goroutine).acquire(this.subject.released);
    super.ring();
  }

  override take(): T {
    const { watcher, subject } = this;
    watcher.touch(subject, Use.Change);
    if (watcher.actor !== watcher.clockActor) {
      watcher.actor.acquire(subject.released);
      watcher.note("receive", watcher.actor, subject, undefined, "timer");
    }
    const value = super.take();
    if (this.armed) this.expiry?.resetTo(this.when);
    return value;
  }

  override enlist(waiter: ChannelWaiter, sends: boolean): void {
    this.watcher.touch(this.subject, Use.Change);
    this.watcher.actor.awaited.push(this.subject);
    super.enlist(waiter, sends);
  }
}

/** Stands in for `channelTimer`. */
export function watchedChannelTimer<T>(element: Element<T>, valueAt: (time: Nanoseconds) => T): TimerChan<T> {
  return new WatchedTimerChan(element, valueAt);
}

/** Stands in for `funcTimer`: setting the timer happens before its function runs. */
export function watchedFuncTimer(fn: () => unknown): Timer {
  const watcher = active as Watcher;
  const subject = watcher.newSubject();
  const origin = watcher.actor.site;
  const timer = new CallbackTimer(() => {
    watcher.touch(subject, Use.Change);
    watcher.actorOf(watcher.start(origin, () => fn(), [])).owed.push(subject.released.slice());
  });
  return {
    reset(delay) {
      watcher.touch(subject, Use.Change);
      watcher.actor.release(subject.released);
      return timer.reset(delay);
    },
    stop() {
      watcher.touch(subject, Use.Change);
      return timer.stop();
    },
  };
}
