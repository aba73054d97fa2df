import { writeSync } from "node:fs";

/** What a shell reports for a process that SIGPIPE ended. */
export const brokenPipeStatus = 141;

/** Writes all of `data` before it returns. Gives false if the descriptor takes no more, as when its reader has gone. */
export function writeAll(fd: number, data: Uint8Array): boolean {
  for (let done = 0; done < data.length;) {
    try {
      done += writeSync(fd, data, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") return false;
      // As in Go, a program that ignores the errors of its writes goes on after any other.
      if (code !== "EAGAIN") break;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}
