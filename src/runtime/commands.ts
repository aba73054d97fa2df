/** The host's `"commands"` capability. Without it, a program may start no other. */
export interface Commands {
  /** Rejects with an error whose `code` names the cause, such as `"ENOENT"`. */
  start(command: Command): Promise<Child>;
}

/** What a child's standard stream is: nothing, a pipe, this process's descriptor, or for standard error its output. */
export type Connection = "null" | "pipe" | "output" | 0 | 1 | 2;

/** Its text is JavaScript's. */
export interface Command {
  readonly path: string;
  /** The name that the child sees, then its arguments. */
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly directory: string;
  readonly streams: readonly [Connection, Connection, Connection];
}

export interface Child {
  readonly pid: number;
  /** This side of each stream that is a pipe. */
  readonly pipes: readonly (ByteStream | undefined)[];
  /** Gives the exit code, or else the number of the signal that ended it. */
  readonly ended: Promise<{ code: number; signal: number }>;
  signal(number: number): void;
}

export interface ByteStream {
  /** The next bytes, or `null` at the end. */
  read(): Promise<Uint8Array | null>;
  /** Settles once the bytes are passed on. */
  write(data: Uint8Array): Promise<void>;
  /** Ends the writing side. */
  end(): Promise<void>;
  /** Settles all its promises. */
  destroy(): void;
}
