import { readSync } from "node:fs";
import { SHARE_ENV } from "node:worker_threads";
import type { Library, Part } from "../compiler/library.js";
import { type CompileConfig, type Input, type Loaded, loadInput } from "../compiler/request.js";
import type { Level } from "../ir/level.js";
import { installedLibrary } from "../launch/disk/installed.js";
import { readLogVariable } from "../launch/disk/read-log.js";
import { describeFailure, nodeConfig, slashed } from "../launch/disk/source-files.js";
import type { Invocation } from "../launch/node/invocation.js";
import { startThread } from "../launch/node/start.js";
import { isStackOverflow, UsageError } from "../loader/errors.js";
import { decodeSource } from "../parser/decode.js";
import { report, type ReportOptions } from "./report.js";

/** The flags of every command that compiles. */
export interface CompileFlags extends ReportOptions {
  readonly tags?: string;
  readonly optimize?: Level;
}

export function configOf(flags: CompileFlags & { readonly race?: boolean; readonly replay?: string }): CompileConfig {
  const { tags, optimize, race, replay } = flags;
  // A token replays the files that were explored, and exploring does not set the tag.
  return { ...nodeConfig(tags?.split(/[, ]+/)), optimize, race: race && replay === undefined };
}

export function readStandardInput(): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (const chunk = Buffer.alloc(1 << 16); ;) {
    try {
      const length = readSync(0, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return Buffer.concat(chunks);
      if (code !== "EAGAIN") throw new UsageError(`cannot read standard input: ${describeFailure(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** One run of a command: what it reads, and how it ends. */
export class Session {
  /** Whether this is one of the runs of a `--watch`, which get the same arguments. A retry is never the watcher. */
  readonly isWatched: boolean;
  private stdin: Uint8Array | undefined;
  private opened: Library | undefined;
  /** The files as the command line spelt them. */
  private named: readonly string[] = [];

  constructor(readonly invocation: Invocation) {
    this.stdin = invocation.retry?.stdin;
    this.isWatched = process.env[readLogVariable] !== undefined || invocation.retry !== undefined;
  }

  get library(): Library {
    return (this.opened ??= installedLibrary(this.invocation.dist));
  }

  /** What arguments name: packages, the working directory if there are none, or for `-` the text on standard input. */
  input(names: readonly string[]): Input {
    if (names[0] === "-" && names.length === 1)
      return { name: "stdin.go", text: decodeSource((this.stdin ??= readStandardInput())) };
    this.named = names.map(slashed);
    return names.length > 0 ? this.named : ["."];
  }

  load(input: Input, flags: CompileFlags, parts: readonly Part[]): Promise<Loaded> {
    return loadInput(configOf(flags), this.library, input, parts);
  }

  /** Runs the command again and again, as its files change. */
  async watch(isSnippet: boolean): Promise<number> {
    if (isSnippet) throw new UsageError("--watch needs files or a package, not -e or standard input");
    return (await import("./watch.js")).watch(this.invocation);
  }

  /** Runs a command's work and exits with the status that it gives. If it gives none, the process lives on. */
  async perform(flags: ReportOptions, work: () => Promise<number | undefined>): Promise<void> {
    let status: number | undefined;
    try {
      status = await work();
    } catch (error) {
      if (isStackOverflow(error) && !this.invocation.retry) return this.retryOnLargeStack();
      status = report(error, this.named, flags);
    }
    if (status !== undefined) process.exit(status);
  }

  /** Deeply nested source needs more stack than a main thread has, but too seldom to start a thread every time. */
  private retryOnLargeStack(): void {
    const { dist, args } = this.invocation;
    startThread(dist, { retry: { stdin: this.stdin } }, { argv: [...args], env: SHARE_ENV })
      .on("error", (error) => process.exit(report(error, [], {})))
      .on("exit", (status) => process.exit(status));
  }
}
