import type { Failure } from "../launch/compile.js";
import type { End, Progress, Runner, RunJob, RunListener } from "../launch/jobs.js";
import { productOf } from "./outcome.js";
import type { Exploration, ExploreOptions, RunOptions, RunResult } from "./types.js";

const defaultOutputLimit = 256 << 20;
const longestTimer = 2 ** 31 - 1;

/** A schedule that overruns the search's time by this much is in a loop that cannot be interrupted. */
const searchGraceMilliseconds = 10_000;

function success(end: End): Exclude<End, { fault: string } | Failure> {
  if ("fault" in end) throw new Error(`goferry: internal error: ${end.fault}`);
  return "diagnostics" in end || "refusal" in end ? productOf<never>(end) : end;
}

/** Follows a search to its result. */
export function followSearch(
  runner: Runner,
  job: RunJob,
  { signal, onProgress, onFinding, runs, timeMs }: ExploreOptions,
): Promise<Exploration> {
  return new Promise((resolve, reject) => {
    const limit = (timeMs ?? (runs === undefined ? 5000 : Infinity)) + searchGraceMilliseconds;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const fail = (reason: unknown): void => (reject(reason), stop());
    const abort = (): void => fail(signal?.reason);
    const attempt = (work: () => void): void => {
      try {
        work();
      } catch (error) {
        fail(error);
      }
    };
    const stop = runner(job, {
      started() {
        if (limit <= longestTimer)
          timer = setTimeout(() => fail(new Error("a schedule is in a loop that cannot be interrupted")), limit);
      },
      output() {},
      progress: (progress: Progress) =>
        attempt(() => ("finding" in progress ? onFinding?.(progress.finding) : onProgress?.(progress))),
      ended(end) {
        clearTimeout(timer);
        signal?.removeEventListener("abort", abort);
        attempt(() => {
          const { exploration } = success(end);
          if (exploration) resolve(exploration);
          else reject(new Error("a schedule ran out of memory"));
        });
      },
    });
    signal?.addEventListener("abort", abort);
  });
}

/** One stream of output, decoded as it arrives. */
class Stream {
  text = "";
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(private readonly listener: ((text: string) => void) | undefined) {}

  add(data: Uint8Array | undefined): void {
    const text = this.decoder.decode(data, { stream: data !== undefined });
    this.text += text;
    if (text !== "") this.listener?.(text);
  }
}

/** Follows a running program: collects its output, and stops it when a limit or the caller says so. */
export class Run implements RunListener {
  private readonly streams: readonly Stream[];
  private room: number;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Why it is being stopped. */
  private cause: "timeout" | "output" | { readonly thrown: unknown } | undefined;
  private readonly kill: () => void;
  private readonly abort = (): void => this.stop({ thrown: this.options.signal?.reason });

  constructor(
    runner: Runner,
    job: RunJob,
    private readonly options: RunOptions,
    private readonly resolve: (result: RunResult) => void,
    private readonly reject: (reason: unknown) => void,
  ) {
    this.streams = [new Stream(options.onStdout), new Stream(options.onStderr)];
    this.room = options.maxOutputBytes ?? defaultOutputLimit;
    this.kill = runner(job, this);
    options.signal?.addEventListener("abort", this.abort);
  }

  started(): void {
    const { timeoutMs = Infinity } = this.options;
    if (timeoutMs <= longestTimer) this.timer = setTimeout(() => this.stop("timeout"), timeoutMs);
  }

  output(fd: 1 | 2, data: Uint8Array): void {
    if (this.cause !== undefined && this.cause !== "timeout") return;
    const kept = data.subarray(0, this.room);
    this.room -= kept.length;
    try {
      this.streams[fd - 1].add(kept);
    } catch (thrown) {
      this.stop({ thrown });
    }
    if (kept.length < data.length) this.stop("output");
  }

  progress(): void {}

  ended(end: End): void {
    const { cause, streams } = this;
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener("abort", this.abort);
    try {
      if (typeof cause === "object") throw cause.thrown;
      const { exitCode: own = 0, timeline } = success(end);
      // A character that the limit cut in two is dropped.
      if (cause !== "output") for (const stream of streams) stream.add(undefined);
      const exitCode = cause === "timeout" ? 124 : cause === "output" ? 141 : own;
      const [{ text: stdout }, { text: stderr }] = streams;
      this.resolve({
        stdout,
        stderr,
        exitCode,
        timedOut: cause === "timeout",
        ...(cause === "output" && { truncated: true }),
        ...(timeline && { timeline }),
      });
    } catch (error) {
      this.reject(error);
    }
  }

  private stop(cause: NonNullable<Run["cause"]>): void {
    if (this.cause !== undefined) return;
    this.cause = cause;
    this.kill();
  }
}
