import { plainError } from "../values/errors.js";
import { type Action, type Blocking } from "./blocking.js";
import { active } from "./instance.js";
import { Ring } from "./ring.js";
import { park, proceed } from "./switching.js";
import { Waiter, WaitQueue } from "./waiter.js";

/** What `next` gives for a channel that is closed and drained. */
export const closed: unique symbol = /* @__PURE__ */ Symbol("closed");

/** What a channel needs to know of its element type. */
export interface Element<T> {
  zero(): T;
}

/** The form in which a receive gives its result: that of `recv`, `recvOk` or `next`. */
export type Form = "value" | "pair" | "next";

/** A goroutine that waits to send `value`, or to receive. */
export class ChannelWaiter extends Waiter {
  constructor(
    readonly value: unknown,
    private readonly form: Form,
  ) {
    super();
  }

  /** Wakes the goroutine with the outcome of its operation. */
  complete(value: unknown, ok: boolean, action?: Action): void {
    const { form } = this;
    active.wake(this.goroutine, form === "pair" ? [value, ok] : ok || form === "value" ? value : closed, action);
  }
}

function sendOnClosed(): never {
  throw plainError("send on closed channel");
}

/** A Go channel. The members below `close` are for `select` and for channels of a special kind. */
export class Chan<T> {
  isClosed = false;
  readonly buffer = new Ring<T>();
  readonly receivers = new WaitQueue<ChannelWaiter>();
  readonly senders = new WaitQueue<ChannelWaiter>();

  constructor(
    readonly element: Element<T>,
    readonly capacity: number,
  ) {}

  get length(): number {
    return this.buffer.length;
  }

  /** `c <- value` */
  send(value: T): Blocking<void> {
    if (!this.canSend()) return this.parkSender(value);
    this.put(value);
    return proceed();
  }

  /** `<-c` */
  recv(): Blocking<T> {
    if (!this.canReceive()) return this.parkReceiver("value");
    const value = this.take();
    return proceed(value === closed ? this.element.zero() : value);
  }

  /** `value, ok := <-c` */
  recvOk(): Blocking<[T, boolean]> {
    if (!this.canReceive()) return this.parkReceiver("pair");
    const value = this.take();
    return proceed<[T, boolean]>(value === closed ? [this.element.zero(), false] : [value, true]);
  }

  /** One step of a `range` loop. */
  next(): Blocking<T | typeof closed> {
    return this.canReceive() ? proceed(this.take()) : this.parkReceiver("next");
  }

  close(): void {
    if (this.isClosed) throw plainError("close of closed channel");
    this.isClosed = true;
    for (let waiter; (waiter = this.receivers.shift()) !== null;) waiter.complete(this.element.zero(), false);
    for (let waiter; (waiter = this.senders.shift()) !== null;) waiter.complete(undefined, false, sendOnClosed);
  }

  /** Whether a send would go ahead, if only to panic. */
  canSend(): boolean {
    return this.receivers.first !== null || this.buffer.length < this.capacity || this.isClosed;
  }

  canReceive(): boolean {
    return this.buffer.length > 0 || this.senders.first !== null || this.isClosed;
  }

  /** Sends, once `canSend` has said yes. */
  put(value: T): void {
    if (this.isClosed) sendOnClosed();
    const receiver = this.receivers.shift();
    if (receiver === null) this.buffer.push(value);
    else receiver.complete(value, true);
  }

  /** Receives, once `canReceive` has said yes. */
  take(): T | typeof closed {
    const sender = this.senders.shift();
    if (sender === null) return this.buffer.length > 0 ? this.buffer.shift() : closed;
    sender.complete(undefined, true);
    if (this.capacity === 0) return sender.value as T;
    const value = this.buffer.shift();
    this.buffer.push(sender.value as T);
    return value;
  }

  enlist(waiter: ChannelWaiter, sends: boolean): void {
    (sends ? this.senders : this.receivers).add(waiter);
    waiter.goroutine.withdrawals?.push(this.withdraw.bind(this, waiter, sends));
  }

  /** Takes back a case of a `select` that went another way. */
  withdraw(waiter: ChannelWaiter, sends: boolean): void {
    (sends ? this.senders : this.receivers).remove(waiter);
  }

  protected parkSender(value: T): Blocking<void> {
    this.enlist(new ChannelWaiter(value, "value"), true);
    return park("chan send");
  }

  protected parkReceiver<R>(form: Form): Blocking<R> {
    this.enlist(new ChannelWaiter(undefined, form), false);
    return park("chan receive");
  }
}

/** Nothing ever waits in its queues, so every instance can share it. */
class NilChan extends Chan<never> {
  override close(): void {
    throw plainError("close of nil channel");
  }

  override enlist(): void {}

  protected override parkSender(): Blocking<void> {
    return park("chan send (nil chan)");
  }

  protected override parkReceiver<R>(): Blocking<R> {
    return park("chan receive (nil chan)");
  }
}

/** The nil channel of every type. */
export const nilChan: Chan<never> = /* @__PURE__ */ new NilChan({ zero: () => undefined as never }, 0);

/** Go refuses a buffer beyond its address space. Ours grows on demand, so smaller ones cost nothing. */
const maxCapacity = 2 ** 45;

/** `make(chan T, capacity)` */
export function makeChan<T>(element: Element<T>, capacity: number | bigint = 0): Chan<T> {
  if (capacity < 0 || capacity >= maxCapacity) throw plainError("makechan: size out of range");
  return new Chan(element, Number(capacity));
}
