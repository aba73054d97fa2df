import type { Goroutine } from "./goroutine.js";
import { active } from "./instance.js";

/** The running goroutine's place in a queue. */
export class Waiter {
  readonly goroutine: Goroutine = active.current;
  previous: this | null = null;
  next: this | null = null;
}

/** Goroutines that wait for one thing, oldest first. */
export class WaitQueue<W extends Waiter = Waiter> {
  first: W | null = null;
  private last: W | null = null;

  add(waiter: W): void {
    waiter.previous = this.last;
    if (this.last === null) this.first = waiter;
    else this.last.next = waiter;
    this.last = waiter;
  }

  /** Takes a waiter out, if it is still in. */
  remove(waiter: W): void {
    const { previous, next } = waiter;
    if (previous !== null) previous.next = next;
    else if (this.first === waiter) this.first = next;
    else return;
    if (next !== null) next.previous = previous;
    else this.last = previous;
    waiter.previous = waiter.next = null;
  }

  /** Takes the oldest waiter out. */
  shift(): W | null {
    const { first } = this;
    if (first !== null) this.remove(first);
    return first;
  }
}
