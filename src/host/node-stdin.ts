import { fstatSync, readSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { ReadStream, isatty } from "node:tty";
import type { StandardInput } from "../runtime/input.js";

const chunkSize = 1 << 16;

/** A file descriptor of this process as standard input. It works in a worker too, and opens nothing until read. */
export function nodeStdin(fd = 0): StandardInput {
  let read: StandardInput["read"] | undefined;
  return {
    get kind() {
      return kindOf(fd);
    },
    read: () => (read ??= readerFor(fd))(),
  };
}

function kindOf(fd: number): StandardInput["kind"] {
  const status = fstatSync(fd);
  if (status.isCharacterDevice()) return "terminal";
  return status.isFile() ? "file" : "pipe";
}

function readerFor(fd: number): StandardInput["read"] {
  // A pending `fs.read` would keep the process from exiting, so whatever may wait goes through a stream.
  if (isatty(fd)) return streamReader(() => new ReadStream(fd));
  if (kindOf(fd) === "pipe") return streamReader(() => new Socket({ fd, readable: true, writable: false }));
  return () => {
    const chunk = new Uint8Array(chunkSize);
    const count = readSync(fd, chunk, 0, chunkSize, null);
    return count === 0 ? null : chunk.subarray(0, count);
  };
}

/** Reads a stream on demand; between reads it does not keep the process alive. */
function streamReader(open: () => Readable & Pick<Socket, "ref" | "unref">): StandardInput["read"] {
  const stream = open();
  let wake = (): void => {};
  for (const event of ["readable", "end", "error"]) stream.on(event, () => wake());
  const poll = (): Uint8Array | null | undefined => {
    if (stream.errored) throw stream.errored;
    return (stream.read() as Uint8Array | null) ?? (stream.readableEnded ? null : undefined);
  };
  const waitForChunk = async (): Promise<Uint8Array | null> => {
    stream.ref();
    try {
      for (;;) {
        await new Promise<void>((resolve) => (wake = resolve));
        const chunk = poll();
        if (chunk !== undefined) return chunk;
      }
    } finally {
      stream.unref();
    }
  };
  return () => {
    const chunk = poll();
    return chunk === undefined ? waitForChunk() : chunk;
  };
}
