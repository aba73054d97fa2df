import type { FileSystem } from "./file-system.js";

/** The minor version of the Go release that goferry implements. */
export const goRelease = 26;

/** Where and how packages are looked for. */
export interface LoadConfig {
  readonly fs: FileSystem;
  /** The directory that relative names and the search for `go.mod` start from. */
  readonly directory: string;
  /** Read for `GOMODCACHE`, `GOPATH`, `GOWORK`, `GOFLAGS` and the like. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Build tags beyond those that are always set. */
  readonly tags?: readonly string[];
  /** Sets the tag `race`, as Go does for a build that detects races. */
  readonly race?: boolean;
}
