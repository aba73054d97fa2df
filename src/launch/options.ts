// What a caller says about a job. These are part of the public API.
import type { Level } from "../ir/level.js";

/**
 * Go code: a source text, a map from file names to contents, or on Node the path or URL of a file or directory.
 * A text without a package clause is completed as `goferry run -e` completes it.
 */
export type Source = string | URL | Readonly<Record<string, string | Uint8Array>>;

export interface CompileOptions {
  /** Build tags to set. */
  readonly tags?: readonly string[];
  /** How far to optimise. The default is `"readable"` for `transpile`, and otherwise `"full"`. */
  readonly optimize?: Level;
  /**
   * Lets recursion go 2,500,000 calls deep on a small stack, as in a browser or under `load`. Recursive calls are slower,
   * and an exported function that may recurse returns a promise.
   */
  readonly deepRecursion?: boolean;
  /** In a map of files, the directory of the package to use. The default is the top one. */
  readonly directory?: string;
}

/** What Go code can see and do. By default it has no host file, environment variable or network. */
export interface WorldOptions {
  readonly stdin?: string | Uint8Array;
  /** What follows the program's name in `os.Args`. */
  readonly args?: readonly string[];
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The contents of an in-memory file system, whose working directory is `/`. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Grants the host's real files in place of `files`. Node only. */
  readonly hostFiles?: boolean;
  /** Grants the host's network, as client and as server. In a browser, it lets the HTTP client use `fetch`. */
  readonly network?: boolean;
  /** Lets `syscall/js` reach the global object, and so all that JavaScript can do. */
  readonly javascript?: boolean;
  /** Called with text as it is written. */
  readonly onStdout?: (text: string) => void;
  readonly onStderr?: (text: string) => void;
  /** Fixes every random choice: of goroutine, `select` case, map order and `math/rand`. */
  readonly seed?: number;
  /** Makes the clock jump to the next timer whenever every goroutine waits. */
  readonly virtualTime?: boolean;
}
