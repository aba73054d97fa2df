import type { Duplex, Readable, Writable } from "node:stream";
import type { ByteStream } from "../../runtime/commands.js";

/** What an operation on a destroyed resource fails with. */
function closedError(): Error {
  return Object.assign(new Error("closed"), { code: "ECLOSED" });
}

/** Reads a stream on demand. */
function reader(stream: Readable): ByteStream["read"] {
  let wake = (): void => {};
  for (const event of ["readable", "end", "error", "close"]) stream.on(event, () => wake());
  return async () => {
    for (;;) {
      const chunk = stream.read() as Uint8Array | null;
      if (chunk) return chunk;
      if (stream.readableEnded) return null;
      if (stream.destroyed) throw stream.errored ?? closedError();
      await new Promise<void>((resolve) => (wake = resolve));
    }
  };
}

/** Writes to a stream. Node drops some callbacks when it closes, so that fails what is pending. */
function writer(stream: Writable): Pick<ByteStream, "write" | "end"> {
  stream.on("error", () => {});
  const perform = (operation: (done: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      const abandon = (): void => reject(stream.errored ?? closedError());
      if (stream.destroyed) return abandon();
      stream.once("close", abandon);
      operation((error) => {
        stream.off("close", abandon);
        if (error) reject(error);
        else resolve();
      });
    });
  stream.setMaxListeners(0);
  return {
    write: (data) => perform((done) => stream.write(data, done)),
    end: () => perform((done) => stream.end(done)),
  };
}

export function byteStream(stream: Duplex): ByteStream {
  return { read: reader(stream), ...writer(stream), destroy: () => void stream.destroy() };
}
