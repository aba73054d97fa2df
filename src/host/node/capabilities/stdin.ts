import { fstatSync, readSync } from "node:fs";
import type { Socket } from "node:net";
import type { StandardInput } from "../../../runtime/input.js";

type Read = StandardInput["read"];

const chunkSize = 1 << 16;

/** This process's standard input. It opens nothing, and loads none of Node's network code, until it is read. */
export function create(): StandardInput {
  let read: Read = () => {
    const status = fstatSync(0);
    if (status.isFile() || status.isDirectory()) return (read = readFile)();
    return openStream(status.isCharacterDevice()).then((opened) => (read = opened)());
  };
  return { read: () => read() };
}

function readFile(): Uint8Array | null {
  const chunk = new Uint8Array(chunkSize);
  const count = readSync(0, chunk, 0, chunkSize, null);
  return count === 0 ? null : chunk.subarray(0, count);
}

/** A pending `fs.read` would keep the process from exiting, so whatever may wait goes through a stream. */
async function openStream(device: boolean): Promise<Read> {
  if (device) {
    const { isatty, ReadStream } = await import("node:tty");
    return isatty(0) ? streamReader(new ReadStream(0)) : readFile;
  }
  const { Socket } = await import("node:net");
  return streamReader(new Socket({ fd: 0, readable: true, writable: false }));
}

/** Reads a stream on demand; between reads it does not keep the process alive. */
function streamReader(stream: Socket): Read {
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
