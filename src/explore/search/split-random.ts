import { Random } from "../../runtime/scheduler/random.js";
import type { Monitor } from "../instrument/monitor.js";
import type { Actor } from "../instrument/subject.js";

/** Each goroutine draws from a stream of its own, so its numbers do not depend on the schedule. */
export class SplitRandom extends Random {
  /** Whether the program has drawn a number that could have been another. */
  drawn = false;
  private readonly streams = new Map<Actor, Random>();

  constructor(
    private readonly run: Monitor,
    private readonly seed: number,
  ) {
    super(seed);
  }

  override below(limit: number): number {
    const { actor, afterExit } = this.run;
    let stream = this.streams.get(actor);
    if (stream === undefined)
      this.streams.set(actor, (stream = new Random(this.seed * 2 ** 32 + (actor.lineage >>> 0))));
    if (limit > 1 && !afterExit) this.drawn = true;
    return stream.below(limit);
  }
}
