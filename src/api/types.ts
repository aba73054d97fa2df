import type { Bindings } from "../bindings/kinds.js";
import type { Finding, Timeline } from "../explore/results.js";
import type { CompileOptions, WorldOptions } from "../launch/options.js";

export type { Bindings };
export type { Level } from "../ir/level.js";
export type { CompileOptions, Source, WorldOptions } from "../launch/options.js";
export type {
  Exploration,
  Finding,
  Limit,
  StoryLine,
  Timeline,
  TimelineEvent,
  TimelineOutput,
} from "../explore/results.js";

/** A compile error. Lines and columns count from 1, and columns count UTF-8 bytes, as Go's do. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** A compile error with all that `goferry check --json` tells of it. */
export interface DetailedDiagnostic extends Diagnostic {
  /** With `endColumn`, just past the faulty span. */
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly hint?: string;
}

export interface CheckOptions extends CompileOptions {
  /** Adds the end of each span, and hints, where they are known. */
  readonly details?: boolean;
  /** Also demands what `run` does: a package `main`, with a function `main`. */
  readonly command?: boolean;
}

/** A place in the source, counted as a diagnostic's is. */
export interface TypeAtOptions extends CompileOptions {
  /** As diagnostics name it. It may be left out if the package has one file. */
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/** What a name denotes. */
export interface TypeInfo {
  /** In the manner of Go, for people to read: `var jobs chan<- int`. */
  readonly declaration: string;
}

export interface RunOptions extends CompileOptions, WorldOptions {
  /** Stops the program after this much real time, counted from its start and without compilation. */
  readonly timeoutMs?: number;
  /** Stops the program, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Stops the program when both streams together pass this size. The default is 256 MB. */
  readonly maxOutputBytes?: number;
  /** Ends the program with Go's out-of-memory error when it needs more. Node only. */
  readonly maxMemoryMb?: number;
  /** Reports data races on standard error, and then exits with 66. */
  readonly race?: boolean;
  /** Reports goroutines that can never proceed. */
  readonly leaks?: boolean;
  /** Records what each goroutine did, as the result's `timeline`. */
  readonly timeline?: boolean;
  /** Runs the schedule of a finding's `token`. */
  readonly replay?: string;
}

export interface ExploreOptions extends CompileOptions, Pick<WorldOptions, "stdin" | "args" | "env" | "files"> {
  /** The most schedules to try. */
  readonly runs?: number;
  /** The most time to search for. Without this or `runs`, the search takes up to 5 seconds. */
  readonly timeMs?: number;
  /** Another seed tries other random schedules. */
  readonly seed?: number;
  /** Does one part of a search that `count` machines share; `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** For how long in all a schedule may hold up goroutines that could run. With 0, time passes only when all wait. */
  readonly maxStallMs?: number;
  /** Stops the search, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { readonly schedules: number; readonly findings: number }) => void;
  /** Called with each bug as soon as it is found. The result may have a simpler schedule for it. */
  readonly onFinding?: (finding: Finding) => void;
}

export interface RunResult {
  readonly stdout: string;
  readonly stderr: string;
  /** The program's own; 2 after a panic or a fatal error, 124 after `timeoutMs`, and 141 after `maxOutputBytes`. */
  readonly exitCode: number;
  readonly timedOut: boolean;
  /** Present if `maxOutputBytes` cut the output short. */
  readonly truncated?: true;
  /** Present if the option asked for it and the program came to its end. */
  readonly timeline?: Timeline;
}

export interface TranspileOptions extends CompileOptions {
  /** How the values of a library package cross. The default is `"classic"`. */
  readonly bindings?: Bindings;
}

/** How an imported `.go` file is compiled. */
export interface ImportOptions {
  /** Build tags to set. */
  readonly tags?: readonly string[];
  /** How far to optimise. The default is `"full"`. */
  readonly optimize?: CompileOptions["optimize"];
  /** How values cross. The default is `"classic"`. */
  readonly bindings?: Bindings;
  /** Lets Go's clock follow the fake timers of a test. */
  readonly fakeTimers?: boolean;
}

export interface TranspileResult {
  /** The project that `goferry build` would write, by path, without its source maps. The entry is `index.ts`. */
  readonly files: Record<string, string>;
  /** For each of `files` that came from Go, its source map as JSON. */
  readonly sourceMaps: Record<string, string>;
}

export interface LoadOptions extends CompileOptions, WorldOptions, Pick<ImportOptions, "bindings" | "fakeTimers"> {
  /** JavaScript functions that stand in for those of imported packages, by import path and then by name. */
  readonly mocks?: Readonly<Record<string, Readonly<Record<string, (...args: never[]) => unknown>>>>;
}

/** The exports of a package whose types TypeScript has not been told. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` lets an untyped package be called
export type Instance = Record<string, any>;
