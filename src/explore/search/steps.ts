// What a schedule is made of.
import type { Fault } from "../instrument/fault.js";
import type { LeakMemory } from "../instrument/leaks.js";
import type { MonitorOptions } from "../instrument/monitor.js";
import type { Site } from "../instrument/site.js";
import type { Actor } from "../instrument/subject.js";
import type { Controlled } from "./controlled.js";

/** Makes the choices of one schedule. */
export interface Policy {
  /** Who takes the next step, out of those that can, in order of id. Null abandons the schedule. */
  next(run: Controlled, enabled: readonly Actor[]): Actor | null;
  /** Which of the ready cases of a `select` goes ahead. */
  choose(run: Controlled, count: number): number;
  /** Whether the running goroutine goes straight on where it could be switched, which is far quicker than a step. */
  passes?(run: Controlled): boolean;
  /** Hears of each place where a goroutine might be switched. */
  arrive?(actor: Actor, site: Site): void;
  /** Whether steps must say what they used. */
  readonly needsUses?: boolean;
}

/** What a goroutine did from one switch to the next: a synchronising operation and the code after it, or several. */
export interface Step {
  readonly actor: Actor;
  /** Where the goroutine stood before it. */
  readonly site: Site;
  /** The step that made the goroutine runnable, or -1 if it had not waited. */
  readonly wokenBy: number;
  /** Four times the id of each subject that it used, plus the `Use`. */
  readonly uses: number[] | undefined;
  choices: number[] | undefined;
  /** How many chances to switch it passed. */
  passed: number;
  /** Whether it took over from a goroutine that could have gone on. */
  readonly preempts: boolean;
}

/** All but the policy that decides what a schedule does. A replay token holds it. */
export interface Setting {
  /** Fixes the order of maps and the numbers of math/rand. */
  readonly seed: number;
  /** Where to cut the run off. */
  readonly maxSteps?: number;
  /** For how many nanoseconds in all time may pass while goroutines could run. */
  readonly maxStall?: number;
  /** The keys of the memory accesses at which goroutines may be switched. */
  readonly racy?: readonly number[];
}

/** What the schedules of a search have learnt, and need not work out again. */
export interface Memory {
  readonly leaks: LeakMemory;
  /** By what the goroutines are doing. */
  readonly hangs: Map<string, Fault>;
}

/** How one schedule is run. */
export interface Conditions extends Setting {
  /** The reading of the host's monotonic clock at which to give up. */
  readonly deadline?: number;
  /** After how many jumps of the clock to ask whether the program will ever end. */
  readonly patience?: number;
  /** False if that is not to be asked even of a run that is cut off. */
  readonly foresees?: boolean;
  readonly memory?: Memory;
  /** Ends the run at a fault that it accepts. */
  readonly until?: (fault: Fault) => boolean;
  /** Whether what is written to standard output orders the steps that write it. */
  readonly ordersOutput?: boolean;
  /** How many operations a recording leaves out at the start. */
  readonly unrecorded?: number;
  /** Follows the rules that `gf1` tokens were made under. */
  readonly firstRules?: boolean;
}

export interface ControlOptions extends MonitorOptions, Conditions {
  readonly seed: number;
  readonly policy: Policy;
  /** Whether the program can see that a lock is held without waiting for it. */
  readonly triesLocks: boolean;
  /** For a test program: the tests that it has said failed, and whether main itself runs the one that is searched. */
  readonly failedTests?: readonly string[];
  readonly isExample?: boolean;
  /** Whether several tests run, so that it must be worked out which one a fault is in. */
  readonly findsTests?: boolean;
  /** Whether it listens for signals, so that main may rightly wait for ever. */
  readonly hearsSignals?: boolean;
}

/**
 * How a schedule ended. One that is `cut` ran too long, and one that is `slow` was stopped to see whether it would end,
 * which it does. One that is `abandoned` was dropped by its policy.
 */
export type Ending = "finished" | "cut" | "slow" | "abandoned";
