import { closeSync, fstatSync } from "node:fs";
import type { StandardInput } from "../../../runtime/input.js";
import type { HostContext } from "../../context.js";
import { attempt, awaitRead, reopen } from "../processes/waiting.js";
import { pause } from "../write-all.js";

/** One kind of thing that standard input may be. */
interface Source {
  /** Reads what is there, if that is sure not to wait. */
  now(into: Uint8Array): number | undefined;
  /** Loads Node's network code, which a program whose input is ready never pays for. */
  later(into: Uint8Array): Promise<number>;
  share?(): void;
}

/** A pipe on Linux. It has a descriptor of its own, so the other readers of the pipe still block. */
function pipe(): Source {
  const own = reopen(0, false);
  return {
    now: (into) => attempt(own, into, false),
    async later(into) {
      const { Socket } = await import("node:net");
      const fd = reopen(0, false);
      // A named pipe never announces an end that came before it was opened.
      const count = attempt(fd, into, false);
      if (count === undefined) return awaitRead(into, (options) => new Socket({ ...options, fd })).count;
      closeSync(fd);
      return count;
    },
  };
}

/** A socket, or a pipe elsewhere. Each stream on it stops it blocking, and any child may undo that. */
function socket(): Source {
  let [unblocked, shared] = [false, process.platform === "win32"];
  return {
    now: (into) => (unblocked && !shared ? attempt(0, into, false) : undefined),
    async later(into) {
      const { Socket } = await import("node:net");
      unblocked = true;
      return awaitRead(into, (options) => new Socket({ ...options, fd: 0 })).count;
    },
    share: () => (shared = true),
  };
}

/** A terminal, or a device that never waits. */
function device(): Source {
  let ready = false;
  return {
    now: (into) => (ready ? attempt(0, into, false) : undefined),
    async later(into) {
      const { isatty, ReadStream } = await import("node:tty");
      if (isatty(0)) return awaitRead(into, (options) => new ReadStream(0, options)).count;
      ready = true;
      return readHolding(into);
    },
  };
}

function readHolding(into: Uint8Array): number {
  for (;;) {
    const count = attempt(0, into, false);
    if (count !== undefined) return count;
    pause();
  }
}

function open(): Source {
  const status = fstatSync(0);
  if (status.isCharacterDevice()) return device();
  if (!status.isFIFO() && !status.isSocket()) return { now: readHolding, later: async (into) => readHolding(into) };
  try {
    return pipe();
  } catch {
    return socket();
  }
}

/** This process's standard input. It never reads ahead, so a child or a later command gets all that is left. */
export function create(context: HostContext): StandardInput {
  let source: Source | undefined;
  const buffer = new Uint8Array(1 << 16);
  const chunk = (count: number): Uint8Array | null => (count === 0 ? null : buffer.subarray(0, count));
  return {
    read(limit) {
      const into = buffer.subarray(0, limit);
      const count = (source ??= open()).now(into) ?? source.later(into);
      return typeof count === "number" ? chunk(count) : count.then(chunk);
    },
    readNow: (limit) => (context.flush(), chunk(readHolding(buffer.subarray(0, limit)))),
    share: () => (source ??= open()).share?.(),
  };
}
