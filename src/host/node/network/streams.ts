import { Duplex, type Readable, type Writable } from "node:stream";
import type { ByteStream, Codec } from "../../../runtime/network.js";

/** What an operation on a destroyed resource fails with. */
export function closedError(): Error {
  return Object.assign(new Error("closed"), { code: "ECLOSED" });
}

/** Values that arrive by events, for a consumer that asks for them one by one. */
export class Mailbox<T> {
  private readonly values: T[] = [];
  private readonly takers: { resolve(value: T): void; reject(reason: unknown): void }[] = [];
  private failure: Error | undefined;

  put(value: T): void {
    const taker = this.takers.shift();
    if (taker) taker.resolve(value);
    else this.values.push(value);
  }

  take(): Promise<T> {
    if (this.values.length > 0) return Promise.resolve(this.values.shift() as T);
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => this.takers.push({ resolve, reject }));
  }

  /** Fails every `take` that finds no value. Returns the values that are still there. */
  close(failure: Error = closedError()): readonly T[] {
    this.failure ??= failure;
    for (const taker of this.takers.splice(0)) taker.reject(this.failure);
    return this.values;
  }
}

/** Reads a stream on demand. */
export function reader(stream: Readable): ByteStream["read"] {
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

/** Writes to a stream. Node drops some callbacks when `carrier` closes, so that fails what is pending. */
export function writer(stream: Writable, carrier: Writable = stream): Pick<ByteStream, "write" | "end"> {
  stream.on("error", () => {});
  const perform = (operation: (done: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      const abandon = (): void => reject(carrier.errored ?? closedError());
      if (carrier.destroyed) return abandon();
      carrier.once("close", abandon);
      operation((error) => {
        carrier.off("close", abandon);
        if (error) reject(error);
        else resolve();
      });
    });
  carrier.setMaxListeners(0);
  return {
    write: (data) => perform((done) => stream.write(data, done)),
    end: () => perform((done) => stream.end(done)),
  };
}

export function byteStream(stream: Duplex): ByteStream {
  return { read: reader(stream), ...writer(stream), destroy: () => void stream.destroy() };
}

/** Stands in for a socket beneath Node's HTTP or TLS, and hands its bytes to the program. */
export class Wire extends Duplex {
  private readonly outgoing = new Mailbox<{ chunk: Uint8Array | null; sent(): void }>();
  private sent = (): void => {};
  private wantsMore = (): void => {};

  /** The program's side. A chunk counts as written when the next is asked for, that is once it is on its way. */
  readonly codec: Codec = {
    read: async () => {
      this.sent();
      this.sent = () => {};
      const { chunk, sent } = await this.outgoing.take();
      if (chunk) this.sent = sent;
      else sent();
      return chunk;
    },
    write: async (data) => {
      if (this.destroyed) throw closedError();
      await new Promise<void>((resolve) => {
        this.wantsMore = resolve;
        if (this.push(data)) resolve();
      });
    },
    end: async () => void this.push(null),
    destroy: () => void this.destroy(),
  };

  constructor() {
    super();
    this.on("error", () => {});
  }

  override _read(): void {
    this.wantsMore();
  }

  override _writev(chunks: { chunk: Buffer }[], sent: () => void): void {
    this.outgoing.put({ chunk: Buffer.concat(chunks.map(({ chunk }) => chunk)), sent });
  }

  override _final(sent: () => void): void {
    this.outgoing.put({ chunk: null, sent });
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.outgoing.close();
    this.wantsMore();
    done(error);
  }

  // Node's HTTP expects these of a socket.
  setKeepAlive(): void {}
  setTimeout(): void {}
  ref(): void {}
  unref(): void {}
}
