// Single reads and writes of descriptors that do not block. Node's streams would read ahead, and take from a child.
import { constants, openSync, readSync, writeSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";

/** An operation that waits. */
export interface Waiting {
  readonly count: Promise<number>;
  /** Makes it fail with `EINTR`, unless it is done. */
  interrupt(): void;
}

export function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** On Linux, opens the pipe behind a descriptor anew, so that its blocking or not is nobody else's concern. */
export function reopen(fd: number, writes: boolean, blocks = false, pid = "self"): number {
  const access = writes ? constants.O_WRONLY : constants.O_RDONLY;
  return openSync(`/proc/${pid}/fd/${fd}`, access | (blocks ? 0 : constants.O_NONBLOCK));
}

/** Reads or writes what can be without waiting. Gives `undefined` if that is nothing. */
export function attempt(fd: number, data: Uint8Array, writes: boolean): number | undefined {
  try {
    return writes ? writeSync(fd, data) : readSync(fd, data, 0, data.length, null);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") return undefined;
    throw error;
  }
}

/** Reads once into `buffer`, through a stream that `open` makes with the given options and that lasts only so long. */
export function awaitRead(buffer: Uint8Array, open: (options: SocketConstructorOpts) => Socket): Waiting {
  let interrupt!: () => void;
  const count = new Promise<number>((resolve, reject) => {
    const done = (read: number): boolean => (resolve(read), stream.destroy(), false);
    const stream = open({
      readable: true,
      writable: false,
      onread: { buffer, callback: done },
    } as SocketConstructorOpts);
    stream
      .on("end", () => done(0))
      .on("error", reject)
      .resume();
    interrupt = () => (reject(failure("EINTR")), stream.destroy());
  });
  // Whoever interrupts it may have lost interest.
  count.catch(() => {});
  return { count, interrupt };
}

/** A pipe takes so much whole or not at all, so the count is known even after an interruption. */
const atomicSize = 4096;

/** Writes a part of `data` to a pipe, and closes `stream`. */
export function awaitWrite(data: Uint8Array, stream: Socket): Waiting {
  const part = data.subarray(0, atomicSize);
  const count = new Promise<number>((resolve, reject) =>
    stream.on("error", reject).write(part, (error?: NodeJS.ErrnoException | null) => {
      // Node reports no error for a write that `destroy` called off.
      if (stream.destroyed && !stream.errored) reject(failure("EINTR"));
      else if (error) reject(error.code === "ECANCELED" ? failure("EINTR") : error);
      else resolve(part.length);
      stream.destroy();
    }),
  );
  return { count, interrupt: () => void (stream.writableLength > 0 && stream.destroy()) };
}
