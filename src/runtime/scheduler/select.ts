import { type Action, type Blocking } from "./blocking.js";
import { ChannelWaiter, closed, type Chan } from "./channel.js";
import { active } from "./instance.js";
import { park, proceed } from "./switching.js";

/** A send case of a `select`. */
export class Sending {
  constructor(
    readonly channel: Chan<unknown>,
    readonly value: unknown,
  ) {}
}

/** A channel to receive from, or a send. */
export type SelectCase = Chan<unknown> | Sending;

/** The case `channel <- value`; owns the value. */
export function sending<T>(channel: Chan<T>, value: T): Sending {
  return new Sending(channel, value);
}

/** The channel that a case uses. */
export function channelOf(option: SelectCase): Chan<unknown> {
  return option instanceof Sending ? option.channel : option;
}

class CaseWaiter extends ChannelWaiter {
  constructor(
    private readonly option: SelectCase,
    private readonly index: number,
    private readonly all: readonly CaseWaiter[],
  ) {
    super(option instanceof Sending ? option.value : undefined, "value");
  }

  override complete(value: unknown, ok: boolean, action?: Action): void {
    for (const other of this.all) channelOf(other.option).withdraw(other, other.option instanceof Sending);
    this.goroutine.received = value;
    this.goroutine.receivedOk = ok;
    active.wake(this.goroutine, this.index, action);
  }
}

function isReady(option: SelectCase): boolean {
  return option instanceof Sending ? option.channel.canSend() : option.canReceive();
}

/** The indexes of the ready cases. No Go code runs while it is in use. */
const ready: number[] = [];

function attempt(cases: readonly SelectCase[]): number {
  let count = 0;
  for (let i = 0; i < cases.length; i++) if (isReady(cases[i])) ready[count++] = i;
  if (count === 0) return -1;
  const index = ready[count === 1 ? 0 : active.chooseCase(count)];
  const option = cases[index];
  if (option instanceof Sending) {
    option.channel.put(option.value);
  } else {
    const value = option.take();
    active.current.received = value === closed ? option.element.zero() : value;
    active.current.receivedOk = value !== closed;
  }
  return index;
}

/** A `select` with a `default`: gives the index of the case that went ahead, or -1. */
export function trySelect(...cases: SelectCase[]): number {
  return attempt(cases);
}

/** A `select` without a `default`: gives the index of the case that went ahead. */
export function select(...cases: SelectCase[]): Blocking<number> {
  const index = attempt(cases);
  if (index >= 0) return proceed(index);
  const waiters = new Array<CaseWaiter>(cases.length);
  for (let i = 0; i < cases.length; i++) {
    waiters[i] = new CaseWaiter(cases[i], i, waiters);
    channelOf(cases[i]).enlist(waiters[i], cases[i] instanceof Sending);
  }
  return park(cases.length === 0 ? "select (no cases)" : "select");
}

/** The value that the running goroutine's last `select` received. */
export function received<T>(): T {
  return active.current.received as T;
}

/** Whether that value was sent, and is not the zero of a closed channel. */
export function receivedOk(): boolean {
  return active.current.receivedOk;
}
