// Notices a program whose output differs between schedules.
import type { OutputSample } from "../results.js";
import type { Controlled } from "./controlled.js";
import { Retracing } from "./detours.js";
import { rerun } from "./findings.js";
import type { Runner } from "./runner.js";
import { toToken } from "./token.js";

export class Outputs {
  /** By a hash of their standard output. */
  private readonly runs = new Map<number, Controlled>();
  private hash = 0;

  get differ(): boolean {
    return this.runs.size > 1;
  }

  /** Hears what the present run writes. */
  readonly write = (fd: 1 | 2, data: string | Uint8Array): void => {
    if (fd !== 1 || this.differ) return;
    let { hash } = this;
    for (let i = 0; i < data.length; i++)
      hash = Math.imul(hash ^ (typeof data === "string" ? data.charCodeAt(i) : data[i]), 0x01000193) + 1;
    this.hash = hash;
  };

  learn(run: Controlled): void {
    const endedWell = run.afterMain || (run.exitCode === 0 && run.ending === "finished");
    if (endedWell && run.ending === "finished" && run.isPlausible && !this.differ && !this.runs.has(this.hash))
      this.runs.set(this.hash, run);
    this.hash = 0;
  }

  samples(runner: Runner): OutputSample[] {
    return [...(this.differ ? this.runs.values() : [])].map(
      ({ steps, options: { seed, maxSteps, maxStall, racy } }) => {
        const [policy, setting] = [new Retracing(steps), { seed, maxSteps, maxStall, racy }];
        runner.run(policy, setting);
        const { schedule, output } = rerun(runner, policy.taken, setting, { streams: [1] });
        return { output, token: toToken(schedule) };
      },
    );
  }
}
