import type { Executable } from "../compiler/executable.js";
import type { Checks, Exploration, Finding, SearchOptions, Target, Timeline } from "../explore/index.js";
import type { Command, Failure, Job } from "./compile.js";
import type { Request } from "./request.js";
import type { World } from "./world.js";

/** A program to run or to explore, as plain data. */
export interface RunJob {
  readonly request: Request;
  readonly world: World;
  readonly maxMemoryMb?: number;
  readonly checks?: Checks & { readonly replay?: string };
  readonly search?: Pick<SearchOptions, "runs" | "timeMs" | "seed" | "shard" | "maxStallMs"> & {
    readonly announces?: boolean;
  };
}

/** What instrumented code is run for, and the world that a search or a replay gives it. */
export type Instrumentation = Pick<RunJob, "checks" | "search"> &
  Pick<Target, "sources" | "stdin" | "files" | "directory" | "testing" | "tests">;

/** A job that is ready to run, as plain data. */
export interface CompiledJob {
  readonly executable: Executable;
  readonly options: Pick<World, "seed" | "virtualTime">;
  readonly instrumented?: Instrumentation;
}

/** How far a search has come, or a bug that it has just found, if it `announces` them. */
export type Progress = { readonly schedules: number; readonly findings: number } | { readonly finding: Finding };

export type End =
  | { readonly exitCode?: number; readonly timeline?: Timeline; readonly exploration?: Exploration }
  | Failure
  | { readonly fault: string };

/** What a platform reports while it does a job. It ends with exactly one call of `ended`. */
export interface RunListener {
  started(): void;
  output(fd: 1 | 2, data: Uint8Array): void;
  progress(progress: Progress): void;
  ended(end: End): void;
}

/** What the thread that does a job tells of it, apart from output. */
export type Event = { readonly started: true } | { readonly progress: Progress } | { readonly end: End };

export function deliver(event: Event, listener: RunListener): void {
  if ("started" in event) listener.started();
  else if ("progress" in event) listener.progress(event.progress);
  else listener.ended(event.end);
}

/** Starts a job. The function that it gives stops it, after which the platform still delivers what was printed. */
export type Runner = (job: RunJob, listener: RunListener) => () => void;

/** The compilation that a job needs, with no more instrumentation than it asks for. */
export function compilationFor({ request, checks = {}, search }: RunJob): Job<"command"> {
  if (search || checks.replay !== undefined) return { kind: "command", request, instrumentation: "switches" };
  return {
    kind: "command",
    request,
    instrumentation: checks.race || checks.leaks || checks.timeline ? "accesses" : undefined,
  };
}

/** `command` is what came of `compilationFor(job)`. */
export function compiledJob(job: RunJob, { executable, sources }: Command): CompiledJob {
  const { world, checks, search } = job;
  const { seed, virtualTime, stdin, files } = world;
  const instrumented = compilationFor(job).instrumentation && { checks, search, sources, stdin, files };
  return { executable, options: { seed, virtualTime }, instrumented };
}
