import { writeSync } from "node:fs";
import type { WriteFailure } from "../../runtime/host.js";

/** Holds up this thread for a moment, while a descriptor that does not block is not ready. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

/** Writes all of `data` before it returns, or says why it could not. A string holds one byte in each code unit. */
export function tryWrite(fd: number, data: string | Uint8Array): WriteFailure | undefined {
  const bytes = typeof data === "string" ? Buffer.from(data, "latin1") : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      const { code = "EIO" } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN") return { code, written };
      pause();
    }
  }
  return undefined;
}

/** For goferry's own output. Gives false if the descriptor takes no more, and says why unless its reader has gone. */
export function writeAll(fd: number, data: Uint8Array): boolean {
  const code = tryWrite(fd, data)?.code;
  if (fd === 1 && code && code !== "EPIPE") tryWrite(2, `goferry: cannot write the output: ${code}\n`);
  return code === undefined;
}
