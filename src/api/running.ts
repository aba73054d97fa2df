import type { Failure } from "./compile.js";
import { productOf } from "./outcome.js";
import type { Request } from "./request.js";
import type { RunOptions, RunResult } from "./types.js";
import type { World } from "./world.js";

export interface RunJob {
  readonly request: Request;
  readonly world: World;
  readonly maxMemoryMb: number | undefined;
}

/** What a platform reports while it runs a program. It ends with exactly one call of `ended`. */
export interface RunListener {
  started(): void;
  output(fd: 1 | 2, data: Uint8Array): void;
  ended(end: { readonly exitCode: number } | Failure | { readonly fault: string }): void;
}

/** Starts a program. The function that it gives stops it, after which the platform still delivers what was printed. */
export type Runner = (job: RunJob, listener: RunListener) => () => void;

const defaultOutputLimit = 256 << 20;
const longestTimer = 2 ** 31 - 1;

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

  ended(end: Parameters<RunListener["ended"]>[0]): void {
    const { cause, streams } = this;
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener("abort", this.abort);
    try {
      if (typeof cause === "object") throw cause.thrown;
      if ("fault" in end) throw new Error(`goferry: internal error: ${end.fault}`);
      const own = "exitCode" in end ? end.exitCode : productOf<never>(end);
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
