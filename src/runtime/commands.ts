/**
 * The host's `"commands"` capability. Without it, a program may start no other. An operation fails with an error whose
 * `code` names the cause, such as `"ENOENT"`.
 */
export interface Commands {
  /** Makes a pipe whose ends a child can be given. */
  pipe(): Promise<[reader: PipeEnd, writer: PipeEnd]>;
  /** The child has its streams as soon as this returns, so the caller may close its own. */
  start(command: Command): Promise<Child>;
}

export interface PipeEnd {
  /** Reads or writes some of `data`, which it borrows, and gives the count. One call is outstanding at a time. */
  transfer(data: Uint8Array): number | Promise<number>;
  /** Makes an outstanding transfer end soon: with `EINTR`, if it has moved nothing. */
  interrupt(): void;
  close(): void;
}

/** Its text is JavaScript's. */
export interface Command {
  /** It is never looked for, and a relative one starts from `directory`. */
  readonly path: string;
  /** The name that the child sees, then its arguments. */
  readonly args: readonly string[];
  /** The entries of the environment, exactly as the child gets them. */
  readonly env: readonly string[];
  readonly directory: string;
  /** The child's descriptors, from 0: each one of the host's, an end of a pipe, or none. */
  readonly streams: readonly (number | PipeEnd | undefined)[];
  /** Makes it the leader of a new session, and so of a new process group. */
  readonly leads: boolean;
  readonly user?: { readonly uid: number; readonly gid: number };
  /** The name of the signal that it gets when this process ends. */
  readonly orphanSignal?: string;
}

export interface Child {
  readonly pid: number;
  /** Gives the exit code, or else the name of the signal that ended it. */
  readonly ended: Promise<number | string>;
  /** Whether `pid` is still its own. */
  running(): boolean;
}
