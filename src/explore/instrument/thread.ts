import type { CallFrame } from "./callers.js";
import type { Site } from "./site.js";

/** For each slot, the latest time of its threads that is known to have happened before. A missing entry is zero. */
export type VectorClock = number[];

/**
 * Threads share this many entries of a vector clock, so that its size has a bound. A race between two threads of one
 * slot may go unseen, but none is invented.
 */
const slotCount = 128;

function join(target: VectorClock, source: readonly number[]): void {
  for (let slot = 0; slot < source.length; slot++) {
    if (slot >= target.length) target.push(source[slot]);
    else if (source[slot] > target[slot]) target[slot] = source[slot];
  }
}

function raise(target: VectorClock, slot: number, time: number): void {
  while (target.length <= slot) target.push(0);
  if (time > target[slot]) target[slot] = time;
}

/** A goroutine as the Go memory model sees it: what has happened before its present moment. */
export class Thread {
  readonly slot: number;
  /** Its present moment in its slot. */
  time: number;
  finished = false;
  /** The calls that led to its start. */
  birth: CallFrame | undefined = undefined;
  /** Everything but its own slot. New threads borrow their creator's, and copy it only when they learn more. */
  private known: VectorClock;
  private ownsKnown = false;
  private readonly creatorSlot: number;
  private creatorTime: number;

  constructor(
    readonly id: number,
    /** Where its `go` statement is. */
    readonly origin: Site,
    creator: Thread | undefined,
    /** The latest time given out in each slot. */
    private readonly slotTimes: number[],
  ) {
    this.slot = id % slotCount;
    creator?.absorbCreator();
    this.known = creator?.known ?? [];
    this.creatorSlot = creator?.slot ?? 0;
    this.creatorTime = creator?.time ?? 0;
    if (creator) creator.ownsKnown = false;
    creator?.advance();
    this.time = this.advance();
  }

  /** Whether a moment of a thread happened before this one's present. */
  follows(other: Thread, time: number): boolean {
    const { slot } = other;
    if (slot === this.slot || (slot < this.known.length && time <= this.known[slot])) return true;
    return slot === this.creatorSlot && time <= this.creatorTime;
  }

  /** Orders everything that was released to a clock before this thread's present. */
  acquire(clock: VectorClock): void {
    if (clock.length > 0) join(this.own(), clock);
  }

  /** Adds this thread's past to a clock, and returns the clock. */
  release(clock: VectorClock = []): VectorClock {
    join(clock, this.known);
    raise(clock, this.creatorSlot, this.creatorTime);
    raise(clock, this.slot, this.time);
    this.advance();
    return clock;
  }

  private absorbCreator(): void {
    if (this.creatorTime > 0) raise(this.own(), this.creatorSlot, this.creatorTime);
    this.creatorTime = 0;
  }

  private advance(): number {
    return (this.time = this.slotTimes[this.slot] = (this.slotTimes[this.slot] ?? 0) + 1);
  }

  private own(): VectorClock {
    if (!this.ownsKnown) this.known = this.known.slice();
    this.ownsKnown = true;
    return this.known;
  }
}
