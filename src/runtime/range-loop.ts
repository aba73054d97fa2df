import { rangeError } from "./scheduler/defer.js";

/** The state of a `range` loop over a function, which must stop calling the body when that says so. */
export class RangeLoop {
  /** Which jump out of the body ended the loop, counted from 1. */
  jump = 0;
  private state: "ready" | "panicked" | "done" | "exhausted" = "ready";

  /** Starts an iteration. Unless it ends by `next` or `exit`, it has panicked. */
  enter(): void {
    if (this.state !== "ready") throw rangeError(this.state);
    this.state = "panicked";
  }

  next(): boolean {
    this.state = "ready";
    return true;
  }

  exit(jump = 0): boolean {
    this.state = "done";
    this.jump = jump;
    return false;
  }

  /** Called when the iterator function has returned. */
  finish(): void {
    if (this.state === "panicked") throw rangeError("swallowed");
    this.state = "exhausted";
  }
}
