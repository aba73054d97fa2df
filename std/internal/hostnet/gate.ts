import * as go from "../../../src/runtime/index.js";

/** Why a wait ended: something may have changed, the deadline came, or it was moved into the past. */
export type Wakeup = "change" | "alarm" | "cut";

/** One direction of a socket: its deadline, and the goroutines that wait for it. It is also the deadline's alarm. */
export class Gate {
  when: go.Nanoseconds = 0;
  slot = -1;
  rank = 0;
  private limited = false;
  private readonly instance = go.instance();
  private readonly waiters = new go.WaitQueue();
  private waiting = 0;

  constructor(
    private readonly external: boolean,
    /** Whether virtual time must not overtake a wait. */
    private holdsClock: boolean,
  ) {}

  /** As in Go, deadlines go by the program's clock, even in a bubble of testing/synctest. */
  private get clock(): go.Clock {
    return (this.instance.timers ??= new go.Clock(this.instance)) as go.Clock;
  }

  get expired(): boolean {
    return this.limited && this.when <= this.clock.now();
  }

  setDeadline(limited: boolean, delay: go.Nanoseconds): void {
    this.limited = limited;
    if (this.slot >= 0) this.clock.cancel(this);
    if (!limited) return;
    this.when = go.later(this.clock.now(), delay > 0 ? delay : 0);
    if (this.waiting === 0) return;
    if (delay > 0) this.clock.set(this);
    else this.open("cut");
  }

  setHoldsClock(holds: boolean): void {
    const { waiting } = this;
    this.count(-waiting);
    this.holdsClock = holds;
    this.count(waiting);
  }

  /** Parks the running goroutine until it is worth trying again. */
  wait(): go.Blocking<Wakeup> {
    const waiter = new go.Waiter();
    this.waiters.add(waiter);
    this.count(1);
    // The clock knows of a deadline only while somebody waits, so moving it is cheap and it hides no deadlock.
    if (this.limited && this.slot < 0) this.clock.set(this);
    waiter.goroutine.withdrawals?.push(() => {
      if (waiter.previous === null && this.waiters.first !== waiter) return;
      this.waiters.remove(waiter);
      this.count(-1);
      if (this.waiting === 0 && this.slot >= 0) this.clock.cancel(this);
    });
    return go.park("IO wait");
  }

  /** Wakes every waiter. */
  open(cause: Wakeup = "change"): void {
    if (this.slot >= 0) this.clock.cancel(this);
    this.count(-this.waiting);
    for (let waiter; (waiter = this.waiters.shift());) this.instance.wake(waiter.goroutine, cause);
  }

  ring(): void {
    this.open("alarm");
  }

  /** What the host calls when the resource may be ready. */
  readonly signal = (): void => {
    if (this.waiting === 0) return;
    if (this.external) go.fromOutside(this.instance, () => this.open());
    else this.open();
  };

  private count(change: number): void {
    this.waiting += change;
    if (!this.external) return;
    this.instance.hostWaits += change;
    if (this.holdsClock) this.instance.clockHolds += change;
  }
}
