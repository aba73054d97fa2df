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
      if (code !== "EAGAIN") {
        // The program was told long ago that its buffered write had worked, so only we can speak of a full disk.
        if (fd === 1 && code !== "EPIPE") writeAll(2, Buffer.from(`goferry: cannot write the output: ${code}\n`));
        return false;
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}
