/** What a running program needs from the world around it. The runtime touches nothing else. */
export interface Host {
  /** The command line as JavaScript text, the program's name first. */
  readonly args: readonly string[];
  /** The environment as JavaScript text. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /**
   * Writes to standard output (1) or standard error (2). A string holds one byte in each code unit, and an array is
   * only borrowed. The host may buffer until `flush`, and may end the program with `exit`.
   */
  write(fd: 1 | 2, data: string | Uint8Array): void;
  /** Why the last `write` failed, if it did. */
  writeFailure?(): WriteFailure | undefined;
  /** Offers the goroutines' traces, for a signal that ends the program. The host may ask at any point, even inside a goroutine. */
  onFatalSignal?(traces: () => string): void;
  /** Called before the program waits, now and then while it is busy, and when it ends. */
  flush?(): void;
  /** The wall clock, in milliseconds since 1970. */
  now(): number;
  /** Whether `now` and `monotonic` agree exactly at present, as fake clocks do, so that any change must be followed. */
  isExact?(): boolean;
  /** A clock that never goes back, in milliseconds with a fraction, from any origin. */
  monotonic(): number;
  /**
   * Calls `wake` from the event loop after about `milliseconds`, which is below 2^31. Zero asks for one turn of the
   * loop. Returns a function that cancels the call.
   */
  wait(milliseconds: number, wake: () => void): () => void;
  /** Looks up an optional service, such as files or the network. The package that uses one declares its type. */
  capability?(name: string): unknown;
}

export interface WriteFailure {
  /** Such as `"ENOSPC"`. */
  readonly code: string;
  readonly written: number;
}

/** A place in Go source. */
export interface Frame {
  /** The function as Go's traces name it, such as `main.(*Queue).Push`. */
  readonly func: string;
  readonly file: string;
  readonly line: number;
}

/** Maps a JavaScript call site (line and column from 1) to Go. Traces leave out the sites that it does not know. */
export interface Symbolize {
  (jsFile: string, line: number, column: number): Frame | undefined;
  /** Where the function with this JavaScript text is declared. Present only if the program's text is at hand. */
  declarationOf?(source: string): Frame | undefined;
}

/** The host's optional capability "positions". */
export interface Positions {
  /** Where a function starts, as a call site is given to `Symbolize`. */
  of(fn: object): [jsFile: string, line: number, column: number] | undefined;
}

/** A linked program. Either function may return a `Blocking`. */
export interface Program {
  init(): unknown;
  main(): unknown;
}

/** How to run a program. */
export interface RunOptions {
  readonly host: Host;
  readonly symbolize?: Symbolize;
  /** Fixes every random choice. */
  readonly seed?: number;
  /** Makes the clock jump to the next timer whenever every goroutine waits. */
  readonly virtualTime?: boolean;
}
