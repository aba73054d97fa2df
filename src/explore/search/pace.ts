// When a turn is over and when time may pass, in one schedule. Replay tokens rely on these numbers not changing.
import type { Actor } from "../instrument/subject.js";

/** A turn ends after this many operations, or after this many that change nothing. */
const turnLength = 1000;
const spinLength = 32;
/** After this many operations, a goroutine that hands a lock on gives way, so that no convoy forms. */
const longRun = 2000;
/** After this many operations that change nothing, goroutines are taken to be polling. */
export const pollingSteps = 100;

/** What work counts for, in nanoseconds: an operation, one that only polls, and a whole time slice. */
const [operationTime, pollTime, sliceTime] = [1e3, 1e4, 2e5];
/** Whoever has polled for this long waits for the next timer, however distant it is. */
const longestPoll = 2e9;

/** Counts the work of a schedule. */
export class Pace {
  /** The operations so far. */
  points = 0;
  /** How many on end have changed nothing. */
  idleSteps = 0;
  /** Whether the running goroutine has offered to let others run, or has passed a lock to one that waited. */
  yielded = false;
  handedOver = false;
  private turnPoints = 0;
  private pollingTime = 0;
  /** The work since the clock last moved, and since every goroutine last waited. */
  private recentWork = 0;
  private busyTime = 0;
  private lastChange = -1;
  private lastJump = -1;

  /** Work alone moves the clock only once goroutines have been busy for `busyLimit`. */
  constructor(private readonly busyLimit: number) {}

  get turnIsOver(): boolean {
    const { turnPoints } = this;
    if (this.yielded || turnPoints >= turnLength || (turnPoints >= spinLength && this.idleSteps >= spinLength))
      return true;
    return this.handedOver && this.points > longRun;
  }

  beginTurn(): void {
    this.turnPoints = 0;
    this.yielded = this.handedOver = false;
  }

  /** Counts an operation and the code after it, which may have used up a time slice. */
  count(step: number, changed: boolean, wholeSlice: boolean): void {
    this.points++;
    this.turnPoints++;
    this.recentWork += wholeSlice ? sliceTime : operationTime;
    this.busyTime += wholeSlice ? sliceTime : operationTime;
    if (changed) {
      this.idleSteps = this.pollingTime = 0;
      this.lastChange = step;
    } else {
      this.idleSteps++;
      this.pollingTime += wholeSlice ? sliceTime : pollTime;
    }
  }

  jumped(step: number, allWaited: boolean): void {
    this.recentWork = 0;
    this.lastJump = step;
    if (allWaited) this.busyTime = 0;
  }

  /** Whether these goroutines have all polled or worked for so long that `delay` would have passed, with none held up. */
  hasEarned(delay: number, runnable: readonly Actor[]): boolean {
    const polled = this.idleSteps >= pollingSteps && this.pollingTime >= Math.min(delay, longestPoll);
    if (!polled && (this.busyTime < this.busyLimit || this.recentWork < delay)) return false;
    const since = polled ? this.lastChange : this.lastJump;
    return runnable.every(({ lastStep }) => lastStep >= since);
  }
}
