import type { WriteFailure } from "../../runtime/host.js";

/** Takes bytes for descriptor 1 or 2, which it only borrows. */
export type Sink = (fd: 1 | 2, data: Uint8Array) => WriteFailure | undefined;

// The words at the start of the shared memory.
const lock = 0;
const filled = 1;
const drained = 2;
const descriptor = 3;
const broken = 4;
const lost = 5;
const headerSize = 32;
const capacity = 1 << 16;

export function outputMemory(): SharedArrayBuffer {
  return new SharedArrayBuffer(headerSize + capacity);
}

/**
 * A program's output buffer, in memory that it shares with the thread that supervises it. The supervisor drains it now
 * and then, so output shows during a long computation and survives the program's running out of memory. It holds bytes
 * for one descriptor at a time, which keeps the two streams in order.
 */
export class SharedOutput {
  private readonly state: Int32Array;
  private readonly bytes: Buffer;

  constructor(
    memory: SharedArrayBuffer,
    private readonly sink: Sink,
  ) {
    this.state = new Int32Array(memory, 0, headerSize / 4);
    this.bytes = Buffer.from(memory, headerSize);
  }

  /** Whether the reader has gone. */
  get broken(): boolean {
    return this.state[broken] === 1;
  }

  /** Whether some output could not be written for any other reason. */
  get lost(): boolean {
    return this.state[lost] === 1;
  }

  /** For the program's thread. A string holds one byte in each code unit. */
  write(fd: 1 | 2, data: string | Uint8Array): void {
    const { state, bytes } = this;
    const { length } = data;
    if (state[descriptor] !== fd || state[filled] + length > capacity) {
      this.flush();
      Atomics.store(state, descriptor, fd);
      if (length > capacity) return this.send(fd, typeof data === "string" ? Buffer.from(data, "latin1") : data);
    }
    const start = state[filled];
    if (typeof data !== "string") bytes.set(data, start);
    else if (length > 32) bytes.write(data, start, "latin1");
    else for (let i = 0; i < length; i++) bytes[start + i] = data.charCodeAt(i);
    Atomics.store(state, filled, start + length);
  }

  /** For the program's thread: empties the buffer. */
  flush(): void {
    const { state } = this;
    if (state[filled] === 0) return;
    while (Atomics.compareExchange(state, lock, 0, 1) !== 0) Atomics.wait(state, lock, 1);
    this.sendPending();
    state[filled] = state[drained] = 0;
    Atomics.store(state, lock, 0);
  }

  /** For the supervisor: sends what is pending, unless the program is doing so itself. */
  drain(): void {
    if (Atomics.compareExchange(this.state, lock, 0, 1) !== 0) return;
    this.sendPending();
    Atomics.store(this.state, lock, 0);
    Atomics.notify(this.state, lock);
  }

  private sendPending(): void {
    const { state } = this;
    const end = Atomics.load(state, filled);
    if (end > state[drained]) this.send(state[descriptor] as 1 | 2, this.bytes.subarray(state[drained], end));
    state[drained] = end;
  }

  private send(fd: 1 | 2, data: Uint8Array): void {
    const failure = this.sink(fd, data);
    if (failure) Atomics.store(this.state, failure.code === "EPIPE" ? broken : lost, 1);
  }
}
